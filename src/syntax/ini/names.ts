// Names in headers and keys: splitting them into paths, and spelling paths as names.

import { Byte, isLineEnd, skipSpace, trimEnd } from "../../core/bytes";
import { MAX_DEPTH } from "../../core/limits";
import { escapeText, TOML_1_1_ESCAPES, unescapeText } from "../../core/quoting";
import { type IniCursor, Mark } from "./cursor";
import type { Syntax } from "./syntax";

/** The quote that closes the one at `opener` on its line, or -1. Only `escaping` quotes know backslashes. */
export function closingQuote(bytes: Uint8Array, opener: number, escaping: boolean): number {
  const quote = bytes[opener];
  for (let at = opener + 1; !isLineEnd(bytes[at]); at++) {
    if (bytes[at] === quote) return at;
    if (escaping && bytes[at] === Byte.Backslash && !isLineEnd(bytes[at + 1])) at++;
  }
  return -1;
}

/** The end of the quoted run that opens at `at` in a name, or -1. */
export function quotedNameEnd({ bytes, syntax }: IniCursor, at: number): number {
  const byte = bytes[at];
  if (!syntax.keys.quoted || (byte !== Byte.Quote && byte !== Byte.Apostrophe && byte !== Byte.Backtick)) return -1;
  const closer = closingQuote(bytes, at, byte === Byte.Quote);
  return closer < 0 ? -1 : closer + 1;
}

/** The delimiter of the line at `start`. Failing that, where its text ends. */
export function findDelimiter(cursor: IniCursor, start: number): number {
  const { bytes, marks } = cursor;
  for (let at = start; ; at++) {
    const byte = bytes[at];
    // No mark is a lower-case letter, and most of a key is.
    if (byte > Byte.Backtick && byte < Byte.OpenBrace) continue;
    const mark = marks[byte];
    if ((mark & Mark.Delimiter) !== 0) {
      // Where a space is enough, a `=` may still follow it.
      if (byte <= Byte.Space && (marks[bytes[skipSpace(bytes, at)]] & Mark.Delimiter) !== 0)
        return skipSpace(bytes, at);
      if (!cursor.syntax.keys.isInName?.(cursor, at)) return at;
    } else if (cursor.endsLine(at)) {
      if (isLineEnd(byte) || !cursor.syntax.keys.isInName?.(cursor, at)) return at;
    } else if (
      at === start ||
      bytes[trimEnd(bytes, Math.max(start, at - 8), at) - 1] === cursor.syntax.separator?.charCodeAt(0)
    ) {
      at = Math.max(at, quotedNameEnd(cursor, at) - 1);
    }
  }
}

/** The path that a name spells. One that can't nest stays whole. */
export function splitName(cursor: IniCursor, start: number, end: number): string[] {
  const { bytes, marks } = cursor;
  const whole = cursor.source.word(start, end);
  let at = start;
  while (at < end && (marks[bytes[at]] & Mark.InName) === 0) at++;
  if (at === end) return [whole];
  const { separator, keys } = cursor.syntax;
  const isQuoted = keys.quoted === true && QUOTE.test(whole);
  if (separator === undefined || !whole.includes(separator)) return [isQuoted ? unquoteName(whole) : whole];
  const parts = isQuoted ? splitOutsideQuotes(cursor, start, end) : whole.split(separator, MAX_DEPTH + 1);
  // `Mr. Smith` is one name, but `a . b` nests, as in TOML.
  const isProse = parts.some((part, index) => index > 0 && /^\s/.test(part) !== /\s$/.test(parts[index - 1]));
  const names = parts.map((part) => part.trim());
  if (
    isProse ||
    names.includes("") ||
    (!isQuoted && (whole.includes("://") || (separator === "." && cursor.syntax.isLabel?.(whole))))
  )
    return [whole];
  return isQuoted ? names.map(unquoteName) : names;
}

const QUOTE = /["'`]/;

function splitOutsideQuotes(cursor: IniCursor, start: number, end: number): string[] {
  const { bytes, source } = cursor;
  const separator = (cursor.syntax.separator as string).charCodeAt(0);
  const parts: string[] = [];
  let from = start;
  for (let at = start; at < end && parts.length <= MAX_DEPTH; at++) {
    const opensWord = at === from || bytes[at - 1] <= Byte.Space;
    const quotedEnd = opensWord ? quotedNameEnd(cursor, at) : -1;
    if (quotedEnd > 0 && quotedEnd <= end) {
      at = quotedEnd - 1;
    } else if (bytes[at] === separator) {
      parts.push(source.text(from, at));
      from = at + 1;
    }
  }
  parts.push(source.text(from, end));
  return parts;
}

function unquoteName(name: string): string {
  const quote = name[0];
  if (name.length < 2 || !QUOTE.test(quote) || !name.endsWith(quote)) return name;
  const inner = name.slice(1, -1);
  if (quote !== '"') return inner.includes(quote) ? name : inner;
  return inner.replace(/\\./gs, "").includes('"') ? name : (unescapeText(inner, TOML_1_1_ESCAPES) ?? inner);
}

/** Spellings to try for a path, with the fewest quotes first. */
export function spellNames(path: string[], { separator, keys }: Syntax<never>): string[] {
  if (separator === undefined && path.length > 1) return [];
  const join = (needsQuotes: (name: string) => boolean): string =>
    path.map((name) => (needsQuotes(name) ? `"${escapeText(name)}"` : name)).join(separator);
  const plain = join(() => false);
  if (!keys.quoted) return [plain];
  const isOdd = (name: string): boolean => !/^[\w-]+$/.test(name) || name.includes(separator ?? ".");
  const readsBadly = path.some(
    (name) => name === "" || /[\x00-\x1f\x7f"'`]/.test(name) || name.includes(separator ?? "\0"),
  );
  return [...(readsBadly ? [] : [plain]), join(isOdd), join(() => true)];
}
