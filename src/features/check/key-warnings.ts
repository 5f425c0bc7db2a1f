import { type Diagnostic, Diagnostics } from "../../core/diagnostic";
import { checkKeys } from "../../keys/check";
import type { FileKeys } from "../../keys/file-keys";
import type { Parsed } from "../../syntax/format";
import { ignoredByComments } from "./policy";
import type { Rule } from "./rules";

/** The rule for one file, whose tables are `keys`. */
export function knownKeys(keys: FileKeys): Rule {
  return {
    needsData: true,
    inspect: (parsed, diagnostics) => checkKeys(parsed.document.root, keys, parsed.isValid, diagnostics),
  };
}

/** Reports the key tables' warnings that an edit added. A missing key is none of them: the next edit may add it. */
export function reportNewKeyWarnings(before: Parsed, after: Parsed, keys: FileKeys, diagnostics: Diagnostics): void {
  const found = keyWarningsIn(after, keys);
  if (found.length === 0) return;
  const earlier = new Map<string, number>();
  for (const { message } of keyWarningsIn(before, keys)) earlier.set(message, (earlier.get(message) ?? 0) + 1);
  const isIgnored = ignoredByComments(after);
  for (const warning of found) {
    const { code, message, help, suggestion, fix } = warning;
    const left = earlier.get(message) ?? 0;
    earlier.set(message, left - 1);
    if (left <= 0 && !isIgnored(code, warning)) diagnostics.warn(code, warning, message, { help, suggestion, fix });
  }
}

function keyWarningsIn({ document, source, format, options }: Parsed, keys: FileKeys): Diagnostic[] {
  const diagnostics = new Diagnostics(Number.POSITIVE_INFINITY, (code) =>
    code === "required-key" ? "off" : "warning",
  );
  checkKeys(document.root, keys, true, diagnostics);
  // Some dialects judge a value as they read it.
  const ofValues = diagnostics.fork((code) => (code === "invalid-value" ? "warning" : "off"));
  if (format.family === "ini") format.parse(source, { ...options, keeps: "findings" }, ofValues);
  diagnostics.absorb(ofValues);
  return diagnostics.list();
}
