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
