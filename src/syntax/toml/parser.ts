import { Byte, byteSet, isLineEnd, lineBreaks, skipSpace } from "../../core/bytes";
import { cite, type Diagnostics, excerpt } from "../../core/diagnostic";
import { MAX_DEPTH, TOO_DEEP } from "../../core/limits";
import { fitsInteger } from "../../core/scalars";
import type { Source } from "../../core/source";
import type { ParseOptions } from "../options";
import { recoverInArray, recoverInInlineTable, reportUnclosedBracket, skipToSeparator } from "./bracket-mistakes";
import { Cursor } from "./cursor";
import { withSeconds } from "./decode";
import { Definitions, KeyScan } from "./definitions";
import { Defined } from "./key-index";
import {
  reportBadHeader,
  reportBadKey,
  reportIfForeignComment,
  reportTrailingText,
  startsStatement,
} from "./line-mistakes";
import { LiteralScanner } from "./literals";
import { scanString } from "./strings";
import { Slot, type Tape, Token } from "./tape";
import { reportBadValue } from "./value-mistakes";

const ENDS_LITERAL = byteSet(" \t\r\n\0#;");
const ENDS_LITERAL_IN_BRACKETS = byteSet(" \t\r\n\0#;,]}");

/** TOML 1.0 and 1.1. Reports every error, and writes the tokens to a tape if it is given one. */
export class TomlParser {
  readonly cursor: Cursor;
  private readonly keys: Definitions;
  private readonly literals: LiteralScanner;
  private openBraces = 0;
  private openBrackets = 0;

  constructor(source: Source, options: ParseOptions, diagnostics: Diagnostics, tape?: Tape) {
    this.cursor = new Cursor(source, options, diagnostics, tape);
    this.keys = new Definitions(this.cursor, source.bytes.length);
    this.literals = new LiteralScanner(source.padded);
  }

  // toml = *( [ header / assignment ] [ comment ] newline )
  parse(): void {
    const { cursor, keys } = this;
    const root = keys.index.detached();
    let table = root;
    let depth = 0;
    for (let byte = cursor.skipBlank(); byte !== Byte.End; byte = cursor.skipBlank()) {
      if (byte === Byte.OpenBracket) {
        table = this.header(root);
        depth = keys.levels;
      } else {
        const valueStart = this.assignment(table, depth);
        if (cursor.abandoned) cursor.abandoned = false;
        else if (valueStart < 0) cursor.skipLine();
        else this.endLine(valueStart);
      }
    }
  }

  private endLine(valueStart: number): void {
    const { cursor } = this;
    cursor.at = skipSpace(cursor.bytes, cursor.at);
    const byte = cursor.bytes[cursor.at];
    if (!isLineEnd(byte) && byte !== Byte.Hash) reportTrailingText(cursor, valueStart);
  }

  // header = "[" key "]" / "[[" key "]]"
  private header(root: number): number {
    const { cursor, keys } = this;
    const { bytes, at: start } = cursor;
    const isArray = bytes[start + 1] === Byte.OpenBracket;
    const width = isArray ? 2 : 1;
    const nameStart = skipSpace(bytes, start + width);
    cursor.tape?.push(isArray ? Token.ArrayHeaderOpen : Token.HeaderOpen, start, start + width);
    cursor.at = nameStart;
    const scan = keys.scanKey(0);
    const close = cursor.at;
    if (
      scan !== KeyScan.Valid ||
      bytes[close] !== Byte.CloseBracket ||
      bytes[close + width - 1] !== Byte.CloseBracket
    ) {
      if (scan === KeyScan.Reported) cursor.skipLine();
      else reportBadHeader(cursor, start, nameStart, isArray);
      cursor.tape?.dropFrom(start);
      cursor.tape?.push(Token.BadHeader, start, cursor.at);
      keys.levels = 0;
      return keys.index.detached();
    }
    cursor.tape?.push(Token.HeaderClose, close, close + width);
    cursor.at = close + width;
    const table = keys.defineTable(root, isArray);
    this.endLine(-1);
    return table;
  }

  // assignment = key "=" value
  /** Returns where the value starts, or -1 if the key is too broken to go on. */
  private assignment(table: number, depth: number): number {
    const { cursor, keys } = this;
    const { bytes, at: start } = cursor;
    const scan = keys.scanKey(depth);
    const isValid = scan === KeyScan.Valid && bytes[cursor.at] === Byte.Equals;
    if (isValid) cursor.at++;
    else if (!this.recoverFromKey(scan, start)) return -1;
    const valueStart = skipSpace(bytes, cursor.at);
    if (isValid) keys.defineValue(table, bytes[valueStart] === Byte.OpenBrace ? Defined.InlineTable : Defined.Value);
    cursor.at = valueStart;
    const valueDepth = isValid ? depth + keys.levels : depth + 1;
    this.value(valueDepth);
    if (cursor.isValueDue) {
      cursor.isValueDue = false;
      if (cursor.tape) cursor.tape.length -= Slot.Count;
      this.value(valueDepth);
    }
    return valueStart;
  }

  /** Returns whether a value follows that is worth parsing. */
  private recoverFromKey(scan: KeyScan, start: number): boolean {
    const { cursor } = this;
    const isReported =
      scan === KeyScan.Reported || (cursor.at === start && (cursor.skipConflict() || reportIfForeignComment(cursor)));
    const hasValue = !isReported && reportBadKey(cursor, start, this.openBraces > 0);
    cursor.tape?.dropFrom(start);
    cursor.tape?.push(Token.BadKey, start, cursor.at);
    if (!hasValue) cursor.tape?.push(Token.BadValue, cursor.at, cursor.at);
    return hasValue;
  }

  /** Parses the value at the cursor, which sits `depth` levels below the root. */
  value(depth: number): void {
    const { cursor } = this;
    const { bytes, at: start } = cursor;
    const first = bytes[start];
    if (first === Byte.Quote || first === Byte.Apostrophe) {
      const errorsBefore = cursor.diagnostics.errorCount;
      const kind = scanString(cursor);
      if (kind === -1) {
        cursor.tape?.push(Token.BadValue, start, cursor.at);
        this.afterUnclosedString(start);
        return;
      }
      cursor.tape?.push(kind, start, cursor.at);
      if (kind === Token.EscapedString && cursor.diagnostics.errorCount === errorsBefore)
        cursor.listener.escapedString?.(cursor.place(start, cursor.at));
    } else if (first === Byte.OpenBracket) {
      this.array(depth + 1);
    } else if (first === Byte.OpenBrace) {
      this.inlineTable(depth + 1);
    } else {
      this.literal(start);
    }
  }

  private literal(start: number): void {
    const { cursor, literals } = this;
    const inBrackets = this.openBraces + this.openBrackets > 0;
    const end = literals.scan(start);
    if (end < 0 || (inBrackets ? ENDS_LITERAL_IN_BRACKETS : ENDS_LITERAL)[cursor.bytes[end]] === 0) {
      this.badLiteral(end, inBrackets);
      cursor.tape?.push(Token.BadValue, start, cursor.at);
      return;
    }
    cursor.at = end;
    cursor.tape?.push(literals.kind, start, end);
    if (literals.lacksSeconds || (end - start > 17 && literals.kind === Token.Integer))
      this.checkRareLiteral(start, end);
  }

  private badLiteral(validEnd: number, inBrackets: boolean): void {
    const { cursor } = this;
    this.literals.lacksSeconds = false;
    // `a = 1,` has a good value, and the fault is what follows it.
    if (validEnd >= 0 && /^,[ \t]*$/.test(cursor.peekLine(validEnd))) cursor.at = validEnd;
    else reportBadValue(cursor, inBrackets);
  }

  private checkRareLiteral(start: number, end: number): void {
    const { cursor, literals } = this;
    const text = cursor.bytes.toString("latin1", start, end);
    if (literals.kind >= Token.OffsetDateTime && literals.lacksSeconds) {
      cursor.needsToml11(start, end, "a time without seconds", `write ${withSeconds(text)}`);
    } else if (literals.kind === Token.Integer && !fitsInteger(text)) {
      const help = `write ${excerpt(`"${text}"`)} to keep it as text`;
      cursor.error("integer-out-of-range", start, end, `${cite(text)} does not fit in a 64-bit integer`, help);
    }
    literals.lacksSeconds = false;
  }

  /** The string has swallowed the rest of its line, and with it any comma or closer. */
  private afterUnclosedString(start: number): void {
    const { cursor } = this;
    const swallowed = cursor.bytes.toString("latin1", start, cursor.at);
    if (this.openBraces + this.openBrackets === 0) return;
    const closers = swallowed.replace(/[^\]}]/g, "").length - swallowed.replace(/[^[{]/g, "").length;
    if (closers >= this.openBraces + this.openBrackets || cursor.bytes[cursor.at] === Byte.End) cursor.abandoned = true;
    else cursor.swallowed = { closers: Math.max(closers, 0) };
  }

  // array = "[" [ value *( "," value ) [ "," ] ] "]"
  private array(depth: number): void {
    const { cursor } = this;
    const opener = cursor.at;
    this.open(Token.ArrayOpen, depth);
    this.openBrackets++;
    while (!cursor.abandoned) {
      let byte = cursor.skipBlank();
      if (byte === Byte.CloseBracket) {
        cursor.tape?.push(Token.ArrayClose, cursor.at, cursor.at + 1);
        cursor.at++;
        this.openBrackets--;
        return;
      }
      const start = cursor.at;
      if (byte !== Byte.Quote && !this.mayStartItem(byte)) {
        if (recoverInArray(cursor, opener, -1, -1, this.openBraces > 0)) continue;
        break;
      }
      this.value(depth);
      const end = cursor.at;
      if (cursor.abandoned) break;
      byte = cursor.skipBlank();
      if (byte === Byte.Comma && !cursor.swallowed) cursor.at++;
      else if (
        (byte !== Byte.CloseBracket || cursor.swallowed) &&
        !recoverInArray(cursor, opener, start, end, this.openBraces > 0)
      )
        break;
    }
    cursor.tape?.closeEarly(Token.ArrayClose);
    this.openBrackets--;
  }

  private mayStartItem(byte: number): boolean {
    if (byte === Byte.Apostrophe || byte === Byte.OpenBrace) return true;
    if (byte === Byte.OpenBracket) return !startsStatement(this.cursor, this.cursor.at);
    const end = this.literals.scan(this.cursor.at);
    return end >= 0 && ENDS_LITERAL_IN_BRACKETS[this.cursor.bytes[end]] !== 0;
  }

  // inline-table = "{" [ assignment *( "," assignment ) [ "," ] ] "}"
  private inlineTable(depth: number): void {
    const { cursor } = this;
    const { index } = this.keys;
    const opener = cursor.at;
    this.open(Token.InlineOpen, depth);
    const table = index.detached();
    const largeTables = index.largeTables;
    let comma = -1;
    let lineBreak = -1;
    let isClosed = false;
    this.openBraces++;
    for (let isAfterEntry = false; !cursor.abandoned; ) {
      const gap = cursor.at;
      const byte = cursor.skipBlank();
      const start = cursor.at;
      if (lineBreak < 0 && lineBreaks(cursor.bytes, gap, start) > 0) lineBreak = gap;
      if (byte === Byte.CloseBrace && !cursor.swallowed) {
        cursor.tape?.push(Token.InlineClose, start, start + 1);
        isClosed = true;
        cursor.at++;
        if (lineBreak >= 0)
          cursor.needsToml11(
            opener,
            opener + 1,
            "an inline table over several lines",
            "put it on one line or use a [header]",
          );
        else if (comma >= 0)
          cursor.needsToml11(comma, comma + 1, "a comma at the end of an inline table", "delete the comma");
        break;
      }
      if (isAfterEntry) {
        isAfterEntry = false;
        if (byte === Byte.Comma && !cursor.swallowed) comma = cursor.at++;
        else if (!recoverInInlineTable(cursor, opener, gap)) break;
      } else if (byte === Byte.End || byte === Byte.OpenBracket || byte === Byte.CloseBracket) {
        reportUnclosedBracket(cursor, opener);
      } else {
        comma = -1;
        isAfterEntry = true;
        if (this.assignment(table, depth - 1) < 0) isAfterEntry = skipToSeparator(cursor);
      }
    }
    if (!isClosed) cursor.tape?.closeEarly(Token.InlineClose);
    this.openBraces--;
    index.release(table, largeTables);
  }

  private open(kind: Token, depth: number): void {
    const { cursor } = this;
    cursor.tape?.push(kind, cursor.at, cursor.at + 1);
    cursor.at++;
    if (depth <= MAX_DEPTH + 1) return;
    cursor.error("nesting-too-deep", cursor.at - 1, cursor.at, TOO_DEEP);
    cursor.at = cursor.source.bytes.length;
    cursor.abandoned = true;
  }
}
