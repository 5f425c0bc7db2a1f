// Where a new key goes: beside its neighbours, and spelled as they are.

import { Byte, isLineEnd, lineBreaks, lineEnd, lineStart, skipSpace, startsLine } from "../../core/bytes";
import type { List, Node, Table } from "../../core/document";
import type { Edit } from "../../core/edit";
import type { Resolution } from "../../core/key-path";
import { membersOf } from "../../core/locate";
import { spellFlat, spellKey } from "../../formats/toml/spelling";
import type { Editor } from "./editor";
import { spellings } from "./replace";

export function* insertKey(editor: Editor, { nodes, found, missing }: Resolution, value: Node): Generator<Edit[]> {
  const names = missing as string[];
  const table = nodes[nodes.length - 1] as Table;
  const holder = nodes.findLastIndex((node) => node.kind === "table" && node.style !== "dotted");
  const section = nodes[holder] as Table;
  const key = [...(found.slice(holder) as string[]), ...names];
  if (section.style === "inline") {
    yield addToBrackets(editor, section, `${spellKey(key)}${delimiterNear(editor, section)}${spellFlat(value)}`);
    return;
  }
  const isBesideKeys =
    table.style === "dotted" || (names.length === 1 && (table.style === "header" || table === editor.root));
  if (isBesideKeys) yield* addLine(editor, section, table, key, value);
  const path = [...found.filter((part) => typeof part === "string"), ...names];
  yield* addSection(editor, table, path.slice(0, -1), path.slice(-1), value);
  if (!isBesideKeys) yield* addLine(editor, section, table, key, value);
}

/** Whole lines for an assignment, in the style of the one at `model`. */
function* spellLines(
  editor: Editor,
  key: string[],
  value: Node,
  model: number | undefined,
  isInSection: boolean,
): Generator<string> {
  const { speller, source } = editor;
  const withValue = editor.find(
    (entry) =>
      entry.kind === "assignment" &&
      entry.valueStart > entry.keyEnd &&
      entry.node.end > entry.valueStart &&
      !isLineEnd(editor.bytes[entry.valueStart]),
  );
  const styled = withValue.findLast((index) => index <= (model ?? Number.POSITIVE_INFINITY)) ?? withValue[0];
  let delimiter = speller.delimiter;
  if (styled !== undefined) {
    const { start, keyEnd, valueStart } = editor.definition(styled);
    delimiter = source.text(keyEnd, valueStart);
    // Padding before the delimiter lines it up with its neighbours'.
    const padding = /^ {2,}/.exec(delimiter)?.[0].length ?? 0;
    const width = styled === model ? keyEnd - start + padding - key.join(".").length : 1;
    if (padding > 0) delimiter = " ".repeat(Math.max(1, width)) + delimiter.slice(padding);
  }
  const neighbour =
    model ?? (isInSection ? withValue.findLast((index) => editor.definition(index).parent !== editor.root) : undefined);
  const at = neighbour === undefined ? undefined : editor.definition(neighbour).start;
  const indent =
    at !== undefined && startsLine(editor.bytes, at) ? editor.indentAt(at) : isInSection ? speller.keyIndent : "";
  for (const punctuation of new Set([delimiter, speller.delimiter])) {
    const own = speller.assignment(key, value, punctuation);
    const prefix = own?.slice(0, own.length - (speller.value(value, key[key.length - 1])?.length ?? own.length));
    const variants = prefix ? [...spellings(editor, value, key[key.length - 1])].map((text) => prefix + text) : [];
    for (const text of new Set([...variants, own])) {
      if (text !== undefined) yield* new Set([indent + text.replaceAll("\n", `\n${indent}`), indent + text]);
    }
  }
}

function* addLine(editor: Editor, section: Table, table: Table, key: string[], value: Node): Generator<Edit[]> {
  const { outline, root } = editor;
  const siblings = new Set(table.style === "dotted" ? editor.linesWithin(table) : []);
  let current: Node = root;
  let header: number | undefined;
  let lastKey: number | undefined;
  outline.forEach((entry, index) => {
    if (entry.kind === "header") current = entry.node;
    if (current !== section) return;
    if (entry.kind === "header") header = index;
    else if (entry.kind === "assignment" && (siblings.size === 0 || siblings.has(index))) lastKey = index;
  });
  const anchor = lastKey ?? header;
  for (const lines of spellLines(editor, key, value, lastKey, section !== root)) {
    if (anchor === undefined) yield addFirstTopLevelKey(editor, lines);
    else yield insertAfter(editor, editor.owned(anchor).end, lines);
  }
}

/** Puts lines below the one at `offset`. A file with no final line break stays that way. */
function insertAfter(editor: Editor, offset: number, lines: string): Edit[] {
  const at = lineEnd(editor.bytes, offset);
  return [{ start: at, end: at, text: `\n${lines}`.replaceAll("\n", editor.newlineAt(offset)) }];
}

/** Puts a group of lines at `at`, the start of a line or the end of the file, with blank lines around it. */
function insertGroup(editor: Editor, at: number, lines: string): Edit[] {
  const { bytes, source } = editor;
  const isAtEnd = at === source.bytes.length;
  let text = `\n\n${lines}`;
  if (at === 0 || isLineEnd(bytes[at - 1])) {
    const followsGap = at === 0 || editor.isBlankLine(editor.lineAbove(at));
    text = `${followsGap ? "" : "\n"}${lines}\n${isAtEnd ? "" : "\n"}`;
  }
  return [
    {
      start: at,
      end: at,
      text: text.replaceAll("\n", editor.newlineAt(Math.max(0, editor.lineAbove(lineStart(bytes, at))))),
    },
  ];
}

/** Above the first header and its comments. The blank lines are those that `unset` takes away again. */
function addFirstTopLevelKey(editor: Editor, lines: string): Edit[] {
  const { bytes, source } = editor;
  const [header] = editor.find((entry) => entry.kind === "header");
  const at = header === undefined ? source.bytes.length : lineStart(bytes, editor.owned(header).start);
  const followsGap = at > 0 && isLineEnd(bytes[at - 1]) && editor.isBlankLine(editor.lineAbove(at));
  if (header === undefined) return insertGroup(editor, at, followsGap ? `${lines}\n` : lines);
  return at === 0 || followsGap ? insertGroup(editor, at, lines) : insertAfter(editor, editor.lineAbove(at), lines);
}

/** A new header goes below the last section that belongs to `parent`. */
function* addSection(
  editor: Editor,
  parent: Node,
  path: string[],
  key: string[],
  value: Node,
  isArrayItem = false,
): Generator<Edit[]> {
  const header = path.length > 0 ? editor.speller.header(path, isArrayItem) : undefined;
  if (header === undefined) return;
  const last =
    parent === editor.root ? editor.outline.length : (editor.linesWithin(parent).at(-1) ?? editor.outline.length);
  const next = editor.find((entry) => entry.kind === "header").find((index) => index > last);
  const at = next === undefined ? editor.source.bytes.length : lineStart(editor.bytes, editor.owned(next).start);
  for (const lines of spellLines(editor, key, value, undefined, true))
    yield insertGroup(editor, at, `${header}\n${lines}`);
}

/** Starts the next table of an array, with the one key that the resolution ends in. */
export function* appendTable(editor: Editor, { nodes, found, missing }: Resolution, value: Node): Generator<Edit[]> {
  const last = nodes[nodes.length - 1];
  const names = [...found, ...missing].filter((part) => typeof part === "string");
  const key = names.slice(-1);
  if (last.kind === "array" && editor.bytes[last.start] === Byte.OpenBracket)
    yield addToBrackets(editor, last, `{ ${spellKey(key)} = ${spellFlat(value)} }`);
  else yield* addSection(editor, last, names.slice(0, -1), key, value, true);
}

function delimiterNear({ source, speller }: Editor, table: Table): string {
  const last = membersOf(table).at(-1);
  return last ? source.text(last.keyEnd, last.start) : speller.delimiter;
}

/** Adds a member at the end of an inline table or a bracketed array. */
function addToBrackets(editor: Editor, container: Table | List, member: string): Edit[] {
  const { bytes } = editor;
  const last = membersOf(container).at(-1);
  const insert = (at: number, text: string): Edit => ({ start: at, end: at, text });
  if (!last)
    return [
      insert(
        container.start + 1,
        container.kind === "table" && container.end === container.start + 2
          ? ` ${member} `
          : container.kind === "table"
            ? ` ${member}`
            : member,
      ),
    ];
  const isOnItsOwnLine = startsLine(bytes, last.keyStart) && lineBreaks(bytes, last.end, container.end) > 0;
  if (!isOnItsOwnLine) return [insert(last.end, `, ${member}`)];
  const hasComma = bytes[skipSpace(bytes, last.end)] === Byte.Comma;
  const line = insertAfter(editor, last.end, editor.indentAt(last.keyStart) + member + (hasComma ? "," : ""));
  return hasComma ? line : [insert(last.end, ","), ...line];
}

export function* appendItem(editor: Editor, list: List, value: Node, name: string): Generator<Edit[]> {
  const last = list.items.at(-1);
  const [own] = editor.find((entry) => entry.node === last);
  const texts = spellings(editor, value, name, last && editor.source.text(last.start, last.end));
  if (own !== undefined) {
    const { start, valueStart } = editor.definition(own);
    for (const text of texts)
      yield insertAfter(
        editor,
        editor.owned(own).end,
        editor.indentAt(start) + editor.source.text(start, valueStart) + text,
      );
  } else if (editor.bytes[list.start] === Byte.OpenBracket) {
    for (const text of [...texts, spellFlat(value)]) yield addToBrackets(editor, list, text);
  } else if (last && startsLine(editor.bytes, last.start)) {
    for (const text of texts) yield insertAfter(editor, last.end, editor.indentAt(last.start) + text);
  }
}
