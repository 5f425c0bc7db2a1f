import { Byte, isLineEnd, isSpace, lineEnd, skipSpace, trimEnd } from "../../core/bytes";
import { cite, repair } from "../../core/diagnostic";
import type { IniBuilder } from "./builder";
import type { IniCursor } from "./cursor";
import { closingQuote, splitName } from "./names";

// header = "[" name "]" / "[[" name "]]"
/** Reads the header at the cursor, up to any comment. Returns false if the line is to be read as a key instead. */
export function readHeader(cursor: IniCursor, builder: IniBuilder): boolean {
  const { bytes, at: start } = cursor;
  const { headers } = cursor.syntax;
  const closer = findCloser(cursor, start);
  if (headers.isHeader?.(cursor, closer) === false) return false;
  const opensArray = headers.arrays === true && bytes[start + 1] === Byte.OpenBracket;
  const isArray = opensArray && closer > start + 2 && bytes[closer - 1] === Byte.CloseBracket;
  if (closer < 0 || (opensArray && bytes.indexOf(Byte.CloseBracket, start) === closer)) {
    reportUnclosed(cursor, start, opensArray ? "]]" : "]");
    builder.brokenHeader();
    return true;
  }
  const width = isArray ? 2 : 1;
  const nameStart = headers.trims ? skipSpace(bytes, start + width) : start + width;
  const nameEnd = headers.trims ? trimEnd(bytes, nameStart, closer + 1 - width) : closer + 1 - width;
  const path = readName(cursor, start, nameStart, nameEnd);
  cursor.at = closer + 1;
  if (path) builder.header(path, isArray, { start, end: closer + 1 }, { start: nameStart, end: nameEnd });
  else builder.brokenHeader();
  checkRest(cursor, builder);
  return true;
}

function readName(cursor: IniCursor, header: number, start: number, end: number): string[] | undefined {
  const { headers } = cursor.syntax;
  if (end > start) return headers.read ? headers.read(cursor, start, end) : splitName(cursor, start, end);
  cursor.error("missing-key", header, end + 1, "this header has no name", "write one, as in [server]");
  return undefined;
}

function findCloser(cursor: IniCursor, start: number): number {
  const { bytes } = cursor;
  const { headers } = cursor.syntax;
  let skipsQuotes = headers.quoted === true;
  let closer = -1;
  for (let at = start + 1; !isLineEnd(bytes[at]); at++) {
    const byte = bytes[at];
    if (byte === Byte.CloseBracket) {
      closer = at;
      if (headers.closer === "first") break;
    } else if (closer >= 0) {
      if (
        headers.closer === "last-before-comment" &&
        cursor.isCommentLine(at) &&
        (isSpace(bytes[at - 1]) || at === closer + 1)
      )
        break;
    } else if (
      skipsQuotes &&
      (byte === Byte.Quote || byte === Byte.Apostrophe) &&
      !/\w/.test(String.fromCharCode(bytes[at - 1]))
    ) {
      const end = closingQuote(bytes, at, byte === Byte.Quote);
      if (end < 0) skipsQuotes = false;
      else at = end;
    }
  }
  return closer;
}

function reportUnclosed(cursor: IniCursor, start: number, closer: string): void {
  const end = cursor.textEnd(start);
  const text = cursor.source.text(start, end);
  const isPlain = /^\[+[\w.-]+$/.test(text);
  const advice = isPlain ? repair({ start, end }, text + closer) : { help: `end it with ${closer}` };
  cursor.error("unclosed-header", start, end, `this header has no closing \`${closer}\``, advice);
  cursor.at = lineEnd(cursor.bytes, start);
}

/** Deals with whatever follows the header on its line, unless that is a comment or a statement. */
function checkRest(cursor: IniCursor, builder: IniBuilder): void {
  const { bytes } = cursor;
  const { headers, inlineMarks, commentMarks, spacedInlineMarks } = cursor.syntax;
  const { owner } = cursor;
  const start = skipSpace(bytes, cursor.at);
  if (isLineEnd(bytes[start]) || headers.after === "statement") return;
  const end = trimEnd(bytes, start, lineEnd(bytes, start));
  const text = cursor.source.text(start, end);
  if (cursor.isCommentLine(start) && headers.after !== "nothing") {
    const isOwnersComment =
      inlineMarks === "" ||
      spacedInlineMarks ||
      headers.after === "ignored" ||
      (cursor.startsComment(start) && !text.endsWith("]"));
    if (!isOwnersComment)
      cursor.misread(start, end, "takes this comment for part of the name", "put it on a line of its own");
    return;
  }
  cursor.at = end;
  if (cursor.syntax.customaryComment?.test(text)) {
    builder.ignored(text, start, end);
  } else if (headers.after === "ignored") {
    cursor.warn(
      "ignored-text",
      start,
      end,
      `${owner} ignores ${cite(text)} after the header`,
      "move it to a line of its own",
    );
    builder.ignored(text, start, end);
  } else {
    const help = cursor.isCommentLine(start)
      ? "put the comment on a line of its own"
      : `move it to a line of its own, or make it a ${commentMarks[0]} comment there`;
    cursor.error("unexpected-text", start, end, `unexpected ${cite(text)} after the header`, help);
  }
}
