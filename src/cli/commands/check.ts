import { plural } from "../../core/suggest";
import { checkFile, fixFile } from "../../engine";
import { Stream } from "../../system/streams";
import { EXTRAS, SCHEMA } from "../../workspace/settings";
import type { CommandSpec } from "../command";
import { Job } from "../job";
import { type CommonFlags, Exit, printData, type Run } from "../run";
import { findTargets } from "../targets";

interface CheckFlags extends CommonFlags {
  fix?: boolean;
}

interface Totals {
  files: number;
  fixes: number;
}

const CHECKING = { isCheck: true, maySkip: true };

export const check: CommandSpec<CheckFlags> = {
  name: "check",
  aliases: ["lint"],
  summary: "report syntax errors, likely mistakes and schema violations",
  operands: [{ usage: "[path...]", help: "files, folders or globs; - or none reads stdin" }],
  flags: [
    { name: "fix", help: "apply the repairs that have one possible meaning" },
    { name: "strict", help: "fail on warnings too" },
    SCHEMA,
    EXTRAS,
  ],
  reads: true,
  examples: [
    "check .",
    "check --fix app.toml",
    "check app.ini --schema app.schema.json",
    "check . --strict --output-format github",
  ],
  async execute(run, paths) {
    // Repaired stdin goes to stdout, and then the report has to make way.
    const printsDocument = run.flags.fix && (paths.length === 0 || paths.includes("-"));
    run.reportStream = printsDocument ? Stream.Error : Stream.Out;
    const totals = { files: 0, fixes: 0 };
    await run.each(findTargets(run, paths, { onlyChecks: true }), (target) => {
      const job = new Job(run, target, CHECKING);
      if (job.isSkipped) return undefined;
      return run.flags.fix ? fixOne(run, job, totals) : checkOne(run, job, totals);
    });
    run.finish();
    if (totals.files > 0) run.say(summarize(run, totals.files, totals.fixes));
  },
};

async function fixOne(run: Run<CheckFlags>, broken: Job, totals: Totals): Promise<void> {
  const { target } = broken;
  const { text, count } = fixFile(broken.file);
  if (count > 0 && target.path !== undefined) await broken.save(text);
  totals.fixes += count;
  const job = count > 0 ? new Job(run, target, CHECKING, broken.file.store(text)) : broken;
  checkOne(run, job, totals);
  if (target.path === undefined && job.diagnostics.errorCount === 0) printData(run, job.file.stored);
}

function checkOne(run: Run<CheckFlags>, job: Job, totals: Totals): void {
  totals.files++;
  const schema = run.attempt(() => job.file.schema());
  const fromCatalog = run.attempt(() => job.file.catalogSchema());
  if (!schema && !fromCatalog && run.flags.extras && job.target.found === undefined)
    run.note(`--extras does nothing for ${job.name}, which has no schema`);
  checkFile(job.file, schema, fromCatalog);
  job.showWithHint();
}

function summarize({ errorCount, warningCount, exitCode }: Run, files: number, fixes: number): string {
  const counts = [
    fixes > 0 && `${fixes} fixed`,
    errorCount > 0 && plural(errorCount, "error"),
    warningCount > 0 && plural(warningCount, "warning"),
  ];
  const outcome =
    counts.filter(Boolean).join(", ") || (exitCode === Exit.Failed ? "not everything could be checked" : "no problems");
  return `Checked ${plural(files, "file")}: ${outcome}.`;
}
