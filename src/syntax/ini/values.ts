// Ways to read a value that many dialects share: plain text, and lines that continue it.

import { afterLineEnd, Byte, isLineEnd, lineEnd, nextLine, skipSpace, trimEnd } from "../../core/bytes";
import { cite } from "../../core/diagnostic";
import type { Scalar } from "../../core/document";
import type { Span } from "../../core/source";
import type { IniCursor } from "./cursor";

/** Reads the rest of the line as it stands, and moves the cursor to its end. */
export function readPlain(cursor: IniCursor, end = cursor.textEnd(cursor.at)): Scalar {
  const start = cursor.at;
  const text = cursor.source.text(start, end);
  cursor.at = end;
  cursor.checkStrayComment(start, end);
  cursor.listener.bareValue?.(cursor.place(start, end), text);
  return cursor.bare(text, start, end);
}

/** As `readPlain`, where nothing starts a comment. */
export function readRestOfLine(cursor: IniCursor): Scalar {
  const { bytes, at } = cursor;
  return readPlain(cursor, trimEnd(bytes, at, lineEnd(bytes, at)));
}

/** Whether the same kind of quote stands at both ends of `text`. */
export function isEnclosed(text: string, quotes = `"'`): boolean {
  return text.length > 1 && quotes.includes(text[0]) && text.endsWith(text[0]);
}

/** A line that continues a value. */
export interface IndentedLine extends Span {
  blanksBefore: number;
  /** The comments between it and the line before, with a null for each run of blank lines. */
  notes: (string | null)[];
}

/**
 * The lines after `from` that are indented deeper than the key, each with the end that `textEnd` gives it.
 * When `textEnd` returns -1, that line is no continuation.
 */
export function indentedLines(
  cursor: IniCursor,
  from: number,
  textEnd: (start: number) => number,
): IndentedLine[] | undefined {
  const { bytes } = cursor;
  let lines: IndentedLine[] | undefined;
  let previousEnd = from;
  let blanksBefore = 0;
  for (let line = nextLine(bytes, from); bytes[line] !== Byte.End; line = nextLine(bytes, line)) {
    const start = skipSpace(bytes, line);
    if (isLineEnd(bytes[start])) blanksBefore++;
    if (isLineEnd(bytes[start]) || cursor.isCommentLine(start)) continue;
    const end = start - line > cursor.indent ? textEnd(start) : -1;
    if (end < 0) break;
    cursor.source.countAllocation();
    lines ??= [];
    lines.push({ start, end, blanksBefore, notes: commentsBetween(cursor, previousEnd, line) });
    previousEnd = end;
    blanksBefore = 0;
  }
  return lines;
}

function commentsBetween(cursor: IniCursor, from: number, to: number): IndentedLine["notes"] {
  const { bytes } = cursor;
  const notes: IndentedLine["notes"] = [];
  const first = skipSpace(bytes, from);
  for (let at = first; at < to; at = skipSpace(bytes, nextLine(bytes, at))) {
    if (cursor.isCommentLine(at)) notes.push(cursor.comment(at));
    else if (at > first && notes.at(-1) !== null) notes.push(null);
  }
  return notes;
}

/** Takes the comments that are indented directly under the value at the cursor: they are its own lines, set aside. */
export function takeIndentedComments(cursor: IniCursor): string[] {
  const { bytes } = cursor;
  const notes: string[] = [];
  for (;;) {
    const line = nextLine(bytes, cursor.at);
    const start = skipSpace(bytes, line);
    if (start - line <= cursor.indent || !cursor.isCommentLine(start)) return notes;
    notes.push(cursor.comment(start));
    cursor.at = lineEnd(bytes, start);
  }
}

/** Joins a first line and its continuation into one text, and moves their comments above the key. */
export function joinIndented(cursor: IniCursor, first: string, lines: IndentedLine[]): string {
  let text = first;
  for (const { start, end, blanksBefore, notes } of lines) {
    for (const note of notes) if (note !== null) cursor.addNote(note);
    text += "\n".repeat(blanksBefore + 1) + cursor.source.text(start, end).trim();
  }
  return text;
}

/** Text of several lines as an indented continuation. */
export function indentLines(text: string): string {
  return text.replace(/\n(?!\n)/g, "\n    ");
}

/** Reads plain text in which a backslash at the end of a line brings in the next. `join` gets the lines without those. */
export function readJoinedLines(cursor: IniCursor, join: (lines: string[]) => string): Scalar {
  const { bytes, source, at: start } = cursor;
  const lines: string[] = [];
  let end = start;
  for (let line = start; ; line = nextLine(bytes, line)) {
    const last = trimEnd(bytes, line, lineEnd(bytes, line));
    const goesOn = last > line && bytes[last - 1] === Byte.Backslash;
    source.countAllocation();
    lines.push(source.text(line, last - Number(goesOn)));
    if (last > line) end = last;
    if (!goesOn) break;
    checkSwallowedLine(cursor, last - 1);
  }
  const text = join(lines).trim();
  if (lines.length === 1 && text === lines[0]) return readPlain(cursor, end);
  cursor.checkStrayComment(start, end);
  cursor.at = end;
  return cursor.bare(text, start, end);
}

/** Warns when the backslash at `at`, which ends its line, looks like the end of a path and joins a line of its own. */
export function checkSwallowedLine(cursor: IniCursor, at: number): void {
  const { bytes, source, owner } = cursor;
  if (!/[\w:.)]/.test(String.fromCharCode(bytes[at - 1]))) return;
  const line = afterLineEnd(bytes, at + 1);
  const start = skipSpace(bytes, line);
  const next = source.text(start, Math.min(lineEnd(bytes, start), start + 200));
  const statement = /^(?:[A-Za-z][\w-]*(?=[ \t]*=)|\[[^\]]+\](?=\s*$))/.exec(next)?.[0];
  if (statement === undefined || start - line > cursor.indent) return;
  cursor.warn(
    "swallowed-line",
    at,
    at + 1,
    `this backslash joins the next line to the value, so ${owner} never sees ${cite(statement)}`,
    "if it ends a path, remove it or double it",
  );
}

export function opensTripleQuote({ bytes }: IniCursor, at: number): boolean {
  const quote = bytes[at];
  return (quote === Byte.Quote || quote === Byte.Apostrophe) && bytes[at + 1] === quote && bytes[at + 2] === quote;
}

// Python's strip() takes more than spaces and tabs.
export const PADDED = /^[\s\x1c-\x1f\x85]|[\s\x1c-\x1f\x85]$/;
