import { printable } from "../../core/characters";
import { loadDiff } from "../../core/libraries";
import { reserveForText } from "../../core/limits";
import type { Paint } from "./report";

// The search for a short diff is quadratic in the number of changed lines. Past this, one hunk replaces the file.
const MAX_EDITS = 2000;
const CONTEXT_LINES = 3;
// Among equal lines a change may be shown further down than it starts, and it needs its context there too.
const SPARE_LINES = 64;
const BLOCK = 4096;

/**
 * A patch from `before` to `after`, which have a character for each byte, as the result does.
 * For a terminal they are text instead, and control characters are spelled out, so the patch no longer applies.
 * A side is undefined if the file does not exist there.
 */
export function unifiedDiff(
  name: string,
  original: string | undefined,
  result: string | undefined,
  paint: Paint,
  forTerminal: boolean,
): string {
  const [before, after] = [original ?? "", result ?? ""];
  const { start, skippedLines, tail } = sharedEnds(before, after);
  const [old, changed] = [before, after].map((text) => text.slice(start, text.length - tail));
  reserveForText(old + changed);
  const options = { context: CONTEXT_LINES, maxEditLength: MAX_EDITS };
  const hunks = loadDiff().structuredPatch(name, name, old, changed, "", "", options)?.hunks ?? [
    replaceAll(old, changed),
  ];
  // The tab tells `patch` where a name with spaces ends.
  const label =
    (forTerminal ? printable(name) : Buffer.from(printable(name)).toString("latin1")) +
    (name.includes(" ") ? "\t" : "");
  const header = (mark: string, side: string | undefined): string =>
    paint("strong", `${mark} ${side === undefined ? "/dev/null" : label}`);
  const lines = [header("---", original), header("+++", result)];
  for (const hunk of hunks) {
    const range = (first: number, count: number): string =>
      `${skippedLines + (count === 0 ? first - 1 : first)},${count}`;
    lines.push(paint("frame", `@@ -${range(hunk.oldStart, hunk.oldLines)} +${range(hunk.newStart, hunk.newLines)} @@`));
    for (const line of hunk.lines) {
      const hasReturn = line.endsWith("\r");
      const shown = forTerminal ? printable(hasReturn ? line.slice(0, -1) : line) : line;
      lines.push(line[0] === "+" ? paint("added", shown) : line[0] === "-" ? paint("removed", shown) : shown);
    }
  }
  return `${lines.join("\n")}\n`;
}

/** The whole lines at both ends that the search need not see. */
function sharedEnds(before: string, after: string): { start: number; skippedLines: number; tail: number } {
  const shorter = Math.min(before.length, after.length);
  let same = 0;
  while (same + BLOCK <= shorter && before.slice(same, same + BLOCK) === after.slice(same, same + BLOCK)) same += BLOCK;
  const block = (text: string, fromEnd: number): string => text.slice(-fromEnd - BLOCK, text.length - fromEnd);
  // The shared start ends somewhere in the next block.
  const longestTail = shorter - same - 2 * BLOCK;
  let tail = 0;
  while (tail <= longestTail && block(before, tail) === block(after, tail)) tail += BLOCK;
  let [start, end] = [same, before.length - tail];
  for (let line = 0; line < SPARE_LINES; line++) {
    start = start < 2 ? 0 : before.lastIndexOf("\n", start - 2) + 1;
    end = before.indexOf("\n", end) + 1 || before.length;
  }
  let skippedLines = 0;
  for (let at = 0; at < start; at = before.indexOf("\n", at) + 1) skippedLines++;
  return { start, skippedLines, tail: before.length - end };
}

function replaceAll(
  before: string,
  after: string,
): { oldStart: number; oldLines: number; newStart: number; newLines: number; lines: string[] } {
  const side = (text: string, sign: string): [number, string[]] => {
    if (text === "") return [0, []];
    const lines = text.split("\n").map((line) => sign + line);
    return text.endsWith("\n")
      ? [lines.length - 1, lines.slice(0, -1)]
      : [lines.length, [...lines, "\\ No newline at end of file"]];
  };
  const [[oldLines, removed], [newLines, added]] = [side(before, "-"), side(after, "+")];
  return { oldStart: 1, oldLines, newStart: 1, newLines, lines: removed.concat(added) };
}
