// Helps a table's `relations` to look at values, and to say what they name in vain.

import { cite, excerpt } from "../core/diagnostic";
import type { Node, Scalar, Table } from "../core/document";
import { isScalar, itemsOf } from "../core/document";
import { closest } from "../core/suggest";
import type { ListSplit } from "./lists";
import { itemSpans, listSyntax } from "./lists";
import type { Mismatch, TextPart } from "./table";

/** A value's text as the file has it. */
export function textOf(node: Node | undefined): string {
  return !node || node.kind === "table" ? "" : (node.bare ?? (isScalar(node) ? node.text : ""));
}

export function tableIn(table: Table | undefined, name: string): Table | undefined {
  const node = table?.entries.get(name);
  return node?.kind === "table" ? node : undefined;
}

export function stringsIn(node: Node | undefined): Scalar[] {
  return node ? (itemsOf(node).filter(({ kind }) => kind === "string") as Scalar[]) : [];
}

/** The tables directly in `table`, by name. */
export function tablesIn(table: Table | undefined): [string, Table][] {
  return [...(table?.entries ?? [])].filter((entry): entry is [string, Table] => entry[1].kind === "table");
}

/** The items of an INI value, each with its place in the text. */
export function partsOf(node: Node | undefined, split: ListSplit): TextPart[] {
  const text = textOf(node);
  return itemSpans(text, listSyntax(split, text)).map(({ start, end }) => ({
    index: start,
    text: text.slice(start, end),
  }));
}

const MOST_COMPARED = 200;

/** `part` of `node` should be one of `known`. */
export function unknownName(
  node: Node,
  part: TextPart,
  message: string,
  known: Iterable<string>,
  help: string,
): Mismatch {
  const names: string[] = [];
  for (const name of known) if (names.push(name) > MOST_COMPARED) break;
  const replacement = closest(part.text, names);
  return {
    code: "unknown-reference",
    node,
    part,
    message,
    replacement,
    help: replacement ? `did you mean ${cite(replacement)}?` : help,
  };
}

/** Makes a check that a part of a value, after `prefix`, names a section. A near miss is looked for in `sections`. */
export function sectionCheck(
  root: Table,
  sections: string[],
  { prefix = "", noun = "section", help = "add it, or delete the name" },
): (node: Node, part: TextPart) => Mismatch[] {
  const known = sections.flatMap((name) => (name.startsWith(prefix) ? name.slice(prefix.length) : []));
  return (node, part) =>
    root.entries.has(prefix + part.text)
      ? []
      : [unknownName(node, part, `there is no ${noun} [${prefix}${excerpt(part.text)}]`, known, help)];
}

export function repeatedItem(node: Node, name: string, item: string, part?: TextPart): Mismatch {
  return {
    code: "repeated-item",
    node,
    part,
    message: `${cite(name)} has ${cite(item)} twice`,
    help: "delete it, or write the item that was meant",
  };
}

/** The faults of a list whose items are names: one that comes twice, and a comma that is lost or does not separate. */
export function checkList(node: Node, name: string, split: ListSplit | undefined): Mismatch[] {
  if (!split && (node.kind !== "array" || node.items.length < 2)) return [];
  const seen = new Set<string>();
  const isRepeat = (text: string): boolean => seen.size === seen.add(text).size;
  if (!split)
    return stringsIn(node)
      .filter(({ text }) => isRepeat(text))
      .map((item) => repeatedItem(item, name, item.text));
  return partsOf(node, split).flatMap((part): Mismatch | [] => {
    const { text, index } = part;
    const [first, second] = text.split("\n");
    const fault = { code: "invalid-value", node, isSure: true } as const;
    if (second !== undefined && split.startsWith("comma"))
      return {
        ...fault,
        part: { index, text: first },
        message: `there is no comma after ${cite(first)}, so it and the next line are one item`,
        help: "add the comma",
        replacement: `${first},`,
      };
    if (split === "line-else-comma" && /^[^,]+,$/.test(text))
      return {
        ...fault,
        part,
        message: "in a list of several lines, this comma is part of the item",
        help: "delete it",
        replacement: text.slice(0, -1),
      };
    return isRepeat(text) ? repeatedItem(node, name, text, part) : [];
  });
}
