// Turns a rewritten text into edits that touch little, so that an editor keeps its cursor, marks and folds.

import { Byte, firstDifference, nextLine } from "../../core/bytes";
import type { Edit } from "../../core/edit";
import { loadDiff } from "../../core/libraries";
import { Source, type Span } from "../../core/source";

// The search is quadratic in the number of lines that differ in more than spacing. Past this, one edit covers them all.
const MOST_DIFFERENCES = 1000;

/** Edits in file order that make `source` into `rewritten`. */
export function smallEdits(source: Source, rewritten: Buffer): Edit[] {
  if (source.bytes.equals(rewritten)) return [];
  const target = new Source(source.name, rewritten);
  const edits: Edit[] = [];
  let [oldAt, newAt] = [0, 0];
  const advance = (oldEnd: number, newEnd: number): void => {
    const edit = trimmedEdit(source.bytes.subarray(oldAt, oldEnd), rewritten.subarray(newAt, newEnd), oldAt);
    const last = edits.at(-1);
    // Editors disagree on the order of edits that touch.
    if (edit && last?.end === edit.start) Object.assign(last, { end: edit.end, text: last.text + edit.text });
    else if (edit) edits.push(edit);
    [oldAt, newAt] = [oldEnd, newEnd];
  };
  for (const [oldLine, newLine] of matchingLines(source, target)) {
    advance(oldLine.start, newLine.start);
    advance(oldLine.end, newLine.end);
  }
  advance(source.bytes.length, rewritten.length);
  return edits;
}

interface Line extends Span {
  /** The text without any white space. */
  essence: string;
}

/** Formatting changes little but spacing, so lines that are equal without it anchor the edits. */
function matchingLines(before: Source, after: Source): [Line, Line][] {
  const [oldLines, newLines] = [filledLines(before), filledLines(after)];
  const essences = (lines: Line[]): string[] => lines.map(({ essence }) => essence);
  const changes = loadDiff().diffArrays(essences(oldLines), essences(newLines), { maxEditLength: MOST_DIFFERENCES });
  const pairs: [Line, Line][] = [];
  let [oldIndex, newIndex] = [0, 0];
  for (const { count, added, removed } of changes ?? []) {
    for (let step = 0; step < count && !added && !removed; step++)
      pairs.push([oldLines[oldIndex + step], newLines[newIndex + step]]);
    if (!added) oldIndex += count;
    if (!removed) newIndex += count;
  }
  return pairs;
}

function filledLines({ padded, bytes, latin1 }: Source): Line[] {
  const lines: Line[] = [];
  for (let start = 0; start < bytes.length; ) {
    const end = nextLine(padded, start);
    const essence = latin1.slice(start, end).replace(/[ \t\r\n]+/g, "");
    if (essence !== "") lines.push({ start, end, essence });
    start = end;
  }
  return lines;
}

/** Replaces `before`, which stands at `offset`, but for the start and the end that it shares with `after`. */
function trimmedEdit(before: Buffer, after: Buffer, offset: number): Edit | undefined {
  if (before.equals(after)) return undefined;
  let head = firstDifference(before, after);
  while (head > 0 && (splits(before, head) || splits(after, head))) head--;
  let tail = 0;
  const room = Math.min(before.length, after.length) - head;
  while (tail < room && before[before.length - 1 - tail] === after[after.length - 1 - tail]) tail++;
  while (tail > 0 && (splits(before, before.length - tail) || splits(after, after.length - tail))) tail--;
  return {
    start: offset + head,
    end: offset + before.length - tail,
    text: after.toString("utf8", head, after.length - tail),
  };
}

/** An editor has no position inside a character or a CRLF. */
function splits(bytes: Buffer, at: number): boolean {
  return (bytes[at] & 0xc0) === 0x80 || (bytes[at] === Byte.LineFeed && bytes[at - 1] === Byte.Return);
}
