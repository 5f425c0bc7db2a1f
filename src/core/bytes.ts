// Byte values are a const enum so that the bundler inlines them into the scanners' loops.
export const enum Byte {
  End = 0,
  Tab = 9,
  LineFeed = 10,
  Return = 13,
  Space = 32,
  Quote = 34,
  Hash = 35,
  Percent = 37,
  Apostrophe = 39,
  Plus = 43,
  Comma = 44,
  Minus = 45,
  Dot = 46,
  Zero = 48,
  Nine = 57,
  Colon = 58,
  Semicolon = 59,
  Equals = 61,
  OpenBracket = 91,
  Backslash = 92,
  CloseBracket = 93,
  Underscore = 95,
  Backtick = 96,
  OpenBrace = 123,
  CloseBrace = 125,
  Delete = 127,
}

/** Zero bytes after the text let scanners look ahead without a bounds check. */
export const PADDING = 8;

// A property, since a WeakMap keeps each small file alive through the quick collections.
const PADDED_VIEW = Symbol();
type Sealed = Buffer & { [PADDED_VIEW]?: Buffer };

/** The first `length` bytes of `storage`, which has `PADDING` to spare, in a form that `padded` need not copy. */
export function seal(storage: Buffer, length: number): Buffer {
  for (let at = length; at < length + PADDING; at++) storage[at] = 0;
  const exact: Sealed = storage.subarray(0, length);
  exact[PADDED_VIEW] = storage;
  return exact;
}

export function padded(bytes: Sealed): Buffer {
  return bytes[PADDED_VIEW] ?? Buffer.concat([bytes], bytes.length + PADDING);
}

/** A lookup table for scanners. All bytes past ASCII get the class of the first of them. */
export function byteTable(classify: (byte: number) => number | boolean): Uint8Array {
  const table = new Uint8Array(256);
  for (let byte = 0; byte <= 0x80; byte++) table[byte] = +classify(byte);
  return table.fill(table[0x80], 0x80);
}

/** A lookup table that is 1 for these ASCII characters. */
export function byteSet(characters: string): Uint8Array {
  const table = new Uint8Array(256);
  for (let at = 0; at < characters.length; at++) table[characters.charCodeAt(at)] = 1;
  return table;
}

export function isDigit(byte: number): boolean {
  return byte >= Byte.Zero && byte <= Byte.Nine;
}

export function isSpace(byte: number): boolean {
  return byte === Byte.Space || byte === Byte.Tab;
}

export function isLineEnd(byte: number): boolean {
  return byte === Byte.LineFeed || byte === Byte.Return || byte === Byte.End;
}

export function skipSpace(bytes: Uint8Array, from: number): number {
  let at = from;
  while (isSpace(bytes[at])) at++;
  return at;
}

export function trimEnd(bytes: Uint8Array, start: number, end: number): number {
  let at = end;
  while (at > start && isSpace(bytes[at - 1])) at--;
  return at;
}

export function lineStart(bytes: Uint8Array, from: number): number {
  let at = from;
  while (at > 0 && bytes[at - 1] !== Byte.LineFeed && bytes[at - 1] !== Byte.Return) at--;
  return at;
}

export function startsLine(bytes: Uint8Array, at: number): boolean {
  const before = trimEnd(bytes, 0, at);
  return before === 0 || isLineEnd(bytes[before - 1]);
}

export function lineEnd(bytes: Uint8Array, from: number): number {
  let at = from;
  while (bytes[at] > Byte.Return || !isLineEnd(bytes[at])) at++;
  return at;
}

/** Steps over the LF, CRLF or CR at `end`. At the end of the text it stays there. */
export function afterLineEnd(bytes: Uint8Array, end: number): number {
  if (bytes[end] === Byte.End) return end;
  return bytes[end] === Byte.Return && bytes[end + 1] === Byte.LineFeed ? end + 2 : end + 1;
}

export function nextLine(bytes: Uint8Array, from: number): number {
  return afterLineEnd(bytes, lineEnd(bytes, from));
}

/** Counts up to two line breaks in a gap: none, a new line, or a blank line. */
export function lineBreaks(bytes: Uint8Array, start: number, end: number): number {
  let count = 0;
  for (let at = start; at < end && count < 2; at++) {
    const byte = bytes[at];
    if (byte === Byte.LineFeed || (byte === Byte.Return && bytes[at + 1] !== Byte.LineFeed)) count++;
  }
  return count;
}

export function firstDifference(a: Buffer, b: Buffer): number {
  let at = 0;
  while (at < a.length && a[at] === b[at]) at++;
  return at;
}
