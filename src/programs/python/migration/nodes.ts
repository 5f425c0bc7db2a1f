// TOML nodes for INI values. Each keeps the place and the comments of what it was made from.

import { joinTrivia } from "../../../core/comments";
import { cite, type Place } from "../../../core/diagnostic";
import {
  type List,
  type Node,
  newList,
  newScalar,
  newTable,
  type Scalar,
  type Table,
  type TableStyle,
  type Trivia,
} from "../../../core/document";
import { resolve } from "../../../core/key-path";
import type { KeySpec } from "../../../keys/group";
import { type ListSplit, splitList } from "../../../keys/lists";
import { type PlainValue, readValue } from "../../../keys/typing";
import type { IniSection } from "./ini-file";
import { CannotMove } from "./ini-file";
import type { IniValue } from "./values";

export type StringList = Omit<List, "items"> & { items: Scalar[] };

export function plainNode(value: PlainValue, { source, start, end }: Place): Node {
  if (Array.isArray(value)) {
    const items = value.map((item) => plainNode(item, { source, start, end }));
    return newList(items, source, start, end);
  }
  const numberKind = Number.isInteger(value) ? "integer" : "float";
  const kind = typeof value === "number" ? numberKind : typeof value === "boolean" ? "boolean" : "string";
  return newScalar(kind, String(value), source, start, end);
}

export function tableNode(style: TableStyle, at: Place, entries: Iterable<[string, Node]> = []): Table {
  return { ...newTable(style, at.source, at.start, at.end), entries: new Map(entries) };
}

/** `node`, which stands for the whole of `value`, with all the comments of that. */
export function withComments<Made extends Node>(node: Made, { setting, lines }: IniValue): Made {
  const inner = lines.flatMap(({ above, trailing }) => (lines.length > 1 ? (joinTrivia(above, trailing) ?? []) : []));
  node.above = joinTrivia(setting.above, inner, setting.below, node.above);
  if (lines.length === 1) node.trailing = lines[0].trailing;
  return node;
}

export function scalarNode(value: IniValue, plain: PlainValue = value.text): Node {
  return withComments(plainNode(plain, value.setting), value);
}

/** A list of strings. A comment stays with its item, unless an item runs over several lines. */
export function listNode(value: IniValue, split: ListSplit): StringList {
  const { setting, lines, text } = value;
  const make = (items: string[]): StringList => plainNode(items, setting) as StringList;
  const whole = splitList(text, split);
  const byLine = lines.map((line) => splitList(`${line.text}\n`, split));
  if (!text.includes("\n") || byLine.flat().join("\0") !== whole.join("\0")) return withComments(make(whole), value);
  const list = make(whole);
  let waiting: Trivia[] = [];
  let next = 0;
  for (const [index, { above, trailing }] of lines.entries()) {
    const count = byLine[index].length;
    waiting.push(...above);
    if (count === 0) {
      if (index > 0 || trailing !== undefined) waiting.push(trailing ?? null);
      continue;
    }
    list.items[next].above = joinTrivia(waiting);
    list.items[next + count - 1].trailing = trailing;
    next += count;
    waiting = [];
  }
  list.above = joinTrivia(setting.above);
  list.footer = joinTrivia(waiting, setting.below);
  list.spread = true;
  return list;
}

/** `value` as its key's table types it. Without an entry it stays text, which each tool converts as it did before. */
export function typedNode(value: IniValue, entry: KeySpec | undefined): Node {
  if (!entry || entry.split === "whole") return scalarNode(value);
  if (entry.split) return listNode(value, entry.split);
  const plain = readValue(value.text.trim(), entry);
  // Python reads neither `0x10` nor a number that JavaScript would round as the table does.
  const isExact =
    typeof plain === "boolean" || (typeof plain === "number" && /^[-+\d._]{1,15}$/.test(value.text.trim()));
  return scalarNode(value, isExact ? plain : value.text);
}

export function sectionNode(section: IniSection, entries: Iterable<[string, Node]>): Table {
  const table = tableNode("header", section, entries);
  table.above = joinTrivia(section.above);
  table.trailing = section.trailing;
  table.footer = joinTrivia(section.below);
  return table;
}

export function nodeAt(root: Table, path: string[]): Node | undefined {
  const { nodes, missing } = resolve(root, path);
  return missing.length === 0 ? nodes.at(-1) : undefined;
}

/** Puts `node` at `path`, with tables on the way. Two tables at one path become one. */
export function put(root: Table, path: string[], node: Node): void {
  const [name, ...rest] = path;
  const old = root.entries.get(name);
  if (!old) root.entries.set(name, rest.length > 0 ? tableNode("implicit", node) : node);
  const here = root.entries.get(name) as Node;
  if (here === node) return;
  if (here.kind === "table" && rest.length > 0) put(here, rest, node);
  else if (here.kind === "table" && node.kind === "table") {
    here.above = joinTrivia(here.above, node.above, node.trailing);
    here.footer = joinTrivia(here.footer, node.footer);
    for (const [key, inner] of node.entries) put(here, [key], inner);
  } else throw new CannotMove(`${cite(name)} is set in two sections; remove the one that has no effect`);
}

/** Puts the tables inside `table` into alphabetical order. Keys keep theirs. */
export function sortTables(table: Table): Table {
  const isSection = ([, node]: [string, Node]): boolean => node.kind === "table" && node.style !== "inline";
  const entries = [...table.entries];
  const sections = entries.filter(isSection).sort(([a], [b]) => (a < b ? -1 : 1));
  for (const [, section] of sections) sortTables(section as Table);
  table.entries = new Map([...entries.filter((entry) => !isSection(entry)), ...sections]);
  return table;
}
