// Names what is wrong with text that stands where a value should.

import { Byte, isLineEnd, isSpace, skipSpace, trimEnd } from "../../core/bytes";
import { describeCharacter, isInvisible } from "../../core/characters";
import type { Code } from "../../core/codes";
import { type Advice, cite, excerpt, repair } from "../../core/diagnostic";
import { quoteString } from "../../core/quoting";
import type { Span } from "../../core/source";
import { closest } from "../../core/suggest";
import type { Cursor } from "./cursor";
import { daysInMonth } from "./literals";

type Mistake = [Code, string, Advice];

const MONTHS = "January February March April May June July August September October November December";

/** Reports the bad value at the cursor and steps over it. */
export function reportBadValue(cursor: Cursor, inBrackets: boolean): void {
  const { bytes, at: start } = cursor;
  const end = trimEnd(bytes, start, findValueEnd(bytes, start, inBrackets));
  if (end === start) {
    if (!inBrackets && reportValueBelow(cursor)) return;
    const looksLikeColour = /^#[0-9A-Fa-f]{3,8}$/.test(cursor.peekLine(start));
    const help = looksLikeColour
      ? `# starts a comment; write "${cursor.peekLine(start)}"`
      : 'write a value, or "" for empty text';
    cursor.error("missing-value", start, start, "a value is missing here", help);
    return;
  }
  cursor.at = end;
  const text = cursor.source.text(start, end);
  const hidden = /[^\t -~]/u.exec(text);
  if (hidden && reportIfInvisible(cursor, start + hidden.index)) return;
  const [code, message, advice] =
    diagnoseWord(text, { start, end }) ??
    diagnoseNumber(text) ??
    diagnoseDate(text) ??
    diagnoseText(text, { start, end }, inBrackets);
  cursor.error(code, start, end, message, advice);
}

const VALUE_BELOW = /\s{1,200}(?=\[[ \t]*[\r\n]|\[[^\]\r\n]{0,200},|\{|"""|''')/y;

/** Reports a value that starts on the line below its key, and moves to it, so that it is parsed as one. */
function reportValueBelow(cursor: Cursor): boolean {
  VALUE_BELOW.lastIndex = cursor.at;
  if (!VALUE_BELOW.test(cursor.source.latin1)) return false;
  cursor.error(
    "missing-value",
    cursor.at,
    cursor.at,
    "a value must start on the line of its key",
    "move its opening bracket or quotes up here",
  );
  cursor.at = VALUE_BELOW.lastIndex;
  cursor.isValueDue = true;
  return true;
}

/** Reports the character at `at` if it can't be seen, since then no other message would make sense. */
export function reportIfInvisible(cursor: Cursor, at: number): boolean {
  if (isLineEnd(cursor.bytes[at])) return false;
  const character = cursor.characterAt(at);
  if (!isInvisible(character)) return false;
  const end = cursor.source.characterEnd(at);
  const isControl = character < "\xa0";
  const isBlank = !isControl && character !== "\ufeff" && character.trim() === "";
  cursor.error(
    isControl ? "control-character" : "invisible-character",
    at,
    end,
    `there is an invisible ${describeCharacter(character)} here`,
    {
      help: isBlank ? "replace it with a plain space" : "delete it",
      fix: isControl ? undefined : { start: at, end, text: isBlank ? " " : "" },
    },
  );
  return true;
}

function findValueEnd(bytes: Uint8Array, start: number, inBrackets: boolean): number {
  let at = start;
  for (; !isLineEnd(bytes[at]); at++) {
    const byte = bytes[at];
    if (inBrackets && (byte === Byte.Comma || byte === Byte.CloseBracket || byte === Byte.CloseBrace)) break;
    if (byte === Byte.Hash && at === start) break;
    if (isSpace(byte)) {
      const next = skipSpace(bytes, at);
      if (bytes[next] === Byte.Hash || bytes[next] === Byte.Semicolon) break;
      at = next - 1;
    }
  }
  return at;
}

function diagnoseWord(text: string, span: Span): Mistake | undefined {
  if (/^(true|false)$/i.test(text))
    return ["invalid-boolean", "booleans are lower case in TOML", repair(span, text.toLowerCase())];
  if (/^(yes|no|on|off)$/i.test(text)) {
    const help = `write ${/^(yes|on)$/i.test(text)}, or "${text}" if it is text`;
    return ["unquoted-string", `${cite(text)} is not a boolean in TOML, and text must be quoted`, { help }];
  }
  if (/^(null|none|nil)$/i.test(text)) {
    return [
      "unquoted-string",
      "TOML has no null, and text must be quoted",
      { help: `leave the key out, or write "${text}"` },
    ];
  }
  const curled = /^[“”„‘’](.*?)([“”‘’"']?)$/s.exec(text);
  if (!curled) return undefined;
  const advice = repair(span, quoteString(curled[1]));
  const isPlain = curled[2] !== "" && !/[“”‘"\\]/.test(curled[1]);
  return ["curly-quotes", "curly quotes don't make a string", isPlain ? advice : { help: 'use straight quotes: "' }];
}

function diagnoseNumber(text: string): Mistake | undefined {
  const orText = `or ${excerpt(`"${text}"`)} if it is text`;
  if (/^[+-]?0[\d_]*\d(\.\d+)?$/.test(text.slice(0, 200))) {
    const octal = /^0[0-7]{3}$/.test(text) ? `0o${text.slice(1)} for octal, ` : "";
    const help = `write ${excerpt(text.replace(/^([+-]?)[0_]+(?=\d)/, "$1"))}, ${octal}${orText}`;
    return ["leading-zero", "a number can't start with a zero", { help }];
  }
  const invalid = (message: string, better: string): Mistake => [
    "invalid-number",
    message,
    { help: `write ${excerpt(better)}, ${orText}` },
  ];
  if (/^[+-]?(inf|infinity|nan)$/i.test(text))
    return invalid("TOML spells these inf and nan", text.toLowerCase().replace("inity", ""));
  if (/^[+-]?(\.\d+|\d+\.)([eE][+-]?\d+)?$/.test(text)) {
    return invalid(
      "a decimal point needs a digit on both sides",
      text.replace(/(?<!\d)\./, "0.").replace(/\.(?!\d)/, ".0"),
    );
  }
  if (/^0[XOB][0-9A-Fa-f_]+$/.test(text))
    return invalid("the prefixes 0x, 0o and 0b are lower case", text.toLowerCase());
  if (/^[+-]?\d[\d_.]*$/.test(text) && text.includes("_"))
    return invalid("an underscore needs a digit on both sides", text.replaceAll("_", ""));
  if (/^\d+,\d+$/.test(text)) {
    return [
      "invalid-number",
      "a number can't hold a comma",
      {
        help: `write ${excerpt(text.replace(",", /,\d{3}$/.test(text) ? "_" : "."))} for one number, or ${excerpt(`[${text.replace(/,0*(?=\d)/, ", ")}]`)} for two`,
      },
    ];
  }
  if (!/^[+-]?0[xob]\w*$/.test(text)) return undefined;
  return [
    "invalid-number",
    `${cite(text)} is not a valid hex, octal or binary number`,
    { help: `write it without a sign, like 0xFF, 0o755 or 0b101, ${orText}` },
  ];
}

function diagnoseDate(text: string): Mistake | undefined {
  if (!/^(\d{4}-\d\d?-\d|\d\d?:\d\d)[\d:.TtZz +-]*$/.test(text)) return undefined;
  const quoted = excerpt(`"${text}"`);
  const impossible = (message: string): Mistake => [
    "invalid-date",
    message,
    { help: `correct it, or write ${quoted} if it is text` },
  ];
  const date = /^(\d{4})-(\d\d)-(\d\d)/.exec(text)?.slice(1).map(Number);
  if (date) {
    const [year, month, day] = date;
    if (month < 1 || month > 12) return impossible(`there is no month ${month}`);
    const days = daysInMonth(year, month);
    if (day < 1 || day > days)
      return impossible(`there is no day ${day} in ${MONTHS.split(" ")[month - 1]} ${year}, which has ${days} days`);
  }
  for (const [, hour, minute, second] of text.matchAll(/(\d\d):(\d\d)(?::(\d\d))?/g)) {
    if (Number(hour) > 23) return impossible(`there is no hour ${hour}: hours run from 00 to 23`);
    if (Number(minute) > 59) return impossible(`there is no minute ${minute}`);
    if (Number(second) > 60) return impossible(`there is no second ${second}`);
  }
  return [
    "invalid-date",
    "this is not a complete date or time",
    { help: `write it like 2024-05-07, 09:30:00 or 2024-05-07T09:30:00+02:00, or ${quoted} if it is text` },
  ];
}

function diagnoseText(text: string, span: Span, inBrackets: boolean): Mistake {
  if (/^=(?!=)/.test(text))
    return ["unexpected-text", "a key and its value have one `=` between them", { help: "delete this `=`" }];
  const isVersion = /^v?\d+(\.\d+){2}([-+][\w.]+)?$/.test(text.slice(0, 200));
  const message = isVersion ? "a version is text, and must be quoted in TOML" : "text must be quoted in TOML";
  const stray = /^([^"']+)["']$|^`([^`]*)`$/.exec(text);
  if (stray) return ["unquoted-string", message, { help: repair(span, quoteString(stray[1] ?? stray[2])).help }];
  const advice = repair(span, quoteString(text));
  if (text.includes(",")) return ["unquoted-string", message, { help: `${advice.help}, or a list in brackets` }];
  // Punctuation may be a broken string, list or comment, and a near-number may be a typo.
  const isAmbiguous =
    /["'`[\]{}#;=]|^[^\w/.~*$%@<^\\\x80-\uffff-]|^[-\d.][-+\d._eE]*$/.test(text) && !/^\d+(\.\d+){2,3}$/.test(text);
  const mayBeMore =
    /\s\/\//.test(text) ||
    (inBrackets && /\s/.test(text)) ||
    (text.length > 2 && text.length < 7 && closest(text, ["true", "false"]) !== undefined);
  return ["unquoted-string", message, isAmbiguous || mayBeMore ? { help: advice.help } : advice];
}
