import { isUtf8 } from "node:buffer";
import { loadIconv } from "./libraries";
import type { Storage } from "./source";

export const LEGACY_ENCODING = "windows-1252";

// UTF-32 LE comes first because its mark begins with that of UTF-16 LE.
const MARKS: [string, number[]][] = [
  ["utf-8", [0xef, 0xbb, 0xbf]],
  ["utf-32le", [0xff, 0xfe, 0, 0]],
  ["utf-32be", [0, 0, 0xfe, 0xff]],
  ["utf-16le", [0xff, 0xfe]],
  ["utf-16be", [0xfe, 0xff]],
];

// Bytes 0x80 to 0x9F. The five unassigned ones map to themselves, so that any file survives a rewrite.
const LEGACY_HIGH = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";

/** The canonical name of an encoding that the user named, if it is known. */
export function encodingNamed(name: string): string | undefined {
  const compact = name.toLowerCase().replace(/[-_]/g, "");
  const unicode = /^utf(8|16|32)(le|be)?$/.exec(compact);
  if (unicode) return unicode[1] === "8" ? "utf-8" : `utf-${unicode[1]}${unicode[2] ?? "le"}`;
  if (compact === "windows1252" || compact === "cp1252") return LEGACY_ENCODING;
  const isByteFormat = ["hex", "base64", "binary"].includes(compact);
  return !isByteFormat && loadIconv().encodingExists(name) ? name.toLowerCase() : undefined;
}

export function readMark(bytes: Buffer): { encoding: string; length: number } | undefined {
  if (bytes[0] !== 0 && bytes[0] < 0xef) return undefined;
  const found = MARKS.find(([, mark]) => mark.every((byte, at) => bytes[at] === byte));
  return found && { encoding: found[0], length: found[1].length };
}

/** Unmarked UTF-16 shows in its ASCII punctuation: the zero halves nearly all fall on one side. */
export function guessUtf16(bytes: Buffer): string | undefined {
  if (bytes.length % 2 !== 0) return undefined;
  const length = Math.min(bytes.length, 4096);
  let even = 0;
  let odd = 0;
  for (let at = 0; at < length; at += 2) {
    if (bytes[at] === 0 && bytes[at + 1] === 0) return undefined;
    if (bytes[at] === 0) even++;
    if (bytes[at + 1] === 0) odd++;
  }
  if (Math.max(even, odd) < Math.max(2, length / 24) || Math.min(even, odd) * 4 > Math.max(even, odd)) return undefined;
  return odd > even ? "utf-16le" : "utf-16be";
}

/** Transcodes to UTF-8. Bytes with no meaning in `encoding` become U+FFFD. */
export function toUtf8(bytes: Buffer, encoding: string): Buffer {
  if (encoding === "utf-8") return isUtf8(bytes) ? bytes : Buffer.from(bytes.toString());
  if (encoding !== LEGACY_ENCODING) return Buffer.from(loadIconv().decode(bytes, encoding, { stripBOM: false }));
  const wide = Buffer.allocUnsafe(bytes.length * 2);
  for (let at = 0; at < bytes.length; at++) {
    const byte = bytes[at];
    wide.writeUInt16LE(byte >= 0x80 && byte <= 0x9f ? LEGACY_HIGH.charCodeAt(byte - 0x80) : byte, at * 2);
  }
  return Buffer.from(wide.toString("utf16le"));
}

/** Transcodes from UTF-8. Characters that `encoding` lacks become `?`. */
export function fromUtf8(bytes: Buffer, encoding: string): Buffer {
  if (encoding === "utf-8") return bytes;
  const text = bytes.toString();
  if (encoding !== LEGACY_ENCODING) return loadIconv().encode(text, encoding, { addBOM: false });
  const narrow = Buffer.allocUnsafe(text.length);
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    const high = code < 0x80 ? -1 : LEGACY_HIGH.indexOf(text[at]);
    narrow[at] = high >= 0 ? 0x80 + high : code < 0x80 || (code >= 0xa0 && code <= 0xff) ? code : 0x3f;
  }
  return narrow;
}

/** The bytes to store for UTF-8 `text`, or undefined when the encoding can't hold it. */
export function encode(text: Buffer, { encoding, hasMark }: Storage): Buffer | undefined {
  const stored = fromUtf8(text, encoding);
  if (stored !== text && !toUtf8(stored, encoding).equals(text)) return undefined;
  const mark = hasMark ? MARKS.find(([name]) => name === encoding) : undefined;
  return mark ? Buffer.concat([Buffer.from(mark[1]), stored]) : stored;
}

// What the bytes of a file that is not UTF-8 suggest about it.

const UTF8_SEQUENCE = /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}/g;
const PAIR = /[\x81-\xfe][\x40-\x7e\x80-\xfe]/g;
// Western text has few of these pairs, and hardly ever two in a row or one that ends in a backslash.
const TELLING_PAIRS = /(?:[\x81-\x9f][\x40-\x7e]|[\x81-\xfe][\x80-\xfe]){2}|[\x81-\x9f]\\/;

/** `mixed` is UTF-8 with some other bytes. `double-byte` is Shift-JIS, GBK, Big5 or their like. */
export type LegacyKind = "mixed" | "double-byte";

export function legacyKind(bytes: Buffer): LegacyKind | undefined {
  const text = bytes.toString("latin1");
  const highBytes = (part: string): number => part.length - part.replace(/[\x80-\xff]+/g, "").length;
  const [all, outsideUtf8] = [highBytes(text), highBytes(text.replace(UTF8_SEQUENCE, ""))];
  const isPaired = TELLING_PAIRS.test(text) && highBytes(text.replace(PAIR, "")) * 50 <= all;
  if (isPaired && outsideUtf8 * 4 > all) return "double-byte";
  // In other alphabets some letters form a UTF-8 sequence by chance, but not a whole run of them.
  const hasUtf8Run = text.match(/[\x80-\xff]+/g)?.some((run) => run.replace(UTF8_SEQUENCE, "") === "");
  return hasUtf8Run ? "mixed" : undefined;
}

/** Whether `after` has non-ASCII text that `before` lacks. */
export function addsNonAscii(before: Buffer, after: Buffer): boolean {
  const runs = (bytes: Buffer): string[] => bytes.toString("latin1").match(/[\x80-\xff]+/g) ?? [];
  const known = new Set(runs(before));
  return runs(after).some((run) => !known.has(run));
}
