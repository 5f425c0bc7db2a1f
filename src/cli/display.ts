import { printable } from "../core/characters";
import type { Run } from "./run";
import { isTerminal, Stream } from "./streams";

/** Prints a file's content or a value: as it is for a program, and with control characters spelled out for a terminal. */
export function printData(run: Run, data: Buffer | string): void {
  run.print(isTerminal(Stream.Out) ? data.toString().split(/\r?\n/).map(printable).join("\n") : data);
}
