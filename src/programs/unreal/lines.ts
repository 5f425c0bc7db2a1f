// The engine joins lines, drops braces and cuts at `//` before it looks at what a line is.

import { Byte, isLineEnd, lineEnd, lineStart, nextLine, skipSpace, trimEnd } from "../../core/bytes";
import type { IniCursor } from "../../syntax/ini/cursor";
import type { LineSink } from "../../syntax/ini/syntax";

export const CLASS_SECTION = /^[A-Z]\w+\.[A-Z]\w+$/;

/** What the engine makes of one or more lines of the file. */
export class JoinedLine {
  text = "";
  /** Where the first `//` and the first `{` outside quotes are, or -1. */
  comment = -1;
  brace = -1;
  /** How many braces are open. */
  depth = 0;
  /** The last line that was added ends in a backslash. */
  hasBackslash = false;
  private isQuoted = false;
  private readonly knowsMarks: boolean;

  constructor(private readonly cursor: IniCursor) {
    // Such a header may be from before version 4, which is not known to treat braces or `//` so.
    this.knowsMarks = !CLASS_SECTION.test(cursor.section[0] ?? "");
  }

  /** Adds the line from `start` to `end`, and tells whether it brings in the next. */
  add(start: number, end: number): boolean {
    const { bytes, source } = this.cursor;
    let copied = start;
    const copyUpTo = (at: number): void => {
      if (this.comment < 0) this.text += source.text(copied, at);
      copied = at + 1;
    };
    this.hasBackslash = false;
    for (let at = start; at < end; at++) {
      const byte = bytes[at];
      if (byte === Byte.Backslash) {
        // Also at the end of the file, so that a final line break changes nothing.
        if (at === end - 1) this.hasBackslash = true;
        else if (this.isQuoted && this.comment < 0) at++;
      } else if (byte === Byte.Quote) {
        this.isQuoted = !this.isQuoted;
      } else if (!this.isQuoted && this.knowsMarks) {
        if (byte === Byte.OpenBrace || (byte === Byte.CloseBrace && this.depth > 0)) {
          copyUpTo(at);
          if (this.brace < 0) this.brace = at;
          this.depth += byte === Byte.OpenBrace ? 1 : -1;
        } else if (this.comment < 0 && source.latin1.startsWith("//", at)) {
          copyUpTo(at);
          this.comment = at;
        }
      }
    }
    copyUpTo(end - Number(this.hasBackslash));
    this.text += " ";
    return (this.hasBackslash || this.depth > 0) && bytes[end] !== Byte.End;
  }
}

/** A comment is joined like any line. Further comments that it takes in are passed over, and anything else is reported. */
export function checkJoinedComment(cursor: IniCursor, lines: LineSink): void {
  const { bytes, source, at: firstEnd } = cursor;
  const first = lineStart(bytes, firstEnd);
  const joined = new JoinedLine(cursor);
  for (let line = first; joined.add(line, lineEnd(bytes, line)); ) {
    line = nextLine(bytes, line);
    const start = skipSpace(bytes, line);
    if (isLineEnd(bytes[start])) continue;
    const end = lineEnd(bytes, start);
    if (!cursor.isCommentLine(start)) {
      const cause = joined.depth > 0 ? "an open `{`" : "a backslash at its end";
      cursor.misread(start, end, `takes this line for more of the comment above, which has ${cause}`, "remove that");
      return;
    }
    lines.ignored(source.text(start, end), start, end);
    cursor.at = end;
  }
}

/** A header is a line that starts with `[` and ends with `]`. One with only an indent or a comment is read as meant. */
export function isHeader(cursor: IniCursor, closer: number): boolean {
  if (closer < 0) return true;
  const { bytes, source, at: start } = cursor;
  const rest = skipSpace(bytes, closer + 1);
  const end = trimEnd(bytes, rest, lineEnd(bytes, rest));
  const after = source.text(rest, end);
  const miss = (from: number, to: number, reason: string, help: string): void =>
    cursor.misread(from, to, `sees no header here, since ${reason}`, help);
  if (cursor.isCommentLine(rest) || after[0] === "#")
    miss(rest, end, "a comment follows it", "put the comment on a line of its own");
  else if (after !== "" && !after.startsWith("//")) return false;
  else if (cursor.indent > 0) miss(start - cursor.indent, start, "it is indented", "delete the space");
  else checkName(cursor, source.text(start, closer), start, closer + 1);
  return true;
}

export function checkName(cursor: IniCursor, name: string, start: number, end: number): void {
  if (/\/\/|\{/.test(name)) cursor.misread(start, end, "can't read a name that has `//` or `{`", "rename it");
}
