import { type Diagnostic, Diagnostics } from "../core/diagnostic";
import type { Parsed } from "../formats/format";
import { checkKeys, type FileKeys } from "../keys";
import { ignoredByComments } from "./policy";

/** Reports the key tables' warnings that an edit added. A missing key is none of them: the next edit may add it. */
export function reportNewSlips(before: Parsed, after: Parsed, keys: FileKeys, diagnostics: Diagnostics): void {
  const found = slipsIn(after, keys);
  if (found.length === 0) return;
  const earlier = new Map<string, number>();
  for (const { message } of slipsIn(before, keys)) earlier.set(message, (earlier.get(message) ?? 0) + 1);
  const isIgnored = ignoredByComments(after);
  for (const slip of found) {
    const { code, message, help, suggestion } = slip;
    const left = earlier.get(message) ?? 0;
    earlier.set(message, left - 1);
    if (left <= 0 && !isIgnored(code, slip)) diagnostics.warn(code, slip, message, { help, suggestion });
  }
}

function slipsIn({ document }: Parsed, keys: FileKeys): Diagnostic[] {
  const diagnostics = new Diagnostics(Number.POSITIVE_INFINITY, (code) =>
    code === "required-key" ? "off" : "warning",
  );
  checkKeys(document.root, keys, true, diagnostics);
  return diagnostics.list();
}
