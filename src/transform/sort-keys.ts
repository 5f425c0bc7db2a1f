import { lineBreaks, lineEnd, lineStart, startsLine } from "../core/bytes";
import { ownedSpan } from "../core/comments";
import type { Edit } from "../core/edit";
import { readBackFailure } from "../core/failure";
import type { Source, Span } from "../core/source";
import type { Parsed } from "../formats/format";
import { fencedRegions } from "../formats/layout";
import type { Operation } from "./apply";

interface Sortable extends Span {
  sortKey: string;
}

/** Sorts the keys of tidy text within each run of lines. Anything that is not a key ends a run. */
export function sortKeys(parsed: Parsed): Operation {
  return {
    attempts: [{ edits: findRuns(parsed).flatMap((run) => sortRun(parsed.source, run)) }],
    failure: () => readBackFailure("sorting changed the data"),
  };
}

function findRuns(parsed: Parsed): Sortable[][] {
  const { source, format } = parsed;
  const { outline } = parsed.outlined;
  const bytes = source.padded;
  const fences = fencedRegions(parsed);
  const pinned = format.ordering?.pinned(parsed);
  const runs: Sortable[][] = [];
  let fence = 0;
  outline.forEach((entry, index) => {
    if (entry.kind !== "assignment") return;
    const owned = ownedSpan(source, outline, index);
    while (fence < fences.length && fences[fence].end <= owned.start) fence++;
    const isFenced = fence < fences.length && fences[fence].start < owned.end;
    if (isFenced || !startsLine(bytes, entry.start) || pinned?.has(entry)) return;
    const sortKey = (format.ordering?.sortNames(entry) ?? entry.path).join("\0");
    const line = { start: lineStart(bytes, owned.start), end: lineEnd(bytes, owned.end), sortKey };
    const previous = runs.at(-1)?.at(-1);
    if (previous && lineBreaks(bytes, previous.end, line.start) === 1) runs[runs.length - 1].push(line);
    else runs.push([line]);
  });
  return runs;
}

/** The sort is stable, so the values of a repeated key keep their order. */
function sortRun(source: Source, run: Sortable[]): Edit[] {
  const compare = (a: string, b: string): number => (a < b ? -1 : a > b ? 1 : 0);
  const sorted = run.toSorted(
    (a, b) => compare(a.sortKey.toLowerCase(), b.sortKey.toLowerCase()) || compare(a.sortKey, b.sortKey),
  );
  return run.flatMap((line, index) =>
    line === sorted[index]
      ? []
      : { start: line.start, end: line.end, text: source.text(sorted[index].start, sorted[index].end) },
  );
}
