// Where new lines go, and how they are laid out: like their neighbours.

import { Byte, isLineEnd, lineBreaks, lineEnd, lineStart, skipSpace, startsLine } from "../../core/bytes";
import { countWhile } from "../../core/collections";
import type { List, Node, Table } from "../../core/document";
import { isDefinition, isScalar } from "../../core/document";
import type { Edit } from "../../core/edit";
import { membersOf } from "../../core/locate";
import { CommentedKeys } from "./commented";
import type { Editor } from "./editor";

export interface LineStyle {
  indent: string;
  /** A word before the key, such as `export `. */
  prefix: string;
  /** The delimiter with its spaces, for a key of this length. */
  delimiter(keyLength: number): string;
}

const MODELS_TRIED = 200;

/** The style of the assignment at `model`, else of the nearest one with a value. No model means a new section. */
export function lineStyle(editor: Editor, model: number | undefined, isInSection: boolean): LineStyle {
  const { speller, source, outline, bytes } = editor;
  const hasValue = (index: number): boolean => {
    const entry = outline[index];
    return (
      entry?.kind === "assignment" &&
      !entry.mayContinue &&
      (!entry.isInBlock || index === model) &&
      entry.valueStart > entry.keyEnd &&
      entry.node.end > entry.valueStart &&
      !isLineEnd(bytes[entry.valueStart])
    );
  };
  const from = model ?? outline.findLastIndex(({ kind }) => kind === "assignment");
  let styled: number | undefined;
  for (let step = 0; step < MODELS_TRIED && styled === undefined; step++)
    if (hasValue(from - step)) styled = from - step;
  for (let index = 0; index < outline.length && styled === undefined; index++) if (hasValue(index)) styled = index;
  const example = styled === undefined ? undefined : editor.definition(styled);
  const neighbour =
    model !== undefined
      ? editor.definition(model)
      : isInSection && example?.parent !== editor.root
        ? example
        : undefined;
  const at = (neighbour?.mayContinue ?? neighbour)?.start;
  const prefix = (neighbour && speller.prefixOf?.(source.text(neighbour.start, neighbour.keyEnd))) ?? "";
  return {
    indent: at !== undefined && startsLine(bytes, at) ? editor.indentAt(at) : isInSection ? speller.keyIndent : "",
    prefix,
    delimiter(keyLength) {
      if (!example) return speller.delimiter;
      const own = source.text(example.keyEnd, example.valueStart);
      // Padding before the delimiter lines it up with its neighbours'.
      const padding = /^ {2,}/.exec(own)?.[0].length ?? 0;
      const width = styled === model ? example.keyEnd - example.start + padding - keyLength : 1;
      return padding > 0 ? " ".repeat(Math.max(1, width)) + own.slice(padding) : own;
    },
  };
}

export interface KeySlot {
  /** The entry of the outline that new lines follow, if there is one. */
  anchor: number | undefined;
  style: LineStyle;
  insert(lines: string): Edit[];
}

const commentedKeys = new WeakMap<Editor, CommentedKeys>();

export function commentedKeysOf(editor: Editor): CommentedKeys {
  if (!commentedKeys.has(editor)) commentedKeys.set(editor, new CommentedKeys(editor));
  return commentedKeys.get(editor) as CommentedKeys;
}

/** The place right under the commented-out default of `key`, if `section` has one. */
export function slotUnderDefault(editor: Editor, section: Table, key: string[], value: Node): KeySlot | undefined {
  const first = value.kind === "array" ? value.items[0] : value;
  const text = first && isScalar(first) ? (first.bare ?? first.text) : undefined;
  const anchor =
    editor.rivalsOf(section, key[0]).length > 0
      ? undefined
      : commentedKeysOf(editor).find(section, editor.speller.key(key) ?? "", text);
  if (anchor === undefined) return undefined;
  const keys = editor.keysUnder(section);
  const model = keys[Math.max(0, countWhile(keys, (index) => index < anchor) - 1)];
  const style = lineStyle(editor, model, section !== editor.root);
  return {
    anchor,
    style: { ...style, prefix: commentedKeysOf(editor).prefixAt(anchor) || style.prefix },
    insert: (lines) => insertAfter(editor, editor.outline[outsideCondition(editor, anchor)].end, lines),
  };
}

/** `index`, or the line that closes the condition around it. What is added after that always holds. */
export function outsideCondition({ format, outline }: Editor, index: number): number {
  const roleOf = format.ordering?.roleOf;
  for (let at = index + 1; roleOf && at < outline.length; at++) {
    const entry = outline[at];
    if (!isDefinition(entry)) continue;
    if (entry.kind === "header" || roleOf(entry.name) === "opens") break;
    if (roleOf(entry.name) === "closes") return at;
  }
  return index;
}

/** The place for a new key of `table`, whose lines stand under the header of `section`: after its last key. */
export function keySlot(editor: Editor, section: Table, table: Table): KeySlot {
  const all = editor.linesUnder(section);
  const repeat = editor.format.ordering?.readsFirstSection
    ? all.findIndex((index, at) => at > 0 && editor.outline[index].kind === "header")
    : -1;
  const under = repeat < 0 ? all : all.slice(0, repeat);
  const own = table.style === "dotted" ? editor.linesWithin(table) : under;
  const lastKey = own.findLast((index) => editor.outline[index].kind === "assignment");
  const anchor = lastKey ?? under.at(-1);
  return {
    anchor,
    style: lineStyle(editor, lastKey, section !== editor.root),
    insert: (lines) =>
      anchor === undefined ? addFirstTopLevelKey(editor, lines) : insertAfter(editor, editor.owned(anchor).end, lines),
  };
}

/** Where a new section at `path` goes: below the last one that belongs to `parent`, unless its place counts. */
export function sectionOffset(editor: Editor, parent: Node, path: string[]): number {
  const { outline, root } = editor;
  const place = editor.speller.placeNewSection?.(root, path);
  const last = place === "first" ? -1 : place || parent === root ? undefined : editor.lastLineWithin(parent);
  const next = editor.headerAfter(last ?? outline.length);
  return next === undefined ? editor.end : lineStart(editor.bytes, editor.owned(next).start);
}

/** Puts lines below the one at `offset`. A file with no final line break stays that way. */
export function insertAfter(editor: Editor, offset: number, lines: string): Edit[] {
  const at = lineEnd(editor.bytes, offset);
  return [{ start: at, end: at, text: `\n${lines}`.replaceAll("\n", editor.newlineAt(offset)) }];
}

/** Puts a group of lines at `at`, the start of a line or the end of the file, with blank lines around it. */
export function insertGroup(editor: Editor, at: number, lines: string): Edit[] {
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
  const header = editor.headerAfter(-1);
  const at = header === undefined ? source.bytes.length : lineStart(bytes, editor.owned(header).start);
  const followsGap = at > 0 && isLineEnd(bytes[at - 1]) && editor.isBlankLine(editor.lineAbove(at));
  if (header === undefined) return insertGroup(editor, at, followsGap ? `${lines}\n` : lines);
  return at === 0 || followsGap ? insertGroup(editor, at, lines) : insertAfter(editor, editor.lineAbove(at), lines);
}

export function delimiterNear({ source, speller }: Editor, table: Table): string {
  const last = membersOf(table).at(-1);
  return last ? source.text(last.keyEnd, last.start) : speller.delimiter;
}

/** Adds members at the end of an inline table or a bracketed array. */
export function addToBrackets(editor: Editor, container: Table | List, members: string[]): Edit[] {
  const { bytes } = editor;
  const last = membersOf(container).at(-1);
  const insert = (at: number, text: string): Edit => ({
    start: at,
    end: at,
    text: text.replaceAll("\n", editor.newlineAt(at)),
  });
  if (!last) {
    const padding = container.kind === "table" ? " " : "";
    return [
      insert(
        container.start + 1,
        padding + members.join(", ") + (container.end === container.start + 2 ? padding : ""),
      ),
    ];
  }
  const isOnItsOwnLine = startsLine(bytes, last.keyStart) && lineBreaks(bytes, last.end, container.end) > 0;
  if (!isOnItsOwnLine) return [insert(last.end, `, ${members.join(", ")}`)];
  const hasComma = bytes[skipSpace(bytes, last.end)] === Byte.Comma;
  const lines = members.map((member) => editor.indentAt(last.keyStart) + member).join(",\n");
  const added = insertAfter(editor, last.end, lines + (hasComma ? "," : ""));
  return hasComma ? added : [insert(last.end, ","), ...added];
}
