import { isLineEnd, isSpace, lineBreaks, lineEnd, skipSpace, trimEnd } from "../../core/bytes";
import { cite } from "../../core/diagnostic";
import { isScalar, type List, type Node, newList, type Scalar, walk } from "../../core/document";
import { showBytes } from "../../syntax/fitting";
import type { IniCursor } from "../../syntax/ini/cursor";
import type { ListPunctuation } from "../../syntax/ini/syntax";
import { opensTripleQuote } from "../../syntax/ini/values";
import { readGroups } from "./groups";
import { enclosedEnd, isQuote, readBracketed, reportUnclosedString, splitItems } from "./lists";
import { readMultiline, readPiece } from "./strings";

export function readCli11(cursor: IniCursor): Node {
  const { bytes, at: start } = cursor;
  if (opensTripleQuote(cursor, start)) return readMultiline(cursor);
  const node =
    bytes[start] === (cursor.syntax.lists as ListPunctuation).open.charCodeAt(0) ? readList(cursor) : readLine(cursor);
  if (node.kind === "array") keepWordsAmongText(node);
  if (cursor.options.exporting && !cursor.options.hasSchema) reportRespelledWords(cursor, node);
  if (node.kind !== "array") return node;
  const { items } = node;
  const list = readGroups(cursor, node);
  // Bytes are left to the writer of items, which reports that it can't hold them.
  if (cursor.keepsOutline && !list.items.some((item) => item.kind === "bytes"))
    cursor.ownerValues = items.map(ownerText);
  return list;
}

function ownerText(item: Node): string {
  if (!isScalar(item)) return item.source.text(item.start, item.end);
  return item.kind === "bytes" ? showBytes(item.text) : (item.bare ?? item.text);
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
  const { separator } = cursor.syntax.lists as ListPunctuation;
  const end = findEnd(cursor, start);
  const text = source.text(start, end);
  cursor.at = end;
  const splitsAt = cursor.syntax.wordLists ? [separator, " "].find((mark) => text.includes(mark)) : undefined;
  if (splitsAt === undefined) {
    if (isQuote(cursor, start) && enclosedEnd(cursor, start) < 0) reportUnclosedString(cursor, start);
    return readPiece(cursor, start, end);
  }
  const items = splitItems(cursor, start, end, splitsAt.charCodeAt(0));
  if (items.length === 1) return items[0];
  const list = newList(items, source, start, end);
  list.bare = /["'`]/.test(text) ? undefined : text;
  return list;
}

/** Where the value ends as its author meant it. Warns if the owner stops sooner. */
function findEnd(cursor: IniCursor, start: number): number {
  const { bytes, source } = cursor;
  const separator = (cursor.syntax.lists as ListPunctuation).separator.charCodeAt(0);
  let firstMark = -1;
  let at = start;
  for (let mayEnclose = true; !cursor.endsLine(at); at++) {
    const opensItem = at === start || isSpace(bytes[at - 1]) || bytes[at - 1] === separator;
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

// Bare words that look like booleans or numbers. To CLI11 each is text until an option gives it a type.

/** Whether other formats spell this value differently, as they do `no` and `1'000`. */
function isRespelled(node: Node): node is Scalar & { bare: string } {
  return isScalar(node) && node.bare !== undefined && node.bare !== node.text;
}

/** The items of a list go to one option, so beside `se`, `no` is a country. */
export function keepWordsAmongText({ items }: List): void {
  if (!items.some((item) => item.kind === "string" && /^[A-Za-z]/.test(item.bare ?? ""))) return;
  for (const item of items) {
    if (!isRespelled(item)) continue;
    item.kind = "string";
    item.text = item.bare;
  }
}

export function reportRespelledWords(cursor: IniCursor, value: Node): void {
  walk(value, (node) => {
    if (!isRespelled(node)) return;
    const meaning = node.kind === "boolean" ? cite(node.text) : "a number";
    const message = `${cite(node.bare)} becomes ${meaning}, which is another value to an option that takes text`;
    cursor.warn("lossy-conversion", node.start, node.end, message, {
      help: "if it is text, put it in quotes, or pass --types none or a schema",
      subject: "words",
    });
  });
}
