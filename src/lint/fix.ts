import type { Code } from "../core/codes";
import { type Diagnostic, Diagnostics, NO_WARNINGS } from "../core/diagnostic";
import { applyEdits, type Edit, inFileOrder } from "../core/edit";
import type { Input } from "../formats/input";

const MAX_PASSES = 20;
const FIXES_PER_PASS = 100_000;
// After one of these, the parser's idea of what is a key and what is text is only a guess.
const DERAILING: Code[] = ["unclosed-string", "unclosed-array", "unclosed-table", "unclosed-comment", "merge-conflict"];

/** Applies the repairs that have one possible meaning, until none is left. */
export function fixErrors(input: Input): { text: Buffer; count: number } {
  let { source } = input;
  let count = 0;
  for (let pass = 0; pass < MAX_PASSES && input.isReadable; pass++) {
    const diagnostics = new Diagnostics(FIXES_PER_PASS, NO_WARNINGS);
    input.format.parse(source, { ...input.options, keeps: "findings" }, diagnostics);
    const fixes = safeFixes(diagnostics.list());
    if (fixes.length === 0) break;
    source = source.withBytes(applyEdits(source.bytes, fixes));
    count += fixes.length;
  }
  return { text: source.bytes, count };
}

function safeFixes(errors: Diagnostic[]): Edit[] {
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
