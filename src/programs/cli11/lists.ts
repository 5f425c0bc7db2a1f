// How CLI11 splits a value into items.

import { Byte, isLineEnd, isSpace, lineBreaks, lineEnd, skipSpace, startsLine, trimEnd } from "../../core/bytes";
import { CommentCollector } from "../../core/comments";
import { cite } from "../../core/diagnostic";
import { isScalar, type List, type Node, newList } from "../../core/document";
import { MAX_DEPTH, TOO_DEEP } from "../../core/limits";
import type { IniCursor } from "../../syntax/ini/cursor";
import { closingQuote } from "../../syntax/ini/names";
import type { ListPunctuation } from "../../syntax/ini/syntax";
import { readPiece } from "./strings";

const OPENERS = "[(<{";
const CLOSERS = "])>}";
// Not an item such as `DEBUG=1`, which a comma or the closer follows.
const STATEMENT =
  /[\w.-]+[ \t]*=(?![^\s[]{0,200}(?:,[ \t]*[\r\n]|\s{0,200}\]))|\[\[?[A-Za-z_][\w.-]*\]\]?[ \t]*(?:[\r\n]|$)/y;

/** Only these keep an item whole, whichever quotes the program has chosen to remove from it. */
export function isQuote({ bytes }: IniCursor, at: number): boolean {
  return bytes[at] === Byte.Quote || bytes[at] === Byte.Apostrophe || bytes[at] === Byte.Backtick;
}

/** The end of the quoted or bracketed piece that opens at `start`: 0 if none opens there, -1 if it is not closed on its line. */
export function enclosedEnd(cursor: IniCursor, start: number): number {
  const { bytes } = cursor;
  const expected: number[] = [];
  for (let at = start; !isLineEnd(bytes[at]); at++) {
    const opener = OPENERS.indexOf(String.fromCharCode(bytes[at]));
    if (isQuote(cursor, at)) at = closingQuote(bytes, at, bytes[at] === Byte.Quote);
    else if (opener >= 0) expected.push(CLOSERS.charCodeAt(opener));
    else if (at === start) return 0;
    else if (bytes[at] === expected.at(-1)) expected.pop();
    if (at < 0) return -1;
    if (expected.length === 0) return at + 1;
  }
  return isLineEnd(bytes[start]) ? 0 : -1;
}

export function reportUnclosedString(cursor: IniCursor, start: number): void {
  const end = trimEnd(cursor.bytes, start, lineEnd(cursor.bytes, start));
  cursor.error(
    "unclosed-string",
    start,
    end,
    "this string is not closed on its line",
    `add ${cursor.source.text(start, start + 1)} at its end`,
  );
}

/** The items of an unbracketed value, between separators or, if `separator` is a space, between words. */
export function splitItems(cursor: IniCursor, start: number, end: number, separator: number): Node[] {
  const { bytes } = cursor;
  const separates = (at: number): boolean => (separator === Byte.Space ? isSpace(bytes[at]) : bytes[at] === separator);
  const items: Node[] = [];
  for (let at = start; at < end; at = skipSpace(bytes, at)) {
    const enclosed = enclosedEnd(cursor, at);
    if (enclosed < 0 && isQuote(cursor, at)) reportUnclosedString(cursor, at);
    let stop = enclosed < 0 ? end : Math.min(Math.max(enclosed, at), end);
    if (enclosed === 0) while (stop < end && !separates(stop)) stop++;
    items.push(readPiece(cursor, at, trimEnd(bytes, at, stop)));
    if (enclosed === 0) checkSpaceBefore(cursor, stop, separator);
    at = skipSpace(bytes, stop);
    if (separator !== Byte.Space && separates(at)) at++;
    checkAfterEnclosed(cursor, enclosed > 0 ? stop : -1, separator);
  }
  return items;
}

function checkSpaceBefore(cursor: IniCursor, stop: number, separator: number): void {
  if (separator === Byte.Space || cursor.bytes[stop] !== separator || !isSpace(cursor.bytes[stop - 1])) return;
  cursor.misread(stop - 1, stop, "keeps this space as part of the item", "delete the space before the separator");
}

/** After a closing quote or bracket, the owner is careless about what comes next. */
function checkAfterEnclosed(cursor: IniCursor, end: number, separator: number): void {
  if (end < 0) return;
  const { bytes } = cursor;
  if (separator !== Byte.Space && isSpace(bytes[end]) && bytes[skipSpace(bytes, end)] === separator) {
    cursor.misread(
      end,
      skipSpace(bytes, end),
      "sees an extra empty item here",
      "delete the space before the separator",
    );
  } else if (isQuote(cursor, end) || OPENERS.includes(String.fromCharCode(bytes[end]))) {
    cursor.misread(end, end + 1, "drops this character", "put a separator between the items");
  }
}

// list = open [ item *( separator item ) [ separator ] ] close, over any number of lines
export function readBracketed(cursor: IniCursor, depth: number, comments = new CommentCollector(cursor.source)): List {
  const { bytes, source, at: opener } = cursor;
  const { open, close, separator } = cursor.syntax.lists as ListPunctuation;
  const [openByte, closeByte, separatorByte] = [open, close, separator].map((character) => character.charCodeAt(0));
  const list = newList([], source, opener, opener);
  if (depth > MAX_DEPTH) {
    cursor.error("nesting-too-deep", opener, opener + 1, TOO_DEEP);
    cursor.at = list.end = source.bytes.length;
    return list;
  }
  const errorsBefore = cursor.diagnostics.errorCount;
  let isItemDue = true;
  for (let at = opener + 1; ; ) {
    const byte = bytes[at];
    const last = list.items.at(-1);
    if (byte !== Byte.End && byte <= Byte.Space) {
      at++;
    } else if (byte === closeByte) {
      cursor.at = list.end = at + 1;
      break;
    } else if (byte === separatorByte) {
      if (isItemDue) list.items.push(cursor.bare("", at, at));
      isItemDue = true;
      at++;
    } else if (cursor.startsComment(at) || (cursor.isCommentLine(at) && startsLine(bytes, at))) {
      const end = lineEnd(bytes, at);
      cursor.misread(
        at,
        end,
        `reads ${cite(source.text(at, end))} as part of an item`,
        "move the comment above the key",
      );
      comments.add(cursor.comment(at), at, end);
      at = end;
    } else if (byte === Byte.End || startsStatement(cursor, at)) {
      const isReported = last?.kind === "array" && cursor.diagnostics.errorCount > errorsBefore;
      if (!isReported)
        cursor.error(
          "unclosed-array",
          opener,
          opener + 1,
          "this list is never closed",
          `add ${close} after its last item`,
        );
      cursor.at = list.end = at;
      if (byte !== Byte.End) cursor.at = Math.max(trimEnd(bytes, opener, at) - 1, opener);
      break;
    } else {
      if (!isItemDue && last && isScalar(last) && lineBreaks(bytes, last.end, at) > 0) {
        cursor.misread(
          at,
          source.characterEnd(at),
          "joins this item to the one before",
          `put ${separator} between them`,
        );
      }
      const above = comments.take(at);
      cursor.at = at;
      // Any other bracket is only the first character of an item.
      const nests = byte === openByte && byte === Byte.OpenBracket;
      const item = nests ? readBracketed(cursor, depth + 1, comments) : readListItem(cursor, separatorByte, closeByte);
      item.above = above;
      list.items.push(item);
      at = Math.max(cursor.at, item.end);
      comments.ended(item, at);
      if (bytes[at - 1] === closeByte && isLineEnd(bytes[skipSpace(bytes, at)]) && bytes[at] !== Byte.End) {
        cursor.misread(
          at - 1,
          at,
          "ends the whole list at this bracket, because it ends a line",
          `put ${separator} after it`,
        );
      }
      isItemDue = false;
    }
  }
  const inner = depth === cursor.depth ? list.items.find((item) => item.kind === "array") : undefined;
  if (inner && cursor.diagnostics.errorCount === errorsBefore)
    cursor.misread(
      inner.start,
      inner.end,
      "makes one flat list of nested brackets",
      'write [1, 2, "%%", 3, 4] instead',
    );
  list.footer = comments.takeRest();
  list.spread = list.items.length > 0 && lineBreaks(bytes, opener, list.items[0].start) > 0;
  return list;
}

function startsStatement({ bytes, source }: IniCursor, at: number): boolean {
  STATEMENT.lastIndex = at;
  return startsLine(bytes, at) && STATEMENT.test(source.latin1);
}

function readListItem(cursor: IniCursor, separator: number, close: number): Node {
  const open = (cursor.syntax.lists as ListPunctuation).open.charCodeAt(0);
  const { bytes, at: start } = cursor;
  let end = enclosedEnd(cursor, start);
  if (end < 0 && isQuote(cursor, start)) {
    reportUnclosedString(cursor, start);
    end = trimEnd(bytes, start, lineEnd(bytes, start));
    if (bytes[end - 1] === close && end - 1 > start) end--;
  } else if (end > 0) {
    checkAfterEnclosed(cursor, end, separator);
  } else {
    if (end < 0)
      cursor.misread(start, start + 1, "takes everything after this bracket for one item", "put the item in quotes");
    // A closer in the middle of a line, as in `[a[0], b]`, is part of the item.
    let depth = 0;
    for (end = start; bytes[end] !== separator && !isLineEnd(bytes[end]); end++) {
      if (bytes[end] === open && open !== close) depth++;
      if ((bytes[end] === close && depth-- <= 0) || (isSpace(bytes[end - 1]) && cursor.startsComment(end))) break;
    }
    checkSpaceBefore(cursor, end, separator);
    end = trimEnd(bytes, start, end);
  }
  cursor.at = end;
  return readPiece(cursor, start, end);
}
