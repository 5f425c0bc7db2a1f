// Checks, repairs and tidies one file.

import { cite, type Diagnostic, Diagnostics, NO_WARNINGS } from "../core/diagnostic";
import type { Document } from "../core/document";
import { fixErrors } from "../features/check/fix";
import { knownKeys } from "../features/check/key-warnings";
import { lint, RULES } from "../features/check/lint";
import { warningPolicy } from "../features/check/policy";
import { draftText, formatText, requireFormattable } from "../features/format";
import { applySchema } from "../schema/apply";
import type { Schema } from "../schema/schema";
import type { OpenFile } from "../workspace/open-file";

/** Adds the findings of the parser, the rules and `schema` to the file's, unless it has been parsed already. */
export function checkFile(file: OpenFile, schema: Schema | undefined, fromCatalog?: Schema): Diagnostics {
  const { input, diagnostics, settings, keys } = file;
  if (file.isParsed) return diagnostics;
  const rules = keys && !schema ? [...RULES, knownKeys(keys)] : RULES;
  const parsed = lint(
    input.format,
    diagnostics,
    (options) =>
      file.parse((schema ?? fromCatalog) && options.keeps === "findings" ? { ...options, keeps: "data" } : options),
    rules,
  );
  if (fromCatalog && parsed?.isValid) warnBySchema(file, parsed.takeDocument(), fromCatalog);
  if (!schema || !parsed?.isValid) return diagnostics;
  const document = parsed.takeDocument();
  file.applyTypes(document, schema);
  for (const place of document.unplaced ?? [])
    diagnostics.warn(
      "key-conflict",
      place,
      "the schema was not applied to this, because its name is taken",
      "rename it",
    );
  applySchema(document, schema, { extras: settings.extras }, diagnostics);
  return diagnostics;
}

/** Nobody asked for this schema, so it gives only warnings, and none of what has been reported already. */
function warnBySchema(file: OpenFile, document: Document, schema: Schema): void {
  const { diagnostics, settings } = file;
  const known = diagnostics.list();
  const findings = new Diagnostics(diagnostics.limit);
  file.applyTypes(document, schema);
  applySchema(document, schema, { extras: settings.extras }, findings);
  for (const found of findings.list()) {
    const { code, message, help, suggestion, source } = found;
    const isSame = (other: Diagnostic): boolean =>
      source.line(other.start) === source.line(found.start) ||
      (other.start >= found.start && other.end <= found.end) ||
      (other.suggestion !== undefined && message.endsWith(`needs the key ${cite(other.suggestion.text)}`));
    if (!known.some(isSame)) diagnostics.warn(code, found, message, { help, suggestion });
  }
}

/** The text after the repairs that have one possible meaning, and their number. */
export function fixFile({ input, keys, schemaName, settings }: OpenFile): { text: Buffer; count: number } {
  return fixErrors(input, schemaName === undefined ? keys : undefined, warningPolicy(settings.rules, false));
}

/** The text with its layout tidied. One that `isDraft` must not be written or shown. */
export function formatFile(file: OpenFile, { isDraft = false } = {}): Buffer | undefined {
  const { input, diagnostics } = file;
  requireFormattable(input);
  // Warnings are for `check` to give. Only one about the encoding bears on a rewrite.
  const findings = diagnostics.fork(NO_WARNINGS);
  const parsed = file.parse({}, findings);
  diagnostics.absorb(findings);
  return parsed?.isValid
    ? (isDraft ? draftText : formatText)(parsed, file.layout(), diagnostics, file.keys)
    : undefined;
}
