import { plural } from "../../core/suggest";
import { storeLike } from "../../formats/input";
import { fixErrors } from "../../lint/fix";
import { EXTRAS, SCHEMA } from "../../project/settings";
import type { CommandSpec } from "../command";
import { printData } from "../display";
import { Job } from "../job";
import { type CommonFlags, Exit, type Run } from "../run";
import { Stream } from "../streams";
import { findTargets, type Target } from "../targets";

interface CheckFlags extends CommonFlags {
  fix?: boolean;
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
  execute(run, paths) {
    // Repaired stdin goes to stdout, and then the report has to make way.
    const printsDocument = run.flags.fix && (paths.length === 0 || paths.includes("-"));
    run.reportStream = printsDocument ? Stream.Error : Stream.Out;
    const totals = { files: 0, fixes: 0 };
    run.each(findTargets(run, paths, { onlyChecks: true }), (target) => checkOne(run, target, totals));
    run.finish();
    if (totals.files > 0) run.say(summarize(run, totals.files, totals.fixes));
  },
};

function checkOne(run: Run<CheckFlags>, target: Target, totals: { files: number; fixes: number }): void {
  let job = new Job(run, target, CHECKING);
  if (job.isSkipped) return;
  const fixed = run.flags.fix ? fixErrors(job.input) : undefined;
  if (fixed && fixed.count > 0) {
    const stored = target.path === undefined ? storeLike(job.input, fixed.text) : job.save(fixed.text);
    totals.fixes += fixed.count;
    job = new Job(run, target, CHECKING, stored);
  }
  totals.files++;
  const schema = run.attempt(() => job.schema());
  if (!schema && run.flags.extras && target.found === undefined)
    run.note(`--extras does nothing for ${job.name}, which has no schema`);
  const diagnostics = job.file.check(schema);
  job.showWithHint();
  if (fixed && target.path === undefined && diagnostics.errorCount === 0) printData(run, job.file.stored);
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
