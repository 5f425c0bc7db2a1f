// Values of the default dialect: bare text, quotes, word lists, TOML arrays and continuation lines.

import { Byte, isDigit, isSpace, skipSpace, trimEnd } from "../../core/bytes";
import { isScalar, type List, type Node, newList, type Scalar, walk } from "../../core/document";
import { escapedString, TOML_1_1_ESCAPES, unescapeText, WINDOWS_PATH } from "../../core/quoting";
import { type IniCursor, Mark } from "../../syntax/ini/cursor";
import type { Dialect } from "../../syntax/ini/dialect";
import { spellLiteral } from "../../syntax/ini/literals";
import { closingQuote, findDelimiter } from "../../syntax/ini/names";
import { type IndentedLine, indentedLines, joinIndented, opensTripleQuote } from "../../syntax/ini/values";
import { DEFAULT_LINE_WIDTH } from "../../syntax/layout";
import { splitAnnotated } from "../../syntax/string-comments";
import { hasComments, isMultiline, multilineString, spellValue } from "../../syntax/toml/spelling";

export function readStandard(cursor: IniCursor): Node {
  const { bytes, source, at: start } = cursor;
  const embedded =
    bytes[start] === Byte.OpenBracket
      ? readArray(cursor)
      : opensTripleQuote(cursor, start)
        ? readMultiline(cursor)
        : undefined;
  if (embedded) return embedded;
  const single = (cursor.marks[bytes[start]] & Mark.Quote) !== 0 ? readQuotedWords(cursor) : undefined;
  const end = single?.end ?? valueEnd(cursor, start);
  const lines = mayGoOn(cursor, end) ? continuationOf(cursor, start, end) : undefined;
  cursor.at = lines?.at(-1)?.end ?? end;
  if (single && !lines) return single;
  const text = source.text(start, end);
  if (lines) return cursor.bare(joinIndented(cursor, text, lines).replace(/^\n+/, ""), start, cursor.at);
  cursor.listener.bareValue?.(cursor.place(start, end), text);
  return readNumbers(cursor, text, start) ?? cursor.bare(text, start, end);
}

/** Rules out the usual case, that the next line starts a statement at the margin. */
function mayGoOn({ bytes, marks }: IniCursor, end: number): boolean {
  const next = bytes[end + 1];
  return bytes[end] !== Byte.LineFeed || next <= Byte.Space || (marks[next] & Mark.LineComment) !== 0;
}

function continuationOf(cursor: IniCursor, start: number, end: number): IndentedLine[] | undefined {
  const opensBlock = end === start && cursor.hasAmbiguousIndents;
  return indentedLines(cursor, end, (line) => (!opensBlock && isStatement(cursor, line) ? -1 : valueEnd(cursor, line)));
}

export function spellStandardString(text: string, dialect: Dialect): string[] {
  const [quote, literal] = dialect.syntax.quotes as string;
  const quoted = quoteWord(text, dialect);
  if (isMultiline(text)) return [multilineString(text), quoted];
  if (/[\x00-\x1f\x7f]/.test(text)) return [quoted, multilineString(text)];
  return [text, quoted, literal + text + literal, escapedString(text, quote), multilineString(text)];
}

export function spellStandardList(list: List, dialect: Dialect, column: number): string[] {
  const words = spellWords(list, dialect, column, (text) => quoteWord(text, dialect));
  return [...(words === undefined ? [] : [words]), spellValue(list, column)];
}

/** A short list of numbers or of strings, with only spaces between its items. */
export function spellWords(
  list: List,
  dialect: Dialect,
  column: number,
  quote: (text: string) => string,
): string | undefined {
  const { items } = list;
  if (items.length < 2 || items.length > DEFAULT_LINE_WIDTH || hasComments(list) || !items.every(isScalar))
    return undefined;
  const words = items
    .map((item) => (item.kind === "string" ? quote(item.text) : spellLiteral(item, dialect)))
    .join(" ");
  return column + words.length <= DEFAULT_LINE_WIDTH ? words : undefined;
}

function quoteWord(text: string, dialect: Dialect): string {
  const [quote, literal] = dialect.syntax.quotes as string;
  const prefersLiteral =
    (text.includes("\\") || text.includes(quote)) && !text.includes(literal) && !/[\x00-\x1f\x7f]/.test(text);
  if (prefersLiteral) return literal + text + literal;
  const escaped = escapedString(text, quote);
  // Or the reader would take it for a path, in which nothing is an escape.
  return WINDOWS_PATH.test(escaped.slice(1))
    ? `${quote}\\u${text.charCodeAt(0).toString(16).padStart(4, "0")}${escapedString(text.slice(1), quote).slice(1)}`
    : escaped;
}

/** The end of bare text. A comment mark inside a quoted word is data. */
function valueEnd(cursor: IniCursor, start: number): number {
  const { bytes, marks } = cursor;
  let mayQuote = true;
  for (let at = start; ; at++) {
    const mark = marks[bytes[at]];
    if (mark === 0) continue;
    if (cursor.endsLine(at)) return trimEnd(bytes, start, at);
    if ((mark & Mark.Quote) !== 0 && mayQuote && (at === start || isSpace(bytes[at - 1]))) {
      const closer = closingQuote(bytes, at, false);
      mayQuote = closer >= 0;
      if (mayQuote && !/\w/.test(String.fromCharCode(bytes[closer + 1]))) at = closer;
    }
  }
}

const PLAIN_KEY = /^(?:[\w.@+$/\x80-\uffff-]|"[^"]*"|'[^']*')(?:[\w .:@+$/[\]\x80-\uffff-]|"[^"]*"|'[^']*')*$/;

/** Whether an indented line is plainly a header or an assignment of its own. */
function isStatement(cursor: IniCursor, start: number): boolean {
  const { bytes, source } = cursor;
  if (bytes[start] === Byte.OpenBracket) return /^\[\[?[^[\],]+\]\]?$/.test(source.text(start, cursor.textEnd(start)));
  const stop = findDelimiter(cursor, start);
  if ((cursor.marks[bytes[stop]] & Mark.Delimiter) === 0 || bytes[stop + 1] === bytes[stop] || stop - start > 500)
    return false;
  const key = source.text(start, trimEnd(bytes, start, stop));
  if (bytes[stop] === Byte.Colon && !isSpace(bytes[stop + 1]) && !cursor.endsLine(stop + 1)) return false;
  return PLAIN_KEY.test(key) && !key.includes("://");
}

function readNumbers(cursor: IniCursor, text: string, start: number): List | undefined {
  const first = text.charCodeAt(0);
  if (
    !(isDigit(first) || first === Byte.Minus || first === Byte.Plus) ||
    !cursor.syntax.wordLists ||
    !/[ \t]/.test(text)
  )
    return undefined;
  const items: Scalar[] = [];
  for (const word of text.matchAll(/[^ \t]+/g)) {
    const item = cursor.bare(word[0], start + word.index, start + word.index + word[0].length);
    if (item.kind !== "integer" && item.kind !== "float") return undefined;
    items.push(item);
  }
  const list = newList(items, cursor.source, start, start + text.length);
  list.bare = text;
  return list;
}

/** One quoted string, or several as a list, if nothing else is in the value. */
function readQuotedWords(cursor: IniCursor): Node | undefined {
  const { bytes, marks, at: start } = cursor;
  const words: Scalar[] = [];
  for (let at = start; (marks[bytes[at]] & Mark.Quote) !== 0; ) {
    const word = readQuoted(cursor, at);
    if (!word) return undefined;
    words.push(word);
    at = skipSpace(bytes, word.end);
    if (cursor.endsLine(at))
      return words.length === 1
        ? word
        : cursor.syntax.wordLists
          ? newList(words, cursor.source, start, word.end)
          : undefined;
  }
  return undefined;
}

function readQuoted(cursor: IniCursor, start: number): Scalar | undefined {
  const { bytes, source } = cursor;
  const takesEscapes = bytes[start] === (cursor.syntax.quotes as string).charCodeAt(0);
  const endsWord = (closer: number): boolean =>
    closer > 0 && (isSpace(bytes[closer + 1]) || cursor.endsLine(closer + 1));
  const nearest = closingQuote(bytes, start, false);
  if (nearest < 0) return undefined;
  // In `"C:\dir\"` the backslash is part of the path, and the quote closes it.
  const isPath = endsWord(nearest) && WINDOWS_PATH.test(source.text(start + 1, nearest));
  const escaped = takesEscapes && !isPath ? closingQuote(bytes, start, true) : -1;
  const closer = endsWord(escaped) ? escaped : nearest;
  if (!endsWord(closer)) return undefined;
  const inner = source.text(start + 1, closer);
  const unescaped =
    takesEscapes && inner.includes("\\") && !WINDOWS_PATH.test(inner)
      ? unescapeText(inner, TOML_1_1_ESCAPES)
      : undefined;
  if (unescaped !== undefined) cursor.listener.escapedString?.(cursor.place(start, closer + 1));
  return cursor.quoted(unescaped ?? inner, start, closer + 1);
}

function readMultiline(cursor: IniCursor): Node {
  const reader = cursor.embeddedToml;
  const start = cursor.at;
  const string = reader.read(start, cursor.depth);
  if (!string) cursor.diagnostics.absorb(reader.failure);
  else if (cursor.options.stringComments) splitAnnotated(cursor.source, start + 3, string.end - 3, cursor.diagnostics);
  cursor.at = reader.end;
  return string ?? cursor.quoted("", start, cursor.at);
}

function readArray(cursor: IniCursor): Node | undefined {
  if ((cursor.syntax.lists?.open || "[") !== "[") return undefined;
  const reader = cursor.embeddedToml;
  const list = reader.read(cursor.at, cursor.depth);
  if (!list && reader.failure.list()[0]?.code === "nesting-too-deep") cursor.diagnostics.absorb(reader.failure);
  if (!list || !cursor.endsLine(skipSpace(cursor.bytes, list.end))) return undefined;
  cursor.at = list.end;
  if (cursor.options.types === "none") {
    walk(list, (node) => {
      if (isScalar(node)) node.kind = "string";
    });
  }
  return list;
}
