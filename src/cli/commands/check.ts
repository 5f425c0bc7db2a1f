import { Diagnostics } from "../../core/diagnostic";
import { plural } from "../../core/suggest";
import { readDocument, storeLike } from "../../formats/input";
import { fixErrors } from "../../lint/fix";
import { lint } from "../../lint/lint";
import { EXTRAS, SCHEMA } from "../../project/settings";
import { applySchema, typeDocument } from "../../schema/apply";
import type { CommandSpec } from "../command";
import { Job } from "../job";
import { type CommonFlags, Exit, type Run } from "../run";
import { schemaFor } from "../schemas";
import { Stream } from "../streams";
import { findTargets, type Target } from "../targets";

interface CheckFlags extends CommonFlags {
  fix?: boolean;
}

const CHECKING = { isCheck: true };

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
    run.each(findTargets(run, paths), (target) => checkOne(run, target, totals));
    run.finish();
    if (totals.files > 0) run.say(summarize(run, totals.files, totals.fixes));
  },
};

function checkOne(run: Run<CheckFlags>, target: Target, totals: { files: number; fixes: number }): void {
  let job = new Job(run, target, CHECKING);
  if (job.isForeign) return;
  const fixed = run.flags.fix ? fixErrors(job.input) : undefined;
  if (fixed && fixed.count > 0) {
    const stored = target.path === undefined ? storeLike(job.input, fixed.text) : job.save(fixed.text);
    totals.fixes += fixed.count;
    job = new Job(run, target, CHECKING, stored);
  }
  const { input, diagnostics } = job;
  lint(input, diagnostics);
  totals.files++;
  const schema = run.attempt(() => schemaFor(run, job));
  if (!schema && run.flags.extras && target.found === undefined)
    run.note(`--extras does nothing for ${job.name}, which has no schema`);
  // Any error here has been reported by `lint`.
  const document = schema && readDocument(input, new Diagnostics(0, () => "off"));
  if (!schema || !document) {
    job.showWithHint();
  } else {
    typeDocument(document, schema, input.format.dialect);
    applySchema(document, schema, { extras: job.settings.extras }, diagnostics);
    run.show(diagnostics);
  }
  if (fixed && target.path === undefined && diagnostics.errorCount === 0) run.print(job.stored);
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
