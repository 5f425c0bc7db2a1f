// What `convert` and `merge` share: shaping a document, and delivering it in the target format.

import { printable } from "../core/characters";
import { removeComments } from "../core/comments";
import type { Document } from "../core/document";
import { JobFailed } from "../core/failure";
import { parseKeyPath } from "../core/key-path";
import { formatOfNamedFile } from "../formats/detect";
import { foreignByName } from "../formats/foreign";
import type { Format, Parsed } from "../formats/format";
import { hasDialectFlags } from "../formats/options";
import { FORMAT_NAMES, formatNamed, withFlags } from "../formats/registry";
import { EXTRAS, oneOf, SCHEMA, TYPES, wholeNumber } from "../project/settings";
import { applySchema, type SchemaOptions } from "../schema/apply";
import type { Schema } from "../schema/schema";
import { followLinks, pathKind } from "../system/paths";
import { Stream } from "../system/streams";
import { holds, writeFile } from "../system/write";
import { addPrefix, selectSection } from "../transform/reshape";
import { writeDocument } from "../transform/write";
import type { Flag } from "./command";
import { printData } from "./display";
import type { Job } from "./job";
import { type CommonFlags, Exit, type Run } from "./run";

export interface OutputFlags extends CommonFlags, SchemaOptions {
  to?: string;
  output?: string;
  check?: boolean;
  lossy?: boolean;
  section?: string;
  index?: number;
  prefix?: string;
  comments?: boolean;
}

export const TO: Flag = {
  name: "to",
  argument: "format",
  help: "the output's format (see `cfgtool formats`)",
  ...oneOf(FORMAT_NAMES),
};
export const LOSSY: Flag = { name: "lossy", help: "write the nearest thing where the target can't hold something" };

export const OUTPUT_FLAGS: Flag[] = [
  TO,
  { name: "output", short: "o", argument: "file", help: "write to this file instead of stdout" },
  { name: "check", help: "write nothing; exit 1 if the output file is not up to date" },
  TYPES,
  LOSSY,
  { name: "section", argument: "key", help: "take only this section" },
  { name: "index", argument: "n", help: "which of a repeated --section, counting from 0", parse: wholeNumber(0) },
  { name: "prefix", argument: "key", help: "put everything under this key" },
  { name: "no-comments", help: "leave comments out" },
  SCHEMA,
  { name: "defaults", help: "add the schema's defaults for missing keys", conflicts: ["commentDefaults"] },
  { name: "comment-defaults", help: "add those defaults as comments" },
  { name: "descriptions", help: "add the schema's descriptions as comments" },
  {
    ...EXTRAS,
    help: "for keys that the schema doesn't know: error, warn, ignore, drop or only",
    ...oneOf(["error", "warn", "ignore", "drop", "only"]),
  },
];

/** The format that the flags ask for, if they do. */
export function chosenFormat(flags: OutputFlags, hasFolder = false): Format | undefined {
  if (flags.index !== undefined && flags.section === undefined) throw new JobFailed("--index needs --section");
  if (flags.check && flags.output === undefined && !hasFolder)
    throw new JobFailed("--check needs a file to compare with", "name it with -o");
  if (flags.to !== undefined) return formatNamed(flags.to);
  if (flags.output === undefined) return undefined;
  const foreign = foreignByName(flags.output);
  if (foreign)
    throw new JobFailed(
      `the name ${flags.output} promises ${foreign}, which cfgtool does not write`,
      "choose another name, or name the format with --to",
    );
  return formatOfNamedFile(flags.output);
}

/** Whether the flags ask for something that only a new print of the data can give. */
export function needsReprint(flags: OutputFlags, { file: { settings } }: Job, hasTarget: boolean): boolean {
  const { section, prefix, comments, defaults, commentDefaults, descriptions } = flags;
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
  flags: OutputFlags,
  { file }: Job,
  document: Document | undefined,
  schema: Schema | undefined,
): void {
  requireSchema(flags, schema);
  if (schema && document) applySchema(document, schema, { extras: file.settings.extras }, file.diagnostics);
}

/** Call before `parsed` is printed anew, as data. */
export function reportLostOrder({ diagnostics }: Job, parsed: Parsed, target: Format): void {
  if (target.name !== "items") parsed.format.ordering?.reportLostOrder(parsed, target.family !== "json", diagnostics);
}

/** The document as `format`. Findings are added to the job's. `inputs` are all the jobs that it was read from. */
export function render(
  flags: OutputFlags,
  inputs: Job[],
  whole: Document,
  format: Format,
  schema?: Schema,
): Buffer | undefined {
  const { input, settings, diagnostics } = inputs[0].file;
  // With INI on both sides, the dialect flags describe the input.
  const target = inputs.some((job) => job.input.format.family === "ini") ? format : withFlags(format, settings);
  const isSameDialect =
    format.family === "ini" &&
    inputs.every((job) => job.input.format.name === format.name && !hasDialectFlags(job.file.settings));
  requireSchema(flags, schema);
  if (flags.comments === false) removeComments(whole.root);
  if (schema) applySchema(whole, schema, { ...flags, extras: settings.extras }, diagnostics, target.speller?.());
  if (diagnostics.errorCount > 0) return undefined;
  let document =
    flags.section === undefined
      ? whole
      : selectSection(whole, parseKeyPath(flags.section), flags.index, input.format.naming);
  if (flags.prefix !== undefined) document = addPrefix(document, parseKeyPath(flags.prefix));
  return writeDocument(document, target, { lossy: flags.lossy, isSameDialect }, diagnostics);
}

/** Refuses flags that mean nothing without a schema. */
export function requireSchema(flags: OutputFlags, schema: Schema | undefined): void {
  const needy = ["extras", "defaults", "commentDefaults", "descriptions"].find((name) => name in flags);
  if (needy && !schema)
    throw new JobFailed(`--${needy.replace("commentD", "comment-d")} needs a schema`, "name one with --schema");
}

export async function deliver(
  run: Run<OutputFlags>,
  output: Buffer,
  path: string | undefined,
  jobs: Job[],
): Promise<void> {
  if (path === undefined || path === "-") printData(run, output);
  else if (!run.flags.check) {
    const inputs = jobs.flatMap(({ target }) => target.path ?? []);
    // An output that is also an input is an edit of it.
    const edited = jobs.find(
      ({ target }) => target.path !== undefined && followLinks(target.path) === followLinks(path),
    );
    await writeFile({
      path,
      bytes: output,
      inputs,
      original: pathKind(path) === "file" ? edited?.file.stored : undefined,
    });
  } else if (!holds(path, output)) {
    run.raise(Exit.No);
    run.print(
      `${printable(path)} ${pathKind(path) ? "is out of date" : "does not exist"}; run this without --check to write it\n`,
      Stream.Error,
    );
  }
}
