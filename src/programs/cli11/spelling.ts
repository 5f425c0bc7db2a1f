// The spellings of strings and lists that the writer tries on CLI11's reader.

import { hoistComments } from "../../core/comments";
import { isScalar, type List, type Node } from "../../core/document";
import { escapedString, unicodeEscape } from "../../core/quoting";
import { showBytes } from "../../syntax/fitting";
import { type Dialect, spellSeparator } from "../../syntax/ini/dialect";
import { spellLiteral } from "../../syntax/ini/literals";
import type { ListPunctuation } from "../../syntax/ini/syntax";
import { DEFAULT_INDENT, DEFAULT_LINE_WIDTH } from "../../syntax/layout";
import { isMultiline } from "../../syntax/toml/spelling";
import { GROUP_BREAK, withBreaks } from "./groups";
import { isBracketed } from "./strings";

const PLAIN_WORD = /^\w[\w'./+-]*$/;

export function spellCli11String(text: string, dialect: Dialect): string[] {
  const quoted = [quote(text, dialect), literally(text, dialect)].filter((spelling) => spelling !== undefined);
  const fitsLines = isMultiline(text) && !/[\x00-\x08\x0b-\x1f\x7f]/.test(text) && !isBracketed(text);
  return fitsLines ? [`'''\n${text}\n'''`, ...quoted] : quoted;
}

export function spellCli11List(list: List, dialect: Dialect, column: number): string[] {
  hoistComments(list);
  const quoted = withBreaks(list).map((item) => spellItem(item, dialect));
  // A list that was bare words stays so, if they still read the same.
  const words = list.bare?.includes("\n") === false ? list.items.map((item) => bareWord(item, dialect)) : undefined;
  const spellings = words ? [words, quoted] : [quoted];
  return spellings.flatMap((items) => layOut(items, list, dialect, column));
}

export function binaryString(latin1: string): string {
  return `'B"(${showBytes(latin1)})"'`;
}

function layOut(items: string[], list: List, dialect: Dialect, column: number): string[] {
  const { open, close, separator } = dialect.syntax.lists as ListPunctuation;
  const words = items.join(" ");
  const fitsWords =
    dialect.style.wordLists &&
    items.length > 1 &&
    list.items.every(isScalar) &&
    column + words.length <= DEFAULT_LINE_WIDTH;
  const line = open + items.join(spellSeparator(separator)) + close;
  const wraps = items.length > 1 && separator !== " " && (list.spread || column + line.length > DEFAULT_LINE_WIDTH);
  const wrapped = wraps
    ? [`${open}\n${items.map((item) => `${DEFAULT_INDENT}${item}${separator}\n`).join("")}${close}`]
    : [];
  return [...(fitsWords ? [words] : []), ...wrapped, line];
}

function bareWord(item: Node, dialect: Dialect): string {
  return item.kind === "string" && item.bare === item.text && PLAIN_WORD.test(item.text)
    ? item.text
    : spellItem(item, dialect);
}

function spellItem(item: Node | undefined, dialect: Dialect): string {
  if (!item || !isScalar(item)) return quote(item ? "" : GROUP_BREAK, dialect);
  if (item.kind === "bytes") return binaryString(item.text);
  return item.kind === "string" ? quote(item.text, dialect) : spellLiteral(item, dialect);
}

function quote(text: string, dialect: Dialect): string {
  const literal = /["\\]/.test(text) ? literally(text, dialect) : undefined;
  if (literal !== undefined) return literal;
  const { quotes, lists, inlineMarks } = dialect.syntax;
  const mark = (quotes as string)[0];
  const escaped = escapedString(text, mark);
  if (`"'\``.includes(mark)) return escaped;
  // Any other quote is removed only after the line has been split, and so protects nothing.
  const splitters = ` ,${inlineMarks}${Object.values(lists as ListPunctuation).join("")}`;
  const inner = [...escaped.slice(1, -1)].map((one) => (splitters.includes(one) ? unicodeEscape(one) : one));
  return mark + inner.join("") + mark;
}

/** The text in the quotes that take no escapes, if they can hold it. */
function literally(text: string, dialect: Dialect): string | undefined {
  const mark = (dialect.syntax.quotes as string)[1];
  const fits =
    "'`".includes(mark) && /^[ -~\x80-\uffff]*$/.test(text) && !text.includes(mark) && !text.startsWith('B"(');
  return fits ? mark + text + mark : undefined;
}
