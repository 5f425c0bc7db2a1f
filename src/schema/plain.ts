import type { Node } from "../core/document";
import { floatValue, plainText } from "../core/scalars";

export type JsonObject = Record<string, unknown>;

const ORDINARY_KEY = { configurable: true, enumerable: true, writable: true };

export function isObject(value: unknown): value is JsonObject {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** The data as plain JavaScript values, for the validator only: dates become text, and integers doubles. `without` has nodes to leave out. */
export function toPlain(node: Node, without?: Set<Node>): unknown {
  node.source.countAllocation();
  if (node.kind === "array") return node.items.map((item) => toPlain(item, without));
  if (node.kind === "table") {
    const object: JsonObject = {};
    for (const [name, child] of node.entries) {
      if (without?.has(child)) continue;
      // An assignment alone would set the prototype.
      if (name === "__proto__") Object.defineProperty(object, name, ORDINARY_KEY);
      object[name] = toPlain(child, without);
    }
    return object;
  }
  if (node.kind === "integer") return Number(plainText(node));
  if (node.kind === "float") return floatValue(node.text);
  if (node.kind === "boolean") return node.text === "true";
  return node.kind === "null" ? null : plainText(node);
}

/** The steps of a JSON pointer such as `/a/0`. */
export function pointerSteps(pointer: string): string[] {
  return pointer
    .split("/")
    .slice(1)
    .map((step) => step.replaceAll("~1", "/").replaceAll("~0", "~"));
}
