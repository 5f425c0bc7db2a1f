// Values of OpenSSL's config files. Variables are carried as written.

import { afterLineEnd, Byte, isLineEnd, isSpace, lineEnd, nextLine, skipSpace, trimEnd } from "../../core/bytes";
import { cite } from "../../core/diagnostic";
import type { Scalar } from "../../core/document";
import type { Source } from "../../core/source";
import type { IniCursor } from "../../syntax/ini/cursor";
import type { LineSink } from "../../syntax/ini/syntax";
import { checkSwallowedLine } from "../../syntax/ini/values";

const ESCAPES: Record<string, string> = { n: "\n", r: "\r", t: "\t", b: "\b" };
const SPELLED: Record<string, string> = { "\n": "\\n", "\r": "\\r", "\t": "\\t", "\b": "\\b" };
/** Directives stand near the top, and looking further for each `$` would take quadratic time. */
const DIRECTIVE_REACH = 4096;
const QUOTES: number[] = [Byte.Quote, Byte.Apostrophe, Byte.Backtick];
const VARIABLE = /\$(?:[\w:]*\w|\{[\w:]+\}|\([\w:]+\))/y;

// value = *( character / "\" character / "\" newline / quoted ), where a backslash in quotes only protects
export function readOpenssl(cursor: IniCursor): Scalar {
  const { bytes, source, at: start } = cursor;
  let [text, spaces] = ["", ""];
  let end = start;
  let opener = -1;
  let loneDollar = -1;
  let isQuoted = false;
  let hasEscape = false;
  /** What would be a variable if it were written again without its quotes or its backslash. */
  let lookalike: string | undefined;
  for (let at = start; !isLineEnd(bytes[at]) && (opener >= 0 || !cursor.startsComment(at)); source.countAllocation()) {
    const byte = bytes[at];
    if (byte === Byte.Backslash && isLineEnd(bytes[at + 1])) {
      checkSwallowedLine(cursor, at);
      end = at + 1;
      at = afterLineEnd(bytes, end);
      continue;
    }
    if (opener < 0 && isSpace(byte)) {
      if (text !== "" || isQuoted) spaces += String.fromCharCode(byte);
      at++;
      continue;
    }
    const isEscape = byte === Byte.Backslash;
    const first = at + Number(isEscape);
    const isDollar = source.latin1[first] === "$";
    end = source.characterEnd(first);
    text += spaces;
    spaces = "";
    if (opener < 0 ? QUOTES.includes(byte) : byte === bytes[opener]) {
      opener = opener < 0 ? at : -1;
      isQuoted = true;
    } else {
      const character = source.text(first, end);
      text += isEscape && opener < 0 ? (ESCAPES[character] ?? character) : character;
      hasEscape ||= isEscape && opener < 0;
      if (isDollar && (isEscape || opener >= 0)) lookalike ??= variableAt(source.latin1, first);
      else if (isDollar && loneDollar < 0 && !variableAt(source.latin1, at)) loneDollar = at;
    }
    // A quote or a backslash also ends the name of a variable.
    if ((isEscape || at === opener) && cursor.options.exporting) lookalike ??= splicedVariable(cursor, start, at);
    at = end;
  }
  if (opener >= 0)
    cursor.warn(
      "unbalanced-quote",
      opener,
      opener + 1,
      `this quote has no partner, so ${cursor.owner} drops it`,
      "add the other quote, or write a backslash before this one",
    );
  // A pragma can make `$` a letter, and an included file may hold that.
  if (loneDollar >= 0 && !hasDirective(source))
    cursor.error(
      "invalid-escape",
      loneDollar,
      loneDollar + 1,
      "this `$` starts a variable, but no name, {name} or (name) follows it",
      "write \\$ for a dollar sign",
    );
  if (hasEscape) cursor.listener.escapedString?.(cursor.place(start, end));
  if (lookalike && cursor.options.exporting)
    cursor.warn(
      "lossy-conversion",
      start,
      end,
      `other formats can't show where ${cite(lookalike)} is plain text, and where a variable`,
      "protect it again if you convert the result back",
    );
  cursor.at = end;
  return isQuoted ? cursor.quoted(text, start, end) : cursor.bare(text, start, end);
}

function hasDirective({ bytes }: Source): boolean {
  return /^[ \t]*\.(?:pragma|include)/m.test(bytes.toString("latin1", 0, DIRECTIVE_REACH));
}

function variableAt(text: string, at: number): string | undefined {
  VARIABLE.lastIndex = at;
  return VARIABLE.exec(text)?.[0];
}

/** The variable that only the quote or the backslash at `at` keeps apart from the word after it. */
function splicedVariable({ source }: IniCursor, start: number, at: number): string | undefined {
  return /\$\w+(?=.\w$)/.exec(source.latin1.slice(Math.max(start, at - 200), at + 2))?.[0];
}

/** Variables stay outside any quotes, where they work. Any other `$` is an error unless it is protected. */
export function spellOpenssl(text: string): string[] {
  const protect = (character: string, at: number): string =>
    character === "$" && variableAt(text, at) ? character : (SPELLED[character] ?? `\\${character}`);
  const escaped = text.replace(/[\n\r\t\b"'`#$\\]/g, protect).replace(/^ +| +$/g, '"$&"');
  const canBeQuoted = !/[\n\r\t\b$]/.test(text);
  const quoted = canBeQuoted ? [`"${text.replace(/["\\]/g, "\\$&")}"`] : [];
  return escaped === text ? [text, ...quoted] : [...quoted, escaped];
}

/** Passes over the lines that a final backslash joins to the comment at the cursor. */
export function readSwallowedLines(cursor: IniCursor, lines: LineSink): void {
  const { bytes } = cursor;
  while (bytes[cursor.at - 1] === Byte.Backslash && bytes[cursor.at - 2] !== Byte.Backslash) {
    const start = skipSpace(bytes, nextLine(bytes, cursor.at));
    if (isLineEnd(bytes[start]) || cursor.isCommentLine(start)) return;
    cursor.warn(
      "swallowed-line",
      cursor.at - 1,
      cursor.at,
      `this backslash continues the comment, so ${cursor.owner} ignores the next line`,
      "delete the backslash, or make the next line a comment too",
    );
    cursor.at = lineEnd(bytes, start);
    const end = trimEnd(bytes, start, cursor.at);
    lines.ignored(cursor.source.text(start, end), start, end);
  }
}
