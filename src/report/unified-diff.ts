import { printable } from "../core/characters";
import { loadDiff } from "../core/libraries";
import { reserveForText } from "../core/limits";
import type { Paint } from "./report";

// The search for a short diff is quadratic in the number of changed lines. Past this, one hunk replaces the file.
const MAX_EDITS = 2000;

/**
 * A patch from `before` to `after`, which have a character for each byte, as the result does.
 * For a terminal they are text instead, and control characters are spelled out, so the patch no longer applies.
 * A side is undefined if the file does not exist there.
 */
export function unifiedDiff(
  name: string,
  old: string | undefined,
  result: string | undefined,
  paint: Paint,
  forTerminal: boolean,
): string {
  const [before, after] = [old ?? "", result ?? ""];
  reserveForText(before + after);
  const hunks = loadDiff().structuredPatch(name, name, before, after, "", "", { context: 3, maxEditLength: MAX_EDITS })
    ?.hunks ?? [replaceAll(before, after)];
  // The tab tells `patch` where a name with spaces ends.
  const label =
    (forTerminal ? printable(name) : Buffer.from(printable(name)).toString("latin1")) +
    (name.includes(" ") ? "\t" : "");
  const header = (mark: string, side: string | undefined): string =>
    paint("strong", `${mark} ${side === undefined ? "/dev/null" : label}`);
  const lines = [header("---", old), header("+++", result)];
  for (const hunk of hunks) {
    const range = (start: number, count: number): string => `${count === 0 ? start - 1 : start},${count}`;
    lines.push(paint("frame", `@@ -${range(hunk.oldStart, hunk.oldLines)} +${range(hunk.newStart, hunk.newLines)} @@`));
    for (const line of hunk.lines) {
      const hasReturn = line.endsWith("\r");
      const shown = forTerminal ? printable(hasReturn ? line.slice(0, -1) : line) : line;
      lines.push(line[0] === "+" ? paint("added", shown) : line[0] === "-" ? paint("removed", shown) : shown);
    }
  }
  return `${lines.join("\n")}\n`;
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
