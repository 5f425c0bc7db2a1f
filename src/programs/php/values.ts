// Values as parse_ini_file reads them, but with nothing evaluated.

import { Byte, isLineEnd, lineBreaks, lineEnd, skipSpace, trimEnd } from "../../core/bytes";
import { cite } from "../../core/diagnostic";
import type { Scalar } from "../../core/document";
import type { IniCursor } from "../../syntax/ini/cursor";
import { closingQuote } from "../../syntax/ini/names";

export const PHP_KEYWORD = /^(?:true|false|on|off|yes|no|none|null)$/i;
const CONSTANT = /(?:^|\s)(?:[A-Z][A-Z0-9]*_[A-Z0-9_]+|INF|NAN|STD(?:IN|OUT|ERR)|SIG[A-Z0-9]+|null|NULL)(?:\s|$)/;
const BUILT_IN_CONSTANT =
  /^(?:E_(?:ALL|STRICT|PARSE|(?:(?:CORE|COMPILE|USER|RECOVERABLE)_)?(?:ERROR|WARNING|NOTICE|DEPRECATED))|LOG_(?:AUTH(?:PRIV)?|CRON|DAEMON|KERN|LOCAL[0-7]|MAIL|SYSLOG|USER)|PHP_(?:INT_M(?:AX|IN)|EOL|EXTENSION_DIR|BINDIR|LIBDIR|PREFIX)|(?:DIRECTORY|PATH)_SEPARATOR)$/;
const OPEN_VARIABLE = /\$\{[^}$]*$/;
const UNCLOSED_VARIABLE = "a `${` is not closed";
const LONGEST_EXPRESSION = 2000;

export function readPhp(cursor: IniCursor): Scalar {
  const start = cursor.at;
  const node = readQuoted(cursor, start) ?? readUnquoted(cursor, start);
  cursor.at = node.end;
  if (cursor.keepsOutline) cursor.ownerValues = [rawText(cursor, node)];
  return node;
}

export function isPhpExpression(text: string, surely: boolean): boolean {
  if (!/^[A-Z\d_ |&^~!()]+$/.test(text) || findFault(text)) return false;
  const words = text.match(/[A-Z]\w*/g) ?? [];
  return surely
    ? words.length > 0 && words.every((word) => BUILT_IN_CONSTANT.test(word))
    : words.some((word) => CONSTANT.test(word));
}

export function spellPhp(text: string): string[] {
  const isPlain = /^[\w./:,*@%+-]*$/.test(text) && !CONSTANT.test(text) && !PHP_KEYWORD.test(text);
  return [...(isPlain ? [text] : []), `"${text.replace(/"|\\(?=["\\$]|$)/g, "\\$&")}"`, `'${text}'`];
}

/** A value that is one quoted string, which may span lines. */
function readQuoted(cursor: IniCursor, start: number): Scalar | undefined {
  const { bytes, source } = cursor;
  const quote = bytes[start];
  if (quote !== Byte.Quote && quote !== Byte.Apostrophe) return undefined;
  let closer = start + 1;
  for (; bytes[closer] !== quote && bytes[closer] !== Byte.End; closer++) {
    // In `"C:\dir\"` at the end of a line, the quote closes the string.
    const closesPath = bytes[closer + 1] === Byte.Quote && isLineEnd(bytes[closer + 2]);
    if (quote === Byte.Quote && bytes[closer] === Byte.Backslash && !closesPath && bytes[closer + 1] !== Byte.End)
      closer++;
  }
  if (bytes[closer] === Byte.End || !cursor.endsLine(skipSpace(bytes, closer + 1))) {
    if (bytes[closer] !== Byte.End && lineBreaks(bytes, start, closer) === 0) return undefined;
    const end = trimEnd(bytes, start, lineEnd(bytes, start));
    cursor.error(
      "unclosed-string",
      start,
      end,
      "this string is never closed",
      `add ${String.fromCharCode(quote)} at its end`,
    );
    return cursor.quoted("", start, end);
  }
  const text = source.text(start + 1, closer).replace(/\r\n?/g, "\n");
  const node = cursor.quoted(quote === Byte.Quote ? text.replace(/\\(["\\$])/g, "$1") : text, start, closer + 1);
  const variables = quote === Byte.Quote ? text.replace(/\\./gs, "").split("${").length - 1 : 0;
  if (variables > 0 && OPEN_VARIABLE.test(text.replace(/\\./gs, "")))
    cursor.warn(
      "php-syntax",
      start,
      closer + 1,
      `PHP rejects this value, except in raw mode: ${UNCLOSED_VARIABLE}`,
      "put the value in single quotes",
    );
  const hasLiteralVariable = node.text.split("${").length - 1 > variables;
  if (!hasLiteralVariable && variables === 0 && !isPhpExpression(node.text, true)) return node;
  node.isEvaluated = variables > 0;
  if (cursor.options.exporting && (hasLiteralVariable || variables === 0))
    cursor.warn(
      "php-expression",
      start,
      closer + 1,
      `${cite(node.text)} is plain text here, but PHP would evaluate it once it is converted back`,
      "set it again in the file that PHP reads, with its quotes",
    );
  return node;
}

function readUnquoted(cursor: IniCursor, start: number): Scalar {
  const { bytes, source } = cursor;
  let at = start;
  for (let mayQuote = true; !cursor.endsLine(at); at++) {
    if (!mayQuote || (bytes[at] !== Byte.Quote && bytes[at] !== Byte.Apostrophe)) continue;
    const closer = closingQuote(bytes, at, bytes[at] === Byte.Quote);
    mayQuote = closer >= 0;
    at = Math.max(at, closer);
  }
  const end = trimEnd(bytes, start, at);
  const text = source.text(start, end);
  const isExpression = /["'|&^~!()]/.test(text);
  const fault = findFault(text);
  if (!isExpression) cursor.checkStrayComment(start, end);
  if (fault) {
    cursor.warn(
      "php-syntax",
      start,
      end,
      `PHP rejects this value, except in raw mode: ${fault}`,
      `put the value in ${fault === UNCLOSED_VARIABLE ? "single" : "double"} quotes`,
    );
  } else if (bytes[end] !== Byte.End && isLineEnd(bytes[end]) && text.replaceAll("$$", "").endsWith("$")) {
    cursor.warn(
      "php-syntax",
      end - 1,
      end,
      "this `$` joins the next line to the value, except in raw mode",
      "put the value in double quotes",
    );
  } else if (isExpression && !/["']/.test(text) && /[a-z]/.test(text)) {
    cursor.warn(
      "php-expression",
      start,
      end,
      `PHP evaluates ${cite(text)} as a bitwise expression`,
      "put it in double quotes if it is text",
    );
  } else if (cursor.options.exporting && (isExpression || CONSTANT.test(text))) {
    cursor.warn(
      "php-expression",
      start,
      end,
      `${cite(text)} is carried as text, but PHP would evaluate it`,
      "replace it with its value if another program will read it",
    );
  }
  const node = cursor.bare(text, start, end);
  if (node.kind === "string" && !fault && (isExpression || CONSTANT.test(text) || text.includes("${")))
    node.isEvaluated = true;
  return node;
}

/** Why the unquoted `text` is a syntax error, if it is one. */
function findFault(text: string): string | undefined {
  if (text.length > LONGEST_EXPRESSION || !/["'|&^~!()={\s]/.test(text)) return undefined;
  const plain = text.replace(/"(?:[^"\\]|\\.)*"|'[^']*'|\$\{[^}]*\}/g, "x");
  const stray = /["'=]/.exec(plain)?.[0];
  if (stray) return stray === "=" ? "it holds a `=`" : "a quote is not closed";
  if (OPEN_VARIABLE.test(plain)) return UNCLOSED_VARIABLE;
  const keyword = plain.split(/[\s|&^~!()]+/).find((word) => PHP_KEYWORD.test(word));
  if (keyword) return `${cite(keyword)} is a reserved word`;
  let shape = plain.replace(/\s+/g, "").replace(/[^|&^~!()]+/g, "x");
  for (let before = ""; shape !== before; ) [before, shape] = [shape, shape.replace(/[~!]x|\(x\)|x[|&^]x/g, "x")];
  return shape === "x" ? undefined : `${cite(/[|&^~!()]/.exec(shape)?.[0] ?? "(")} is an operator`;
}

/** What raw mode makes of the value: it keeps everything but enclosing double quotes. */
function rawText({ source }: IniCursor, { start, end }: Scalar): string {
  const text = source.text(start, end);
  return text.length > 1 && text.startsWith('"') && text.endsWith('"') ? text.slice(1, -1) : text;
}
