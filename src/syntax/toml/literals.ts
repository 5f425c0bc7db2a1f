// Numbers, booleans and dates: the values that have no opening mark.

import { Byte, byteTable, isDigit } from "../../core/bytes";
import { Token } from "./tape";

const enum Letter {
  A = 0x61,
  B = 0x62,
  E = 0x65,
  F = 0x66,
  O = 0x6f,
  T = 0x74,
  X = 0x78,
  Z = 0x7a,
}

/** One more than the digit's value, or zero. */
const DIGIT_RANK = byteTable((byte) => {
  if (isDigit(byte)) return byte - Byte.Zero + 1;
  const lower = byte | 0x20;
  return lower >= Letter.A && lower <= Letter.F ? lower - Letter.A + 11 : 0;
});

/** Scans literals. `kind` and `lacksSeconds` describe the one that `scan` last accepted. */
export class LiteralScanner {
  kind: Token = Token.Integer;
  lacksSeconds = false;

  constructor(private readonly bytes: Uint8Array) {}

  /** Returns the end of the valid literal at `start`, or -1. The caller checks what follows it. */
  scan(start: number): number {
    const { bytes } = this;
    const first = bytes[start];
    if (isDigit(first)) {
      if (bytes[start + 4] === Byte.Minus && this.twoDigits(start) >= 0 && this.twoDigits(start + 2) >= 0)
        return this.date(start);
      if (bytes[start + 2] === Byte.Colon && isDigit(bytes[start + 1])) {
        this.kind = Token.LocalTime;
        return this.time(start);
      }
      return first === Byte.Zero && bytes[start + 1] >= Letter.B && bytes[start + 1] !== Letter.E
        ? this.prefixed(start)
        : this.decimal(start);
    }
    this.kind = Token.Boolean;
    if (this.spells(start, "true")) return start + 4;
    if (this.spells(start, "false")) return start + 5;
    const unsigned = first === Byte.Plus || first === Byte.Minus ? start + 1 : start;
    this.kind = Token.Float;
    return this.spells(unsigned, "inf") || this.spells(unsigned, "nan") ? unsigned + 3 : this.decimal(unsigned);
  }

  private spells(start: number, word: string): boolean {
    for (let at = 0; at < word.length; at++) if (this.bytes[start + at] !== word.charCodeAt(at)) return false;
    return true;
  }

  // digits = DIGIT *( DIGIT / "_" DIGIT )
  private digits(start: number, radix: number): number {
    const { bytes } = this;
    for (let at = start; ; at++) {
      const from = at;
      for (let rank = DIGIT_RANK[bytes[at]]; rank !== 0 && rank <= radix; ) rank = DIGIT_RANK[bytes[++at]];
      if (at === from) return -1;
      if (bytes[at] !== Byte.Underscore) return at;
    }
  }

  // prefixed = "0x" hex-digits / "0o" octal-digits / "0b" binary-digits
  private prefixed(start: number): number {
    const letter = this.bytes[start + 1];
    const radix = letter === Letter.X ? 16 : letter === Letter.O ? 8 : letter === Letter.B ? 2 : 0;
    this.kind = Token.Integer;
    return radix === 0 ? start + 1 : this.digits(start + 2, radix);
  }

  // decimal = ( "0" / digits ) [ "." digits ] [ "e" [ sign ] digits ]
  private decimal(start: number): number {
    const { bytes } = this;
    let at = bytes[start] === Byte.Zero ? start + 1 : this.digits(start, 10);
    this.kind = Token.Integer;
    if (at >= 0 && bytes[at] === Byte.Dot) {
      this.kind = Token.Float;
      at = this.digits(at + 1, 10);
    }
    if (at >= 0 && (bytes[at] | 0x20) === Letter.E) {
      this.kind = Token.Float;
      at = this.digits(bytes[at + 1] === Byte.Plus || bytes[at + 1] === Byte.Minus ? at + 2 : at + 1, 10);
    }
    return at;
  }

  // date = YYYY "-" MM "-" DD [ ( "T" / " " ) time [ "Z" / sign hh ":" mm ] ]
  private date(start: number): number {
    const { bytes } = this;
    const month = this.twoDigits(start + 5);
    if (month < 1 || month > 12 || bytes[start + 7] !== Byte.Minus) return -1;
    const day = this.twoDigits(start + 8);
    if (day < 1 || (day > 28 && day > daysInMonth(this.twoDigits(start) * 100 + this.twoDigits(start + 2), month)))
      return -1;
    const separator = bytes[start + 10];
    this.kind = Token.LocalDate;
    this.lacksSeconds = false;
    if ((separator | 0x20) !== Letter.T && (separator !== Byte.Space || !isDigit(bytes[start + 11]))) return start + 10;
    const end = this.time(start + 11);
    if (end < 0) return -1;
    this.kind = Token.OffsetDateTime;
    if ((bytes[end] | 0x20) === Letter.Z) return end + 1;
    if (bytes[end] === Byte.Plus || bytes[end] === Byte.Minus) return this.hourAndMinute(end + 1);
    this.kind = Token.LocalDateTime;
    return end;
  }

  // time = hh ":" mm [ ":" ss [ "." 1*DIGIT ] ]
  private time(start: number): number {
    const { bytes } = this;
    let at = this.hourAndMinute(start);
    if (at < 0) return -1;
    this.lacksSeconds = bytes[at] !== Byte.Colon;
    if (this.lacksSeconds) return at;
    const second = this.twoDigits(at + 1);
    if (second < 0 || second > 60) return -1;
    at += 3;
    if (bytes[at] !== Byte.Dot) return at;
    if (!isDigit(bytes[++at])) return -1;
    while (isDigit(bytes[at])) at++;
    return at;
  }

  private hourAndMinute(start: number): number {
    const hour = this.twoDigits(start);
    if (hour < 0 || hour > 23 || this.bytes[start + 2] !== Byte.Colon) return -1;
    const minute = this.twoDigits(start + 3);
    return minute < 0 || minute > 59 ? -1 : start + 5;
  }

  private twoDigits(start: number): number {
    const tens = this.bytes[start];
    const ones = this.bytes[start + 1];
    return isDigit(tens) && isDigit(ones) ? (tens - Byte.Zero) * 10 + ones - Byte.Zero : -1;
  }
}

export function daysInMonth(year: number, month: number): number {
  if (month === 2) return year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0) ? 29 : 28;
  return month === 4 || month === 6 || month === 9 || month === 11 ? 30 : 31;
}
