// The values of tokens that the parser has accepted.

import { Byte } from "../../core/bytes";
import { TOML_1_1_ESCAPES, unescapeText } from "../../core/quoting";
import type { Source } from "../../core/source";
import { joinLines, splitAnnotated } from "../string-comments";

export function keyName(source: Source, start: number, end: number): string {
  const first = source.padded[start];
  if (first === Byte.Quote) return escapedValue(source, start, end);
  return first === Byte.Apostrophe ? source.text(start + 1, end - 1) : source.word(start, end);
}

export function escapedValue(source: Source, start: number, end: number): string {
  const text = source.text(start + 1, end - 1);
  return unescapeText(text, TOML_1_1_ESCAPES) ?? text;
}

export function multilineValue(
  source: Source,
  start: number,
  end: number,
  stringComments?: boolean,
): { text: string; notes?: string[] } {
  const annotated = stringComments ? splitAnnotated(source, start + 3, end - 3) : undefined;
  const raw = annotated
    ? joinLines(source, annotated.lines)
    : source
        .text(start + 3, end - 3)
        .replace(/\r\n?/g, "\n")
        .replace(/^\n/, "");
  const text = source.padded[start] === Byte.Quote ? unescapeText(raw, TOML_1_1_ESCAPES, true) : raw;
  return { text: text ?? raw, notes: annotated?.notes };
}

/** TOML 1.1 lets a time leave out its seconds. Everything that we write is TOML 1.0. */
export function withSeconds(time: string): string {
  const afterMinutes = time.indexOf(":") + 3;
  return afterMinutes === 2 || time[afterMinutes] === ":"
    ? time
    : `${time.slice(0, afterMinutes)}:00${time.slice(afterMinutes)}`;
}
