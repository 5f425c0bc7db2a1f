import { printable } from "../../core/characters";
import { JobFailed } from "../../core/failure";
import { diffFiles } from "../../engine/diff";
import type { KeyDifference } from "../../features/diff";
import { safeJson } from "../../features/report/machine";
import type { Paint } from "../../features/report/report";
import { formatOfNamedFile } from "../../formats/detect";
import { formatNamed } from "../../formats/registry";
import { Stream } from "../../system/streams";
import { OUTPUT } from "../../workspace/settings";
import type { CommandSpec } from "../command";
import { Job } from "../job";
import { Exit } from "../run";
import { singleTarget } from "../targets";

export const diff: CommandSpec = {
  name: "diff",
  summary: "compare the data of two files, in any formats",
  operands: [
    { usage: "<a>", help: "the old file; - reads stdin" },
    { usage: "<b>", help: "the new file" },
  ],
  flags: OUTPUT,
  reads: true,
  examples: [
    "diff settings.ini settings.toml",
    "diff app.ini app.toml --types idiomatic --resolve",
    "diff old.toml new.toml --output-format json",
  ],
  execute(run, files) {
    if (files[0] === "-" && files[1] === "-") throw new JobFailed("only one of the two files can be stdin");
    const { to, from } = run.flags;
    // One `--from` can't describe a file and its conversion.
    const named = formatOfNamedFile(files[1]);
    const isConverted =
      from !== undefined &&
      named?.name === "toml" &&
      formatOfNamedFile(files[0])?.name !== "toml" &&
      formatNamed(from).family === "ini";
    const second = { from: to ?? (isConverted ? "toml" : undefined) };
    const [a, b] = files.map((file, index) =>
      run.attempt(() => new Job(run, singleTarget(file), index === 1 ? second : undefined)),
    );
    const changes = a && b ? diffFiles(a.file, b.file) : void (a ?? b)?.file.read();
    for (const job of [a, b]) job?.show();
    if (!changes) return;
    if (changes.length > 0) run.raise(Exit.No);
    if (run.flags.outputFormat === "json")
      run.print(
        changes.length === 0 ? "[]\n" : `[\n${changes.map((change) => `  ${safeJson(change)}`).join(",\n")}\n]\n`,
      );
    else run.print(changes.map((change) => describeChange(change, run.paint(Stream.Out))).join(""));
  },
};

function describeChange({ key, before, after }: KeyDifference, paint: Paint): string {
  if (before !== undefined && after !== undefined)
    return `${paint("warning", printable(`~ ${key}: ${before} -> ${after}`))}\n`;
  const text = printable(key === "" ? `${before ?? after}` : `${key} = ${before ?? after}`);
  return `${before === undefined ? paint("added", `+ ${text}`) : paint("removed", `- ${text}`)}\n`;
}
