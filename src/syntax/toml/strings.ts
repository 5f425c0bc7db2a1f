import { Byte, byteSet, byteTable, isLineEnd, lineEnd, nextLine, skipSpace, trimEnd } from "../../core/bytes";
import { describeCharacter } from "../../core/characters";
import { type Advice, cite, repair } from "../../core/diagnostic";
import { literalString, readEscape, TOML_1_1_ESCAPES, unicodeEscape, WINDOWS_PATH } from "../../core/quoting";
import { splitAnnotated } from "../string-comments";
import { type Cursor, isText } from "./cursor";
import { Token } from "./tape";

const BASIC_BYTE = byteTable((byte) => isText(byte) && byte !== Byte.Quote && byte !== Byte.Backslash);
const LITERAL_BYTE = byteTable((byte) => isText(byte) && byte !== Byte.Apostrophe);
const SHORT_ESCAPE = byteSet('btnfr"\\');

/** Scans the string at the cursor, and returns its kind, or -1 if it is not closed. */
export function scanString(cursor: Cursor): Token | -1 {
  const { bytes, at: start } = cursor;
  const quote = bytes[start];
  const plain = quote === Byte.Quote ? BASIC_BYTE : LITERAL_BYTE;
  let at = start + 1;
  let kind = Token.PlainString;
  for (;;) {
    while (plain[bytes[at]] !== 0) at++;
    if (bytes[at] !== Byte.Backslash || SHORT_ESCAPE[bytes[at + 1]] === 0) break;
    kind = Token.EscapedString;
    at += 2;
  }
  if (bytes[at] !== quote) return scanUnusualString(cursor, start, at);
  if (at === start + 1 && bytes[at + 1] === quote) return scanMultiline(cursor, start);
  cursor.at = at + 1;
  return kind;
}

/** Goes on from `from`, where a one-line string has a long escape, a fault, or no end. */
function scanUnusualString(cursor: Cursor, start: number, from: number): Token | -1 {
  const { bytes } = cursor;
  const quote = bytes[start];
  let at = from;
  while (bytes[at] !== quote && !isLineEnd(bytes[at])) {
    at += bytes[at] === Byte.Backslash && quote === Byte.Quote && !isLineEnd(bytes[at + 1]) ? 2 : 1;
  }
  if (bytes[at] !== quote) {
    reportUnclosed(cursor, start, trimEnd(bytes, start, at));
    // If the next line ends the string, it is part of this mistake and not one of its own.
    const below = nextLine(bytes, at);
    const rest = cursor.peekLine(below).trimEnd();
    cursor.at = /^[^"'=[#]+["']$/.test(rest) && rest.charCodeAt(rest.length - 1) === quote ? lineEnd(bytes, below) : at;
    return -1;
  }
  checkContent(cursor, from, at, quote === Byte.Quote, start);
  cursor.at = at + 1;
  return Token.EscapedString;
}

// multiline = 3quote *content 0*2quote 3quote
function scanMultiline(cursor: Cursor, start: number): Token | -1 {
  const { bytes } = cursor;
  const quote = bytes[start];
  const hasEscapes = quote === Byte.Quote;
  let closer = start + 3;
  while (bytes[closer] !== quote || bytes[closer + 1] !== quote || bytes[closer + 2] !== quote) {
    if (bytes[closer] === Byte.End) {
      const quotes = String.fromCharCode(quote).repeat(3);
      cursor.error(
        "unclosed-string",
        start,
        start + 3,
        "this multi-line string is never closed",
        `end it with ${quotes}`,
      );
      cursor.at = cursor.source.bytes.length;
      return -1;
    }
    closer += hasEscapes && bytes[closer] === Byte.Backslash ? 2 : 1;
  }
  for (let extra = 0; extra < 2 && bytes[closer + 3] === quote; extra++) closer++;

  const annotated = cursor.options.stringComments
    ? splitAnnotated(cursor.source, start + 3, closer, cursor.diagnostics)
    : undefined;
  for (const line of annotated?.lines ?? [{ start: start + 3, end: closer }])
    checkContent(cursor, line.start, line.end, hasEscapes, -1);
  // The lines of an annotated string leave out their own ends.
  if (annotated) for (let at = start; at < closer; at++) if (bytes[at] === Byte.Return) cursor.checkReturn(at);
  cursor.at = closer + 3;
  return Token.MultilineString;
}

/** Checks escapes and control characters. `opener` is the quote of a one-line string, or -1. */
function checkContent(cursor: Cursor, start: number, end: number, hasEscapes: boolean, opener: number): void {
  const { bytes } = cursor;
  // Bad backslashes on one line have one cause, such as a path or a pattern.
  let lineHasBadEscape = false;
  for (let at = start; at < end; at++) {
    const byte = bytes[at];
    if (byte === Byte.Backslash && hasEscapes) {
      if (opener < 0 && isLineEnd(bytes[skipSpace(bytes, at + 1)])) continue;
      if (SHORT_ESCAPE[bytes[at + 1]] === 0 && !lineHasBadEscape)
        lineHasBadEscape = !checkLongEscape(cursor, at, opener, end);
      at++;
    } else if (byte === Byte.LineFeed) {
      lineHasBadEscape = false;
    } else if (byte === Byte.Return) {
      cursor.checkReturn(at);
    } else if (!isText(byte)) {
      const character = cursor.characterAt(at);
      const spelling = unicodeEscape(character);
      const advice = hasEscapes
        ? repair({ start: at, end: at + 1 }, spelling)
        : { help: `write ${spelling}, in double quotes` };
      cursor.error(
        "control-character",
        at,
        at + 1,
        `a string can't hold ${describeCharacter(character)} as it is`,
        advice,
      );
    }
  }
}

function checkLongEscape(cursor: Cursor, at: number, opener: number, end: number): boolean {
  const text = cursor.bytes.toString("latin1", at, Math.min(at + 10, end));
  const found = readEscape(text, 0, TOML_1_1_ESCAPES);
  if (found) {
    if (text[1] === "e" || text[1] === "x") {
      cursor.needsToml11(
        at,
        at + found[1],
        `the escape ${text.slice(0, found[1])}`,
        `write ${unicodeEscape(found[0])}`,
      );
    }
    return true;
  }
  const content = opener < 0 ? "" : cursor.source.text(opener + 1, end);
  const isPath = WINDOWS_PATH.test(content);
  const [escapeEnd, message] = describeBadEscape(cursor, at, text, isPath);
  const literal = opener < 0 ? undefined : literalString(content);
  let advice: Advice = { help: "write \\\\ for a backslash, or use single quotes, in which nothing is an escape" };
  if (text.startsWith("\\(//")) {
    advice = { help: "to make this a note that stays out of the value, pass --string-comments" };
  } else if (literal) {
    advice = repair({ start: opener, end: end + 1 }, literal);
    // With a doubled backslash in it, the author may have meant some of the escapes.
    if (!isPath || content.includes("\\\\", 2)) advice = { help: `${advice.help}, or \\\\ for each backslash` };
  }
  cursor.error("invalid-escape", at, escapeEnd, message, advice);
  return false;
}

/** The end of the bad escape at `at`, whose text starts `text`, and what is wrong with it. */
export function describeBadEscape(
  { source }: Pick<Cursor, "source">,
  at: number,
  text: string,
  isPath: boolean,
): [number, string] {
  const letterEnd = isLineEnd(source.padded[at + 1]) ? at + 1 : source.characterEnd(at + 1);
  if (isPath) return [letterEnd, "backslashes in this Windows path are read as escapes"];
  const complete = /^\\(u[0-9A-Fa-f]{4}|U[0-9A-Fa-f]{8})/.exec(text)?.[0];
  if (complete) return [at + complete.length, `${cite(complete)} is not a Unicode character`];
  if (text[1] === "u" || text[1] === "U")
    return [letterEnd, `\\${text[1]} must be followed by ${text[1] === "u" ? 4 : 8} hex digits`];
  return [letterEnd, `${cite(source.text(at, letterEnd))} is not an escape`];
}

function reportUnclosed(cursor: Cursor, start: number, end: number): void {
  const text = cursor.source.text(start, end);
  const quote = text[0];
  let advice: Advice = { help: `add ${quote} at its end, or use ${quote.repeat(3)} for text over several lines` };
  const endsInBackslash = /^"([^"']*\\)"/.exec(text);
  if (endsInBackslash) {
    advice = {
      help: `the backslash escapes the closing quote; ${repair({ start, end }, `'${endsInBackslash[1]}'`).help}`,
    };
  } else if (/^.[^[{]*[\]},]$/.test(text)) {
    advice = { help: `add ${quote} where the text ends, before the ${text.at(-1)}` };
  } else if (/[”’“‘]/.test(text)) {
    advice = { help: `a curly quote does not close it; write ${quote}` };
  }
  cursor.error(
    "unclosed-string",
    start,
    Math.min(end, lineEnd(cursor.bytes, start)),
    "this string is not closed on its line",
    advice,
  );
}
