// Gives types to INI text: by its spelling alone, or as a schema asks.

import { Byte, isDigit } from "../../core/bytes";
import type { Scalar, ScalarKind } from "../../core/document";
import { fitsInteger } from "../../core/scalars";
import type { TypeRule } from "../options";
import { LiteralScanner } from "../toml/literals";
import { literalKind } from "../toml/tape";
import { type Vocabulary, type WordPair, YES_NO } from "./meaning";

export const LOOSE_BOOLEANS: WordPair[] = [...YES_NO, ["enable", "disable"]];
const TRUE_FALSE: WordPair[] = [["true", "false"]];
const LONGEST_WORD = 8;
const LONGEST_LITERAL = 400;

const DIGITS = String.raw`\d+(?:_\d+)*`;
const WHOLE = String.raw`(?:0|[1-9]\d*(?:_\d+)*)`;
const SAFE_INTEGER = new RegExp(
  `^(?:(?!-0)-?${WHOLE}|0x[0-9A-Fa-f]+(?:_[0-9A-Fa-f]+)*|0o[0-7]+(?:_[0-7]+)*|0b[01]+(?:_[01]+)*)$`,
);
const SAFE_FLOAT = new RegExp(String.raw`^-?${WHOLE}\.(?:0|${DIGITS}(?<!0))(?:[eE][+-]?\d+)?$`);
const ANY_INTEGER = new RegExp(`^[+-]?${WHOLE}$`);
const ANY_FLOAT = new RegExp(String.raw`^[+-]?${WHOLE}(?:\.${DIGITS})?(?:[eE][+-]?${DIGITS})?$`);
const DATE_START = /^\d\d(?:\d\d-\d\d-\d\d|:\d\d:\d\d)/;
export const VERSION_NAME = /(?:^|[^A-Za-z])(?:versions?|VERSIONS?)$|Versions?$/;

/** Types the string `node` if `rule` allows. `name` is the last part of its key. */
export function inferType(node: Scalar, name: string, rule: TypeRule, vocabulary: Vocabulary): void {
  if (rule === "none") return;
  const { text } = node;
  const first = text.charCodeAt(0);
  if (isDigit(first) || first === Byte.Minus || first === Byte.Plus) {
    if (isShortInteger(text)) node.kind = "integer";
    if (node.kind === "integer" || text.length > LONGEST_LITERAL) return;
    const digits = rule === "loose" || vocabulary.apostrophes ? text.replaceAll("'", "_") : text;
    const kind = rule === "loose" ? looseNumber(digits) : safeNumber(digits, name);
    if (kind) retype(node, kind, digits);
    else typeAsDate(node);
  } else if (text.length <= LONGEST_WORD) {
    const word = text.toLowerCase();
    if (typeAsBoolean(node, word, TRUE_FALSE) || typeAsBoolean(node, word, vocabulary.booleans) || rule === "safe")
      return;
    if (word === "inf" || word === "nan") retype(node, "float", word);
    else typeAsBoolean(node, word, LOOSE_BOOLEANS);
  }
}

/** Types the string `node` as `wanted`, if the dialect allows its spelling for that type. */
export function coerceType(node: Scalar, wanted: "boolean" | "integer" | "number", vocabulary: Vocabulary): boolean {
  const word = node.text.toLowerCase();
  if (wanted === "boolean")
    return typeAsBoolean(node, word, [...TRUE_FALSE, ...vocabulary.booleans, ...vocabulary.schemaBooleans]);
  if (word.length > LONGEST_LITERAL) return false;
  let digits = node.text.replaceAll("'", "_").replace(/^0[XOB]/, (prefix) => prefix.toLowerCase());
  const size = vocabulary.sizes ? /^(-?\d+)([kmg])$/.exec(word) : null;
  if (size) digits = String(BigInt(size[1]) << BigInt(10 * ("kmg".indexOf(size[2]) + 1)));
  else if (vocabulary.octal && /^0[0-7]+$/.test(word)) digits = `0o${word.slice(1)}`;
  else if (/^[+-]?(inf|nan)$/.test(word)) digits = word;
  else
    digits = digits
      .replace(/^([+-]?)0+(?=\d)/, "$1")
      .replace(/^([+-]?)\.(?=\d)/, "$10.")
      .replace(/^([+-]?\d+)\.$/, "$1.0");
  const kind = digits === "inf" || digits === "nan" ? "float" : looseNumber(digits);
  if (!kind || (wanted === "integer" && kind !== "integer")) return false;
  retype(node, kind, digits);
  return true;
}

/** The commonest number, told without a regular expression. */
function isShortInteger(text: string): boolean {
  if (text.length > 15 || (text.length > 1 && text.charCodeAt(0) === Byte.Zero)) return false;
  for (let at = 0; at < text.length; at++) if (!isDigit(text.charCodeAt(at))) return false;
  return true;
}

function retype(node: Scalar, kind: ScalarKind, text: string): void {
  node.kind = kind;
  node.text = text;
}

function typeAsBoolean(node: Scalar, word: string, pairs: WordPair[]): boolean {
  for (const pair of pairs) {
    if (word !== pair[0] && word !== pair[1]) continue;
    retype(node, "boolean", word === pair[0] ? "true" : "false");
    return true;
  }
  return false;
}

function safeNumber(text: string, name: string): ScalarKind | undefined {
  if (SAFE_INTEGER.test(text)) return fitsInteger(text) ? "integer" : undefined;
  return SAFE_FLOAT.test(text) && keepsDigits(text) && !VERSION_NAME.test(name) ? "float" : undefined;
}

function looseNumber(text: string): ScalarKind | undefined {
  if (SAFE_INTEGER.test(text) || ANY_INTEGER.test(text)) return fitsInteger(text) ? "integer" : undefined;
  return (ANY_FLOAT.test(text) && keepsDigits(text)) || /^[+-](inf|nan)$/.test(text) ? "float" : undefined;
}

/** Whether a double holds every significant digit of `text`. */
function keepsDigits(text: string): boolean {
  const significant = (number: string): string => number.replace(/[eE].*|\D/g, "").replace(/^0+|0+$/g, "");
  const value = Number(text.replaceAll("_", ""));
  return Number.isFinite(value) && significant(value.toExponential()) === significant(text);
}

function typeAsDate(node: Scalar): void {
  if (!DATE_START.test(node.text)) return;
  const bytes = Buffer.from(node.text);
  const scanner = new LiteralScanner(bytes);
  if (scanner.scan(0) === bytes.length && !scanner.lacksSeconds) node.kind = literalKind(scanner.kind);
}
