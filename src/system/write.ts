// Writes and removes files so that no failure loses what they held.

import { accessSync, constants, mkdirSync, readFileSync, renameSync, statSync, unlinkSync } from "node:fs";
import { dirname, sep } from "node:path";
import { JobFailed } from "../core/failure";
import { errorCode, systemFailure } from "./errors";
import { writeInPlace } from "./in-place";
import { whileLocked } from "./lock";
import { followLinks, systemPath } from "./paths";
import type { Replacement } from "./replace";
import { copyAttributes, discard, fill, startReplacement } from "./replace";
import type { Destination } from "./side-files";
import { hasOtherNames, hasSideFolder, identify } from "./side-files";
import { ClosedPipe, flush, withOpen, writeAll, writeToDescriptor } from "./streams";

export interface FileWrite {
  path: string;
  bytes: Buffer;
  /** What the file held when it was read, or null if it was missing. If that has changed, an edit would be lost. */
  original?: Buffer | null;
  /** The files that the bytes were made from. */
  inputs?: string[];
}

export class ChangedSinceRead extends JobFailed {
  constructor(name: string) {
    super(`${name} changed after it was read, so it was not written`, "run the command again");
  }
}

/** Each file of a batch takes two descriptors, and signals wait for its end. */
const BATCH_FILES = 100;
/** What says that a file can't be replaced, although it may still be written. */
const IRREPLACEABLE = ["EACCES", "EPERM", "EROFS", "EBUSY", "EXDEV", "EINVAL", "EEXIST", "ENOENT", "ENOTSUP"];

/** Whether the file at `path` holds exactly `bytes`. */
export function holds(path: string, bytes: Buffer): boolean {
  try {
    const status = statSync(systemPath(path), { throwIfNoEntry: false });
    return status?.isFile() === true && status.size === bytes.length && readFileSync(systemPath(path)).equals(bytes);
  } catch (problem) {
    throw systemFailure(problem, `read ${path}`);
  }
}

/** A file that already holds the bytes is left alone. */
export async function writeFile(write: FileWrite): Promise<void> {
  const { path, bytes, original } = write;
  try {
    if (!original && writeToDescriptor(path, bytes)) return;
    if (!original && statSync(systemPath(path), { throwIfNoEntry: false })?.isFile() === false)
      return withOpen(path, constants.O_WRONLY | constants.O_NOCTTY, (descriptor) => writeAll(descriptor, bytes));
    if (path.endsWith("/") || path.endsWith(sep)) throw new JobFailed(`can't write ${path}: it names a folder`);
    if (!original) mkdirSync(systemPath(dirname(followLinks(path))), { recursive: true });
  } catch (problem) {
    throw errorCode(problem) === "EPIPE" ? new ClosedPipe() : systemFailure(problem, `write ${path}`);
  }
  const [failure] = (await writeFiles([write])).values();
  if (failure) throw failure;
}

/** For regular files. Returns why each write that failed did so. */
export async function writeFiles(writes: FileWrite[]): Promise<Map<FileWrite, unknown>> {
  const failures = new Map<FileWrite, unknown>();
  // Taking the lock on an unchanged file clears up what a killed run has left.
  const due = writes.filter(({ path, bytes, original }) => !original?.equals(bytes) || hasSideFolder(path));
  for (let at = 0; at < due.length; at += BATCH_FILES) {
    const batch = due.slice(at, at + BATCH_FILES);
    try {
      await whileLocked(
        batch.map(({ path }) => path),
        () => writeBatch(batch, failures),
      );
    } catch (problem) {
      // One file that can't be locked or restored must not keep the others from being written.
      if (batch.length === 1) failures.set(batch[0], problem);
      else for (const write of batch) for (const failed of await writeFiles([write])) failures.set(...failed);
    }
  }
  for (const [write, problem] of failures)
    failures.set(write, systemFailure(problem, `write ${write.path}`, "the file is as it was"));
  return failures;
}

async function writeBatch(batch: FileWrite[], failures: Map<FileWrite, unknown>): Promise<void> {
  const files = new Map(batch.map((write) => [write, identify(write.path)]));
  const replacements = new Map<FileWrite, Replacement>();
  const each = async (step: (write: FileWrite, file: Destination) => unknown): Promise<unknown> =>
    Promise.all(
      [...files].map(async ([write, file]) => {
        try {
          await step(write, file);
        } catch (problem) {
          failures.set(write, problem);
          files.delete(write);
        }
      }),
    );
  try {
    await each((write, file) => {
      if (write.original === undefined ? holds(write.path, write.bytes) : write.original?.equals(write.bytes))
        return files.delete(write);
      if (file.status?.isFile() === false) throw new JobFailed(`can't write ${file.name}: it is not a regular file`);
      // A rename would get round the file's own permissions.
      if (file.status) accessSync(systemPath(file.path), constants.W_OK);
      if (hasOtherNames(file)) return;
      return unlessIrreplaceable(file, () => replacements.set(write, startReplacement(file, write.inputs ?? [])));
    });
    const unfit = copyAttributes([...replacements.values()]);
    const fitting = new Map([...replacements].filter(([, replacement]) => !unfit.includes(replacement)));
    await each((write) => fitting.has(write) && fill(fitting.get(write) as Replacement, write.bytes));
    await each((write, file) => finish(write, file, fitting.get(write)));
  } finally {
    replacements.forEach(discard);
  }
}

function finish({ bytes, original }: FileWrite, file: Destination, replacement: Replacement | undefined): void {
  // Other programs know nothing of the lock, so this comes as late as it can.
  const lastLook = (): void => {
    if (original ? !holds(file.path, original) : original === null && file.status)
      throw new ChangedSinceRead(file.name);
  };
  lastLook();
  if (replacement && unlessIrreplaceable(file, () => renameSync(systemPath(replacement.path), systemPath(file.path))))
    return;
  writeInPlace(file, { before: original ?? readFileSync(systemPath(file.path)), after: bytes }, lastLook);
}

/** False if `step` failed in a way that leaves writing in place to try. */
function unlessIrreplaceable(file: Destination, step: () => unknown): boolean {
  try {
    step();
    return true;
  } catch (problem) {
    if (file.status && IRREPLACEABLE.includes(errorCode(problem) ?? "")) return false;
    throw problem;
  }
}

/** Removes the file, unless it no longer holds `original`. Of a link, only the link goes. */
export async function removeFile(path: string, original: Buffer): Promise<void> {
  try {
    await whileLocked([path], () => {
      if (!holds(path, original)) throw new ChangedSinceRead(path);
      // What was written to take its place must be on the disk first.
      flush(dirname(path));
      unlinkSync(systemPath(path));
    });
  } catch (problem) {
    throw systemFailure(problem, `remove ${path}`);
  }
}
