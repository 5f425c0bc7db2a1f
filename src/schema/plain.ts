import type { Node } from "../core/document";
import { floatValue, plainText } from "../core/scalars";

export type JsonObject = Record<string, unknown>;

export function isObject(value: unknown): value is JsonObject {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** The data as plain JavaScript values, for the validator only: dates become text, and integers doubles. `without` has nodes to leave out. */
export function toPlain(node: Node, without?: Set<Node>): unknown {
  node.source.countAllocation();
  if (node.kind === "array") return node.items.map((item) => toPlain(item, without));
  if (node.kind === "table") {
    const entries = [...node.entries].filter(([, child]) => !without?.has(child));
    // `fromEntries` makes `__proto__` an ordinary key.
    return Object.fromEntries(entries.map(([name, child]) => [name, toPlain(child, without)]));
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
