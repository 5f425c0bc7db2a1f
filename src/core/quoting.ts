// Strings and keys as TOML spells them. Key paths, messages and several INI dialects share these spellings.

const NEEDS_ESCAPE = /["\\\x00-\x1f\x7f]/;
const ALL_NEEDING_ESCAPE = /["\\\x00-\x1f\x7f]/g;
const NOT_LITERAL = /['\x00-\x08\x0a-\x1f\x7f]/;
const BARE_KEY = /^[A-Za-z0-9_-]+$/;
const SHORT_ESCAPES: Record<string, string> = {
  "\b": "\\b",
  "\t": "\\t",
  "\n": "\\n",
  "\f": "\\f",
  "\r": "\\r",
  '"': '\\"',
  "\\": "\\\\",
};

export function unicodeEscape(character: string): string {
  const code = character.codePointAt(0) as number;
  const digits = code.toString(16).toUpperCase();
  return code > 0xffff ? `\\U${digits.padStart(8, "0")}` : `\\u${digits.padStart(4, "0")}`;
}

export function escapeText(text: string): string {
  return text.replace(ALL_NEEDING_ESCAPE, (character) => SHORT_ESCAPES[character] ?? unicodeEscape(character));
}

export function basicString(text: string): string {
  return NEEDS_ESCAPE.test(text) ? `"${escapeText(text)}"` : `"${text}"`;
}

/** `text` between any quote that takes TOML's escapes. */
export function escapedString(text: string, quote: string): string {
  return quote === '"' ? basicString(text) : quote + escapeText(text).replaceAll(quote, unicodeEscape(quote)) + quote;
}

export function literalString(text: string): string | undefined {
  return NOT_LITERAL.test(text) ? undefined : `'${text}'`;
}

/** The one-line spelling with the fewest escapes. */
export function quoteString(text: string): string {
  if (!NEEDS_ESCAPE.test(text)) return `"${text}"`;
  return (text.includes("\t") ? undefined : literalString(text)) ?? basicString(text);
}

export function quoteKey(name: string): string {
  return BARE_KEY.test(name) ? name : quoteString(name);
}

export const TOML_ESCAPES: Record<string, string> = {
  b: "\b",
  t: "\t",
  n: "\n",
  f: "\f",
  r: "\r",
  '"': '"',
  "\\": "\\",
};
export const TOML_1_1_ESCAPES: Record<string, string> = { ...TOML_ESCAPES, e: "\x1b", x: "" };
const HEX_DIGITS: Record<string, number> = { x: 2, u: 4, U: 8 };

/** The escape whose backslash is at `at`: its value and its length. A table that has `x` allows `\xHH`. */
export function readEscape(text: string, at: number, escapes: Record<string, string>): [string, number] | undefined {
  const letter = text.charAt(at + 1);
  const digits = letter === "x" && !("x" in escapes) ? undefined : HEX_DIGITS[letter];
  if (digits === undefined) return letter in escapes ? [escapes[letter], 2] : undefined;
  const hex = text.slice(at + 2, at + 2 + digits);
  if (hex.length < digits || !/^[0-9A-Fa-f]+$/.test(hex)) return undefined;
  const code = Number.parseInt(hex, 16);
  return code > 0x10ffff || (code >= 0xd800 && code <= 0xdfff) ? undefined : [String.fromCodePoint(code), 2 + digits];
}

/** Resolves escapes, or returns undefined if one is invalid. With `joinsLines`, a backslash may end a line. */
export function unescapeText(text: string, escapes: Record<string, string>, joinsLines = false): string | undefined {
  let value = "";
  let copied = 0;
  for (let at = text.indexOf("\\"); at >= 0; at = text.indexOf("\\", copied)) {
    const found = readEscape(text, at, escapes) ?? (joinsLines ? readLineJoin(text, at) : undefined);
    if (!found) return undefined;
    value += text.slice(copied, at) + found[0];
    copied = at + found[1];
  }
  return value + text.slice(copied);
}

const LINE_JOIN = /\\[ \t]*(?:[\r\n][ \t\r\n]*|$)/y;

function readLineJoin(text: string, at: number): [string, number] | undefined {
  LINE_JOIN.lastIndex = at;
  return LINE_JOIN.test(text) ? ["", LINE_JOIN.lastIndex - at] : undefined;
}

/** Starts as `C:\x` or `\\host\x` does. */
export const WINDOWS_PATH = /^(?:[A-Za-z]:\\|\\\\[\w.$?-]+\\)/;
