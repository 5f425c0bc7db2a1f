// Output goes straight to the descriptors: `process.stdout` takes milliseconds to set up, and hides write errors.

import {
  closeSync,
  constants,
  fstatSync,
  fsyncSync,
  lstatSync,
  openSync,
  readdirSync,
  readlinkSync,
  writeSync,
} from "node:fs";
import { printable } from "../core/characters";
import { JobFailed } from "../core/failure";
import { errorCode, optional, systemFailure } from "./errors";
import { linkChain, systemPath } from "./paths";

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

/** Waits a moment for a non-blocking pipe. */
export function pause(): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 2);
}

/** `mode` is for a file that this creates. */
export function withOpen<Result>(
  path: string,
  flags: string | number,
  use: (descriptor: number) => Result,
  mode = 0o600,
): Result {
  const descriptor = openSync(systemPath(path), flags, mode);
  try {
    return use(descriptor);
  } finally {
    closeSync(descriptor);
  }
}

/** Gets a file, or the names in a folder, onto the disk. Not every system can. */
export function flush(path: string): void {
  optional(() => withOpen(path, "r", fsyncSync));
}

const DESCRIPTOR_PATH = /^\/(?:dev|proc\/(\w+)(?:\/task\/\d+)?)\/fd\/(\d{1,9})$/;

const STANDARD_PATHS = ["/dev/stdin", "/dev/stdout", "/dev/stderr"];

const OWN_DESCRIPTORS = "/proc/self/fd";

/** Writes to the open descriptor that `path` names, if it does name one. */
export function writeToDescriptor(path: string, bytes: Buffer): boolean {
  for (const step of linkChain(path)) {
    const standard = STANDARD_PATHS.indexOf(step);
    const [, pid = "self", number = standard] = DESCRIPTOR_PATH.exec(step) ?? [];
    if (number === -1) continue;
    if (pid !== "self" && pid !== optional(() => readlinkSync("/proc/self")))
      withOpen(path, constants.O_WRONLY | constants.O_APPEND, (descriptor) => writeAll(descriptor, bytes));
    else if (belongsToNode(Number(number))) throw new JobFailed(`can't write ${path}: it is not open`);
    else writeAll(Number(number), bytes);
    return true;
  }
  return false;
}

/** Node takes free numbers for its event counters, and for pipes that it reads itself. Output would vanish there. */
function belongsToNode(descriptor: number): boolean {
  const targetOf = (number: number | string): string =>
    optional(() => readlinkSync(`${OWN_DESCRIPTORS}/${number}`)) ?? "";
  const target = descriptor < STANDARD_PATHS.length ? "" : targetOf(descriptor);
  if (!target.startsWith("pipe:")) return target.startsWith("anon_inode:");
  return readdirSync(OWN_DESCRIPTORS).some(
    (other) => targetOf(other) === target && (lstatSync(`${OWN_DESCRIPTORS}/${other}`).mode & constants.S_IWUSR) === 0,
  );
}
