// The changes that an editor may offer for findings.

import { lineStart, skipSpace, startsLine } from "../../core/bytes";
import { printable } from "../../core/characters";
import { sameData } from "../../core/compare";
import { cite, type Diagnostic, place } from "../../core/diagnostic";
import type { Edit } from "../../core/edit";
import { applyEdits } from "../../core/edit";
import type { Source, Span } from "../../core/source";
import { plural } from "../../core/suggest";
import type { Parsed } from "../../syntax/format";
import { fixErrors, safeFixes } from "../check/fix";
import { ignoredByComments } from "../check/policy";
import type { CheckedFile } from "./knowledge/knowledge";
import { smallEdits } from "./small-edits";

export interface QuickFix {
  title: string;
  edits: Edit[];
  /** What it answers, unless it is for the whole file. */
  finding?: Diagnostic;
  /** It is the likeliest answer. */
  isPreferred?: boolean;
}

// Each comment is tried on the whole file, and a longer menu is of no use.
const MOST_IGNORE_COMMENTS = 10;

/** For the findings on the lines that `span` touches. */
export function quickFixesIn({ parsed, findings }: CheckedFile, span: Span): QuickFix[] {
  const { source } = parsed;
  const [firstLine, lastLine] = [source.line(span.start), source.line(span.end)];
  const touched = findings.filter(({ start, end }) => source.line(start) <= lastLine && source.line(end) >= firstLine);
  const safe = new Set(safeFixes(findings));
  const repairs = touched.flatMap((finding): QuickFix[] => {
    const edit = finding.fix && safe.has(finding.fix) ? finding.fix : finding.suggestion;
    return edit ? [{ title: describeEdit(source, edit), edits: [edit], finding, isPreferred: true }] : [];
  });
  // One comment silences its code on the whole line.
  const warnings = new Map(
    touched
      .filter(({ canBeIgnored }) => canBeIgnored)
      .map((found) => [`${source.line(found.start)} ${found.code}`, found]),
  );
  const ignores = [...warnings.values()].slice(0, MOST_IGNORE_COMMENTS).flatMap((finding): QuickFix[] => {
    const edit = ignoreComment(parsed, finding);
    return edit ? [{ title: `Ignore this warning here (${finding.code})`, edits: [edit], finding }] : [];
  });
  return [...repairs, ...ignores];
}

/** What `check --fix` does. */
export function fixAll({ input, parsed }: CheckedFile): QuickFix | undefined {
  if (parsed.isValid) return undefined;
  const { text, count } = fixErrors(input);
  const title = `Apply every safe repair (${plural(count, "change")})`;
  return count > 0 ? { title, edits: smallEdits(input.source, text) } : undefined;
}

function describeEdit(source: Source, { start, end, text }: Edit): string {
  const old = source.text(start, end);
  if (text === "") return printable(`Delete ${cite(old)}`);
  return printable(old === "" ? `Insert ${cite(text)}` : `Change ${cite(old)} to ${cite(text)}`);
}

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
