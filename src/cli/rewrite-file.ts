// A file that exists is changed where it lies. A new file in its place would lack its ACL, its attributes and its
// other names, and can't be had at all for a mount point, another user's file or a read-only folder.

import { fchmodSync, fstatSync, readFileSync, readSync, statSync } from "node:fs";
import { JobFailed } from "../core/failure";
import { systemPath } from "./file-names";
import { withOpen } from "./open";
import { type Change, overwrite, restore } from "./overwrite";
import { makeSafetyCopy } from "./safety-copy";
import { isSameFile, remove, type Subject } from "./side-files";
import { optional, systemFailure } from "./system-error";

const SET_ID_BITS = 0o6000;

/** The caller holds the lock. */
export function rewriteFile(subject: Subject, after: Buffer, original: Buffer | undefined): void {
  withOpen(subject.path, "r+", (descriptor) => {
    const { mode } = fstatSync(descriptor);
    const change = { before: original ?? readFileSync(descriptor), after };
    const copy = makeSafetyCopy(subject, change);
    try {
      // Other programs know nothing of the lock, so this comes as late as it can.
      refuseIfChanged(subject, descriptor, change.before);
    } catch (problem) {
      remove(copy);
      throw problem;
    }
    try {
      overwrite(descriptor, change);
    } catch (problem) {
      undo(subject, descriptor, change, copy);
      remove(copy);
      throw problem;
    } finally {
      // The kernel clears them on a write.
      if (mode & SET_ID_BITS) optional(() => fchmodSync(descriptor, mode & 0o7777));
    }
    remove(copy);
  });
}

export function changedSinceRead(name: string): JobFailed {
  return new JobFailed(`${name} changed after it was read, so it was not written`, "run the command again");
}

function refuseIfChanged({ name, path }: Subject, descriptor: number, expected: Buffer): void {
  const named = statSync(systemPath(path), { bigint: true, throwIfNoEntry: false });
  const isStillThere = isSameFile(named, fstatSync(descriptor, { bigint: true }));
  if (!isStillThere || !contentOf(descriptor).equals(expected)) throw changedSinceRead(name);
}

function undo({ name }: Subject, descriptor: number, { before }: Change, copy: string): void {
  try {
    restore(descriptor, before, contentOf(descriptor));
  } catch (problem) {
    throw systemFailure(problem, `write ${name}`, `it may be half written; the next edit will restore it from ${copy}`);
  }
}

function contentOf(descriptor: number): Buffer {
  const bytes = Buffer.allocUnsafe(fstatSync(descriptor).size);
  let length = 0;
  for (let count = -1; count !== 0 && length < bytes.length; length += count)
    count = readSync(descriptor, bytes, length, bytes.length - length, length);
  return bytes.subarray(0, length);
}
