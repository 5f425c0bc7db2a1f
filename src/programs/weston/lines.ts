// Weston trims only values, and gives up on the whole file at the first line that it can't place.

import { afterLineEnd, Byte, lineEnd, nextLine, skipSpace, trimEnd } from "../../core/bytes";
import type { Advice } from "../../core/diagnostic";
import type { IniCursor } from "../../syntax/ini/cursor";

// It reads a longer line in pieces, and takes each for a line.
const MAX_LINE_BYTES = 511;

/** Blank lines reach no hook, so all lines are checked when the parser meets the first other one, at `start`. */
export function checkLinesOnce(cursor: IniCursor, start: number): void {
  const { bytes } = cursor;
  for (let at = start - 1; at >= 0; at--) if (bytes[at] > Byte.Space) return;
  for (let line = 0; bytes[line] !== Byte.End; line = nextLine(bytes, line)) {
    const end = lineEnd(bytes, line);
    checkLine(cursor, line, end);
    if (bytes[end] !== Byte.Return) continue;
    const next = afterLineEnd(bytes, end);
    // After a value or a comment, the CR of a CRLF does no harm.
    if (end === line || bytes[line] === Byte.OpenBracket || next === end + 1)
      reject(cursor, end, end, "a carriage return at the end of this line", {
        help: "save the file with LF line endings",
        fix: { start: end, end: next, text: "\n" },
      });
  }
}

function checkLine(cursor: IniCursor, line: number, end: number): void {
  const { bytes } = cursor;
  const start = skipSpace(bytes, line);
  const last = trimEnd(bytes, start, end);
  const equals = bytes.subarray(start, end).indexOf(Byte.Equals);
  if (end - line > MAX_LINE_BYTES) {
    reject(cursor, line + MAX_LINE_BYTES, end, `a line of more than ${MAX_LINE_BYTES} bytes`, "shorten it");
  } else if (start === end) {
    if (start > line) rejectSpace(cursor, line, end, "on an empty line");
  } else if (cursor.isCommentLine(start)) {
    // With a `=` it is a key that nothing asks for.
    if (start > line && equals < 0) rejectSpace(cursor, line, start, "before a comment");
  } else if (bytes[start] === Byte.OpenBracket) {
    if (start > line) rejectSpace(cursor, line, start, "before a header");
    if (last < end) rejectSpace(cursor, last, end, "after a header");
    else if (bytes[end] === Byte.End) reject(cursor, end, end, "a header with no line break after it", "add one");
  } else if (equals > 0) {
    const keyEnd = trimEnd(bytes, start, start + equals);
    const [from, to] = start > line ? [line, start] : [keyEnd, start + equals];
    if (from < to) cursor.misread(from, to, "takes this space for part of the key, and so misses it", "delete it");
  }
}

function rejectSpace(cursor: IniCursor, start: number, end: number, where: string): void {
  reject(cursor, start, end, `space ${where}`, { help: "delete it", fix: { start, end, text: "" } });
}

function reject(cursor: IniCursor, start: number, end: number, what: string, advice: Advice | string): void {
  cursor.error("unexpected-text", start, end, `${cursor.owner} rejects a file that has ${what}`, advice);
}
