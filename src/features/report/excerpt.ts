// One source line as a terminal shows it, with the columns that a span covers.

import { isLineEnd } from "../../core/bytes";
import { printable } from "../../core/characters";
import type { Place } from "../../core/diagnostic";
import { loadWidths } from "../../core/libraries";

const BYTES_BEFORE = 80;
const BYTES_OF_SPAN = 100;
const BYTES_AFTER = 60;
const TAB = "    ";
// With the character before, which a mark may join.
const BEYOND_ASCII = /[ -~]?[^ -~]+/g;
// Latin, Greek, Cyrillic, kana, Han and the ellipsis need no segmenter, which is slow to start and to run.
const STANDS_ALONE = /^[ -\u02ff\u0370-\u0482\u2026\u3041-\u3096\u30a0-\u30ff\u4e00-\u9fff]+$/;

let segmenter: Intl.Segmenter | undefined;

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
  let width = text.length;
  for (const [run] of text.matchAll(BEYOND_ASCII)) {
    width -= run.length;
    for (const cluster of STANDS_ALONE.test(run) ? run : clustersOf(run)) width += clusterWidth(cluster);
  }
  return width;
}

function clustersOf(text: string): string[] {
  segmenter ??= new Intl.Segmenter();
  return Array.from(segmenter.segment(text), ({ segment }) => segment);
}

function clusterWidth(cluster: string): number {
  if (/^[\p{M}\p{Cf}]+$/u.test(cluster)) return 0;
  const isEmoji = /\p{Emoji_Presentation}|\ufe0f/u.test(cluster);
  return isEmoji ? 2 : loadWidths().eastAsianWidth(cluster.codePointAt(0) as number);
}
