import { firstDifference, lineEnd, lineStart } from "../../core/bytes";
import { printable } from "../../core/characters";
import { Diagnostics } from "../../core/diagnostic";
import { JobFailed } from "../../core/failure";
import type { Source } from "../../core/source";
import { plural } from "../../core/suggest";
import { formatFile } from "../../engine";
import { differsOnlyInLineEndings } from "../../features/format";
import { storeLike } from "../../formats/input";
import { Stream } from "../../system/streams";
import type { Target } from "../../system/walk";
import type { FileWrite } from "../../system/write";
import { ChangedSinceRead, holds, writeFiles } from "../../system/write";
import { LAYOUT } from "../../workspace/settings";
import type { CommandSpec } from "../command";
import { Job } from "../job";
import { type CommonFlags, Exit, printData, type Run } from "../run";
import { findTargets, isFoundLockFile } from "../targets";

interface FormatFlags extends CommonFlags {
  write?: boolean;
  check?: boolean;
  diff?: boolean;
}

type Outcome = "changed" | "tidy" | "broken";

export const format: CommandSpec<FormatFlags> = {
  name: "format",
  aliases: ["fmt", "normalize"],
  summary: "tidy the layout, and change nothing else",
  operands: [{ usage: "[path...]", help: "files, folders or globs; - or none reads stdin" }],
  flags: [
    { name: "write", short: "w", help: "rewrite the files", conflicts: ["check", "diff"] },
    { name: "check", help: "write nothing; exit 1 if a file would change" },
    { name: "diff", help: "write nothing; show the changes, and exit 1 if there are any" },
    ...LAYOUT,
    { name: "no-sort-keys", help: "turn off the project config's sort-keys" },
  ],
  reads: true,
  examples: ["format app.toml", "format --write .", "format --check .", "format --diff --sort-keys setup.cfg"],
  async execute(run, paths) {
    const { write, check, diff } = run.flags;
    const found = findTargets(run, paths);
    const targets = found.filter((target) => !isFoundLockFile(target));
    if (targets.length === 0 && found.length > 0) run.note("a lock file is formatted only if it is named");
    const prints = !write && !check && !diff;
    if (prints && (targets.length > 1 || paths.length > 1))
      throw new JobFailed("several files can't be printed as one", "add --write, --check or --diff");
    const counts = { changed: 0, tidy: 0, broken: 0 };
    const writes: FileWrite[] = [];
    await run.each(targets, (target) => {
      const outcome = formatOne(run, target, writes);
      if (outcome) counts[outcome]++;
    });
    for (const [{ path, bytes, original }, failure] of await writeFiles(writes)) {
      // It may have been tidied under another of its names.
      if (failure instanceof ChangedSinceRead && holds(path, bytes)) counts.tidy++;
      else run.fail(failure);
      counts[original?.equals(bytes) ? "tidy" : "changed"]--;
    }
    const total = counts.changed + counts.tidy + counts.broken;
    if (prints || total === 0 || (write && targets[0].path === undefined)) return;
    const parts = [
      counts.changed > 0 && `${counts.changed} ${write ? "reformatted" : "would change"}`,
      counts.tidy > 0 && `${counts.tidy} already tidy`,
      counts.broken > 0 && `${counts.broken} with errors`,
    ];
    run.say(`Looked at ${plural(total, "file")}: ${parts.filter(Boolean).join(", ")}.`);
  },
};

/** Files are written together afterwards, which is several times as fast. */
function formatOne(run: Run<FormatFlags>, target: Target, writes: FileWrite[]): Outcome | undefined {
  const { write, check, diff } = run.flags;
  const job = new Job(run, target, { maySkip: write || check || diff });
  const { input } = job;
  if (job.isSkipped || (target.found !== undefined && input.format.family === "json")) return undefined;
  const text = formatFile(job.file, { isDraft: check && !diff });
  job.show();
  if (!text) return "broken";
  const isChanged = !text.equals(input.source.bytes);
  if (write && target.path !== undefined)
    writes.push({ path: target.path, bytes: job.file.store(text), original: job.file.stored });
  else if (!check && !diff) printData(run, write ? job.file.store(text) : storeLike(input, text));
  else if (isChanged) {
    run.raise(Exit.No);
    const isEndingsOnly = differsOnlyInLineEndings(input.source.bytes, text);
    if (diff) job.showDiff(text);
    else if ((run.flags.outputFormat ?? "full") !== "full") return reportUntidy(run, input.source, text, isEndingsOnly);
    if (!diff || isEndingsOnly)
      run.print(
        `would reformat ${printable(job.name)}${isEndingsOnly ? " (only its line endings differ)" : ""}\n`,
        Stream.Error,
      );
  }
  return isChanged ? "changed" : "tidy";
}

/** For a report that a program reads, an untidy file is a finding like any other. */
function reportUntidy(run: Run, source: Source, tidy: Buffer, isEndingsOnly: boolean): Outcome {
  const start = lineStart(source.padded, firstDifference(source.bytes, tidy));
  const diagnostics = new Diagnostics();
  const message = isEndingsOnly
    ? "formatting would change only the line endings"
    : "formatting would change the file, starting here";
  diagnostics.error(
    "not-formatted",
    { source, start, end: lineEnd(source.padded, start) },
    message,
    "run cfgtool format --write",
  );
  run.show(diagnostics);
  return "changed";
}
