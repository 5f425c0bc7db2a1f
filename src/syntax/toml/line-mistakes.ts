// Names what is wrong with a key, a header, or the text after a complete statement.

import { Byte, isLineEnd, lineEnd, skipSpace, startsLine, trimEnd } from "../../core/bytes";
import { cite, repair } from "../../core/diagnostic";
import { quoteKey, quoteString } from "../../core/quoting";
import { type Cursor, LOOKAHEAD } from "./cursor";
import { reportIfInvisible } from "./value-mistakes";

const KEY_PART = String.raw`(?:[\w-]+|"[^"]*"|'[^']*')`;
const KEY = String.raw`${KEY_PART}(?:[ \t]*\.[ \t]*${KEY_PART})*`;
const ASSIGNMENT = new RegExp(String.raw`^${KEY}[ \t]*=`);
// Not `[1]`, `["a"]` or `[true]`, which are arrays as well.
const HEADER = new RegExp(
  String.raw`^\[\[?[ \t]*(?!(?:true|false|inf|nan)\b)(?=[A-Za-z_])${KEY}[ \t]*\]\]?[ \t]*(?:#|$)`,
);

/** Whether a line starts at `at` that reads as a new statement, so that an open bracket was never closed. */
export function startsStatement(cursor: Cursor, at: number): boolean {
  if (!startsLine(cursor.bytes, at)) return false;
  return (cursor.bytes[at] === Byte.OpenBracket ? HEADER : ASSIGNMENT).test(cursor.peekLine(at));
}

export function startsAssignment(cursor: Cursor, at: number): boolean {
  return ASSIGNMENT.test(cursor.peekLine(at));
}

/** Reports a comment in another language's style at the cursor, and steps over it. */
export function reportIfForeignComment(cursor: Cursor): boolean {
  const { bytes, at } = cursor;
  if (bytes[at] === 0x2f && bytes[at + 1] === 0x2a) return reportBlockComment(cursor);
  const mark = bytes[at] === Byte.Semicolon ? ";" : bytes[at] === 0x2f && bytes[at + 1] === 0x2f ? "//" : undefined;
  if (!mark) return false;
  const span = { start: at, end: at + mark.length };
  const rest = cursor.peekLine(span.end).trim();
  if (rest === "" && !startsLine(bytes, at)) {
    cursor.error("unexpected-text", at, span.end, `a TOML line does not end with ${cite(mark)}`, {
      help: "delete it",
      fix: { ...span, text: "" },
    });
  } else {
    // `a = 1; b = 2` may be two statements, which a `#` would silently cut to one.
    const mayBeStatement = !startsLine(bytes, at) && ASSIGNMENT.test(rest);
    const advice = mayBeStatement
      ? { help: "write # for a comment, or put each key on a line of its own" }
      : repair(span, "#");
    cursor.error("foreign-comment", at, span.end, `${cite(mark)} does not start a comment in TOML`, advice);
  }
  cursor.skipLine();
  return true;
}

function reportBlockComment(cursor: Cursor): true {
  const { at } = cursor;
  const length = cursor.bytes.toString("latin1", at, at + LOOKAHEAD).indexOf("*/");
  cursor.error(
    "foreign-comment",
    at,
    at + 2,
    "`/*` does not start a comment in TOML",
    "start each of its lines with #",
  );
  cursor.at = at + Math.max(length, 0);
  cursor.skipLine();
  return true;
}

/**
 * Reports a key that starts at `start` and went wrong at the cursor.
 * Returns true, with the cursor after the delimiter, if a value follows that is worth parsing.
 */
export function reportBadKey(cursor: Cursor, start: number, inBraces: boolean): boolean {
  const { bytes, at: stop } = cursor;
  const line = cursor.peekLine(stop);
  const equals = (inBraces ? /^[^=,}#]*=/ : /^[^=#]*=/).exec(line);
  const keyEnd = trimEnd(bytes, start, equals ? stop + equals[0].length - 1 : stop);

  if (bytes[stop] === Byte.Colon && stop > start && !/^:[\w:.-]+[ \t]*=/.test(line)) {
    const advice = repair({ start: trimEnd(bytes, start, stop), end: skipSpace(bytes, stop + 1) }, " = ");
    const key = cursor.source.text(start, trimEnd(bytes, start, stop));
    const isPlain = /^:[ \t]+[^ \t]|^:["'[{]/.test(line);
    cursor.error("wrong-delimiter", stop, stop + 1, "TOML puts `=` between a key and its value, not `:`", {
      help: `write ${key} = ${suggestValue(cursor.source.text(stop + 1, stop + line.length).trim())}`,
      fix: isPlain ? advice.fix : undefined,
    });
    cursor.at = stop + 1;
    return inBraces || /^:[ \t]*["'[{]/.test(line);
  }
  if (reportIfInvisible(cursor, stop)) {
    // Already reported.
  } else if (!equals) {
    reportMissingDelimiter(cursor, start, inBraces ? stop + line.search(/[,}#]|$/) : stop + line.search(/#|$/));
  } else if (keyEnd === start) {
    cursor.error(
      "missing-key",
      start,
      start + 1,
      "there is no key before this `=`",
      'write a name, or "" for an empty one',
    );
  } else {
    reportInvalidName(cursor, start, keyEnd);
  }
  if (equals) cursor.at = stop + equals[0].length;
  return equals !== null;
}

function suggestValue(text: string): string {
  if (!/^[\w ./-]{1,40}$/.test(text)) return "…";
  return /^(?:true|false|-?(?:0|[1-9]\d*)(?:\.\d+)?)$/.test(text) ? text : quoteString(text);
}

function reportMissingDelimiter(cursor: Cursor, start: number, textEnd: number): void {
  const end = Math.max(trimEnd(cursor.bytes, start, textEnd), cursor.source.characterEnd(start));
  const text = cursor.source.text(start, end);
  const words = /^([\w.-]+)(?:[ \t]+(\S.*))?$/.exec(text);
  if (!words) {
    const help =
      text[0] === "{" ? "if this file is JSON, pass --from json" : "write key = value, or start a comment with #";
    cursor.error("unexpected-text", start, end, `expected a key or a [table] header, but found ${cite(text)}`, {
      help,
    });
    return;
  }
  const help = words[2]
    ? "write key = value, or start a comment with #"
    : repair({ start, end }, `${text} = true`).help;
  cursor.error("missing-delimiter", start, end, `the key ${cite(words[1])} has no \`=\` and value`, help);
}

function reportInvalidName(cursor: Cursor, start: number, end: number): void {
  const span = { start, end };
  const text = cursor.source.text(start, end);
  const curled = /^[“‘](.*)[”’]$/.exec(text);
  if (curled) {
    cursor.error("curly-quotes", start, end, "curly quotes don't quote a key", repair(span, quoteKey(curled[1])));
  } else if (/^\.|\.$|\.[ \t]*\./.test(text)) {
    cursor.error(
      "invalid-key",
      start,
      end,
      "a dot in a key needs a name on both sides",
      `remove the dot, or ${repair(span, quoteString(text)).help}`,
    );
  } else {
    const odd = /[^\w.-]/u.exec(text)?.[0] ?? " ";
    const better = /["']/.test(text)
      ? undefined
      : text
          .split(".")
          .map((part) => quoteKey(part.trim()))
          .join(".");
    const advice = better ? repair(span, better) : { help: "put the whole name in one pair of quotes" };
    // A space may instead mean a stray word or a missing line break, and a dot may or may not nest.
    if (/[\s.[\]{},]/.test(text)) advice.fix = undefined;
    cursor.error(
      "invalid-key",
      start,
      end,
      `a key with ${odd.trim() === "" ? "a space" : cite(odd)} in it must be quoted`,
      advice,
    );
  }
}

/** Reports the header at `start`, whose name went wrong at the cursor, and steps over its line. */
export function reportBadHeader(cursor: Cursor, start: number, nameStart: number, isArray: boolean): void {
  const { bytes, at: stop } = cursor;
  const closer = isArray ? "]]" : "]";
  const rest = cursor.peekLine(stop).replace(/#.*/s, "");
  const close = rest.indexOf("]");
  const nameEnd = trimEnd(bytes, nameStart, stop + (close < 0 ? rest.length : close));
  cursor.skipLine();
  if (reportIfInvisible(cursor, stop)) return;
  if (close < 0 || !rest.startsWith(closer, close)) {
    const end = trimEnd(bytes, start, stop + rest.length);
    const advice = repair({ start, end }, cursor.source.text(start, nameEnd) + closer);
    const isPlain = close < 0 && nameEnd > nameStart && rest.trim() === "";
    cursor.error(
      "unclosed-header",
      start,
      end,
      `this header has no closing \`${closer}\``,
      isPlain ? advice : { help: `end it with ${closer}` },
    );
  } else if (nameEnd === nameStart) {
    cursor.error(
      "missing-key",
      start,
      stop + close + closer.length,
      "this header has no name",
      "write one, as in [server]",
    );
  } else {
    reportInvalidName(cursor, nameStart, nameEnd);
  }
}

/** Reports the text at the cursor, after a statement that should have ended the line, and steps over it. */
export function reportTrailingText(cursor: Cursor, valueStart: number): void {
  const { bytes, at: start } = cursor;
  if (reportIfForeignComment(cursor)) return;
  cursor.at = lineEnd(bytes, start);
  if (reportIfInvisible(cursor, start)) return;
  const end = trimEnd(bytes, start, start + cursor.peekLine(start).search(/#|$/));
  const text = cursor.source.text(start, Math.max(end, cursor.source.characterEnd(start)));
  const after = valueStart < 0 ? "the header" : "the value";
  let help = "delete it, or start a comment with #";
  const opener = valueStart < 0 ? "" : cursor.bytes.toString("latin1", valueStart, valueStart + 3);
  if (
    /^("""|''')$/.test(opener) &&
    /=[ \t]*...$/.test(cursor.bytes.toString("latin1", Math.max(valueStart + 3, start - 12), start))
  ) {
    cursor.error(
      "unclosed-string",
      valueStart,
      valueStart + 3,
      "this multi-line string is not closed before the next one opens",
      `end it with ${opener}`,
    );
    return;
  }
  if (text === "," && isLineEnd(bytes[skipSpace(bytes, end)])) {
    cursor.error("unexpected-text", start, end, "a TOML line does not end with a comma", {
      help: "delete it",
      fix: { start, end, text: "" },
    });
    return;
  }
  if (startsAssignment(cursor, start)) {
    help = "put each key on a line of its own";
  } else if (valueStart >= 0 && end - valueStart < 80 && !/[[{]/.test(cursor.characterAt(valueStart))) {
    const whole = cursor.source.text(valueStart, end);
    if (!/["'\r\n]/.test(whole)) help = `write "${whole}" if it is text, or a list in brackets`;
    else if (/^'[^"]*\w'\w[^"]*'$/.test(whole)) help = `write ${quoteString(whole.slice(1, -1))}`;
    else if (/^(".*"|'.*')$/.test(whole)) help = "write a list in brackets, or escape the quotes inside the string";
  }
  cursor.error("unexpected-text", start, end, `unexpected ${cite(text)} after ${after}`, help);
}
