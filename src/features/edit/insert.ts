// Ways to add a key, a table of an array, or items of a list.

import { Byte, startsLine } from "../../core/bytes";
import { isTableArray, itemsOf, type List, type Node, type Table } from "../../core/document";
import type { Edit } from "../../core/edit";
import type { Resolution } from "../../core/key-path";
import { resolve } from "../../core/key-path";
import type { NewKey } from "../../syntax/format";
import { spellFlat, spellKey } from "../../syntax/toml/spelling";
import type { Editor } from "./editor";
import {
  addToBrackets,
  delimiterNear,
  insertAfter,
  insertGroup,
  keySlot,
  type LineStyle,
  lineStyle,
  outsideCondition,
  sectionOffset,
  slotUnderDefault,
} from "./placement";
import { spellings } from "./replace";

/** The table whose header or braces hold the keys of the resolved table, and the dotted names in between. */
export function holderOf({ nodes, found }: Resolution): [holder: Table, prefix: string[]] {
  const depth = nodes.findLastIndex((node) => node.kind === "table" && node.style !== "dotted");
  return [nodes[depth] as Table, found.slice(depth) as string[]];
}

export function* insertKey(editor: Editor, place: NewKey, value: Node): Generator<Edit[]> {
  const { nodes } = place;
  const names = place.missing as string[];
  const table = nodes[nodes.length - 1] as Table;
  const [holder, prefix] = holderOf(place);
  const key = [...prefix, ...names];
  if (holder.style === "inline") {
    yield addToBrackets(editor, holder, [`${spellKey(key)}${delimiterNear(editor, holder)}${spellFlat(value)}`]);
    return;
  }
  editor.refuseIfHidden(table, names[0]);
  // INI has no other form for an empty table.
  if (editor.format.family === "ini" && value.kind === "table" && value.entries.size === 0) {
    const path = [...place.found, ...names].filter((part) => typeof part === "string");
    for (const { at, lines } of spellSections(editor, table, path, [])) yield insertGroup(editor, at, lines);
    return;
  }
  function* asLine(section: Table, fullKey: string[]): Generator<Edit[]> {
    for (const slot of [slotUnderDefault(editor, section, fullKey, value), keySlot(editor, section, table)])
      if (slot)
        for (const lines of spellLines(editor, fullKey, value, {
          ...slot.style,
          prefix: place.prefix ?? slot.style.prefix,
        }))
          yield slot.insert(lines);
  }
  const isLine = goesBesideKeys(editor, place, value);
  if (isLine) yield* asLine(holder, key);
  for (const { at, lines } of asSections(editor, place, value)) yield insertGroup(editor, at, lines);
  if (!isLine) yield* asLine(holder, key);
}

function goesBesideKeys(editor: Editor, place: NewKey, value: Node): boolean {
  const { nodes, missing, headerNames = missing.length - 1 } = place;
  const table = nodes[nodes.length - 1] as Table;
  const [holder, prefix] = holderOf(place);
  return (
    (holder.style === "header" &&
      slotUnderDefault(editor, holder, [...prefix, ...(missing as string[])], value) !== undefined) ||
    table.style === "dotted" ||
    (headerNames === 0 && (table.style === "header" || table === editor.root))
  );
}

export interface NewSection {
  at: number;
  lines: string;
}

function asSections(
  editor: Editor,
  { nodes, found, missing, headerNames = missing.length - 1 }: NewKey,
  value: Node,
): Generator<NewSection> {
  const path = [...found, ...missing.slice(0, headerNames)].filter((part) => typeof part === "string");
  const key = missing.slice(headerNames) as string[];
  return spellSections(editor, nodes[nodes.length - 1], path, key.length > 0 ? [[key, value]] : []);
}

/** What `insertKey` tries first, if that is a new section whose place among the others is free. */
export function firstAsSection(editor: Editor, place: NewKey, value: Node): NewSection | undefined {
  if (holderOf(place)[0].style === "inline" || goesBesideKeys(editor, place, value)) return undefined;
  const path = [...place.found, ...place.missing.slice(0, -1)] as string[];
  if (editor.speller.blockIndent?.(path) || editor.speller.placeNewSection?.(editor.root, path) === "first")
    return undefined;
  editor.refuseIfHidden(place.nodes[place.nodes.length - 1] as Table, place.missing[0] as string);
  const [section] = asSections(editor, place, value);
  return section;
}

/** Whole lines for an assignment. */
function* spellLines(editor: Editor, key: string[], value: Node, style: LineStyle): Generator<string> {
  const { speller } = editor;
  const { indent, delimiter } = style;
  const start = indent + style.prefix;
  const name = key[key.length - 1];
  for (const punctuation of new Set([delimiter(key.join(".").length), speller.delimiter])) {
    const own = speller.assignment(key, value, punctuation);
    const prefix = own?.slice(0, own.length - (speller.value(value, name)?.length ?? own.length));
    const variants = prefix ? [...spellings(editor, value, name)].map((text) => prefix + text) : [];
    for (const text of new Set([...variants, own])) {
      if (text !== undefined) yield* new Set([start + text.replaceAll("\n", `\n${indent}`), start + text]);
    }
  }
}

function* spellSections(
  editor: Editor,
  parent: Node,
  path: string[],
  entries: [key: string[], value: Node][],
  isArrayItem = false,
): Generator<NewSection> {
  const { speller } = editor;
  const header = path.length > 0 ? speller.header(path, isArrayItem && !repeatsPlainly(editor, parent)) : undefined;
  if (header === undefined) return;
  const at = sectionOffset(editor, parent, path);
  const style = lineStyle(editor, undefined, true);
  const blockIndent = speller.blockIndent?.(path);
  const levelIndent = speller.levelIndent?.(path);
  // Where a header does not name the tables above it, those that are new need their own.
  const firstNew =
    blockIndent === undefined && levelIndent === undefined
      ? path.length - 1
      : resolve(editor.root, path.slice(0, -1), editor.format.naming).found.length;
  const headers = path
    .slice(firstNew)
    .map((_, at) => {
      const own = path.slice(0, firstNew + at + 1);
      return (
        (speller.levelIndent?.(own.slice(1)) ?? "") + (own.length === path.length ? header : speller.header(own, false))
      );
    })
    .join("\n");
  const indent = blockIndent ?? levelIndent ?? style.indent;
  const choices = entries.map(([key, value]) => [...spellLines(editor, key, value, { ...style, indent })]);
  if (choices.some((all) => all.length === 0)) return;
  for (const lines of inStep(choices)) yield { at, lines: [headers, ...lines].join("\n") };
}

/** Whether a plain header will do for a further section beside `siblings`, and is what they have. */
function repeatsPlainly({ parsed, format, source }: Editor, siblings: Node): boolean {
  const last = itemsOf(siblings).at(-1) ?? siblings;
  return (
    format.family === "ini" &&
    parsed.options.repeatedSections === "array" &&
    !source.latin1.startsWith("[[", last.start)
  );
}

/** The first of each list, then the second, and so on. A list that has run out repeats its last. */
function* inStep(choices: string[][]): Generator<string[]> {
  for (let at = 0; at === 0 || choices.some((all) => at < all.length); at++)
    yield choices.map((all) => all[Math.min(at, all.length - 1)]);
}

/** Starts the next table of an array. `value` is that table, or the one key in it that the resolution ends in. */
export function* appendTable(editor: Editor, { nodes, found, missing }: Resolution, value: Node): Generator<Edit[]> {
  const last = nodes[nodes.length - 1];
  const names = [...found, ...missing].filter((part) => typeof part === "string");
  const entries: [string[], Node][] =
    typeof missing.at(-1) === "string"
      ? [[names.splice(-1), value]]
      : [...(value as Table).entries].map(([name, node]) => [[name], node]);
  if (last.kind === "array" && editor.bytes[last.start] === Byte.OpenBracket && !isTableArray(last))
    yield addToBrackets(editor, last, [`{ ${spellKey(entries[0][0])} = ${spellFlat(value)} }`]);
  else
    for (const { at, lines } of spellSections(editor, last, names, entries, true)) yield insertGroup(editor, at, lines);
}

/** Adds a table for each of `keys` to the array of tables that the resolution leads to. */
export function* appendTables(editor: Editor, { nodes, found }: Resolution, keys: [string, Node][]): Generator<Edit[]> {
  const path = found.filter((part) => typeof part === "string");
  const sections = keys.flatMap(([name, value]) => {
    const [section] = spellSections(editor, nodes[nodes.length - 1], path, [[[name], value]], true);
    return section ?? [];
  });
  if (sections.length === keys.length)
    yield insertGroup(editor, sections[0].at, sections.map(({ lines }) => lines).join("\n\n"));
}

/** Adds `values` to `list`, which stands under `name` in `parent`, in the way that its last item is written. */
export function* appendItems(
  editor: Editor,
  parent: Node,
  name: string,
  list: List,
  values: Node[],
): Generator<Edit[]> {
  const { source } = editor;
  const last = list.items.at(-1);
  const own = editor.linesOf(parent, name).find((index) => editor.definition(index).node === last);
  const previous = list.items.at(-2);
  const gap = last && previous && previous.end < last.start ? source.text(previous.end, last.start) : "";
  const choices = values.map((value) => [
    ...spellings(editor, value, name, last && source.text(last.start, last.end)),
    spellFlat(value),
  ]);
  for (const texts of inStep(choices)) {
    const asLines = (start: string): string => texts.map((text) => start + text).join("\n");
    if (own !== undefined) {
      const { start, valueStart } = editor.definition(own);
      yield insertAfter(
        editor,
        editor.owned(outsideCondition(editor, own)).end,
        asLines(editor.indentAt(start) + source.text(start, valueStart)),
      );
    } else if (editor.bytes[list.start] === Byte.OpenBracket) {
      yield addToBrackets(editor, list, texts);
    } else if (last && startsLine(editor.bytes, last.start)) {
      yield insertAfter(editor, last.end, asLines(editor.indentAt(last.start)));
    } else if (last && /^[ \t]*\S?[ \t]*$/.test(gap) && gap !== "") {
      yield [{ start: last.end, end: last.end, text: gap + texts.join(gap) }];
    }
  }
}
