import { basename, extname, join, resolve } from "node:path";
import type { Document } from "../../core/document";
import { JobFailed } from "../../core/failure";
import { formatOfNamedFile } from "../../formats/detect";
import type { Format, Parsed } from "../../formats/format";
import { requireData } from "../../formats/input";
import { formatNamed } from "../../formats/registry";
import { reportInvisibleCharacters } from "../../lint/rules/invisible-character";
import { INI_FILES } from "../../migrate/names";
import { convertInParts } from "../../transform/convert-in-parts";
import { standsAsWritten, translateLines } from "../../transform/translate";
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
  requireSchema,
} from "../output";
import type { Run } from "../run";
import { findTargets, type Target } from "../targets";

interface ConvertFlags extends OutputFlags {
  outDir?: string;
}

const LARGE_INPUT = 1 << 18;

export const convert: CommandSpec<ConvertFlags> = {
  name: "convert",
  summary: "convert between TOML, the INI dialects and JSON, with comments",
  operands: [{ usage: "[file...]", help: "one file, or several with --out-dir; - or none reads stdin" }],
  flags: OUTPUT_FLAGS.toSpliced(2, 0, {
    name: "out-dir",
    argument: "dir",
    help: "write a file for each input into this folder",
    conflicts: ["output"],
  }),
  reads: true,
  examples: [
    "convert settings.ini",
    "convert setup.cfg -o setup.toml",
    "convert conf/*.ini --out-dir build --check",
    "cat app.toml | cfgtool convert --from toml --to json",
  ],
  async execute(run, paths) {
    const { outDir } = run.flags;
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
  const from = job.input.format;
  const format = chosen ?? formatNamed(from.name === "toml" ? "ini" : "toml");
  const path = flags.outDir === undefined ? flags.output : claimPath(job, flags.outDir, format, claims);
  if (path !== undefined) protectInput(job, path, format);
  if (path !== undefined && basename(path) === "pyproject.toml" && INI_FILES.includes(basename(job.name)))
    run.note(
      "Python's tools need other tables and types in pyproject.toml than this gives; `cfgtool migrate` writes those",
    );
  // Such a character would go into a name or a value unseen, and might change its type.
  if (from.family === "ini" && job.input.isReadable) reportInvisibleCharacters(job.input, job.diagnostics);
  const isRelated = format.name === from.name || (from.kin !== undefined && from.kin === format.kin);
  const keepsLines = isRelated && from.speller !== undefined && !needsReprint(flags, job, true);
  const isPlain = [flags.section, flags.prefix, flags.comments].every((flag) => flag === undefined);
  const isLarge = job.input.source.bytes.length > LARGE_INPUT;
  if (
    isPlain &&
    isLarge &&
    !keepsLines &&
    !from.ordering?.mayLoseOrder &&
    format.name === "toml" &&
    job.file.schemaName === undefined &&
    job.file.keys === undefined &&
    !job.input.source.hasToolComments
  ) {
    requireSchema(flags, undefined);
    const parts = convertInParts(job.input, flags.lossy, job.diagnostics);
    if (parts) return run.show(job.diagnostics) ? deliver(run, parts, path, [job]) : undefined;
  }
  const isItems = format.name === "items";
  const linesOnly =
    isItems && flags.section === undefined && flags.prefix === undefined && job.file.settings.schema === undefined;
  const exporting = format.name !== from.name && !isItems;
  if (exporting) requireData(job.input);
  const needsLines = isItems || (keepsLines && from.kin !== undefined) || from.ordering?.mayLoseOrder;
  const parsed = job.read({
    keeps: needsLines ? "everything" : "data",
    asData: !linesOnly && !(keepsLines && format.name === from.name),
    exporting: exporting && !keepsLines,
    hasSchema: job.file.schemaName !== undefined,
  });
  if (!parsed) return;
  const lines = keepsLines ? sameLines(job, parsed, format) : undefined;
  if (!lines) reportLostOrder(job, parsed, format);
  const schema = job.schema();
  const document = lines && !schema ? undefined : parsed.takeDocument();
  if (document) job.file.applyTypes(document, schema);
  if (lines) checkAgainstSchema(flags, job, document, schema);
  const output = lines ?? render(flags, [job], document as Document, format, schema);
  if (run.show(job.diagnostics) && output) await deliver(run, output, path, [job]);
}

/** The input's own lines, if they can stand as `format`. */
function sameLines({ file, input }: Job, parsed: Parsed, format: Format): Buffer | undefined {
  if (format.name !== input.format.name) return translateLines(parsed, format);
  return standsAsWritten(parsed) ? file.stored : undefined;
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
