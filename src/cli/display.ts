import { printable } from "../core/characters";
import { reserveHeap } from "../core/limits";
import { type Input, storeLike } from "../formats/input";
import { NO_PAINT } from "../report/paint";
import { unifiedDiff } from "../report/unified-diff";
import { isTerminal, Stream } from "../system/streams";
import type { Run } from "./run";

/** Prints a file's content or a value: as it is for a program, and with control characters spelled out for a terminal. */
export function printData(run: Run, data: Buffer | string): void {
  run.print(isTerminal(Stream.Out) ? data.toString().split(/\r?\n/).map(printable).join("\n") : data);
}

/** Prints a patch that gives `input` the new `text`. A new file has nothing `stored`, and a removed one no `text`. */
export function printDiff(run: Run, input: Input, stored: Buffer | undefined, text: Buffer | undefined): void {
  const { name, bytes } = input.source;
  reserveHeap((bytes.length + (text?.length ?? 0)) * 4);
  // A change that the encoding can't hold is refused here too.
  const result = text && storeLike(input, text);
  const paint = run.paint(Stream.Out);
  if (isTerminal(Stream.Out) || paint !== NO_PAINT) {
    run.print(unifiedDiff(name, stored && bytes.toString(), text?.toString(), paint, true));
  } else {
    const patch = unifiedDiff(name, stored?.toString("latin1"), result?.toString("latin1"), paint, false);
    run.print(Buffer.from(patch, "latin1"));
  }
}
