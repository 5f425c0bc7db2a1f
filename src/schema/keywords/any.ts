// The keywords that apply to every value.

import { attempt, type Violation } from "../evaluation";
import { isObject, type JsonObject } from "../plain";
import { assertion, type Keyword, type Keywords } from "./keyword";

function hasType(data: unknown, type: string): boolean {
  if (type === "integer") return Number.isInteger(data);
  if (typeof data !== "object") return typeof data === type;
  return type === (data === null ? "null" : Array.isArray(data) ? "array" : "object");
}

function isEqual(a: unknown, b: unknown): boolean {
  if (a === b) return true;
  if (Array.isArray(a))
    return Array.isArray(b) && a.length === b.length && a.every((item, index) => isEqual(item, b[index]));
  if (!isObject(a) || !isObject(b)) return false;
  const names = Object.keys(a);
  return (
    names.length === Object.keys(b).length && names.every((name) => Object.hasOwn(b, name) && isEqual(a[name], b[name]))
  );
}

const reference: Keyword<unknown> = (_, part, { set }, keyword) => {
  const resolved = set.reference(part, keyword);
  return resolved && ((instance, run, evaluated) => run.follow(resolved, instance, evaluated));
};

const alternatives: Keyword<unknown, unknown[]> = (schemas, part, _, keyword) => (instance, run, evaluated) => {
  const enough = keyword === "oneOf" ? 2 : evaluated ? schemas.length : 1;
  const branches: Violation[][] = [];
  const passing: unknown[] = [];
  for (let index = 0; index < schemas.length && passing.length < enough; index++) {
    const found = attempt(run, schemas[index], instance, evaluated);
    if (found) branches.push(found);
    else passing.push(schemas[index]);
  }
  if (passing.length === 0) run.fail(keyword, part, instance, { branches });
  else if (passing.length > 1 && keyword === "oneOf") run.fail(keyword, part, instance, { passing });
};

export const ANY_KEYWORDS: Keywords<unknown> = {
  type: assertion(
    (data, types: string | string[], part: JsonObject) =>
      (typeof types === "string" ? hasType(data, types) : types.some((type) => hasType(data, type))) ||
      // From OpenAPI, and common in generated schemas.
      (data === null && part.nullable === true),
  ),
  $dynamicRef: reference,
  $recursiveRef: reference,
  $ref: reference,
  const: assertion(isEqual),
  enum: assertion((data, values: unknown[]) =>
    typeof data === "object" ? values.some((value) => isEqual(data, value)) : values.includes(data),
  ),
  not: (schema, part) => (instance, run) => {
    if (!attempt(run, schema, instance)) run.fail("not", part, instance);
  },
  anyOf: alternatives,
  oneOf: alternatives,
  allOf: (schemas: unknown[]) => (instance, run, evaluated) => {
    for (const schema of schemas) run.apply(schema, instance, evaluated);
  },
  if: (condition, part) => (instance, run, evaluated) =>
    void run.apply(attempt(run, condition, instance, evaluated) ? part.else : part.then, instance, evaluated),
};
