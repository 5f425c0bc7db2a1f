// What each keyword of JSON Schema may hold.

import { isObject } from "./plain";

export const enum Draft {
  V4,
  V7,
  V2019,
  V2020,
}

export interface Content {
  /** As in "`minimum` must be a number". */
  title: string;
  accepts(value: unknown): boolean;
  /** The schemas inside a value that it accepts. */
  children?(value: unknown): unknown[];
}

const TYPES = new Set(["array", "boolean", "integer", "null", "number", "object", "string"]);

export const isSchema = (value: unknown): boolean => typeof value === "boolean" || isObject(value);
const isString = (value: unknown): boolean => typeof value === "string";
const isNames = (value: unknown): boolean => Array.isArray(value) && value.every(isString);

/** Published schemas have patterns, such as `\-`, that are valid only outside Unicode mode. */
export function compilePattern(source: string): RegExp {
  try {
    return new RegExp(source, "u");
  } catch {
    return new RegExp(source);
  }
}

function isPattern(source: unknown): boolean {
  try {
    return typeof source === "string" && Boolean(compilePattern(source));
  } catch {
    return false;
  }
}

const SCHEMA: Content = { title: "a schema", accepts: isSchema, children: (value) => [value] };
const SCHEMAS: Content = {
  title: "a list of schemas",
  accepts: Array.isArray,
  children: (value) => value as unknown[],
};
const NAMED_SCHEMAS: Content = { title: "an object of schemas", accepts: isObject, children: Object.values };
const TEXT: Content = { title: "a string", accepts: isString };
const NUMBER: Content = { title: "a number", accepts: (value) => typeof value === "number" };
const COUNT: Content = {
  title: "a whole number, 0 or more",
  accepts: (value) => Number.isInteger(value) && (value as number) >= 0,
};
// In draft 4 it is a flag on `minimum` or `maximum`.
const BOUND: Content = {
  title: "a number",
  accepts: (value) => typeof value === "number" || typeof value === "boolean",
};

const CONTENTS: [Content, ...string[]][] = [
  [SCHEMA, "not", "if", "then", "else", "contains", "additionalItems", "unevaluatedItems"],
  [SCHEMA, "propertyNames", "additionalProperties", "unevaluatedProperties"],
  [SCHEMAS, "allOf", "anyOf", "oneOf", "prefixItems"],
  [NAMED_SCHEMAS, "properties", "dependentSchemas"],
  [TEXT, "$ref", "$dynamicRef", "$recursiveRef", "format"],
  [NUMBER, "minimum", "maximum"],
  [BOUND, "exclusiveMinimum", "exclusiveMaximum"],
  [COUNT, "minLength", "maxLength", "minItems", "maxItems", "minContains", "maxContains"],
  [COUNT, "minProperties", "maxProperties"],
  [{ title: "a number above 0", accepts: (value) => typeof value === "number" && value > 0 }, "multipleOf"],
  [{ title: "true or false", accepts: (value) => typeof value === "boolean" }, "uniqueItems"],
  [{ title: "a list", accepts: Array.isArray }, "enum"],
  [{ title: "a list of names", accepts: isNames }, "required"],
  [{ title: "a valid regular expression", accepts: isPattern }, "pattern"],
  [
    {
      title: `one or more of ${[...TYPES].join(", ")}`,
      accepts: (value) => (Array.isArray(value) ? value.every((type) => TYPES.has(type)) : TYPES.has(value as string)),
    },
    "type",
  ],
  [
    {
      title: "a schema, or a list of them",
      accepts: (value) => isSchema(value) || Array.isArray(value),
      children: (value) => (Array.isArray(value) ? value : [value]),
    },
    "items",
  ],
  [
    {
      title: "an object whose names are valid regular expressions",
      accepts: (value) => isObject(value) && Object.keys(value).every(isPattern),
      children: Object.values,
    },
    "patternProperties",
  ],
  [
    {
      title: "an object of lists of names",
      accepts: (value) => isObject(value) && Object.values(value).every(isNames),
    },
    "dependentRequired",
  ],
  [
    {
      title: "an object of schemas or lists of names",
      accepts: isObject,
      children: (value) => Object.values(value as object).filter((child) => !isNames(child)),
    },
    "dependencies",
  ],
];

export const VOCABULARY = new Map(
  CONTENTS.flatMap(([content, ...keywords]) => keywords.map((keyword) => [keyword, content] as const)),
);

/** The keywords that older drafts ignore. */
export const FIRST_DRAFTS: Record<string, Draft> = {
  dependentRequired: Draft.V2019,
  dependentSchemas: Draft.V2019,
  unevaluatedItems: Draft.V2019,
  unevaluatedProperties: Draft.V2019,
  prefixItems: Draft.V2020,
};

export function draftOf(root: unknown, bytes: Buffer): Draft {
  const declared = isObject(root) ? root.$schema : "";
  if (declared === undefined)
    return /"(?:prefixItems|unevaluated\w+|dependent(?:Required|Schemas))"\s*:/.test(
      bytes.toString("latin1").replaceAll("\0", ""),
    )
      ? Draft.V2020
      : Draft.V7;
  const address = String(declared);
  if (address.includes("draft-04")) return Draft.V4;
  return address.includes("2019-09") ? Draft.V2019 : address.includes("2020-12") ? Draft.V2020 : Draft.V7;
}
