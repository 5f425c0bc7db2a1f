// CLI11's strings: quoted, binary and multi-line.

import { isUtf8 } from "node:buffer";
import { Byte, lineEnd, nextLine, trimEnd } from "../../core/bytes";
import { joinTrivia } from "../../core/comments";
import { newScalar, type Scalar } from "../../core/document";
import { readEscape, TOML_ESCAPES, unescapeText, WINDOWS_PATH } from "../../core/quoting";
import type { Span } from "../../core/source";
import type { IniCursor } from "../../syntax/ini/cursor";
import { isEnclosed } from "../../syntax/ini/values";
import { joinLines, splitAnnotated } from "../../syntax/string-comments";
import { describeBadEscape } from "../../syntax/toml/strings";

const ESCAPES = { ...TOML_ESCAPES, 0: "\0" };
const BINARY = /^B"\((.*)\)"$|^'B"\((.*)\)"'$/s;

/** One item of a value, without its quotes. */
export function readPiece(cursor: IniCursor, start: number, end: number): Scalar {
  const { source } = cursor;
  const quotes = cursor.syntax.quotes as string;
  const text = source.text(start, end);
  const binary = BINARY.exec(text);
  if (binary) {
    const latin1 = Buffer.from(binary[1] ?? binary[2])
      .toString("latin1")
      .replace(/\\[xX]([0-9A-Fa-f]{2})/g, (_, hex: string) => String.fromCharCode(Number.parseInt(hex, 16)));
    const bytes = Buffer.from(latin1, "latin1");
    return isUtf8(bytes) ? cursor.quoted(bytes.toString(), start, end) : newScalar("bytes", latin1, source, start, end);
  }
  if (!isEnclosed(text, `${quotes}\``)) {
    if (isBracketed(text)) reportBrackets(cursor, start, end);
    return cursor.bare(text, start, end);
  }
  const inner = text.slice(1, -1);
  if (text[0] !== quotes[0] || !inner.includes("\\")) return cursor.quoted(inner, start, end);
  const value = unescapeText(inner, ESCAPES);
  if (value === undefined) reportBadEscape(cursor, { start: start + 1, end: end - 1 });
  else cursor.listener.escapedString?.(cursor.place(start, end));
  return cursor.quoted(value ?? inner, start, end);
}

/** One part of a name, whose quotes are the same whatever those of values are. Undefined if it has a bad escape. */
export function readNamePart(cursor: IniCursor, { start, end }: Span): string | undefined {
  const text = cursor.source.text(start, end);
  if (!isEnclosed(text, "\"'`")) return text;
  const name = text[0] === '"' ? unescapeText(text.slice(1, -1), ESCAPES) : text.slice(1, -1);
  if (name === undefined) reportBadEscape(cursor, { start: start + 1, end: end - 1 });
  return name;
}

export function isBinary(text: string): boolean {
  return BINARY.test(text);
}

export function isBracketed(text: string): boolean {
  return text.startsWith("[") && text.endsWith("]");
}

/** Only quotes on one line keep an option from splitting such text once more. */
function reportBrackets(cursor: IniCursor, start: number, end: number): void {
  cursor.misread(
    start,
    end,
    "takes this for a list, if the option has several values",
    "put it in quotes, on one line",
  );
}

/** Reports the first bad escape in `span`, if it has one. */
function reportBadEscape(cursor: IniCursor, { start, end }: Span): boolean {
  const text = cursor.source.latin1.slice(start, end);
  for (let at = text.indexOf("\\"); at >= 0; at = text.indexOf("\\", at + 2)) {
    if (readEscape(text, at, ESCAPES)) continue;
    const [escapeEnd, message] = describeBadEscape(
      cursor,
      start + at,
      text.slice(at, at + 10),
      WINDOWS_PATH.test(text),
    );
    cursor.error(
      "invalid-escape",
      start + at,
      escapeEnd,
      message,
      "write \\\\ for a backslash, or use single quotes, in which nothing is an escape",
    );
    return true;
  }
  return false;
}

// multiline = 3quote *character 3quote, which ends a line
export function readMultiline(cursor: IniCursor): Scalar {
  const { bytes, source, at: start } = cursor;
  const takesEscapes = bytes[start] === Byte.Quote;
  const lines = findLines(cursor, start);
  if (!lines) return cursor.quoted("", start, cursor.at);
  const closer = lines[lines.length - 1].end;
  cursor.at = closer + 3;
  const annotated = cursor.options.stringComments
    ? splitAnnotated(source, start + 3, closer, cursor.diagnostics)
    : undefined;
  const joins = ({ start, end }: Span): boolean =>
    takesEscapes && end > start && bytes[end - 1] === Byte.Backslash && end !== closer;
  const raw = annotated ? joinLines(source, annotated.lines) : joinAsOwner(cursor, lines, joins);
  const text = takesEscapes ? unescapeText(raw, ESCAPES, annotated !== undefined) : raw;
  if (text === undefined) {
    const isReported = (annotated?.lines ?? lines).some((line) =>
      reportBadEscape(cursor, { start: line.start, end: line.end - Number(joins(line)) }),
    );
    if (!isReported)
      cursor.error("invalid-escape", start, start + 3, "an escape in this string is cut by a line break");
  } else if (isEnclosed(text, `${cursor.syntax.quotes}\``) || isBinary(text)) {
    cursor.misread(
      start,
      start + 3,
      "also removes the quotes inside this string",
      "write it on one line, in double quotes",
    );
  } else if (mayBeReprinted(cursor) && isBracketed(text)) {
    reportBrackets(cursor, start, cursor.at);
  }
  const node = cursor.quoted(text ?? raw, start, cursor.at);
  node.above = joinTrivia(annotated?.notes);
  return node;
}

/** Whether the file is taken as data, whose strings may be printed anew. */
function mayBeReprinted({ options }: IniCursor): boolean {
  return options.exporting === true || (options.asData === true && !options.editing);
}

/** The lines between the quotes, or undefined if they are never closed. */
function findLines(cursor: IniCursor, start: number): Span[] | undefined {
  const { bytes, source } = cursor;
  const quotes = source.text(start, start + 3);
  const commentedCloser = new RegExp(String.raw`${quotes}\s*[#;]`);
  const lines: Span[] = [];
  let falseCloser = -1;
  for (let line = start + 3; bytes[line] !== Byte.End; line = nextLine(bytes, line)) {
    const end = lineEnd(bytes, line);
    const textEnd = trimEnd(bytes, line, end);
    const text = source.latin1.slice(line, textEnd);
    const closes = text.endsWith(quotes);
    source.countAllocation();
    lines.push({ start: line, end: closes ? textEnd - 3 : end });
    if (closes) {
      if (lines.length === 1 && textEnd < end)
        cursor.misread(textEnd, end, "does not see the closing quotes, because space follows them", "delete the space");
      if (bytes[lines[0].end + (lines.length === 1 ? 3 : 0)] === Byte.Return)
        cursor.misread(
          start,
          start + 3,
          "takes the CR of each line ending in this string for text, except on Windows",
          "save the file with LF line endings, or write the string on one line",
        );
      if (falseCloser >= 0)
        cursor.misread(
          falseCloser,
          falseCloser + 3,
          "reads on past these quotes, because text follows them",
          "move the comment to a line of its own",
        );
      return lines;
    }
    if (falseCloser < 0 && commentedCloser.test(text)) falseCloser = line + text.search(commentedCloser);
  }
  const help =
    falseCloser < 0 ? `end a line with ${quotes}` : `nothing may follow the closing ${quotes}, not even a comment`;
  cursor.error("unclosed-string", start, start + 3, "this multi-line string is never closed", help);
  cursor.at = source.bytes.length;
  return undefined;
}

function joinAsOwner({ source, bytes }: IniCursor, lines: Span[], joins: (line: Span) => boolean): string {
  let text = "";
  let isJoined = true;
  lines.forEach((line, index) => {
    const isTrimmed = isJoined && index > 0;
    const end = isTrimmed && index < lines.length - 1 ? trimEnd(bytes, line.start, line.end) : line.end;
    const joinsNext = joins({ start: line.start, end });
    const piece = source.text(line.start, end - Number(joinsNext));
    if (!isJoined && !(index === 1 && text === "")) text += "\n";
    text += isTrimmed ? piece.replace(/^[ \t]+/, "") : piece;
    isJoined = joinsNext;
  });
  return lines.length > 1 && text.endsWith("\n") ? text.slice(0, -1) : text;
}
