import { isUtf8 } from "node:buffer";
import { firstDifference } from "./bytes";
import { type Diagnostics, type Place, place } from "./diagnostic";
import { fromUtf8, guessUtf16, LEGACY_ENCODING, type LegacyKind, legacyKind, readMark, toUtf8 } from "./encoding";
import { PLAIN_UTF8, Source } from "./source";

/** A file's text, and how sure we are of it. */
export interface Decoded {
  source: Source;
  state: "sure" | "detected" | "guessed" | "damaged" | "binary";
  /** Where the text first stops being plain, valid UTF-8. */
  offset: number;
}

export function decode(name: string, stored: Buffer, namedEncoding?: string): Decoded {
  const mark = readMark(stored);
  const body = mark ? stored.subarray(mark.length) : stored;
  const hasNul = body.includes(0);
  const declared = mark?.encoding ?? namedEncoding ?? (hasNul ? guessUtf16(body) : undefined);
  if ((declared ?? "utf-8") === "utf-8" && !hasNul && isUtf8(body)) {
    const storage = mark ? { encoding: "utf-8", hasMark: true } : PLAIN_UTF8;
    return { source: new Source(name, body, storage), state: "sure", offset: 0 };
  }

  const encoding = declared ?? (isUtf8(body) ? "utf-8" : LEGACY_ENCODING);
  const source = new Source(name, toUtf8(body, encoding), { encoding, hasMark: mark !== undefined });
  const nul = source.bytes.indexOf(0);
  if (nul >= 0 || (!declared && isMostlyControls(body))) return { source, state: "binary", offset: Math.max(nul, 0) };
  if (!declared) {
    source.storage.doubt = legacyKind(body);
    const validPrefix = body.subarray(0, firstDifference(body, toUtf8(body, "utf-8")));
    return { source, state: "guessed", offset: toUtf8(validPrefix, encoding).length };
  }
  const restored = fromUtf8(source.bytes, encoding);
  if (!restored.equals(body)) {
    const replaced = source.bytes.indexOf("\ufffd");
    if (replaced >= 0) return { source, state: "damaged", offset: replaced };
    source.storage.isUnstable = true;
  }
  return { source, state: namedEncoding ? "sure" : "detected", offset: 0 };
}

const READ_AS_LEGACY = "this file is not UTF-8, so it was read as Windows-1252";
const GUESSES: Record<LegacyKind | "plain", [message: string, help: string]> = {
  plain: [READ_AS_LEGACY, "if this character looks wrong, name the real code page, as in --encoding windows-1251"],
  mixed: [
    READ_AS_LEGACY,
    "other text in it looks like UTF-8, so retype this character; or name the real code page with --encoding",
  ],
  "double-byte": [
    `${READ_AS_LEGACY}, but it looks like a double-byte encoding, in which half a character can read as a backslash`,
    "name it with --encoding shift_jis, gbk, big5 or euc-kr",
  ],
};

/** Reports what decoding found. Returns false when there is no text to parse. */
export function reportDecoding(
  decoded: Decoded,
  utf8OnlyFormat: string | undefined,
  diagnostics: Diagnostics,
): boolean {
  const { source, state, offset } = decoded;
  if (state === "sure") return true;
  const at: Place = place(source, offset, source.characterEnd(offset));
  const encoding = source.storage.encoding.toUpperCase();
  if (state === "binary") {
    const evidence = source.bytes[offset] === 0 ? "holds a NUL byte" : "is full of control bytes";
    diagnostics.error("binary-file", at, `this looks like a binary file: it ${evidence}`);
  } else if (state === "damaged") {
    diagnostics.error(
      "invalid-encoding",
      at,
      `the bytes here are not valid ${encoding}`,
      "retype this character, or name the file's real encoding with --encoding",
    );
  } else if (utf8OnlyFormat) {
    const isDoubleByte = source.storage.doubt === "double-byte";
    const found =
      state === "guessed" ? `a legacy encoding such as ${isDoubleByte ? "Shift-JIS" : "Windows-1252"}` : encoding;
    diagnostics.error(
      "invalid-encoding",
      at,
      `${utf8OnlyFormat} must be UTF-8, but this file is in ${found}`,
      `save it as UTF-8, or read it with --encoding ${isDoubleByte ? "shift_jis, gbk, big5 or euc-kr" : source.storage.encoding}`,
    );
  } else {
    if (state === "guessed") diagnostics.warn("legacy-encoding", at, ...GUESSES[source.storage.doubt ?? "plain"]);
    return true;
  }
  return false;
}

function isMostlyControls(bytes: Buffer): boolean {
  const sample = bytes.subarray(0, 4096);
  const controls = sample.filter((byte) => byte < 9 || (byte > 13 && byte < 27)).length;
  return controls > 2 && controls * 32 > sample.length;
}

const CTRL_Z = 0x1a;

export function withoutEndMark(source: Source): Source {
  const { name, bytes, storage } = source;
  if (bytes[bytes.length - 1] !== CTRL_Z) return source;
  const end = bytes.findLastIndex((byte) => byte !== CTRL_Z) + 1;
  return new Source(name, bytes.subarray(0, end), { ...storage, endMark: bytes.toString("latin1", end) });
}
