import { mkdirSync, readFileSync, statSync } from "node:fs";
import { dirname, sep } from "node:path";
import { JobFailed } from "../core/failure";
import { createFile } from "./create-file";
import { systemPath } from "./file-names";
import { followLinks } from "./links";
import { whileLocked } from "./lock";
import { changedSinceRead, rewriteFile } from "./rewrite-file";
import { hasSideFolder, identify } from "./side-files";
import { ClosedPipe } from "./streams";
import { errorCode, systemFailure } from "./system-error";
import { writeToDescriptor, writeToDevice } from "./write-stream";

/** Where the bytes of a write came from. */
export interface Origin {
  /** What the file held when it was read. If that has changed, someone else's edit would be lost. */
  original?: Buffer;
  /** The files that they were made from. */
  inputs?: string[];
}

/** Whether the file at `path` holds exactly `bytes`. */
export function holds(path: string, bytes: Buffer): boolean {
  try {
    const status = statSync(systemPath(path), { throwIfNoEntry: false });
    return status?.isFile() === true && status.size === bytes.length && readFileSync(systemPath(path)).equals(bytes);
  } catch (problem) {
    throw systemFailure(problem, `read ${path}`);
  }
}

/** Writes so that no failure loses what the file held. One that already holds `bytes` is left alone. */
export function writeFile(path: string, bytes: Buffer, origin: Origin = {}): void {
  const { original } = origin;
  if (original?.equals(bytes)) return void clearLeftovers(path);
  let help: string | undefined;
  try {
    if (!original && writeToDescriptor(path, bytes)) return;
    const status = statSync(systemPath(path), { throwIfNoEntry: false });
    if (!status || status.isFile()) {
      help = "the file is as it was";
      writeRegularFile(path, bytes, origin);
    } else if (original) throw new JobFailed(`can't write ${path}: it is not a regular file`);
    else writeToDevice(path, bytes);
  } catch (problem) {
    throw errorCode(problem) === "EPIPE" ? new ClosedPipe() : systemFailure(problem, `write ${path}`, help);
  }
}

function writeRegularFile(path: string, bytes: Buffer, { original, inputs = [] }: Origin): void {
  if (path.endsWith("/") || path.endsWith(sep)) throw new JobFailed(`can't write ${path}: it names a folder`);
  if (!original) mkdirSync(systemPath(dirname(followLinks(path))), { recursive: true });
  whileLocked(path, () => {
    const subject = identify(path);
    if (!subject.status && original) throw changedSinceRead(path);
    if (!subject.status) createFile(subject, bytes, inputs);
    else if (original || !holds(path, bytes)) rewriteFile(subject, bytes, original);
  });
}

/** Taking the lock does the work. */
function clearLeftovers(path: string): void {
  if (hasSideFolder(path)) whileLocked(path, () => undefined);
}
