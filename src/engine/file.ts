// What can be done with one file in its own format.

import { cite, type Diagnostic, Diagnostics, NO_WARNINGS } from "../core/diagnostic";
import type { Document, Node } from "../core/document";
import { isScalar } from "../core/document";
import { Refusal } from "../core/failure";
import type { KeyPath, TypedPath } from "../core/key-path";
import { formatKeyPath, resolve, resolveInherited, withWholeNames } from "../core/key-path";
import { fixErrors } from "../features/check/fix";
import { knownKeys, reportNewKeyWarnings } from "../features/check/key-warnings";
import { lint, RULES } from "../features/check/lint";
import { warningPolicy } from "../features/check/policy";
import { absentItem, documentOf, findNode, namesIn } from "../features/convert/reshape";
import { writeDocument } from "../features/convert/write";
import { reportNewSyntax } from "../features/edit/apply";
import { applyKeyEdits } from "../features/edit/edit";
import { findInText } from "../features/edit/item-text";
import { formatText, layoutFor, requireFormattable } from "../features/format";
import { formatNamed } from "../formats/registry";
import { isLabel } from "../programs/ini/dialect";
import { applySchema } from "../schema/apply";
import type { Schema } from "../schema/schema";
import type { Parsed } from "../syntax/format";
import type { KeyEdit, ParseOptions } from "../syntax/options";
import type { OpenFile } from "../workspace/open-file";

// In a smaller one, reading every section costs little.
const LARGE_FILE = 1 << 16;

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

/** The text with its layout tidied. */
export function formatFile(file: OpenFile): Buffer | undefined {
  const { input, diagnostics } = file;
  requireFormattable(input);
  // Warnings are for `check` to give. Only one about the encoding bears on a rewrite.
  const findings = diagnostics.fork(NO_WARNINGS);
  const parsed = file.parse({}, findings);
  diagnostics.absorb(findings);
  return parsed?.isValid ? formatText(parsed, layoutFor(input, file.settings, file.path !== undefined)) : undefined;
}

export interface Edited {
  text: Buffer;
  /** About the new text. */
  warnings: Diagnostics;
  notes: string[];
}

/** All of the edits, or none. */
export function editFile(file: OpenFile, edits: KeyEdit[]): Edited | undefined {
  const keys = file.schemaName === undefined ? file.keys : undefined;
  const names = edits.map((edit) => ("set" in edit ? edit.set : edit.unset).filter((step) => typeof step === "string"));
  const damaged = [...names.flat(), ...edits.map(({ value }) => value ?? "")].find((text) => !text.isWellFormed());
  if (damaged !== undefined)
    throw new Refusal(`${cite(damaged)} is not valid UTF-8`, "type it in a UTF-8 locale, or convert it with iconv");
  const focus = !keys && file.stored.length > LARGE_FILE ? names : undefined;
  const paths = edits.map((edit) => ("set" in edit ? edit.set : edit.unset));
  const parsed = readForKeys(file, paths, { keeps: "everything", editing: true, focus });
  if (!parsed) return undefined;
  const { result, notes } = applyKeyEdits(parsed, edits, keys);
  const warnings = file.diagnostics.fork();
  reportNewSyntax(parsed, result, warnings);
  if (keys) reportNewKeyWarnings(parsed, result, keys, warnings);
  return { text: result.source.bytes, warnings, notes };
}

/** A path may still go into a label at its dots, as `"host example".org` does. Only the nested reading has a place for that. */
function readForKeys(file: OpenFile, paths: KeyPath[], options?: ParseOptions): Parsed | undefined {
  const parsed = file.read(options);
  if (!parsed?.format.nestingLabels) return parsed;
  const { root } = parsed.document;
  const holdsDots = (name: string | number): boolean => typeof name === "string" && name.includes(".") && isLabel(name);
  const withLabels = new Map<Node, boolean>();
  const entersLabel = (path: KeyPath): boolean => {
    const { nodes, found, missing } = resolve(root, path, parsed.format.naming);
    const last = nodes[nodes.length - 1];
    if (missing.length === 0 || last.kind !== "table" || found.some(holdsDots)) return false;
    if (!withLabels.has(last)) withLabels.set(last, [...last.entries.keys()].some(holdsDots));
    return withLabels.get(last) || holdsDots(path.filter((step) => typeof step === "string").join("."));
  };
  return paths.some(entersLabel) ? (file.with({ asReleased: true }).read(options) ?? parsed) : parsed;
}

export interface GetOptions {
  to?: string;
  default?: string;
  lossy?: boolean;
  keys?: boolean;
}

/** A scalar bare, and a table or an array as a document. */
export function getValue(file: OpenFile, key: TypedPath, options: GetOptions): Buffer | undefined {
  const { format } = file.input;
  const path = withWholeNames(key, format.naming);
  const document = readForKeys(file, [path])?.takeDocument();
  if (document && file.refinesValues) file.applyTypes(document, undefined);
  if (!document || file.diagnostics.errorCount > 0) return undefined;
  const inText = typeof path.at(-1) === "number" ? findInText(document, path, format, file.keys) : undefined;
  const isAbsent = inText ? !inText.item : resolveInherited(document.root, path, format.naming).missing.length > 0;
  if (options.default !== undefined && isAbsent) return Buffer.from(`${options.default}\n`);
  if (inText && !inText.item) throw absentItem(file.name, inText.place, path, inText.count);
  const node = inText?.item ?? findNode(document, path, format.naming);
  if (options.keys) return Buffer.from(namesIn(document, path, format.naming).map(spellName).join(""));
  if (isScalar(node) && !options.to?.endsWith("json") && options.to !== "shell") {
    // A dialect with no types has only its text: `Restart=no` is not `false`.
    const own = format.typing?.hasTypes === false && !file.refinesValues ? node.bare : undefined;
    const text = own ?? (node.kind === "integer" || node.kind === "float" ? node.text.replaceAll("_", "") : node.text);
    return Buffer.from(`${text}\n`, node.kind === "bytes" ? "latin1" : "utf8");
  }
  const target = formatNamed(options.to ?? "json");
  const name = path.findLast((part) => typeof part === "string") ?? "value";
  // An include is no part of the data that was asked for, and only JSON can have an array at its top.
  const part = { ...documentOf(document, node, target.family === "json" ? undefined : name), directives: [] };
  return writeDocument(part, target.forOutput?.() ?? target, { lossy: options.lossy }, file.diagnostics);
}

/** A name with a line break in it is quoted, as a key would be, so that it stays one line. */
function spellName(name: string): string {
  return `${/[\r\n]/.test(name) || name === "" ? formatKeyPath([name]) : name}\n`;
}
