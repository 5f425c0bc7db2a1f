// A new file appears whole or not at all, and is no more open than what it was made from.

import { fstatSync, fsyncSync, renameSync, statSync } from "node:fs";
import { systemPath } from "./file-names";
import { withOpen } from "./open";
import { makeSideFolder, newSidePath, remove, type Subject } from "./side-files";
import { writeAll } from "./streams";
import { optional } from "./system-error";

const OWNER = 0o600;
const ALL = 0o666;

/** The caller holds the lock. */
export function createFile(subject: Subject, bytes: Buffer, inputs: string[]): void {
  const [beside] = subject.sideFolders;
  // If the lock could not make it, this says why.
  makeSideFolder(beside);
  const unfinished = newSidePath(beside, "tmp");
  try {
    // Only making a file shows which group it gets. Narrowing it afterwards would not shut out whoever had opened it.
    const group = withOpen(unfinished, "wx", (descriptor) => fstatSync(descriptor).gid);
    remove(unfinished);
    const fill = (descriptor: number): void => {
      writeAll(descriptor, bytes);
      fsyncSync(descriptor);
    };
    const mode = inputs.reduce((allowed, input) => allowed & allowedBy(input, group), ALL);
    withOpen(unfinished, "wx", fill, mode);
    renameSync(systemPath(unfinished), systemPath(subject.path));
  } catch (problem) {
    remove(unfinished);
    throw problem;
  }
}

/** The permissions that a file of `group` may have, if it is made from `input`. */
function allowedBy(input: string, group: number): number {
  const status = optional(() => statSync(systemPath(input)));
  if (!status) return OWNER;
  // The mode of a pipe says nothing about what came through it.
  if (!status.isFile()) return ALL;
  const { mode, gid } = status;
  const everyone = (mode >> 3) & mode & 0o6;
  const narrow = OWNER | (everyone << 3) | everyone;
  const same = OWNER | (mode & ALL);
  return same === narrow || gid !== group || mayHaveAcl(input) ? narrow : same;
}

/** With an ACL, the group bits are the most that anyone in it may do, not what the group may. Node can't see one. */
function mayHaveAcl(path: string): boolean {
  if (process.platform !== "linux") return false;
  const { spawnSync } = require("node:child_process") as typeof import("node:child_process");
  // As a descriptor, since an argument has to be UTF-8.
  const listing = withOpen(path, "r", (descriptor) =>
    spawnSync("/bin/ls", ["-lL", "/proc/self/fd/0"], { stdio: [descriptor, "pipe", "ignore"], encoding: "latin1" }),
  );
  return listing.status !== 0 || listing.stdout[10] === "+";
}
