// Keys that the schema does not know.

import { isScalar, type Node, type Table } from "../core/document";
import type { Shape } from "./shape";

export type Extras = "error" | "warn" | "ignore" | "drop" | "only";

export interface Extra {
  name: string;
  node: Node;
  parent: Table;
  shape: Shape;
}

export function findExtras(node: Node, shape: Shape): Extra[] {
  if (isScalar(node) || shape.parts.length === 0) return [];
  if (node.kind === "array")
    return node.items.flatMap((item, index) => (isScalar(item) ? [] : findExtras(item, shape.item(index))));
  return [...node.entries].flatMap(([name, child]) => {
    if (!shape.knows(name)) return { name, node: child, parent: node, shape };
    return isScalar(child) ? [] : findExtras(child, shape.property(name));
  });
}

/** Removes everything but the `kept` nodes and the way to them. Returns whether anything is left. */
export function keepOnly(node: Node, kept: Set<Node>): boolean {
  if (kept.has(node)) return true;
  if (isScalar(node)) return false;
  // Items stay, even when empty, so that the others keep their indexes.
  if (node.kind === "array") return node.items.map((item) => keepOnly(item, kept)).includes(true);
  for (const [name, child] of node.entries) if (!keepOnly(child, kept)) node.entries.delete(name);
  return node.entries.size > 0;
}
