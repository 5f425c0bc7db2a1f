import { isAbsolute, join } from "node:path";
import { JobFailed } from "../../core/failure";
import type { MergeOptions } from "../../engine";
import { Merge } from "../../engine";
import { formatOfNamedFile } from "../../formats/detect";
import { storeLike } from "../../formats/input";
import { variablesStarting } from "../../system/environment";
import { pathKind } from "../../system/paths";
import { MERGING } from "../../workspace/settings";
import type { CommandSpec } from "../command";
import { Job } from "../job";
import { chosenFormat, deliver, OUTPUT_FLAGS, type OutputFlags } from "../output";
import { Exit, type Run } from "../run";
import { singleTarget } from "../targets";

interface MergeFlags extends OutputFlags, MergeOptions {
  env?: string;
  searchPath?: string[];
  ignoreMissing?: boolean;
  write?: boolean;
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
    ...MERGING,
    { name: "env", argument: "prefix", help: "lay variables over the files: with APP_, APP_DB__PORT sets db.port" },
    { name: "search-path", argument: "dir", help: "also look for the files here; may be repeated", repeats: true },
    { name: "ignore-missing", help: "skip files that don't exist" },
    ...OUTPUT_FLAGS,
  ],
  reads: true,
  examples: [
    "merge defaults.toml site.ini",
    "merge php.ini site.ini --write",
    "merge app.ini app.toml --prune --write",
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
  const layers = new Merge(flags, chosen);
  const jobs = paths.flatMap(
    (path) =>
      run.attempt(() => {
        const job = new Job(run, singleTarget(path), layers.openOptions);
        if (!layers.add(job.file)) job.show();
        return job;
      }) ?? [],
  );
  if (run.exitCode !== Exit.Done) return;
  const [first] = jobs;
  if (!layers.isEdit && (flags.write || flags.diff))
    throw new JobFailed(
      `${first.name} would have to be printed anew, so it can't be merged in place`,
      "name an output with -o",
    );
  const environment =
    flags.env === undefined ? undefined : { prefix: flags.env, variables: variablesStarting(flags.env) };
  const output = layers.finish(environment);
  if (!first.show() || !output) return;
  if (flags.write) await first.save(output);
  else if (flags.diff) first.showDiff(output);
  else
    await deliver(run, layers.isEdit ? storeLike(first.input, output) : output, flags.output, jobs, () => {
      const again = new Merge(flags, chosen);
      return jobs.every(({ file }) => again.add(file.with({ asReleased: true })))
        ? again.finish(environment)
        : undefined;
    });
}

/** `merge a.ini b.ini -o c.ini` asks for no other dialect than that of `a.ini`, whatever that is. */
function isNamedAlike(input: string, output: string | undefined): boolean {
  const format = output === undefined ? undefined : formatOfNamedFile(output);
  return format !== undefined && format.name === formatOfNamedFile(input)?.name;
}
