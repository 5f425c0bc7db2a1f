import { isAbsolute, join } from "node:path";
import { NO_WARNINGS } from "../../core/diagnostic";
import type { Document } from "../../core/document";
import { AnswerIsNo, JobFailed } from "../../core/failure";
import { formatOfNamedFile } from "../../formats/detect";
import type { Format, Parsed } from "../../formats/format";
import { requireData, storeLike } from "../../formats/input";
import { defaultTyping } from "../../formats/registry";
import { oneOf } from "../../project/settings";
import { applySchema, typeDocument } from "../../schema/apply";
import type { Schema } from "../../schema/schema";
import { variablesStarting } from "../../system/environment";
import { pathKind } from "../../system/paths";
import { mergeInto } from "../../transform/merge/data";
import { environmentLayer } from "../../transform/merge/environment";
import { type Layer, layOver } from "../../transform/merge/layers";
import type { MergeRules } from "../../transform/merge/plan";
import type { OpenFile } from "../../workspace/open-file";
import type { CommandSpec } from "../command";
import { Job } from "../job";
import {
  checkAgainstSchema,
  chosenFormat,
  deliver,
  needsReprint,
  OUTPUT_FLAGS,
  type OutputFlags,
  render,
  reportLostOrder,
} from "../output";
import { Exit, type Run } from "../run";
import { singleTarget } from "../targets";

interface MergeFlags extends OutputFlags {
  precedence?: "last" | "first";
  lists?: MergeRules["lists"];
  env?: string;
  searchPath?: string[];
  ignoreMissing?: boolean;
  write?: boolean;
  diff?: boolean;
}

const NOT_IN_PLACE = [
  "to",
  "output",
  "check",
  "section",
  "prefix",
  "comments",
  "defaults",
  "commentDefaults",
  "descriptions",
];

export const merge: CommandSpec<MergeFlags> = {
  name: "merge",
  summary: "layer files of any formats into one",
  operands: [{ usage: "<file...>", help: "the layers, lowest first; the others are laid over the first one's text" }],
  flags: [
    { name: "write", short: "w", help: "change the first file in place", conflicts: [...NOT_IN_PLACE, "diff"] },
    { name: "diff", help: "show how the first file would change, and write nothing", conflicts: NOT_IN_PLACE },
    {
      name: "precedence",
      argument: "which",
      help: "which file wins: last (default) or first",
      ...oneOf(["last", "first"]),
    },
    {
      name: "lists",
      argument: "rule",
      help: "where both files have a list: replace (default) or append",
      ...oneOf(["replace", "append"]),
    },
    { name: "env", argument: "prefix", help: "lay variables over the files: with APP_, APP_DB__PORT sets db.port" },
    { name: "search-path", argument: "dir", help: "also look for the files here; may be repeated", repeats: true },
    { name: "ignore-missing", help: "skip files that don't exist" },
    ...OUTPUT_FLAGS,
  ],
  reads: true,
  examples: [
    "merge defaults.toml site.ini",
    "merge php.ini site.ini --write",
    "merge app.toml local.toml --ignore-missing --env APP_ -o run.toml",
  ],
  execute(run, files) {
    const { flags } = run;
    if (flags.env === "") throw new JobFailed("--env needs a prefix, such as APP_");
    const isInPlace = flags.write || flags.diff;
    const paths = files.flatMap(
      (file, index) => findLayer(flags, file) ?? (flags.ignoreMissing && !(isInPlace && index === 0) ? [] : file),
    );
    if (paths.length === 0) throw new JobFailed("none of the files exists");
    const written = flags.write ? paths[0] : flags.check ? undefined : flags.output;
    return run.update(written, () => mergeFiles(run, paths));
  },
};

function findLayer({ searchPath = [] }: MergeFlags, file: string): string | undefined {
  const places = [file, ...(isAbsolute(file) ? [] : searchPath.map((folder) => join(folder, file)))];
  return file === "-" ? file : places.find((candidate) => pathKind(candidate) !== undefined);
}

async function mergeFiles(run: Run<MergeFlags>, paths: string[]): Promise<void> {
  const { flags } = run;
  const chosen = flags.to === undefined && isNamedAlike(paths[0], flags.output) ? undefined : chosenFormat(flags);
  const files: [Job, Parsed][] = [];
  for (const path of paths) run.attempt(() => readLayer(run, path, chosen, files));
  if (run.exitCode !== Exit.Done) return;
  const jobs = files.map(([job]) => job);
  const [[first, base]] = files;
  const { diagnostics } = first;
  const format = chosen ?? base.format;
  const isEdit =
    format.name === base.format.name &&
    format.speller !== undefined &&
    !needsReprint(flags, first, flags.to !== undefined);
  if (!isEdit && (flags.write || flags.diff))
    throw new JobFailed(
      `${first.name} would have to be printed anew, so it can't be merged in place`,
      "name an output with -o",
    );
  for (const [job, parsed] of isEdit ? [] : files) reportLostOrder(job, parsed, format);
  for (const job of jobs.slice(1)) diagnostics.absorb(job.diagnostics);

  const schema = first.schema();
  const rules: MergeRules = { layerWins: flags.precedence !== "first", lists: flags.lists };
  const layers = files.slice(1).map(([, parsed]): Layer => ({ read: () => typedData(parsed, schema), rules, parsed }));
  const merged = typedData(base, schema);
  const lay = (layer: Layer): void => mergeInto(merged, layer.read(), base.format, layer.rules, diagnostics);
  layers.forEach(lay);
  for (const layer of flags.env === undefined ? [] : environmentLayers(flags.env, merged, schema)) {
    lay(layer);
    layers.push(layer);
  }

  if (isEdit) checkAgainstSchema(flags, first, merged, schema);
  const edited = isEdit ? layOver(base, layers, flags.lossy) : undefined;
  if (edited && schema) checkAsWritten(edited, schema, first.file);
  const output = isEdit ? edited?.source.bytes : render(flags, jobs, merged, format, schema);
  if (!run.show(diagnostics) || !output) return;
  if (flags.write) await first.save(output);
  else if (flags.diff) first.showDiff(output);
  else await deliver(run, isEdit ? storeLike(first.input, output) : output, flags.output, jobs);
}

/** `merge a.ini b.ini -o c.ini` asks for no other dialect than that of `a.ini`, whatever that is. */
function isNamedAlike(input: string, output: string | undefined): boolean {
  const format = output === undefined ? undefined : formatOfNamedFile(output);
  return format !== undefined && format.name === formatOfNamedFile(input)?.name;
}

function readLayer(run: Run<MergeFlags>, path: string, chosen: Format | undefined, files: [Job, Parsed][]): void {
  const companion = files[0]?.[1].format;
  const job = new Job(run, singleTarget(path), { companion });
  const { name } = job.input.format;
  const exporting = (chosen?.name ?? companion?.name ?? name) !== name;
  if (exporting || companion) requireData(job.input);
  const parsed = job.read({
    keeps: "everything",
    exporting,
    editing: !exporting && !needsReprint(run.flags, job, run.flags.to !== undefined),
  });
  if (parsed?.document.wrapsValue) throw new AnswerIsNo(`${job.name} can't be merged: its top level is not a table`);
  if (parsed) files.push([job, parsed]);
}

function typedData(parsed: Parsed, schema: Schema | undefined): Document {
  const document = parsed.takeDocument();
  if (schema) typeDocument(document, schema, parsed.format.typing);
  return document;
}

function* environmentLayers(prefix: string, merged: Document, schema: Schema | undefined): Generator<Layer> {
  for (const [variable, value] of variablesStarting(prefix)) {
    const [first, second] = [0, 1].map(() => environmentLayer(variable, prefix, value, merged.root));
    if (!first || !second) continue;
    const unread = [first, second];
    if (schema) for (const document of unread) typeDocument(document, schema, defaultTyping());
    yield { read: () => unread.pop() as Document, rules: { layerWins: true, lists: "replace" } };
  }
}

/** The layers' data gives the better places for errors, but the text may read as other types, so it has the last word. */
function checkAsWritten(result: Parsed, schema: Schema, { settings, diagnostics }: OpenFile): void {
  const errors = diagnostics.fork(NO_WARNINGS);
  applySchema(typedData(result, schema), schema, { extras: settings.extras }, errors);
  diagnostics.absorb(errors);
}
