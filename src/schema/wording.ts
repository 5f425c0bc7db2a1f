// Schema violations in the words of a config file: tables and keys, not objects and properties.

import { type Advice, cite, excerpt } from "../core/diagnostic";
import { describeKind, type Node } from "../core/document";
import { adviseOnTypo, listWords, plural } from "../core/suggest";
import type { Cause } from "./causes";
import { isObject } from "./plain";

const TYPE_NAMES: Record<string, string> = {
  object: "a table",
  array: "an array",
  integer: "an integer",
  null: "null",
};
const COMPARISONS: Record<string, string> = {
  maximum: "at most",
  minimum: "at least",
  exclusiveMaximum: "less than",
  exclusiveMinimum: "more than",
};
const COUNTED: Record<string, string> = { Length: "character", Items: "item", Properties: "key" };
const FORMAT_NAMES: Record<string, string> = {
  "existing-file": "the path of an existing file",
  "existing-directory": "the path of an existing directory",
  "nonexistent-path": "a path that does not exist yet",
  "readable-path": "an existing path with read permission",
  "writable-path": "an existing path with write permission",
  "executable-path": "an existing path with execute permission",
  ipv4: "an IPv4 address",
  ipv6: "an IPv6 address",
  email: "an email address",
  uri: "a URI",
  hostname: "a host name",
  regex: "a regular expression",
};
const MOST_CHOICES = 12;

/** What is wrong with `node`, to follow its name, and any help. */
export function describeCause(cause: Cause, node: Node): [problem: string, help?: Advice | string] {
  const { keyword, part, limit = 0 } = cause;
  const all = [cause, ...(cause.alternatives ?? [])];
  const bound = /^(min|max)(Length|Items|Properties)$/.exec(keyword);
  if (bound) return [`must have at ${bound[1] === "min" ? "least" : "most"} ${plural(limit, COUNTED[bound[2]])}`];
  if (keyword in COMPARISONS) return [`must be ${COMPARISONS[keyword]} ${limit}`];
  switch (keyword) {
    case "type":
      return describeType([...new Set(all.flatMap((error) => error.part.type as string | string[]))], node);
    case "enum":
    case "const":
      return describeChoices(
        all.flatMap((error) => (error.keyword === "enum" ? (error.part.enum as unknown[]) : [error.part.const])),
        cause.data,
        node,
      );
    case "required":
      return [`needs the key ${listWords([...new Set(all.map((error) => cite(error.name as string)))])}`];
    case "dependencies":
      return [`needs the key ${cite(cause.name as string)}, because it has ${cite(cause.trigger as string)}`];
    case "format":
      return [`must be ${FORMAT_NAMES[part.format as string] ?? `a valid ${part.format}`}`];
    case "pattern":
      return [`must match the pattern \`${excerpt(part.pattern as string, 120)}\``];
    case "multipleOf":
      return [`must be a multiple of ${limit}`];
    case "uniqueItems":
      return ["repeats an earlier item"];
    case "contains":
      return ["does not have the items that the schema requires in it"];
    case "oneOf":
      if (!cause.passing) return ["is not allowed here"];
      return ["fits more than one of the schema's alternatives, and may fit only one", exclusiveKeys(cause.passing)];
    case "not": {
      const keys = isObject(part.not) && Array.isArray(part.not.required) ? part.not.required.map(cite) : [];
      if (keys.length === 0) return ["is not allowed here"];
      const isConditional = isObject(part.not) && part.not.properties !== undefined;
      return [
        isConditional
          ? `can't have this value for ${listWords(keys, "and")} beside its other keys`
          : `can't have ${keys.length > 1 ? "both " : "the key "}${listWords(keys, "and")}`,
      ];
    }
    default:
      return ["is not allowed here"];
  }
}

export function nameOfType(type: string): string {
  return TYPE_NAMES[type] ?? `a ${type}`;
}

function describeType(types: string[], node: Node): [string, string?] {
  const wanted = types.length > 1 ? types.filter((type) => type !== "null") : types;
  const problem = `must be ${listWords(wanted.map(nameOfType))}, not ${describeKind(node)}`;
  if (node.kind === "table" || node.kind === "array") return [problem];
  if (wanted.includes("string")) return [problem, `write "${node.text}"`];
  const isQuotedLiteral =
    node.kind === "string" &&
    node.bare === undefined &&
    (wanted.includes("boolean") ? /^(true|false)$/ : /^-?\d+(\.\d+)?$/).test(node.text);
  return [
    problem,
    isQuotedLiteral && !wanted.includes("object") && !wanted.includes("array") ? "remove the quotes" : undefined,
  ];
}

function describeChoices(values: unknown[], actual: unknown, node: Node): [string, Advice?] {
  const choices = [...new Set(values.map((value) => JSON.stringify(value)))];
  const listed =
    choices.length > MOST_CHOICES
      ? `one of ${choices.length} values, such as ${listWords(choices.slice(0, 5))}`
      : listWords(choices);
  return [
    `must be ${listed}`,
    typeof actual === "string"
      ? adviseOnTypo(
          node,
          actual,
          values.filter((value) => typeof value === "string"),
        )
      : undefined,
  ];
}

function exclusiveKeys(passing: unknown[]): string | undefined {
  const keys = passing.flatMap((branch) =>
    isObject(branch) && Array.isArray(branch.required) ? branch.required.map(cite) : [],
  );
  return new Set(keys).size > 1 ? `keep only one of ${listWords([...new Set(keys)], "and")}` : undefined;
}
