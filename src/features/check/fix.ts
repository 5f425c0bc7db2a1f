import type { Code } from "../../core/codes";
import type { WarningPolicy } from "../../core/diagnostic";
import { type Diagnostic, Diagnostics, NO_WARNINGS } from "../../core/diagnostic";
import { applyEdits, type Edit, inFileOrder } from "../../core/edit";
import type { Input } from "../../formats/input";
import { checkKeys } from "../../keys/check";
import type { FileKeys } from "../../keys/file-keys";
import { ignoredByComments } from "./policy";

const MAX_PASSES = 20;
const FIXES_PER_PASS = 100_000;
// After one of these, the parser's idea of what is a key and what is text is only a guess.
const DERAILING: Code[] = ["unclosed-string", "unclosed-array", "unclosed-table", "unclosed-comment", "merge-conflict"];

const CONTEXT = 200;
const PLACEHOLDER = /@\w+@|%\w+%|%[({]|\$[\w({]|\{[{%#]|#\{|<%|<[\w -]+>|\b__\w+__\b/;

/** Applies the repairs that have one possible meaning, until none is left. */
export function fixErrors(input: Input, keys?: FileKeys, policy?: WarningPolicy): { text: Buffer; count: number } {
  let { source } = input;
  let count = 0;
  for (let pass = 0; pass < MAX_PASSES && input.isReadable; pass++) {
    const diagnostics = new Diagnostics(FIXES_PER_PASS, NO_WARNINGS);
    const parsed = input.format.parse(
      source,
      { ...input.options, keeps: keys ? "everything" : "findings" },
      diagnostics,
    );
    const warnings = new Diagnostics(FIXES_PER_PASS, policy);
    if (keys && parsed.isValid) {
      warnings.ignore(ignoredByComments(parsed));
      checkKeys(parsed.document.root, keys, true, warnings);
    }
    const fixes = safeFixes([...diagnostics.list(), ...warnings.list()]);
    if (fixes.length === 0) break;
    source = source.withBytes(applyEdits(source.bytes, fixes));
    count += fixes.length;
  }
  return { text: source.bytes, count };
}

/** In a template, what is wrong now may be right once it is filled in. */
function touchesPlaceholder({ code, source, start, fix }: Diagnostic): boolean {
  if (!fix || code === "foreign-comment" || code === "invalid-value") return false;
  const before = /[^\r\n]*$/.exec(source.bytes.toString("latin1", Math.max(0, start - CONTEXT), start))?.[0];
  const after = /^[^\r\n]*/.exec(source.bytes.toString("latin1", start, start + CONTEXT))?.[0];
  return PLACEHOLDER.test(`${before}${after}`.replace(/"[^"]*"|'[^']*'|\s#.*/g, ""));
}

/** The repairs among `findings` that can be trusted, and applied together. */
export function safeFixes(findings: Diagnostic[]): Edit[] {
  const errors = findings.filter((found) => !touchesPlaceholder(found));
  const derailed = errors.findIndex(({ code }) => DERAILING.includes(code));
  const fixes = errors.slice(0, derailed < 0 ? undefined : derailed).flatMap(({ fix }) => fix ?? []);
  // Of two that overlap, the second waits for the next pass.
  let reached = 0;
  return inFileOrder(fixes).filter(({ start, end }) => {
    const isClear = start >= reached;
    if (isClear) reached = end;
    return isClear;
  });
}
