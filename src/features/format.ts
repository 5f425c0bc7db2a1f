import { lineBreaks, lineEnd, lineStart, startsLine } from "../core/bytes";
import { ownedSpan } from "../core/comments";
import type { Edit } from "../core/edit";
import { JobFailed, readBackFailure } from "../core/failure";
import type { Source, Span } from "../core/source";
import type { Input } from "../formats/input";
import type { Parsed } from "../syntax/format";
import { fencedRegions } from "../syntax/layout";
import type { LayoutOptions } from "../syntax/options";
import { applyOperations, type Operation } from "./edit/apply";

export function requireFormattable({ source, format }: Input): void {
  if (format.family === "json")
    throw new JobFailed(
      `${source.name} is ${format.title}, and format works on TOML and INI`,
      "`cfgtool convert --to json` prints tidy JSON",
    );
}

const SHELL_VARIABLES = /^(?:[ \t]*(?:#.*|(?:export )?[A-Z_][A-Z\d_]*=.*)?\r?(?:\n|$))*$/;

/** A file that is known only by its content may be one that can't take other spacing, such as `.env`. */
export function layoutFor({ source, format, isGuess }: Input, asked: LayoutOptions, isNamed: boolean): LayoutOptions {
  if (!isGuess && !format.keepsSpacing) return asked;
  const isPipedToml =
    format.family === "toml" && !isNamed && !SHELL_VARIABLES.test(source.bytes.toString("latin1", 0, 4096));
  if (isPipedToml) return asked;
  const isRespaced = asked.delimiterSpacing !== undefined && asked.delimiterSpacing !== "keep";
  return { delimiterSpacing: "keep", alignment: isRespaced || asked.indent !== undefined ? "none" : "keep", ...asked };
}

/** The text of an error-free file with its layout tidied. */
export function formatText(parsed: Parsed, layout: LayoutOptions): Buffer {
  const tidied = applyOperations(parsed, [tidy(parsed, layout)]);
  const sorted = layout.sortKeys ? applyOperations(tidied, [sortKeys(tidied)]) : tidied;
  // A moved line can change what its new neighbours look like, and a second run must find nothing to do.
  return (sorted === tidied ? tidied : applyOperations(sorted, [tidy(sorted, layout)])).source.bytes;
}

function tidy(parsed: Parsed, layout: LayoutOptions): Operation {
  const { bytes } = parsed.source;
  return {
    attempts: [{ edits: [{ start: 0, end: bytes.length, text: parsed.tidy?.(layout) ?? bytes }], isLayoutOnly: true }],
    failure: () => readBackFailure("formatting changed more than layout"),
  };
}

export function differsOnlyInLineEndings(before: Buffer, after: Buffer): boolean {
  if (!before.includes(13) && !after.includes(13)) return false;
  const unify = (text: Buffer): string => text.toString("latin1").replace(/\r\n?/g, "\n");
  return unify(before) === unify(after);
}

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
