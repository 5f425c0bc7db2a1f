// References that come back to themselves without going into the data.

import { type BrokenInput, cite, relatedAt } from "../core/diagnostic";
import type { Node } from "../core/document";
import type { JsonObject } from "./plain";
import { schemaError } from "./schema-file";
import type { Reference, SchemaSet } from "./schema-set";

const MOST_NAMED = 10;

/** A loop of nothing but `$ref`s, which is a fault whatever the data. */
export function bareLoop(set: SchemaSet): Reference[] | undefined {
  const references = set.references.$ref;
  const firstSeenFrom = new Map<Reference, Reference>();
  const next = (step: Reference): Reference | undefined => references.get(step.target as JsonObject);
  for (const first of references.values()) {
    if (!next(first)) continue;
    const chain: Reference[] = [];
    let step: Reference | undefined = first;
    for (; step && !firstSeenFrom.has(step); step = next(step)) {
      firstSeenFrom.set(step, first);
      chain.push(step);
    }
    if (step && firstSeenFrom.get(step) === first) return chain.slice(chain.indexOf(step));
  }
  return undefined;
}

export function loopError(set: SchemaSet, loop: Reference[]): BrokenInput {
  const named = loop.slice(0, MOST_NAMED).map(({ schema, keyword }) => ({
    node: set.nodeOf(schema, keyword) as Node,
    name: cite(String(schema[keyword])),
  }));
  const rest = loop.length > named.length ? [`${loop.length - named.length} more`] : [];
  const names = [...named.map(({ name }) => name), ...rest, named[0].name];
  return schemaError(named[0].node, `this schema refers to itself without end: ${names.join(" -> ")}`, {
    related: named.slice(1).flatMap(({ node }) => relatedAt(node, "the loop goes on here")),
    help: "remove one of the references, or move it under `properties` or `items`",
  });
}
