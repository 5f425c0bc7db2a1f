// What `convert` and `merge` share: their flags, and delivering the result.

import { printable } from "../core/characters";
import { JobFailed } from "../core/failure";
import { formatOfNamedFile } from "../formats/detect";
import { foreignByName } from "../formats/foreign";
import { formatNamed } from "../formats/registry";
import type { Format } from "../syntax/format";
import { followLinks, pathKind } from "../system/paths";
import { Stream } from "../system/streams";
import { holds, writeFile } from "../system/write";
import type { OutputOptions, Setting } from "../workspace/settings";
import { OUTPUT } from "../workspace/settings";
import type { Job } from "./job";
import { type CommonFlags, Exit, printData, printPatch, type Run } from "./run";

export interface OutputFlags extends CommonFlags, OutputOptions {
  output?: string;
  check?: boolean;
  diff?: boolean;
}

export const OUTPUT_FLAGS: Setting[] = OUTPUT.toSpliced(
  1,
  0,
  { name: "output", short: "o", argument: "file", help: "write to this file instead of stdout" },
  { name: "check", help: "write nothing; exit 1 if the output file is not up to date" },
);

/** The format that the flags ask for, if they do. */
export function chosenFormat(flags: OutputFlags, hasFolder = false): Format | undefined {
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

/** `asReleased` gives the output as version 0.2.0 wrote it, which is still up to date. */
export async function deliver(
  run: Run<OutputFlags>,
  output: Buffer,
  path: string | undefined,
  jobs: Job[],
  asReleased: () => Buffer | undefined,
): Promise<void> {
  if (path === undefined || path === "-") printData(run, output);
  else if (!run.flags.check && !run.flags.diff) {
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
  } else if (!holds(path, output) && !holds(path, run.attempt(asReleased) ?? output)) {
    run.raise(Exit.No);
    const stored = run.flags.diff && pathKind(path) === "file" ? run.reader.read(path) : undefined;
    if (run.flags.diff) printPatch(run, path, stored, output);
    run.print(
      `${printable(path)} ${pathKind(path) ? "is out of date" : "does not exist"}; run this without --${run.flags.diff ? "diff" : "check"} to write it\n`,
      Stream.Error,
    );
  }
}
