// Conversion without a reprint, for a target that gives lines the same meaning.

import { sameData } from "../core/compare";
import { Diagnostics, NO_WARNINGS } from "../core/diagnostic";
import { isScalar } from "../core/document";
import { applyEdits, type Edit } from "../core/edit";
import type { Format, Parsed } from "../formats/format";

/** Whether the text is as good as anything that would be written for it. Generated TOML is always 1.0. */
export function standsAsWritten(parsed: Parsed): boolean {
  if (parsed.format.family !== "toml") return parsed.format.speller !== undefined;
  return parsed.reparse(parsed.source.bytes, { tomlVersion: "1.0", keeps: "findings" }).isValid;
}

/** The text in a dialect of the same kin: each line stays, with new comment marks and lists. Undefined if that fails. */
export function translateLines(parsed: Parsed, target: Format): Buffer | undefined {
  const { source, format, outlined } = parsed;
  const speller = target.speller?.();
  if (!speller || format.kin === undefined || format.kin !== target.kin) return undefined;
  for (const respellsAll of [false, true]) {
    const edits = outlined.outline.flatMap((entry): Edit[] => {
      const own = source.text(entry.start, entry.end);
      if (entry.kind === "comment") {
        const text = own.replace(/^(?:#+|;+)/, (marks) => speller.commentMark.repeat(marks.length));
        return [{ start: entry.start, end: entry.end, text }];
      }
      if (entry.kind !== "assignment" || entry.valueStart === entry.keyEnd || (isScalar(entry.node) && !respellsAll))
        return [];
      const text = speller.value(entry.node, entry.name)?.replaceAll("\n", source.newline);
      return text === undefined ? [] : [{ start: entry.valueStart, end: entry.end, text }];
    });
    const bytes = applyEdits(source.bytes, edits);
    const result = target.parse?.(
      source.withBytes(bytes),
      { ...parsed.options, exporting: false },
      new Diagnostics(1, NO_WARNINGS),
    );
    const isSound =
      result?.isValid &&
      result.misreadCount <= parsed.misreadCount &&
      result.comments.length === parsed.comments.length;
    if (isSound && sameData(outlined.root, result.document.root)) return bytes;
  }
  return undefined;
}
