// Output goes straight to the descriptors: `process.stdout` takes milliseconds to set up, and hides write errors.

import { fstatSync, writeSync } from "node:fs";
import { printable } from "../core/characters";
import { errorCode, pause, systemFailure } from "./system-error";

export const enum Stream {
  In,
  Out,
  Error,
}

/** The reader of our output has gone, which ends the run quietly. */
export class ClosedPipe extends Error {}

export function isTerminal(stream: Stream): boolean {
  try {
    return fstatSync(stream).isCharacterDevice() && (require("node:tty") as typeof import("node:tty")).isatty(stream);
  } catch {
    return false;
  }
}

/** Without a `position`, it writes where the descriptor stands. */
export function writeAll(descriptor: number, bytes: Buffer, position?: number): void {
  for (let written = 0; written < bytes.length; ) {
    try {
      written += writeSync(
        descriptor,
        bytes,
        written,
        bytes.length - written,
        position === undefined ? null : position + written,
      );
    } catch (problem) {
      if (errorCode(problem) !== "EAGAIN") throw problem;
      pause();
    }
  }
}

export function print(stream: Stream, output: string | Buffer): void {
  if (output.length === 0) return;
  try {
    // A Windows console shows UTF-8 properly only through Node's own stream.
    if (process.platform === "win32" && isTerminal(stream))
      (stream === Stream.Out ? process.stdout : process.stderr).write(output);
    else writeAll(stream, typeof output === "string" ? Buffer.from(output) : output);
  } catch (problem) {
    // There is nowhere left to report a failure of stderr.
    if (stream === Stream.Error) return;
    throw errorCode(problem) === "EPIPE" ? new ClosedPipe() : systemFailure(problem, "write the output");
  }
}

/** For what the user must hear of even with `--quiet`. */
export function warn(message: string): void {
  print(Stream.Error, `warning: ${printable(message)}\n`);
}
