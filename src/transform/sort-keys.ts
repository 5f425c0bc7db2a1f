import { Byte, lineBreaks, lineEnd, lineStart, startsLine } from "../core/bytes";
import { ownedSpan } from "../core/comments";
import { sameData } from "../core/compare";
import { Diagnostics } from "../core/diagnostic";
import type { Definition, Document, OutlineEntry } from "../core/document";
import { applyEdits, type Edit } from "../core/edit";
import { readBackFailure } from "../core/refusal";
import type { Source, Span } from "../core/source";
import type { Dialect } from "../formats/ini/dialect";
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
  const ordered = dialect ? orderedDefinitions(outline, dialect) : undefined;
  const runs: Sortable[][] = [];
  let fence = 0;
  outline.forEach((entry, index) => {
    if (entry.kind !== "assignment") return;
    const owned = ownedSpan(source, outline, index);
    while (fence < fences.length && fences[fence].end <= owned.start) fence++;
    const isPinned =
      (fence < fences.length && fences[fence].start < owned.end) ||
      !startsLine(bytes, entry.start) ||
      ordered?.has(entry) ||
      (dialect && bytes[entry.end - 1] === Byte.Backslash && !dialect.continuesByIndent) ||
      dialect?.refersBack?.test(source.text(entry.valueStart, entry.end));
    if (isPinned) return;
    const sortKey = sortKeyOf(entry, dialect);
    const line = { start: lineStart(bytes, owned.start), end: lineEnd(bytes, owned.end), definition: entry, sortKey };
    const previous = runs.at(-1)?.at(-1);
    if (previous && lineBreaks(bytes, previous.end, line.start) === 1) runs[runs.length - 1].push(line);
    else runs.push([line]);
  });
  return runs;
}

/** Includes, different keys that act on one setting, and repeats where being neighbours makes them a list. */
function orderedDefinitions(outline: OutlineEntry[], { joinAdjacent, settingOf }: Dialect): Set<OutlineEntry> {
  const bySetting = new Map<string, Definition[]>();
  const ordered = new Set<OutlineEntry>();
  for (const entry of outline) {
    if (entry.kind !== "assignment") continue;
    if (/^[@.]?include/i.test(entry.name)) ordered.add(entry);
    if (!joinAdjacent && !settingOf) continue;
    const setting = [...entry.path.slice(0, -1), settingOf?.(entry.name) ?? entry.name].join("\0");
    bySetting.set(setting, bySetting.get(setting) ?? []);
    bySetting.get(setting)?.push(entry);
  }
  for (const entries of bySetting.values()) {
    if (joinAdjacent ? entries.length > 1 : entries.some(({ name }) => name !== entries[0].name))
      for (const entry of entries) ordered.add(entry);
  }
  return ordered;
}

/** What a key sorts by. PHP's `a[x]` and `a[y]` sort as one, since an array there has an order. */
function sortKeyOf({ path, parent }: Definition, dialect: Dialect | undefined): string {
  const names = dialect && dialect.separator === undefined && parent.style === "dotted" ? path.slice(0, -1) : path;
  return names.map((name, depth) => dialect?.naming.fold?.(name, depth, depth < path.length - 1) ?? name).join("\0");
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
