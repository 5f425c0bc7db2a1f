// Chooses how a file becomes another format: line by line, in parts, or as one document.

import { removeComments } from "../core/comments";
import { Diagnostics, NO_WARNINGS } from "../core/diagnostic";
import type { Document } from "../core/document";
import { JobFailed } from "../core/failure";
import { parseKeyPath } from "../core/key-path";
import { reportInvisibleCharacters } from "../features/check/characters";
import { CommentedSettings, restoreWords } from "../features/convert/commented";
import { mayHoldReferences, reportInherited, reportReferences } from "../features/convert/references";
import { addPrefix, selectSection } from "../features/convert/reshape";
import { convertInParts, standsAsWritten, translateLines, writeDocument } from "../features/convert/write";
import { requireData } from "../formats/input";
import { formatNamed, withFlags } from "../formats/registry";
import { applySchema } from "../schema/apply";
import type { Schema } from "../schema/schema";
import type { Format, Parsed } from "../syntax/format";
import { hasDialectFlags } from "../syntax/options";
import type { OpenFile } from "../workspace/open-file";
import type { OutputOptions } from "../workspace/settings";
import { convertForTool, isToolsFile } from "./tool-files";

const LARGE_INPUT = 1 << 18;

/** TOML becomes INI, and anything else TOML. */
export function usualTarget({ input }: OpenFile): Format {
  return formatNamed(input.format.name === "toml" ? "ini" : "toml");
}

/** `output` is the name that the result will have. */
export function convertFile(file: OpenFile, format: Format, output?: string): Buffer | undefined {
  const { input, diagnostics, settings: options } = file;
  requireSection(options);
  const translated =
    format.name === "toml" && input.isReadable && isToolsFile(file, output) ? convertForTool(file, output) : undefined;
  if (translated) return translated;
  const from = input.format;
  // Such a character would go into a name or a value unseen, and might change its type.
  if (from.family === "ini" && input.isReadable) reportInvisibleCharacters(input, diagnostics);
  const isRelated =
    format.name === from.name || (from.lineFormat !== undefined && from.lineFormat === format.lineFormat);
  const keepsLines =
    isRelated && from.speller !== undefined && !needsReprint(options, file, true) && !options.resolve && !options.as;
  const parts =
    !keepsLines &&
    format.name === "toml" &&
    suitsParts(file) &&
    convertInParts(input, options.lossy, diagnostics, commentConverter(file, undefined));
  if (parts) return parts;
  const isItems = format.name === "items";
  const linesOnly =
    isItems && options.section === undefined && options.prefix === undefined && file.settings.schema === undefined;
  const exporting = format.name !== from.name && !isItems;
  if (exporting) requireData(input);
  const needsLines = isItems || (keepsLines && from.lineFormat !== undefined) || from.ordering?.mayLoseOrder;
  const parsed = file.read({
    keeps: needsLines ? "everything" : "data",
    asData: !linesOnly && !(keepsLines && format.name === from.name),
    exporting: exporting && !keepsLines,
    hasSchema: file.schemaName !== undefined,
  });
  if (!parsed) return undefined;
  const lines = keepsLines ? sameLines(file, parsed, format) : undefined;
  if (!lines) reportLostOrder(file, parsed, format);
  const schema = file.schema();
  const document = lines && !schema ? undefined : parsed.takeDocument();
  if (document) file.applyTypes(document, schema);
  if (document && format.name === "toml") prepareForToml(file, document, schema);
  if (document && format.family === "ini" && from.family === "toml") restoreWords(document);
  if (lines) checkAgainstSchema(options, file, document, schema);
  return lines ?? render(options, [file], document as Document, format, schema);
}

/** Deals with what an INI file says outside its plain data: references, and commented-out settings. */
export function prepareForToml(file: OpenFile, document: Document, schema: Schema | undefined): void {
  if (file.input.format.family !== "ini") return;
  if (!file.settings.resolve) reportReferences(document, file.diagnostics);
  commentConverter(file, schema)(document);
}

function commentConverter(file: OpenFile, schema: Schema | undefined): (document: Document) => void {
  const { input, keys, settings } = file;
  if (settings.verbatimComments || settings.asReleased || settings.comments === false) return () => undefined;
  const comments = new CommentedSettings(
    input,
    keys,
    (setting) => file.applyTypes(setting, schema, new Diagnostics(0, NO_WARNINGS)),
    file.refinesValues || settings.types === "loose" || schema !== undefined,
  );
  return (document) => comments.convert(document);
}

/** Whether the file is large, and nothing needs all of its data at once. */
function suitsParts({ input, schemaName, keys, settings, refinesValues }: OpenFile): boolean {
  const { section, prefix, comments, extras, defaults, commentDefaults, descriptions } = settings;
  return (
    input.source.bytes.length > LARGE_INPUT &&
    [section, prefix, comments, extras, defaults, commentDefaults, descriptions, schemaName, keys].every(
      (need) => need === undefined,
    ) &&
    !refinesValues &&
    settings.repeatedSections !== "array" &&
    !mayHoldReferences(input.source) &&
    !input.format.ordering?.mayLoseOrder &&
    !input.source.hasToolComments
  );
}

/** The input's own lines, if they can stand as `format`. */
function sameLines({ input, stored }: OpenFile, parsed: Parsed, format: Format): Buffer | undefined {
  if (format.name !== input.format.name) return translateLines(parsed, format);
  return standsAsWritten(parsed) ? stored : undefined;
}

/** Whether the options ask for something that only a new print of the data can give. */
export function needsReprint(options: OutputOptions, { settings }: OpenFile, hasTarget: boolean): boolean {
  const { section, prefix, comments, defaults, commentDefaults, descriptions } = options;
  return (
    [section, prefix, comments, defaults, commentDefaults, descriptions].some((flag) => flag !== undefined) ||
    settings.extras === "drop" ||
    settings.extras === "only" ||
    settings.stringComments === true ||
    (hasTarget && hasDialectFlags(settings))
  );
}

/** Validates a document that is not going to be printed. */
export function checkAgainstSchema(
  options: OutputOptions,
  file: OpenFile,
  document: Document | undefined,
  schema: Schema | undefined,
): void {
  requireSchema(options, schema);
  if (schema && document) applySchema(document, schema, { extras: file.settings.extras }, file.diagnostics);
}

/** Call before `parsed` is printed anew, as data. */
export function reportLostOrder({ diagnostics }: OpenFile, parsed: Parsed, target: Format): void {
  if (target.name !== "items") parsed.format.ordering?.reportLostOrder(parsed, target.family !== "json", diagnostics);
}

/** The document as `format`. Findings are added to those of the first of `inputs`, the files that it was read from. */
export function render(
  options: OutputOptions,
  inputs: OpenFile[],
  whole: Document,
  format: Format,
  schema?: Schema,
): Buffer | undefined {
  const { input, settings, diagnostics, surroundings } = inputs[0];
  // With INI on both sides, the dialect flags describe the input.
  const flagged = inputs.some((file) => file.input.format.family === "ini") ? format : withFlags(format, settings);
  const isSameDialect =
    format.family === "ini" &&
    inputs.every((file) => file.input.format.name === format.name && !hasDialectFlags(file.settings));
  const target =
    (settings.asReleased ? flagged.nestingLabels?.() : isSameDialect ? undefined : flagged.forOutput?.()) ?? flagged;
  requireSchema(options, schema);
  if (options.comments === false) removeComments(whole.root);
  if (schema) applySchema(whole, schema, { ...options, extras: settings.extras }, diagnostics, target.speller?.());
  if (diagnostics.errorCount > 0) return undefined;
  let document =
    options.section === undefined
      ? whole
      : selectSection(whole, parseKeyPath(options.section), options.index, input.format.naming);
  if (document !== whole && input.format.family === "ini") reportInherited(whole, document.root, diagnostics);
  if (options.prefix !== undefined) document = addPrefix(document, parseKeyPath(options.prefix));
  return writeDocument(document, target, { lossy: options.lossy, isSameDialect, note: surroundings.note }, diagnostics);
}

/** Refuses options that mean nothing without a schema. */
function requireSchema(options: OutputOptions, schema: Schema | undefined): void {
  const needy = (["extras", "defaults", "commentDefaults", "descriptions"] as const).find(
    (name) => options[name] !== undefined,
  );
  if (needy && !schema)
    throw new JobFailed(`--${needy.replace("commentD", "comment-d")} needs a schema`, "name one with --schema");
}

export function requireSection({ index, section }: OutputOptions): void {
  if (index !== undefined && section === undefined) throw new JobFailed("--index needs --section");
}
