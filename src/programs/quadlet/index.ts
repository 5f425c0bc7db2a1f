// Podman's files, from which it makes systemd units.

import { Byte, isLineEnd, nextLine, skipSpace } from "../../core/bytes";
import { cite } from "../../core/diagnostic";
import type { Scalar } from "../../core/document";
import type { IniCursor } from "../../syntax/ini/cursor";
import type { Dialect } from "../../syntax/ini/dialect";
import { variantOf } from "../../syntax/ini/dialect";
import { checkSwallowedLine, readPlain } from "../../syntax/ini/values";
import { readGroup } from "../desktop";
import type { Program } from "../program";
import { unit } from "../systemd";

const QUADLET_SECTIONS = ["Container", "Volume", "Kube", "Pod", "Image", "Build", "Artifact"];

const STATEMENT = /^(?:[A-Z][A-Za-z]*[a-z]\w*(?==)|\[[\w-]+\]$)/;

// value = *( text "\" newline *( comment-line / blank-line ) ) text
/** Unlike systemd, Podman 5.4 and later trim each line, put nothing between them, and let no backslash escape another. */
function readValue(cursor: IniCursor): Scalar {
  const { bytes, source, at: start } = cursor;
  let line = start;
  let end = cursor.textEnd(line);
  const goesOn = (): boolean => end > line && bytes[end - 1] === Byte.Backslash;
  if (!goesOn()) return readPlain(cursor, end);
  let text = "";
  for (; goesOn(); source.countAllocation()) {
    text += source.text(line, end - 1);
    const comments: number[] = [];
    let skipsBlank = false;
    for (line = skipSpace(bytes, nextLine(bytes, end)); bytes[line] !== Byte.End; ) {
      if (cursor.isCommentLine(line)) comments.push(line);
      else if (isLineEnd(bytes[line])) skipsBlank = true;
      else break;
      line = skipSpace(bytes, nextLine(bytes, line));
    }
    if (bytes[line] === Byte.End) break;
    for (const comment of comments) cursor.addNote(cursor.comment(comment));
    checkJoin(cursor, end - 1, line, skipsBlank);
    end = cursor.textEnd(line);
  }
  if (line < end) text += source.text(line, end);
  cursor.at = end;
  return cursor.bare(text.trim(), start, end);
}

/** Warns if the backslash at `at` takes in the text at `next` otherwise than its author would expect from systemd. */
function checkJoin(cursor: IniCursor, at: number, next: number, skipsBlank: boolean): void {
  const { bytes, source, owner } = cursor;
  const isIndented = !isLineEnd(bytes[next - 1]);
  const text = source.text(next, cursor.textEnd(next));
  const statement = skipsBlank && !isIndented ? STATEMENT.exec(text)?.[0] : undefined;
  if (statement !== undefined)
    cursor.warn(
      "swallowed-line",
      at,
      at + 1,
      `this backslash reaches past blank lines, so ${owner} never sees ${cite(statement)}`,
      "remove it",
    );
  else if (isIndented && /[\w"']/.test(source.latin1[at - 1]))
    cursor.misread(at, at + 1, "joins these lines with no space between them", "put a space before the backslash");
  else checkSwallowedLine(cursor, at);
}

const quadlet: Dialect = variantOf(unit, {
  owner: "Quadlet",
  syntax: { directive: undefined, rejectsMark: true, headers: { closer: "first", read: readGroup }, readValue },
});

export const program: Program = {
  files: [
    {
      dialect: quadlet,
      // Perl has *.pod too, and Meson *.build.
      likelyNames: QUADLET_SECTIONS.flatMap((section) => {
        const kind = section.toLowerCase();
        return [`*.${kind}`, `*.${kind}.d/*.conf`, `${kind}.d/*.conf`];
      }),
      confirms: (preview) =>
        preview.hasSection(...QUADLET_SECTIONS, "Unit", "Service") && /^(?:\s|[#;].*$)*\[/my.test(preview.text),
      proves: (preview) => preview.hasSection("Container") && /^Image=/m.test(preview.text),
    },
  ],
};
