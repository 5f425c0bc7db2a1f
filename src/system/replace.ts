// Writes a new file and renames it, so that a reader sees all of the old content or all of the new.

import type { SpawnSyncReturns } from "node:child_process";
import {
  closeSync,
  existsSync,
  fchmodSync,
  fchownSync,
  fstatSync,
  fsync,
  openSync,
  readlinkSync,
  statSync,
} from "node:fs";
import { errorCode, optional } from "./errors";
import { systemPath } from "./paths";
import { ownRunId } from "./run-id";
import type { Destination } from "./side-files";
import { remove, replacementPath } from "./side-files";
import { withOpen, writeAll } from "./streams";

/** A new file, still under its temporary name. */
export interface Replacement {
  path: string;
  descriptor: number;
  /** The file whose place it takes, open for reading. */
  old?: number;
}

const OWNER = 0o600;
const ALL = 0o666;
const OWN_DESCRIPTORS = "/proc/self/fd";
const COPY_ATTRIBUTES = ["--attributes-only", "--preserve=mode,xattr", "--dereference"];

/** An empty file with the owner and group of `file`. One for a new name is no more open than its `inputs`. */
export function startReplacement(file: Destination, inputs: string[]): Replacement {
  const path = replacementPath(file.path, ownRunId());
  let mode = OWNER;
  if (!file.status) {
    // Only making a file shows which group it gets. Narrowing it afterwards would not shut out whoever had opened it.
    const group = withOpen(path, "wx", (descriptor) => fstatSync(descriptor).gid);
    remove(path);
    mode = inputs.reduce((allowed, input) => allowed & allowedBy(input, group), ALL);
  }
  const replacement: Replacement = { path, descriptor: openSync(systemPath(path), "wx", mode) };
  try {
    if (!file.status) return replacement;
    replacement.old = openSync(systemPath(file.path), "r");
    const [own, { uid, gid }] = [fstatSync(replacement.descriptor), fstatSync(replacement.old)];
    if (own.uid !== uid || own.gid !== gid) fchownSync(replacement.descriptor, uid, gid);
    return replacement;
  } catch (problem) {
    discard(replacement);
    throw problem;
  }
}

/**
 * Gives each the ACL and the extended attributes of its old file, and returns those that could not get them.
 * Node can't even see them, so GNU cp does it. Where there is none, they are lost, as they are when git writes.
 */
export function copyAttributes(all: Replacement[]): Replacement[] {
  const pending = all.filter(({ old }) => old !== undefined);
  const self = pending.length > 0 && optional(() => readlinkSync("/proc/self"));
  if (!self) return [];
  // One run serves them all, if the child gets each new file under the number that its old one has here.
  const shifted: (number | undefined)[] = [];
  for (const { old, descriptor } of pending) shifted[old as number] = descriptor;
  const sources = pending.map(({ old }) => `/proc/${self}/fd/${old}`);
  if (pending.length > 1 && run("cp", [...COPY_ATTRIBUTES, ...sources, OWN_DESCRIPTORS], shifted.slice(3)).status === 0)
    return [];
  const paths = [`${OWN_DESCRIPTORS}/3`, `${OWN_DESCRIPTORS}/4`];
  let hasCp: boolean | undefined;
  return pending.filter(({ old, descriptor }) => {
    if (hasCp === false || run("cp", [...COPY_ATTRIBUTES, ...paths], [old, descriptor]).status === 0) return false;
    const { status, error } = run("cp", [...COPY_ATTRIBUTES, "--version"], []);
    hasCp = !status && errorCode(error) !== "ENOENT";
    return hasCp;
  });
}

/** Gets `bytes` onto the disk. A batch can wait for the disk together. */
export async function fill({ descriptor, old }: Replacement, bytes: Buffer): Promise<void> {
  writeAll(descriptor, bytes);
  // This comes last, since a write clears the set-ID bits.
  const mode = old === undefined ? undefined : fstatSync(old).mode;
  if (mode !== undefined && mode !== fstatSync(descriptor).mode) fchmodSync(descriptor, mode & 0o7777);
  await new Promise((done, fail) => fsync(descriptor, (problem) => (problem ? fail(problem) : done(undefined))));
}

/** Call for each replacement, also after its rename. */
export function discard({ path, descriptor, old }: Replacement): void {
  closeSync(descriptor);
  if (old !== undefined) closeSync(old);
  if (existsSync(systemPath(path))) remove(path);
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

/** With an ACL, the group bits are the most that anyone in it may do, not what the group may. */
function mayHaveAcl(path: string): boolean {
  if (process.platform !== "linux") return false;
  const listing = withOpen(path, "r", (descriptor) => run("ls", ["-lL", `${OWN_DESCRIPTORS}/3`], [descriptor]));
  return listing.status !== 0 || listing.stdout[10] === "+";
}

/** Files go as `descriptors`, from 3 on: an argument has to be UTF-8, and a name may come to mean another file. */
function run(program: string, args: string[], descriptors: (number | undefined)[]): SpawnSyncReturns<string> {
  const { spawnSync } = require("node:child_process") as typeof import("node:child_process");
  return spawnSync(program, args, {
    stdio: ["ignore", "pipe", "ignore", ...Array.from(descriptors, (descriptor) => descriptor ?? ("ignore" as const))],
    env: { PATH: "/usr/bin:/bin:/run/current-system/sw/bin" },
    encoding: "latin1",
  });
}
