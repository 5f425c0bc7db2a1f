import { Byte, isSpace, lineEnd, lineStart, nextLine, trimEnd } from "../../core/bytes";
import { cite } from "../../core/diagnostic";
import type { Scalar } from "../../core/document";
import type { IniCursor } from "../../syntax/ini/cursor";
import { checkSwallowedLine, readPlain } from "../../syntax/ini/values";
import { checkName, JoinedLine } from "./lines";

const QUOTED = /^"[^"\\]*(?:\\.[^"\\]*)*"/s;
const ESCAPE = /\\(?:([0-7]{1,3})|(x[\dA-Fa-f]+|u[\dA-Fa-f]{1,4}|U[\dA-Fa-f]{1,8})|.)/gs;
const ESCAPES: Record<string, string> = { n: "\n", r: "\r", t: "\t", '"': '"', "'": "'", "\\": "\\" };

function resolveEscape(sequence: string, octal?: string, hex?: string): string {
  if (octal === undefined && hex === undefined) return ESCAPES[sequence[1]] ?? sequence;
  const code = octal === undefined ? Number.parseInt(sequence.slice(2), 16) : Number.parseInt(octal, 8);
  return code === 0 || code > 0x10ffff ? sequence : String.fromCodePoint(code);
}

/** Adds the value's lines to `joined`, and gives the end of its text. */
function joinValue(cursor: IniCursor, joined: JoinedLine): number {
  const { bytes, source } = cursor;
  let end = cursor.at;
  for (let line = end; ; line = nextLine(bytes, line)) {
    const stop = lineEnd(bytes, line);
    const last = trimEnd(bytes, line, stop);
    // The space after a backslash is what keeps the next line apart, so it belongs to the value's text.
    if (last > line) end = last + Number(last < stop && bytes[last - 1] === Byte.Backslash);
    if (!joined.add(line, stop)) return end;
    source.countAllocation();
    if (joined.hasBackslash && joined.depth === 0) checkSwallowedLine(cursor, stop - 1);
  }
}

// A struct such as (Name="a") is text: only the engine knows its fields.
export function readUnreal(cursor: IniCursor): Scalar {
  const { bytes, source, at: start } = cursor;
  checkName(cursor, cursor.name, lineStart(bytes, start) + cursor.indent, start);
  const joined = new JoinedLine(cursor);
  const end = joinValue(cursor, joined);
  const { comment, brace } = joined;
  const written = source.text(start, end);
  const text = joined.text.trim();
  if (text === written && text[0] !== '"') return readPlain(cursor, end);
  cursor.at = end;
  const isOneLine = end <= lineEnd(bytes, start);
  // Braces are meant as syntax around a struct or several lines, and `//` after a space or a quote.
  const losesBraces = isOneLine && brace >= 0 && (comment < 0 || brace < comment) && !/^\{\s*\(/.test(written);
  const isCut = comment >= 0 && !isSpace(bytes[comment - 1]) && !/[")]/.test(source.latin1[comment - 1]);
  if (joined.depth > 0) {
    cursor.error(
      "unclosed-table",
      brace,
      brace + 1,
      `this \`{\` is never closed, so ${cursor.owner} takes the rest of the file for one value`,
      "close it, or put the text in double quotes",
    );
  } else if (text[0] !== '"' && (isCut || losesBraces)) {
    const seen = isCut ? "starts a comment at `//`" : "drops braces";
    const at = isCut ? comment : brace;
    cursor.misread(at, end, `${seen} outside quotes, and so reads ${cite(text)}`, "put the text in double quotes");
    if (isOneLine) return cursor.bare(written, start, end);
  }
  if (comment >= 0) cursor.addNote(source.text(comment + 2, lineEnd(bytes, comment)).trimEnd());
  // The node ends before a comment, so that an edit leaves that alone.
  const valueEnd = comment >= 0 && isOneLine ? trimEnd(bytes, start, comment) : end;
  return text[0] === '"' ? unquote(cursor, text, start, valueEnd) : cursor.bare(text, start, valueEnd);
}

/** The value ends at the quote that closes its first. */
function unquote(cursor: IniCursor, text: string, start: number, end: number): Scalar {
  const quoted = QUOTED.exec(text)?.[0];
  if (quoted === undefined) {
    cursor.misread(
      start,
      start + 1,
      "drops this quote, which is never closed",
      "close it, and write \\\\ for a backslash",
    );
    return cursor.bare(text, start, end);
  }
  const rest = text.slice(quoted.length).trimStart();
  const isComment = /^[;#]/.test(rest);
  if (isComment) cursor.addNote(rest.slice(1));
  else if (rest !== "")
    cursor.warn(
      "ignored-text",
      start,
      end,
      `${cursor.owner} ignores ${cite(rest)} after the closing quote`,
      'quote the whole value, and write \\" for the quotes inside it',
    );
  if (quoted.includes("\\")) cursor.listener.escapedString?.(cursor.place(start, end));
  const endsAtQuote = isComment && cursor.source.text(start, end).startsWith(quoted);
  const value = quoted.slice(1, -1).replace(ESCAPE, resolveEscape).toWellFormed();
  return cursor.quoted(value, start, endsAtQuote ? start + Buffer.byteLength(quoted) : end);
}

export function spellUnreal(text: string): string[] {
  return [text, `"${text.replace(/["\\]/g, "\\$&").replaceAll("\n", "\\n").replaceAll("\r", "\\r")}"`];
}
