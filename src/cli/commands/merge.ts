import { isAbsolute, join } from "node:path";
import type { Document } from "../../core/document";
import { AnswerIsNo, JobFailed } from "../../core/failure";
import { DEFAULT_TYPING } from "../../formats/registry";
import { oneOf } from "../../project/settings";
import { typeDocument } from "../../schema/apply";
import type { Schema } from "../../schema/schema";
import { environmentLayer, mergeInto } from "../../transform/merge";
import type { CommandSpec } from "../command";
import { Job } from "../job";
import { chosenFormat, deliver, OUTPUT_FLAGS, type OutputFlags, render } from "../output";
import { pathKind } from "../read-file";
import { Exit, type Run } from "../run";
import { singleTarget } from "../targets";

interface MergeFlags extends OutputFlags {
  precedence?: "last" | "first";
  env?: string;
  searchPath?: string[];
  ignoreMissing?: boolean;
}

export const merge: CommandSpec<MergeFlags> = {
  name: "merge",
  summary: "layer files of any formats into one",
  operands: [{ usage: "<file...>", help: "the layers, lowest first; the output has the first one's format" }],
  flags: [
    {
      name: "precedence",
      argument: "which",
      help: "which file wins: last (default) or first",
      ...oneOf(["last", "first"]),
    },
    { name: "env", argument: "prefix", help: "lay variables over the files: with APP_, APP_DB__PORT sets db.port" },
    { name: "search-path", argument: "dir", help: "also look for the files here; may be repeated", repeats: true },
    { name: "ignore-missing", help: "skip files that don't exist" },
    ...OUTPUT_FLAGS,
  ],
  reads: true,
  examples: ["merge defaults.toml site.ini", "merge app.toml local.toml --ignore-missing --env APP_ -o run.toml"],
  execute(run, files) {
    const { flags } = run;
    if (flags.env === "") throw new JobFailed("--env needs a prefix, such as APP_");
    const chosen = chosenFormat(flags);
    const layers = files.flatMap((file) => run.attempt(() => readLayer(run, file, chosen?.name)) ?? []);
    if (run.exitCode !== Exit.Done) return;
    if (layers.length === 0) throw new JobFailed("none of the files exists");
    const [[first, base], ...others] = layers;
    const { diagnostics, input } = first;
    const schema = first.schema();
    if (schema) for (const [job, document] of layers) typeDocument(document, schema, job.input.format.typing);
    for (const [job, document] of others) {
      diagnostics.absorb(job.diagnostics);
      mergeInto(base, document, flags.precedence !== "first", input.format.naming, diagnostics);
    }
    if (flags.env !== undefined) layEnvironment(flags.env, first, base, schema);
    const output = render(
      flags,
      layers.map(([job]) => job),
      base,
      chosen ?? input.format,
      schema,
    );
    if (run.show(diagnostics) && output)
      deliver(
        run,
        output,
        flags.output,
        layers.map(([job]) => job),
      );
  },
};

function readLayer(run: Run<MergeFlags>, file: string, targetName: string | undefined): [Job, Document][] {
  const { searchPath = [], ignoreMissing } = run.flags;
  const places = [file, ...(isAbsolute(file) ? [] : searchPath.map((folder) => join(folder, file)))];
  const path = file === "-" ? file : places.find((candidate) => pathKind(candidate) !== undefined);
  if (path === undefined && ignoreMissing) return [];
  const job = new Job(run, singleTarget(path ?? file));
  const document = job
    .read({ exporting: targetName !== undefined && targetName !== job.input.format.name })
    ?.takeDocument();
  if (document?.wrapsValue) throw new AnswerIsNo(`${job.name} can't be merged: its top level is not a table`);
  return document ? [[job, document]] : [];
}

function layEnvironment(prefix: string, { input, diagnostics }: Job, base: Document, schema: Schema | undefined): void {
  for (const variable of Object.keys(process.env).sort()) {
    const layer = variable.startsWith(prefix)
      ? environmentLayer(variable, prefix, process.env[variable] as string, base.root)
      : undefined;
    if (!layer) continue;
    if (schema) typeDocument(layer, schema, DEFAULT_TYPING);
    mergeInto(base, layer, true, input.format.naming, diagnostics);
  }
}
