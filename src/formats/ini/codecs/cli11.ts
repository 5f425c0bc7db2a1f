import { Byte, isLineEnd, isSpace, lineBreaks, lineEnd, skipSpace, trimEnd } from "../../../core/bytes";
import { hoistComments } from "../../../core/comments";
import { cite } from "../../../core/diagnostic";
import { isScalar, type List, type Node, newList } from "../../../core/document";
import { escapedString } from "../../../core/quoting";
import { showBytes } from "../../fitting";
import { DEFAULT_INDENT, DEFAULT_LINE_WIDTH } from "../../layout";
import { isMultiline } from "../../toml/spelling";
import type { IniCursor } from "../cursor";
import { type Dialect, spellSeparator } from "../dialect";
import { spellLiteral } from "../literals";
import type { ListSyntax } from "../syntax";
import {
  enclosedEnd,
  GROUP_BREAK,
  groupItems,
  isQuote,
  readBracketed,
  reportUnclosedString,
  splitItems,
} from "./cli11-lists";
import { readMultiline, readPiece } from "./cli11-strings";
import { opensTripleQuote, spellWords } from "./standard";

export function readCli11(cursor: IniCursor): Node {
  const { bytes, at: start } = cursor;
  if (opensTripleQuote(cursor, start)) return readMultiline(cursor);
  const node =
    bytes[start] === (cursor.syntax.lists as ListSyntax).open.charCodeAt(0) ? readList(cursor) : readLine(cursor);
  if (node.kind !== "array") return node;
  if (cursor.keepsOutline) {
    cursor.ownerValues = node.items.map((item) =>
      isScalar(item) ? (item.bare ?? item.text) : cursor.source.text(item.start, item.end),
    );
  }
  return groupItems(node);
}

export function spellCli11String(text: string, dialect: Dialect): string[] {
  const quoted = quote(text, dialect);
  return isMultiline(text) && !/[\x00-\x08\x0b-\x1f\x7f]/.test(text)
    ? [`'''\n${text}\n'''`, quoted]
    : [quoted, binaryString(Buffer.from(text).toString("latin1"))];
}

export function spellCli11List(list: List, dialect: Dialect, column: number): string[] {
  const { open, close, separator } = dialect.syntax.lists as ListSyntax;
  hoistComments(list);
  const words = dialect.style.wordLists ? spellWords(list, dialect, column, (text) => quote(text, dialect)) : undefined;
  const items = flatItems(list).map((item) => spellItem(item, dialect));
  const line = open + items.join(spellSeparator(separator)) + close;
  const wraps = items.length > 1 && separator !== " " && (list.spread || column + line.length > DEFAULT_LINE_WIDTH);
  const wrapped = wraps
    ? [`${open}\n${items.map((item) => `${DEFAULT_INDENT}${item}${separator}\n`).join("")}${close}`]
    : [];
  return [...(words === undefined ? [] : [words]), ...wrapped, line];
}

export function binaryString(latin1: string): string {
  return `'B"(${showBytes(latin1)})"'`;
}

function quote(text: string, dialect: Dialect): string {
  const [escaping, literal] = dialect.syntax.quotes as string;
  const prefersLiteral =
    /["\\]/.test(text) && /^[ -~\x80-\uffff]*$/.test(text) && !text.includes(literal) && !text.startsWith('B"(');
  return prefersLiteral ? literal + text + literal : escapedString(text, escaping);
}

/** A list of lists as one list with breaks. A single inner list ends with one, or it would read back as flat. */
function flatItems({ items }: List): (Node | undefined)[] {
  if (items.length === 0 || !items.every((item) => item.kind === "array")) return items;
  const flat = items.flatMap((group) => [...group.items, undefined]);
  return items.length === 1 ? flat : flat.slice(0, -1);
}

function spellItem(item: Node | undefined, dialect: Dialect): string {
  if (!item || !isScalar(item)) return quote(item ? "" : GROUP_BREAK, dialect);
  if (item.kind === "bytes") return binaryString(item.text);
  return item.kind === "string" ? quote(item.text, dialect) : spellLiteral(item, dialect);
}

function readList(cursor: IniCursor): Node {
  const { bytes, at: start } = cursor;
  const list = readBracketed(cursor, cursor.depth);
  const rest = skipSpace(bytes, cursor.at);
  const isPlainlyClosed = lineBreaks(bytes, start, cursor.at) === 0 && enclosedEnd(cursor, start) === cursor.at;
  if (!isLineEnd(bytes[rest]) && cursor.isCommentLine(rest) && !(isPlainlyClosed && cursor.startsComment(rest))) {
    cursor.misread(
      rest,
      lineEnd(bytes, rest),
      "does not see the end of the list, because of this comment",
      "move the comment above the key",
    );
  }
  return list;
}

/** A value that ends with its line: one item, or several between separators or spaces. */
function readLine(cursor: IniCursor): Node {
  const { source, at: start } = cursor;
  const { open, separator } = cursor.syntax.lists as ListSyntax;
  const end = findEnd(cursor, start);
  const text = source.text(start, end);
  cursor.at = end;
  // With brackets or a separator of its own, the owner splits nothing else.
  const splitsAt =
    open + separator !== "[,"
      ? undefined
      : text.includes(",")
        ? Byte.Comma
        : text.includes(" ")
          ? Byte.Space
          : undefined;
  if (splitsAt === undefined) {
    if (isQuote(cursor, start) && enclosedEnd(cursor, start) < 0) reportUnclosedString(cursor, start);
    return readPiece(cursor, start, end);
  }
  const items = splitItems(cursor, start, end, splitsAt);
  if (items.length === 1) return items[0];
  const list = newList(items, source, start, end);
  list.bare = /["'`]/.test(text) ? undefined : text;
  return list;
}

/** Where the value ends as its author meant it. Warns if the owner stops sooner. */
function findEnd(cursor: IniCursor, start: number): number {
  const { bytes, source } = cursor;
  let firstMark = -1;
  let at = start;
  for (let mayEnclose = true; !cursor.endsLine(at); at++) {
    const opensItem = at === start || isSpace(bytes[at - 1]) || bytes[at - 1] === Byte.Comma;
    const enclosed: number = opensItem && mayEnclose ? enclosedEnd(cursor, at) : 0;
    mayEnclose &&= enclosed >= 0;
    for (; at < enclosed - 1; at++) if (firstMark < 0 && cursor.startsComment(at)) firstMark = at;
  }
  const end = trimEnd(bytes, start, at);
  if (firstMark < 0 && !isLineEnd(bytes[at])) firstMark = at;
  if (firstMark < 0) return end;
  const leading = enclosedEnd(cursor, start);
  const seenEnd =
    leading < 0 ? trimEnd(bytes, start, lineEnd(bytes, start)) : leading || trimEnd(bytes, start, firstMark);
  if (seenEnd !== end && !(leading < 0 && isQuote(cursor, start)) && !/^\s*,$/.test(source.text(seenEnd, end))) {
    const mark = source.text(firstMark, firstMark + 1);
    cursor.misread(
      start,
      end,
      `sees ${cite(source.text(start, seenEnd))} here, because of the ${cite(mark)} on this line`,
      "put the items in brackets",
    );
  }
  return end;
}
