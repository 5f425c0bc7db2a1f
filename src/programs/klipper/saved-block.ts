// The `#*#` lines in which Klipper saves its calibration. It reads them only if they are the last lines of the file.

import { lineEnd, lineStart } from "../../core/bytes";
import type { Source } from "../../core/source";
import type { IniCursor } from "../../syntax/ini/cursor";

const HEADER = /^#\*# <-+ SAVE_CONFIG -+>\r?\n#\*# DO NOT EDIT/m;
const SAVED_LINE = /^#\*#.*\n/gm;
const starts = new WeakMap<Source, number>();

export function savedBlockStart(source: Source): number {
  if (!starts.has(source)) starts.set(source, source.latin1.search(HEADER));
  return starts.get(source) as number;
}

/** Looks at the comment that ends at the cursor. */
export function checkSavedLine(cursor: IniCursor): void {
  const { bytes, source, at: end } = cursor;
  const start = lineStart(bytes, end);
  if (!source.latin1.startsWith("#*# ", start)) return;
  const block = savedBlockStart(source);
  const help = "keep the `#*#` lines together, at the very end of the file";
  if (start < block)
    cursor.warn("owner-misread", start, end, "Klipper drops its saved settings, because this line stands above them", {
      help,
      subject: "saved",
    });
  if (start !== block) return;
  const stray = source.latin1
    .slice(block)
    .trimEnd()
    .search(/(?<=\n)(?!#\*#(?: |\r?$))/m);
  if (stray >= 0)
    cursor.misread(
      block + stray,
      lineEnd(bytes, block + stray),
      "drops its saved settings, because this line is not one of them",
      help,
    );
  else if (cursor.options.exporting && /^#\*# \[/m.test(source.latin1.slice(block)))
    cursor.warn(
      "lossy-conversion",
      start,
      end,
      "the settings that Klipper has saved here are carried only as comments",
      "to make them data, move them into their sections first",
    );
}

export function moveSavedBlockLast(output: Buffer): Buffer {
  const text = output.toString();
  if (!HEADER.test(text)) return output;
  return Buffer.from(`${text.replace(SAVED_LINE, "").trimEnd()}\n\n${text.match(SAVED_LINE)?.join("")}`);
}
