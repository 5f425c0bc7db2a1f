// The names in headers and keys, held against how CLI11 splits and unquotes them.

import { Byte, isLineEnd, isSpace, lineEnd, skipSpace, trimEnd } from "../../core/bytes";
import { cite } from "../../core/diagnostic";
import { samePath } from "../../core/key-path";
import { MAX_DEPTH } from "../../core/limits";
import type { Span } from "../../core/source";
import type { IniCursor } from "../../syntax/ini/cursor";
import { closingQuote, splitName } from "../../syntax/ini/names";
import { enclosedEnd, isQuote } from "./lists";
import { isBinary, readNamePart } from "./strings";

/** What may make a name more than words between separators. */
const UNUSUAL = /[\s"'`[(<{]/;

export function readSection(cursor: IniCursor, start: number, end: number): string[] | undefined {
  const path = readName(cursor, start, end);
  const isPadded = cursor.bytes[start - 1] <= Byte.Space || cursor.bytes[end] <= Byte.Space;
  if (isPadded && path && !hasSeparator(cursor, cursor.source.text(start, end)))
    cursor.misread(start, end, "keeps the space around this name", "delete the space");
  checkComment(cursor, start, end);
  return path;
}

export function readKey(cursor: IniCursor, start: number, end: number): string[] | undefined {
  const path = readName(cursor, start, end);
  const { bytes, source, syntax } = cursor;
  const text = source.text(start, end);
  if (!path || !UNUSUAL.test(text)) return path;
  const last = splitAsOwner(cursor, start, end).at(-1) as Span;
  if (isBinary(source.text(last.start, last.end)))
    cursor.misread(last.start, last.end, "decodes this name as a binary string", "write it in double quotes");
  // If a line ends in a bare word, CLI11 forgets the quotes that it has passed.
  const [delimiter] = syntax.delimiters;
  if (text.includes(delimiter) && isLineEnd(bytes[skipSpace(bytes, end)]) && !isQuote(cursor, end - 1))
    cursor.misread(start, end, `splits this flag at its ${cite(delimiter)}`, `add ${delimiter} true`);
  return path;
}

function readName(cursor: IniCursor, start: number, end: number): string[] | undefined {
  const text = cursor.source.text(start, end);
  if (/^["'`]/.test(text) && !text.includes(text[0], 1)) {
    cursor.error("unclosed-string", start, end, "this quoted name is not closed", `add ${text[0]} at its end`);
    return undefined;
  }
  const meant = splitName(cursor, start, end);
  const isPlain = !UNUSUAL.test(text) && (meant.length > 1 || !hasSeparator(cursor, text));
  const path = isPlain ? meant : reconcile(cursor, start, end, meant);
  if (path && /^(\+\+|--)$/.test(path[path.length - 1]))
    cursor.misread(start, end, "takes this name for the start or end of a section", "rename it");
  return path;
}

/** CLI11's path where only quotes or empty parts set it apart from `meant`. Otherwise `meant`, with a warning. */
function reconcile(cursor: IniCursor, start: number, end: number, meant: string[]): string[] | undefined {
  const { bytes } = cursor;
  const parts = splitAsOwner(cursor, start, end);
  const seen = parts.map((part) => readNamePart(cursor, part));
  if (!seen.every((name) => name !== undefined)) return undefined;
  if (samePath(seen, meant)) return meant;
  const isEmpty = (part: Span): boolean => part.start === part.end;
  const isTight = parts.every(
    (part, index) =>
      (parts[index + 1]?.start ?? end + 1) === part.end + 1 && (isEmpty(part) || !isSpace(bytes[part.end - 1])),
  );
  const name = cite(cursor.source.text(start, end));
  if (isTight && parts.some(isEmpty)) {
    cursor.misread(start, end, `finds an empty name in ${name}`, "delete a separator, or put the name in quotes");
    return seen;
  }
  if (isTight && seen.length === meant.length) return seen;
  cursor.misread(start, end, `splits ${name} differently`, "put each part of the name in quotes");
  return meant;
}

function hasSeparator({ syntax }: IniCursor, text: string): boolean {
  return syntax.separator !== undefined && text.includes(syntax.separator);
}

/** A part keeps the space after it, and one that opens with a quote or a bracket ends at its closer. */
function splitAsOwner(cursor: IniCursor, start: number, end: number): Span[] {
  const { bytes } = cursor;
  if (!hasSeparator(cursor, cursor.source.text(start, end))) return [{ start, end }];
  const separator = (cursor.syntax.separator as string).charCodeAt(0);
  const parts: Span[] = [];
  for (let at = start; at < end && parts.length <= MAX_DEPTH; at = skipSpace(bytes, at)) {
    const enclosed = enclosedEnd(cursor, at);
    let stop = enclosed < 0 ? end : Math.min(Math.max(enclosed, at), end);
    if (enclosed === 0) while (stop < end && bytes[stop] !== separator) stop++;
    parts.push({ start: at, end: stop });
    at = bytes[stop] === separator ? stop + 1 : stop;
  }
  return parts;
}

/** CLI11 cuts a header's line at the first mark outside quotes, and only then looks for the closing bracket. */
function checkComment(cursor: IniCursor, start: number, end: number): void {
  const { bytes } = cursor;
  let comment = end;
  while (isSpace(bytes[comment]) || bytes[comment] === Byte.CloseBracket) comment++;
  if (!cursor.startsComment(comment)) return;
  const commentEnd = trimEnd(bytes, comment, lineEnd(bytes, comment));
  // The shared parser reports a comment that ends in a bracket.
  if (bytes[commentEnd - 1] === Byte.CloseBracket) return;
  let at = start;
  for (; !isLineEnd(bytes[at]) && !cursor.startsComment(at); at++) {
    if (isQuote(cursor, at)) at = closingQuote(bytes, at, bytes[at] === Byte.Quote);
    if (at < 0) break;
  }
  if (at !== comment)
    cursor.misread(
      comment,
      commentEnd,
      "sees no header on this line, because the name holds a comment mark or a lone quote",
      "put the comment on a line of its own",
    );
}
