// The runs of assignments that can be sorted among themselves.

import { lineBreaks, lineEnd, lineStart, startsLine } from "../../core/bytes";
import { ownedSpan } from "../../core/comments";
import type { Definition } from "../../core/document";
import type { Parsed } from "../../syntax/format";
import { fencedRegions } from "../../syntax/layout";
import type { Sortable, SortKey } from "./order";

export interface SortableLine extends Sortable {
  entry: Definition;
  /** Lines of different tables don't mix. */
  table: string;
}

/** Says how an assignment sorts, or that it does not. `depth` is that of the header above it. */
export type LineOrder = (entry: Definition, depth: number) => { key: SortKey; table: string } | undefined;

/** Each line has its comments. A blank line ends a run, and so does anything that is not sorted. */
export function findRuns(parsed: Parsed, orderOf: LineOrder): SortableLine[][] {
  const { source } = parsed;
  const { outline } = parsed.outlined;
  const bytes = source.padded;
  const fences = fencedRegions(parsed);
  const runs: SortableLine[][] = [];
  let fence = 0;
  let depth = 0;
  outline.forEach((entry, index) => {
    if (entry.kind === "header") depth = entry.path.length;
    if (entry.kind !== "assignment") return;
    const owned = ownedSpan(source, outline, index);
    while (fence < fences.length && fences[fence].end <= owned.start) fence++;
    const isFenced = fence < fences.length && fences[fence].start < owned.end;
    const order = isFenced || !startsLine(bytes, entry.start) ? undefined : orderOf(entry, depth);
    if (!order) return;
    const span = { start: lineStart(bytes, owned.start), end: lineEnd(bytes, owned.end) };
    const previous = runs.at(-1)?.at(-1);
    if (previous?.table !== order.table || lineBreaks(bytes, previous.pieces[0].end, span.start) !== 1) runs.push([]);
    runs[runs.length - 1].push({ ...order, entry, pieces: [span] });
  });
  return runs;
}
