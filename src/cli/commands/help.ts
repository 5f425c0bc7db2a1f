import { CODES, isCode } from "../../core/codes";
import { cite } from "../../core/diagnostic";
import { JobFailed } from "../../core/failure";
import { didYouMean, listWords } from "../../core/suggest";
import { explainCode, listCodes, listFormats } from "../../features/report/explain";
import { Stream } from "../../system/streams";
import { COLOUR_FLAGS, type CommandSpec } from "../command";
import { SHELLS } from "../shells";

export const explain: CommandSpec = {
  name: "explain",
  summary: "explain a diagnostic, with a wrong and a right example",
  operands: [{ usage: "[code]", help: "a diagnostic's code; none lists them all", choices: Object.keys(CODES) }],
  flags: COLOUR_FLAGS,
  reads: false,
  examples: ["explain duplicate-key"],
  execute(run, [code]) {
    const paint = run.paint(Stream.Out);
    if (code !== undefined && !isCode(code))
      throw new JobFailed(
        `${cite(code)} is not a diagnostic code`,
        didYouMean(code, Object.keys(CODES)) ?? "`cfgtool explain` lists them",
      );
    run.print(code === undefined ? listCodes(paint) : explainCode(code, paint));
  },
};

export const formats: CommandSpec = {
  name: "formats",
  summary: "list the formats and their file names",
  operands: [],
  flags: COLOUR_FLAGS,
  reads: false,
  examples: ["formats"],
  execute: (run) => run.print(listFormats(run.paint(Stream.Out))),
};

export function completion(allCommands: () => CommandSpec[]): CommandSpec {
  const choices = Object.keys(SHELLS);
  return {
    name: "completion",
    summary: "print a completion script for a shell",
    operands: [{ usage: "<shell>", help: "bash, zsh or fish", choices }],
    flags: [],
    reads: false,
    examples: [
      "source <(cfgtool completion bash)",
      "source <(cfgtool completion zsh)",
      "cfgtool completion fish | source",
    ],
    execute(run, [shell]) {
      if (!choices.includes(shell))
        throw new JobFailed(`there is no completion for ${cite(shell)}`, `name ${listWords(choices)}`);
      run.print(SHELLS[shell](allCommands()));
    },
  };
}
