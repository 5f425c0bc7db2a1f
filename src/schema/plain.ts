import type { Node, Table } from "../core/document";
import { floatValue, plainText } from "../core/scalars";

export type JsonObject = Record<string, unknown>;

export function isObject(value: unknown): value is JsonObject {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

interface Hooks {
  /** Nodes to leave out. */
  without?: Set<Node>;
  onTable?(object: JsonObject, table: Table): void;
}

/** The data as plain JavaScript values, for the validator only: dates become text, and integers doubles. */
export function toPlain(node: Node, hooks: Hooks = {}): unknown {
  node.source.countAllocation();
  if (node.kind === "array") return node.items.map((item) => toPlain(item, hooks));
  if (node.kind === "table") {
    const entries = [...node.entries].filter(([, child]) => !hooks.without?.has(child));
    // `fromEntries` makes `__proto__` an ordinary key.
    const object = Object.fromEntries(entries.map(([name, child]) => [name, toPlain(child, hooks)]));
    hooks.onTable?.(object, node);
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
