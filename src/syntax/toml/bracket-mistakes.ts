// Recovery inside arrays and inline tables. Each function returns whether the bracket is still open.

import { Byte, isLineEnd, lineBreaks, startsLine } from "../../core/bytes";
import { cite } from "../../core/diagnostic";
import { type Cursor, LOOKAHEAD } from "./cursor";
import { reportIfForeignComment, startsAssignment, startsStatement } from "./line-mistakes";
import { reportBadValue, reportIfInvisible } from "./value-mistakes";

export function reportUnclosedBracket(cursor: Cursor, opener: number, abandons = true): false {
  if (cursor.bytes[opener] === Byte.OpenBracket) {
    cursor.error("unclosed-array", opener, opener + 1, "this array is never closed", "add ] after its last item");
  } else {
    cursor.error(
      "unclosed-table",
      opener,
      opener + 1,
      "this inline table is never closed",
      "add } after its last value",
    );
  }
  if (abandons) cursor.abandoned = true;
  return false;
}

/** The cursor is where an item should start (`itemStart` is -1), or where a comma should follow that item. */
export function recoverInArray(
  cursor: Cursor,
  opener: number,
  itemStart: number,
  itemEnd: number,
  inBraces: boolean,
): boolean {
  if (cursor.swallowed) return takeSwallowed(cursor);
  const { bytes, at } = cursor;
  const byte = bytes[at];
  if (byte === Byte.End || startsStatement(cursor, at)) return reportUnclosedBracket(cursor, opener);
  if (itemStart >= 0 && startsStatement(cursor, itemStart) && bytes[itemStart] !== Byte.OpenBracket) {
    // The "item" was the quoted or numeric key of the next statement.
    cursor.at = itemStart;
    cursor.tape?.dropFrom(itemStart);
    return reportUnclosedBracket(cursor, opener);
  }
  if (byte === Byte.CloseBrace) {
    if (inBraces) return reportUnclosedBracket(cursor, opener, false);
    cursor.at++;
    cursor.error("unclosed-array", opener, opener + 1, "this array is closed with `}`", "write ] in place of the }");
    return false;
  }
  if (cursor.skipConflict() || reportIfForeignComment(cursor) || skipInvisible(cursor)) {
    if (itemStart >= 0 && cursor.skipBlank() === Byte.Comma) cursor.at++;
    return true;
  }
  if (itemStart >= 0) return reportMissingComma(cursor, itemEnd, "items");
  if (byte === Byte.Comma) {
    cursor.error("missing-value", at, ++cursor.at, "there is no item before this comma", "delete the comma");
    return true;
  }
  reportBadValue(cursor, true);
  // A missing comma after a bad value waits for the next run, since the value's end is only a guess.
  if (cursor.skipBlank() === Byte.Comma) cursor.at++;
  return true;
}

/** The cursor is where a comma should follow the entry that ends at `entryEnd`. */
export function recoverInInlineTable(cursor: Cursor, opener: number, entryEnd: number): boolean {
  if (cursor.swallowed) return takeSwallowed(cursor);
  const { bytes, at } = cursor;
  const byte = bytes[at];
  if (byte === Byte.CloseBracket && cursor.peekLine(at).trim() === "]" && !startsLine(bytes, at)) {
    cursor.at++;
    return reportUnclosedBracket(cursor, opener);
  }
  if (byte === Byte.CloseBracket) return reportUnclosedBracket(cursor, opener, false);
  if (byte === Byte.End || (lineBreaks(bytes, entryEnd, at) > 0 && !closesLater(cursor)))
    return reportUnclosedBracket(cursor, opener);
  if (cursor.skipConflict() || reportIfForeignComment(cursor) || skipInvisible(cursor)) {
    if (cursor.skipBlank() === Byte.Comma) cursor.at++;
    return true;
  }
  return reportMissingComma(cursor, entryEnd, "keys");
}

/** Steps to the next comma, closer or line end. Returns whether a separator is now due. */
export function skipToSeparator(cursor: Cursor): boolean {
  const { bytes } = cursor;
  for (let byte = bytes[cursor.at]; !isLineEnd(byte); byte = bytes[++cursor.at]) {
    if (byte === Byte.Comma || byte === Byte.CloseBrace || byte === Byte.CloseBracket) return true;
  }
  // With no closer in sight, the fault that was just reported has taken it.
  if (!closesLater(cursor)) cursor.abandoned = true;
  return false;
}

function reportMissingComma(cursor: Cursor, previousEnd: number, what: string): true {
  const { at } = cursor;
  const startsNext = what === "keys" ? startsAssignment(cursor, at) : /["'[{\w+-]/.test(cursor.characterAt(at));
  if (startsNext) {
    // Between two values on one line, the cause may instead be a stray quote or space.
    const isPlain =
      what === "keys" ||
      lineBreaks(cursor.bytes, previousEnd, at) > 0 ||
      (at > previousEnd && /["'[{]/.test(cursor.characterAt(at)));
    if (at === previousEnd && /,[ \t]*["']$/.test(cursor.bytes.toString("latin1", Math.max(0, at - 4), at))) {
      cursor.error(
        "unclosed-string",
        at - 1,
        at,
        "this quote closes the string before it, which lacks its own",
        "add the missing quote before the comma",
      );
    } else
      cursor.error("missing-comma", at, cursor.source.characterEnd(at), `a comma is missing between these ${what}`, {
        help: "add , before this",
        fix: isPlain ? { start: previousEnd, end: previousEnd, text: "," } : undefined,
      });
    if (what === "keys" || at > previousEnd || !/\w/.test(cursor.characterAt(at))) return true;
  } else {
    cursor.error(
      "unexpected-text",
      at,
      cursor.source.characterEnd(at),
      `expected a comma or a closing bracket, but found ${cite(cursor.characterAt(at))}`,
    );
  }
  const { bytes } = cursor;
  while (!isLineEnd(bytes[cursor.at]) && !",]}".includes(String.fromCharCode(bytes[cursor.at]))) cursor.at++;
  if (bytes[cursor.at] === Byte.Comma) cursor.at++;
  return true;
}

function takeSwallowed(cursor: Cursor): boolean {
  const swallowed = cursor.swallowed as { closers: number };
  if (swallowed.closers-- > 0) return false;
  cursor.swallowed = undefined;
  return true;
}

function skipInvisible(cursor: Cursor): boolean {
  if (!reportIfInvisible(cursor, cursor.at)) return false;
  const character = cursor.characterAt(cursor.at);
  while (cursor.characterAt(cursor.at) === character) cursor.at = cursor.source.characterEnd(cursor.at);
  return true;
}

/** Whether an unmatched `}` comes before the next header. */
function closesLater(cursor: Cursor): boolean {
  const ahead = cursor.bytes.toString("latin1", cursor.at, cursor.at + LOOKAHEAD * 2);
  let depth = 1;
  for (const [token] of ahead.matchAll(/"[^"\n]*"|'[^'\n]*'|#.*|^\[|[{}]/gm)) {
    if (token === "[") return false;
    if (token === "{") depth++;
    if (token === "}" && --depth === 0) return true;
  }
  return false;
}
