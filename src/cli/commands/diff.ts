import { printable } from "../../core/characters";
import { JobFailed } from "../../core/failure";
import { compareDocuments, readSide } from "../../engine";
import type { KeyDifference, Side } from "../../features/diff";
import { safeJson } from "../../features/report/machine";
import type { Paint } from "../../features/report/report";
import { Stream } from "../../system/streams";
import { TYPES } from "../../workspace/settings";
import type { CommandSpec } from "../command";
import { Job } from "../job";
import { Exit, type Run } from "../run";
import { singleTarget } from "../targets";

export const diff: CommandSpec = {
  name: "diff",
  summary: "compare the data of two files, in any formats",
  operands: [
    { usage: "<a>", help: "the old file; - reads stdin" },
    { usage: "<b>", help: "the new file" },
  ],
  flags: [TYPES],
  reads: true,
  examples: ["diff settings.ini settings.toml", "diff old.toml new.toml --output-format json"],
  execute(run, files) {
    if (files[0] === "-" && files[1] === "-") throw new JobFailed("only one of the two files can be stdin");
    const [a, b] = files.map((file) => run.attempt(() => sideOf(run, file)));
    if (!a || !b) return;
    const changes = compareDocuments(a, b);
    if (changes.length > 0) run.raise(Exit.No);
    if (run.flags.outputFormat === "json")
      run.print(
        changes.length === 0 ? "[]\n" : `[\n${changes.map((change) => `  ${safeJson(change)}`).join(",\n")}\n]\n`,
      );
    else run.print(changes.map((change) => describeChange(change, run.paint(Stream.Out))).join(""));
  },
};

function sideOf(run: Run, file: string): Side | undefined {
  const job = new Job(run, singleTarget(file));
  const side = readSide(job.file);
  job.show();
  return side;
}

function describeChange({ key, before, after }: KeyDifference, paint: Paint): string {
  if (before !== undefined && after !== undefined)
    return `${paint("warning", printable(`~ ${key}: ${before} -> ${after}`))}\n`;
  const text = printable(key === "" ? `${before ?? after}` : `${key} = ${before ?? after}`);
  return `${before === undefined ? paint("added", `+ ${text}`) : paint("removed", `- ${text}`)}\n`;
}
