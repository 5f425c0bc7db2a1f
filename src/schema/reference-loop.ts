// References that come back to themselves without going into the data.

import { type BrokenInput, cite, relatedAt } from "../core/diagnostic";
import { isObject, type JsonObject } from "./plain";
import { type SchemaSet, schemaError } from "./schema-set";

export interface Reference {
  schema: JsonObject;
  /** `$ref`, `$dynamicRef` or `$recursiveRef`. */
  keyword: string;
}

const MOST_NAMED = 10;

/** A loop of nothing but `$ref`s, which the validator can't even compile. */
export function bareLoop(set: SchemaSet): Reference[] | undefined {
  const cleared = new Set<JsonObject>();
  for (const first of set.referrers()) {
    const chain = new Set<JsonObject>();
    for (let part: unknown = first; refers(part) && !cleared.has(part); part = set.target(part)) {
      if (chain.has(part)) return [...chain].slice([...chain].indexOf(part)).map(asReference);
      chain.add(part);
    }
    for (const part of chain) cleared.add(part);
  }
  return undefined;
}

export function loopError(set: SchemaSet, loop: Reference[]): BrokenInput {
  const written = withSkipped(set, loop).flatMap(({ schema, keyword }) => {
    const node = set.nodeOf(schema, keyword);
    return node ? { node, name: cite(String(schema[keyword])) } : [];
  });
  const named = written.slice(0, MOST_NAMED);
  const rest = written.length > named.length ? [`${written.length - named.length} more`] : [];
  const names = [...named.map(({ name }) => name), ...rest, named[0].name];
  return schemaError(named[0].node, `this schema refers to itself without end: ${names.join(" -> ")}`, {
    related: named.slice(1).flatMap(({ node }) => relatedAt(node, "the loop goes on here")),
    help: "remove one of the references, or move it under `properties` or `items`",
  });
}

/** The validator jumps over a part that is only a `$ref`, but the reader needs every step. */
function withSkipped(set: SchemaSet, loop: Reference[]): Reference[] {
  const listed = new Set(loop.map(({ schema }) => schema));
  return loop.flatMap((reference) => {
    const steps = [reference];
    let part = reference.keyword === "$ref" ? set.target(reference.schema) : undefined;
    for (; refers(part) && !listed.has(part) && !combines(part); part = set.target(part)) {
      listed.add(part);
      steps.push(asReference(part));
    }
    return steps;
  });
}

function refers(part: unknown): part is JsonObject {
  return isObject(part) && typeof part.$ref === "string";
}

/** Then the loop may go through the combination, and not through the `$ref` beside it. */
function combines(part: JsonObject): boolean {
  return Object.keys(part).some((key) => /^(?:(?:all|any|one)Of|not|if|depend\w+|\$\w+Ref)$/.test(key));
}

function asReference(schema: JsonObject): Reference {
  return { schema, keyword: "$ref" };
}
