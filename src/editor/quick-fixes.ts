// The changes that an editor may offer for findings.

import { printable } from "../core/characters";
import { cite, type Diagnostic } from "../core/diagnostic";
import type { Edit } from "../core/edit";
import type { Source, Span } from "../core/source";
import { plural } from "../core/suggest";
import { fixErrors, safeFixes } from "../lint/fix";
import type { CheckedFile } from "./checked-file";
import { ignoreComment } from "./ignore-comment";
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
