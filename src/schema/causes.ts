// Reduces the validator's errors to their likely causes.

import type { ErrorObject } from "ajv";
import type { Schema } from "./schema";

/** An error, with the errors of sibling branches that would have been satisfied instead. */
export interface Cause extends ErrorObject {
  alternatives?: ErrorObject[];
}

const KIND_KEYWORDS = ["type", "enum", "const"];

/** The validator lists the errors of every branch, and then the `anyOf` that failed. This keeps the best branch only. */
export function likelyCauses(errors: ErrorObject[], schema: Schema): Cause[] {
  const causes: Cause[][] = [];
  for (let index = errors.length - 1; index >= 0; index--) {
    const error = errors[index];
    const { keyword, instancePath, schemaPath } = error;
    if (keyword === "propertyNames") {
      // Behind a `$ref`, the errors about a name don't say that they are.
      const name: string = error.params.propertyName;
      for (let before = index - 1; errors[before]?.data === name; before--) errors[before].propertyName = name;
    }
    if (keyword === "if" || keyword === "propertyNames") continue;
    if (keyword === "contains") while (errors[index - 1]?.schemaPath.startsWith(`${schemaPath}/`)) index--;
    const branches =
      keyword === "anyOf" || keyword === "oneOf"
        ? schema.validateBranches(error.schema as unknown[], error.data)
        : undefined;
    if (!branches) {
      causes.push([error]);
      continue;
    }
    // `oneOf` stops at the second branch that fits.
    const passing: number[] | null | undefined = error.params.passingSchemas;
    let listed = branches.slice(0, passing?.[1]).flat().length;
    while (listed-- > 0 && errors[index - 1]?.instancePath.startsWith(instancePath)) index--;
    if (passing) causes.push([error]);
    else
      causes.push(
        bestBranch(branches, schema).map((cause) => ({
          ...cause,
          instancePath: instancePath + cause.instancePath,
          propertyName: cause.propertyName ?? error.propertyName,
        })),
      );
  }
  return causes.reverse().flat();
}

function bestBranch(branches: ErrorObject[][], schema: Schema): Cause[] {
  const reduced = branches.map((errors) => likelyCauses(errors, schema)).filter((causes) => causes.length > 0);
  const wrongType = (causes: Cause[]): boolean =>
    causes.some(
      ({ keyword, instancePath }) => instancePath === "" && (keyword === "type" || keyword === "false schema"),
    );
  const rightType = reduced.filter((causes) => !wrongType(causes));
  const candidates =
    rightType.length > 0
      ? rightType
      : reduced
          .map((causes) => causes.filter(({ keyword }) => keyword === "type"))
          .filter((causes) => causes.length > 0);
  if (candidates.length === 0) return reduced[0] ?? [];
  const least = Math.min(...candidates.map(distance));
  const [best, ...equals] = candidates.filter((causes) => distance(causes) === least);
  // Branches that fail in the same way at the same place become one message: "must be a string or a table".
  return best.map((cause) => {
    const isOneChoice = KIND_KEYWORDS.includes(cause.keyword) || (cause.keyword === "required" && best.length === 1);
    const peers = isOneChoice
      ? equals.flat().filter((other) => other.instancePath === cause.instancePath && isSameKind(other, cause))
      : [];
    return {
      ...cause,
      alternatives: [...(cause.alternatives ?? []), ...peers.flatMap((peer) => [peer, ...(peer.alternatives ?? [])])],
    };
  });
}

function isSameKind(a: Cause, b: Cause): boolean {
  return a.keyword.replace("const", "enum") === b.keyword.replace("const", "enum");
}

/** How far the data is from a branch. A wrong constant in a key, or a key that doesn't belong, suggests another branch. */
function distance(causes: Cause[]): number {
  return causes.reduce((sum, { keyword, instancePath, params }) => {
    const depth = instancePath.split("/").length - 1;
    const isTag = keyword === "const" || (keyword === "enum" && params.allowedValues.length === 1);
    if (depth === 0) return sum + (keyword === "not" ? 8 : 4);
    return sum + (depth === 1 && isTag ? 20 : 1);
  }, 0);
}
