// One source line as a terminal shows it, with the columns that a span covers.

import { isLineEnd } from "../core/bytes";
import { printable } from "../core/characters";
import type { Place } from "../core/diagnostic";
import { loadWidths } from "../core/libraries";

const BYTES_BEFORE = 80;
const BYTES_OF_SPAN = 100;
const BYTES_AFTER = 60;
const TAB = "    ";

export interface Excerpt {
  text: string;
  /** In terminal cells. */
  markFrom: number;
  markWidth: number;
}

export function excerptOf({ source, start, end }: Place): Excerpt {
  const bytes = source.padded;
  const isInside = (at: number): boolean => (bytes[at] & 0xc0) === 0x80;
  const endsLine = (at: number): boolean => at >= source.bytes.length || (bytes[at] !== 0 && isLineEnd(bytes[at]));
  const advance = (from: number, limit: number): number => {
    let at = from;
    while (!endsLine(at) && (at < limit || isInside(at))) at++;
    return at;
  };
  let first = start;
  while (first > 0 && !endsLine(first - 1) && (start - first < BYTES_BEFORE || isInside(first))) first--;
  const spanEnd = advance(start, Math.min(end, start + BYTES_OF_SPAN));
  const last = advance(spanEnd, spanEnd + BYTES_AFTER);
  const show = (from: number, to: number): string => printable(bytes.toString("utf8", from, to)).replaceAll("\t", TAB);
  const before = (first > 0 && !endsLine(first - 1) ? "…" : "") + show(first, start);
  const marked = show(start, spanEnd);
  const after = show(spanEnd, last) + (endsLine(last) ? "" : "…");
  return {
    text: (before + marked + after).trimEnd(),
    markFrom: displayWidth(before),
    markWidth: Math.max(1, displayWidth(marked)),
  };
}

function displayWidth(text: string): number {
  if (!/[^ -~]/.test(text)) return text.length;
  const emoji = /\p{Emoji_Presentation}|\ufe0f/u;
  const noWidth = /^[\p{M}\p{Cf}]+$/u;
  let width = 0;
  for (const { segment } of new Intl.Segmenter().segment(text)) {
    if (!noWidth.test(segment))
      width += emoji.test(segment) ? 2 : loadWidths().eastAsianWidth(segment.codePointAt(0) as number);
  }
  return width;
}
