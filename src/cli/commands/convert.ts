import { basename, extname, join, resolve } from "node:path";
import { JobFailed } from "../../core/failure";
import { convertFile, usualTarget } from "../../engine";
import { protectPyproject } from "../../engine/tool-files";
import { formatOfNamedFile } from "../../formats/detect";
import { formatNamed } from "../../formats/registry";
import type { Format } from "../../syntax/format";
import { pathKind } from "../../system/paths";
import { isTerminal, Stream } from "../../system/streams";
import type { Target } from "../../system/walk";
import type { CommandSpec } from "../command";
import { Job } from "../job";
import { chosenFormat, deliver, OUTPUT_FLAGS, type OutputFlags } from "../output";
import type { Run } from "../run";
import { findTargets } from "../targets";

interface ConvertFlags extends OutputFlags {
  outDir?: string;
}

export const convert: CommandSpec<ConvertFlags> = {
  name: "convert",
  summary: "convert between TOML, the INI dialects and JSON, with comments",
  operands: [{ usage: "[file...]", help: "one file, or several with --out-dir; - or none reads stdin" }],
  flags: OUTPUT_FLAGS.toSpliced(
    2,
    0,
    {
      name: "out-dir",
      argument: "dir",
      help: "write a file for each input into this folder",
      conflicts: ["output"],
    },
    { name: "diff", help: "as --check, and show how the output file would change" },
  ),
  reads: true,
  examples: [
    "convert settings.ini",
    "convert app.ini -o app.toml --types idiomatic --resolve",
    "convert conf/*.ini --out-dir build --check",
    "cat app.toml | cfgtool convert --from toml --to json",
  ],
  async execute(run, paths) {
    const { outDir, output, diff } = run.flags;
    if (diff && (outDir ?? output) === undefined)
      throw new JobFailed("--diff needs a file to compare with", "name it with -o");
    const chosen = chosenFormat(run.flags, outDir !== undefined);
    const targets = findTargets(run, paths);
    if (outDir === undefined && (targets.length > 1 || paths.length > 1))
      throw new JobFailed("several inputs need --out-dir", "to combine them into one, use `cfgtool merge`");
    const claims = new Map(targets.flatMap(({ path }) => (path === undefined ? [] : [[resolve(path), "is an input"]])));
    await run.each(targets, (target) => convertOne(run, target, chosen, claims));
  },
};

async function convertOne(
  run: Run<ConvertFlags>,
  target: Target,
  chosen: Format | undefined,
  claims: Map<string, string>,
): Promise<void> {
  const { flags } = run;
  const job = new Job(run, target, { becomesToml: chosen?.name === "toml" });
  if (job.isSkipped) return;
  const { to } = job.file.settings;
  const format = chosen ?? (to === undefined ? usualTarget(job.file) : formatNamed(to));
  const path = flags.outDir === undefined ? flags.output : claimPath(job, flags.outDir, format, claims);
  if (path !== undefined) protectInput(job, path, format);
  const output = convertFile(job.file, format, path);
  if (!job.show() || !output) return;
  if (path !== undefined && basename(path) === "pyproject.toml" && format.name === "toml") {
    const isReplaced = !flags.check && !flags.diff && pathKind(path) === "file" && resolve(path) !== resolve(job.name);
    if (isReplaced) protectPyproject(run.workspace.open(path, { from: "toml" }), output);
    if (basename(job.name) === "setup.cfg")
      run.note(
        "Python's tools need other tables and types in pyproject.toml than this gives; `cfgtool migrate` writes those",
      );
  }
  await deliver(run, output, path, [job], () => convertFile(job.file.with({ asReleased: true }), format, path));
  if (isTerminal(Stream.Error) && flags.outDir === undefined && !flags.check && !flags.diff)
    suggestIdiomatic(run, job, format, output, path);
}

function suggestIdiomatic(run: Run, { file }: Job, format: Format, output: Buffer, path: string | undefined): void {
  const isOpen = file.input.format.family === "ini" && format.name === "toml" && file.settings.types === undefined;
  if (
    isOpen &&
    output.length < 1 << 18 &&
    convertFile(file.with({ types: "idiomatic" }), format, path)?.equals(output) === false
  )
    run.note("some values look like booleans, lists or floats; --types idiomatic writes them as those");
}

/** A file may be converted in place, unless its name would then promise the wrong format. */
function protectInput({ target, input }: Job, path: string, format: Format): void {
  const isOwnFile = target.path !== undefined && resolve(path) === resolve(target.path);
  if (isOwnFile && format.name !== input.format.name && formatOfNamedFile(path)?.name === input.format.name)
    throw new JobFailed(`${path} would be overwritten with ${format.title}`, "name another file with -o");
}

/** Where an input's result goes. No result may overwrite another, or an input. */
function claimPath(
  { target, file: { path }, name }: Job,
  folder: string,
  format: Format,
  claims: Map<string, string>,
): string {
  if (path === undefined)
    throw new JobFailed("--out-dir needs a name for stdin", "give one with --stdin-filename, or use -o");
  const own = target.found ?? basename(path);
  const result = join(folder, own.slice(0, own.length - extname(own).length) + format.extension);
  const claim = claims.get(resolve(result));
  if (claim)
    throw new JobFailed(`${name} would be written to ${result}, which ${claim}`, "convert it on its own, with -o");
  claims.set(resolve(result), `is the result of ${name}`);
  return result;
}
