import { lineStart, skipSpace, startsLine } from "../core/bytes";
import { sameData } from "../core/compare";
import { type Diagnostic, place } from "../core/diagnostic";
import { applyEdits, type Edit } from "../core/edit";
import type { Parsed } from "../formats/format";
import { ignoredByComments } from "../lint/policy";

/** A comment above `warning` that silences it. Undefined where that would be data, as inside a string of several lines. */
export function ignoreComment(parsed: Parsed, { code, start }: Diagnostic): Edit | undefined {
  const { source } = parsed;
  const line = lineStart(source.padded, start);
  const indent = source.text(line, skipSpace(source.padded, line));
  const text = `${indent}${commentMark(parsed)} cfgtool: ignore ${code}${source.newline}`;
  const edit = { start: line, end: line, text };
  const after = parsed.reparse(applyEdits(source.bytes, [edit]), { keeps: "everything" });
  const moved = start + Buffer.byteLength(text);
  const isSilenced = ignoredByComments(after)(code, place(after.source, moved, moved));
  return isSilenced && sameData(parsed.outlined.root, after.outlined.root) ? edit : undefined;
}

/** The one that the file uses already, which its program surely knows. */
function commentMark({ source, comments, format }: Parsed): string | undefined {
  const markAt = (start: number): string => String.fromCharCode(source.padded[start]);
  const first = comments.find(({ start }) => startsLine(source.padded, start) && "#;".includes(markAt(start)));
  return first && format.family === "ini" ? markAt(first.start) : format.speller?.().commentMark;
}
