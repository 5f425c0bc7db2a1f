import { cite } from "../../core/diagnostic";
import { JobFailed } from "../../core/failure";
import { listWords } from "../../core/suggest";
import type { CommandSpec } from "../command";
import { SHELLS } from "../shells";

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
