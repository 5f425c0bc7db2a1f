import { Byte, lineBreaks, lineEnd, lineStart, startsLine } from "../core/bytes";
import { ownedSpan } from "../core/comments";
import { sameData } from "../core/compare";
import { Diagnostics } from "../core/diagnostic";
import type { Definition, Document, OutlineEntry } from "../core/document";
import { applyEdits, type Edit } from "../core/edit";
import { readBackFailure } from "../core/refusal";
import type { Source, Span } from "../core/source";
import type { Input } from "../formats/input";
import { fencedRegions } from "../formats/layout";

interface Sortable extends Span {
  definition: Definition;
  sortKey: string;
}

/** Sorts the keys of tidy text within each run of lines. Anything that is not a key ends a run. */
export function sortKeys(input: Input, source: Source): Buffer {
  const read = (text: Source, diagnostics: Diagnostics): Document =>
    input.reader.read(text, { ...input.options, outline: true }, diagnostics);
  const problems = new Diagnostics(0);
  const document = read(source, problems);
  const edits = findRuns(input, source, document.outline ?? []).flatMap((run) => sortRun(source, run));
  if (edits.length === 0 || problems.errorCount > 0) return source.bytes;
  const sorted = source.withBytes(applyEdits(source.bytes, edits));
  const after = read(sorted, problems);
  if (problems.errorCount > 0 || !sameData(document.root, after.root))
    throw readBackFailure("sorting changed the data");
  return sorted.bytes;
}

function findRuns({ reader, options, format }: Input, source: Source, outline: OutlineEntry[]): Sortable[][] {
  const bytes = source.padded;
  const fences = fencedRegions(source, () => reader.comments(source, options));
  const { dialect } = format;
  // Beside a fence keys keep their indentation, and a move could turn one into another's continuation.
  const isIndented = ({ kind, start }: OutlineEntry): boolean => kind !== "comment" && start > lineStart(bytes, start);
  if (dialect?.continuesByIndent && outline.some(isIndented)) return [];
  const repeated = dialect?.joinAdjacent ? repeatedDefinitions(outline) : undefined;
  const runs: Sortable[][] = [];
  let fence = 0;
  outline.forEach((entry, index) => {
    if (entry.kind !== "assignment") return;
    const owned = ownedSpan(source, outline, index);
    while (fence < fences.length && fences[fence].end <= owned.start) fence++;
    const isPinned =
      (fence < fences.length && fences[fence].start < owned.end) ||
      !startsLine(bytes, entry.start) ||
      repeated?.has(entry) ||
      (dialect && bytes[entry.end - 1] === Byte.Backslash && !dialect.continuesByIndent) ||
      dialect?.refersBack?.test(source.text(entry.valueStart, entry.end));
    if (isPinned) return;
    const name = entry.path.join("\0");
    const sortKey = dialect?.naming.fold
      ? entry.path.map((part, depth) => dialect.naming.fold?.(part, depth, depth < entry.path.length - 1)).join("\0")
      : name;
    const line = { start: lineStart(bytes, owned.start), end: lineEnd(bytes, owned.end), definition: entry, sortKey };
    const previous = runs.at(-1)?.at(-1);
    if (previous && lineBreaks(bytes, previous.end, line.start) === 1) runs[runs.length - 1].push(line);
    else runs.push([line]);
  });
  return runs;
}

/** Where neighbouring repeats form a list, moving any repeated key could join or part them. */
function repeatedDefinitions(outline: OutlineEntry[]): Set<OutlineEntry> {
  const first = new Map<string, OutlineEntry>();
  const repeated = new Set<OutlineEntry>();
  for (const entry of outline) {
    if (entry.kind !== "assignment") continue;
    const name = entry.path.join("\0");
    const earlier = first.get(name);
    if (earlier) repeated.add(earlier).add(entry);
    else first.set(name, entry);
  }
  return repeated;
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
