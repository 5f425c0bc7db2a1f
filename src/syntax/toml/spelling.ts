// Values as TOML 1.0 text.

import { hoistComments, joinTrivia, spellTrailing, spellTrivia } from "../../core/comments";
import { children, isScalar, type List, type Node, type Scalar, type Table } from "../../core/document";
import { basicString, escapeText, quoteKey, quoteString } from "../../core/quoting";
import { DEFAULT_INDENT, DEFAULT_LINE_WIDTH } from "../layout";

export function spellKey(key: string[]): string {
  return key.length === 1 ? quoteKey(key[0]) : key.map(quoteKey).join(".");
}

export function multilineString(text: string): string {
  if (text.includes("\\") && !/'''|'$|[\x00-\x08\x0b-\x1f\x7f]/.test(text)) return `'''\n${text}'''`;
  return `"""\n${text.replace(/[\\\x00-\x08\x0b-\x1f\x7f]|"(?=""|"?$)/g, escapeText)}"""`;
}

/** Text of several lines is written as such, unless its line breaks are all at its ends. */
export function isMultiline(text: string): boolean {
  return text.includes("\n") && text.trim().includes("\n");
}

function spellScalar({ kind, text }: Scalar): string {
  if (kind !== "string") return text;
  return isMultiline(text) ? multilineString(text) : quoteString(text);
}

/** The value on one line, without comments. */
export function spellFlat(node: Node): string {
  node.source.countAllocation();
  if (node.kind === "array") return `[${node.items.map(spellFlat).join(", ")}]`;
  if (node.kind === "table") return spellInlineTable(node, spellFlat);
  if (node.kind === "bytes") return basicString(node.text);
  return node.kind === "string" ? quoteString(node.text) : node.text;
}

/**
 * The value as it is written at `column` of a line indented by `indent`.
 * TOML 1.0 has no room for comments among an inline table's keys, so those move to `node.above`.
 */
export function spellValue(node: Node, column: number, indent = ""): string {
  if (isScalar(node)) return spellScalar(node);
  if (node.kind === "table") {
    if (hasComments(node)) hoistComments(node);
    return spellInlineTable(node, (value) =>
      value.kind === "array" && value.spread ? spreadArray(value, indent) : spellFlat(value),
    );
  }
  if (node.spread || hasComments(node)) return spreadArray(node, indent);
  // No more items than this can fit, so a huge array is never spelled twice.
  const flat = node.items.length * 3 <= DEFAULT_LINE_WIDTH ? spellFlat(node) : undefined;
  return flat !== undefined && (column + flat.length <= DEFAULT_LINE_WIDTH || node.items.length === 0)
    ? flat
    : spreadArray(node, indent);
}

export function hasComments(container: List | Table): boolean {
  if (container.footer) return true;
  for (const node of children(container)) {
    if (node.trailing !== undefined || node.above?.some((piece) => piece !== null)) return true;
    if (!isScalar(node) && hasComments(node)) return true;
  }
  return false;
}

function spellInlineTable(table: Table, spell: (value: Node) => string): string {
  const pairs: string[] = [];
  const collect = (from: Table, prefix: string): void => {
    for (const [name, node] of from.entries) {
      const key = prefix + quoteKey(name);
      if (node.kind === "table" && node.style === "dotted" && node.entries.size > 0) collect(node, `${key}.`);
      else pairs.push(`${key} = ${spell(node)}`);
    }
  };
  collect(table, "");
  return pairs.length === 0 ? "{}" : `{ ${pairs.join(", ")} }`;
}

function spreadArray(list: List, indent: string): string {
  const inner = indent + DEFAULT_INDENT;
  let text = "[\n";
  for (const item of list.items) {
    item.source.countAllocation();
    const value = spellValue(item, inner.length + 1, inner);
    const above = item === list.items[0] && item.above?.[0] === null ? joinTrivia(item.above.slice(1)) : item.above;
    if (above) text += spellTrivia(above, "#", inner);
    text += `${inner}${value},${spellTrailing("#", item)}\n`;
  }
  return `${text}${list.footer ? spellTrivia(list.footer, "#", inner) : ""}${indent}]`;
}
