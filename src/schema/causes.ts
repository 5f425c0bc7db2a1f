// Reduces the validator's errors to their likely causes.

import type { ErrorObject } from "ajv";
import type { Violation } from "./keywords";

/** An error, with the errors of sibling branches that would have been satisfied instead. */
export interface Cause extends ErrorObject {
  alternatives?: ErrorObject[];
}

const KIND_KEYWORDS = ["type", "enum", "const"];

/** Of a failed `anyOf` or `oneOf`, this keeps the best branch only. `known` has those that several branches share. */
export function likelyCauses(errors: Violation[], known = new Map<Violation, Cause[]>()): Cause[] {
  const causes: Cause[][] = [];
  for (let index = errors.length - 1; index >= 0; index--) {
    const error = errors[index];
    const { keyword, schemaPath, branches, propertyName } = error;
    if (keyword === "propertyNames") {
      // Behind a `$ref`, the errors about a name don't say that they are.
      const name: string = error.params.propertyName;
      for (let before = index - 1; errors[before]?.data === name; before--) errors[before].propertyName = name;
    }
    if (keyword === "if" || keyword === "propertyNames") continue;
    if (keyword === "contains") while (errors[index - 1]?.schemaPath.startsWith(`${schemaPath}/`)) index--;
    if (!branches || error.params.passingSchemas) {
      causes.push([error]);
      continue;
    }
    const best =
      known.get(error) ??
      bestBranch(
        branches.map((branch) => likelyCauses(branch, known)),
        error.instancePath,
      );
    known.set(error, best);
    causes.push(propertyName === undefined ? best : best.map((cause) => ({ ...cause, propertyName })));
  }
  return causes.length === 1 ? causes[0] : causes.reverse().flat();
}

/** `base` is the path of the value that the branches are about. */
function bestBranch(branches: Cause[][], base: string): Cause[] {
  const reduced = branches.filter((causes) => causes.length > 0);
  const wrongType = (causes: Cause[]): boolean =>
    causes.some(
      ({ keyword, instancePath }) =>
        instancePath.length === base.length && (keyword === "type" || keyword === "false schema"),
    );
  const rightType = reduced.filter((causes) => !wrongType(causes));
  const candidates =
    rightType.length > 0
      ? rightType
      : reduced
          .map((causes) => causes.filter(({ keyword }) => keyword === "type"))
          .filter((causes) => causes.length > 0);
  if (candidates.length === 0) return reduced[0] ?? [];
  const distances = candidates.map((causes) => distance(causes, base));
  const least = Math.min(...distances);
  const [best, ...equals] = candidates.filter((_, index) => distances[index] === least);
  return equals.length === 0 ? best : withAlternatives(best, equals.flat());
}

/** Branches that fail in the same way at the same place become one message: "must be a string or a table". */
function withAlternatives(best: Cause[], others: Cause[]): Cause[] {
  const isOneChoice = ({ keyword }: Cause): boolean =>
    KIND_KEYWORDS.includes(keyword) || (keyword === "required" && best.length === 1);
  const kindAndPlace = ({ keyword, instancePath, propertyName }: Cause): string =>
    JSON.stringify([keyword === "const" ? "enum" : keyword, instancePath, propertyName]);
  const peersAt = new Map<string, Cause[]>();
  for (const other of others.filter(isOneChoice)) {
    const key = kindAndPlace(other);
    const peers = peersAt.get(key);
    if (peers) peers.push(other);
    else peersAt.set(key, [other]);
  }
  return best.map((cause) => {
    const peers = isOneChoice(cause) ? peersAt.get(kindAndPlace(cause)) : undefined;
    if (!peers?.some((peer) => peer !== cause)) return cause;
    const all = [...(cause.alternatives ?? []), ...peers.flatMap((peer) => [peer, ...(peer.alternatives ?? [])])];
    // Under a recursive schema, the same ones would double at each level.
    return { ...cause, alternatives: [...new Map(all.map((error) => [error.params, error])).values()] };
  });
}

/** How far the data is from a branch. A wrong constant in a key, or a key that doesn't belong, suggests another branch. */
function distance(causes: Cause[], base: string): number {
  return causes.reduce((sum, { keyword, instancePath, params }) => {
    if (instancePath.length === base.length) return sum + (keyword === "not" ? 8 : 4);
    const isTag = keyword === "const" || (keyword === "enum" && params.allowedValues.length === 1);
    return sum + (isTag && !instancePath.includes("/", base.length + 1) ? 20 : 1);
  }, 0);
}
