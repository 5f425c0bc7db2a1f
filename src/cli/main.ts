import { printable } from "../core/characters";
import { JobFailed } from "../core/failure";
import { exactArguments, keepExactWorkingFolder } from "../system/environment";
import { errorCode } from "../system/errors";
import { ClosedPipe, print, Stream } from "../system/streams";
import { parseArguments } from "./arguments";
import type { CommandSpec } from "./command";
import { Exit, Run } from "./run";

export async function main(commands: CommandSpec[]): Promise<void> {
  keepExactWorkingFolder();
  const exitCode = await execute(commands, exactArguments(process.argv.slice(2)));
  // All output has been written by now, and an orderly shutdown would only free memory.
  if (exitCode !== undefined) process.exit(exitCode);
}

/** Undefined if the command is still running. */
async function execute(commands: CommandSpec[], args: string[]): Promise<Exit | undefined> {
  let run: Run | undefined;
  try {
    const invocation = parseArguments(commands, args);
    if (!invocation) return Exit.Done;
    const current = new Run(invocation.flags);
    run = current;
    try {
      await invocation.command.execute(current, invocation.operands);
    } catch (problem) {
      current.fail(problem);
    }
    current.finish();
    if (current.closingNote) current.note(current.closingNote);
    return invocation.command.keepsRunning ? undefined : current.exitCode;
  } catch (problem) {
    if (problem instanceof ClosedPipe) return run?.exitCode ?? Exit.Done;
    if (errorCode(problem)?.startsWith("commander."))
      return (problem as { exitCode: number }).exitCode === 0 ? Exit.Done : Exit.Failed;
    print(Stream.Error, `error: ${printable(describeFault(problem))}\n`);
    return Exit.Failed;
  }
}

function describeFault(problem: unknown): string {
  const message = problem instanceof Error ? problem.message : String(problem);
  if (problem instanceof JobFailed) return message;
  const isSizeLimit = /Invalid (string|array) length|allocation failed|maximum size exceeded|string longer than/i.test(
    message,
  );
  return isSizeLimit
    ? `the input is too large for Node's limits (${message})`
    : `an internal fault stopped cfgtool (${message}); please report it with the input`;
}
