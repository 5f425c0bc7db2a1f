// toml-test's JSON, in which each scalar is {"type": ..., "value": ...}.

import { cite, type Diagnostics } from "../../core/diagnostic";
import {
  inPlaceOf,
  isScalar,
  type Node,
  newScalar,
  type Scalar,
  type ScalarKind,
  type Table,
} from "../../core/document";
import { plainText } from "../../core/scalars";
import { Source } from "../../core/source";
import { EmbeddedToml } from "../toml/embedded";

const TYPES = ["string", "integer", "float", "bool", "datetime", "datetime-local", "date-local", "time-local"];

export function taggedScalar(scalar: Scalar): string {
  return `{"type": "${scalar.kind === "boolean" ? "bool" : scalar.kind}", "value": ${JSON.stringify(plainText(scalar))}}`;
}

function untagChildren(node: Node, diagnostics: Diagnostics): void {
  if (node.kind === "table")
    for (const [name, child] of node.entries) node.entries.set(name, untag(child, diagnostics));
  if (node.kind !== "array") return;
  node.items = node.items.map((item) => untag(item, diagnostics));
  if (node.items.some((item) => item.kind !== "table"))
    for (const item of node.items) if (item.kind === "table") item.style = "inline";
}

/** `node`, with each tagged object replaced by its scalar. */
export function untag(node: Node, diagnostics: Diagnostics): Node {
  if (isScalar(node)) {
    diagnostics.error(
      "invalid-tagged-value",
      node,
      "a value in tagged JSON must state its type",
      'write it like {"type": "integer", "value": "1"}',
    );
  } else if (
    node.kind === "table" &&
    node.entries.size === 2 &&
    node.entries.get("type")?.kind === "string" &&
    node.entries.get("value")?.kind === "string"
  ) {
    return inPlaceOf(node, readTagged(node, diagnostics));
  }
  untagChildren(node, diagnostics);
  return node;
}

function readTagged(table: Table, diagnostics: Diagnostics): Scalar {
  const type = table.entries.get("type") as Scalar;
  const value = table.entries.get("value") as Scalar;
  if (type.text === "string") return value;
  if (!TYPES.includes(type.text)) {
    diagnostics.error(
      "invalid-tagged-value",
      type,
      `${cite(type.text)} is not a type`,
      `write one of ${TYPES.join(", ")}`,
    );
    return value;
  }
  const kind = (type.text === "bool" ? "boolean" : type.text) as ScalarKind;
  const text = kind === "float" && /^[+-]?\d+$/.test(value.text) ? `${value.text}.0` : value.text;
  const literal = text.includes("\0") ? undefined : new EmbeddedToml(Source.of("", text)).read(0, 0);
  if (literal?.kind === kind && literal.end === text.length)
    return newScalar(kind, (literal as Scalar).text, value.source, value.start, value.end);
  diagnostics.error("invalid-tagged-value", value, `${cite(value.text)} is not a valid ${type.text}`);
  return value;
}
