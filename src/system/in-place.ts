// Changes a file where it lies, for the few that a new file can't replace, and mends one whose write was cut short.
// A safety copy holds the content before the write, the content after it, and a line with the two lengths.
// It needs both to tell a torn file from one that somebody has edited since.

import type { BigIntStats } from "node:fs";
import {
  closeSync,
  constants,
  fchmodSync,
  fchownSync,
  fstatSync,
  fsyncSync,
  ftruncateSync,
  readFileSync,
  renameSync,
} from "node:fs";
import { basename, dirname, join } from "node:path";
import { JobFailed } from "../core/failure";
import { optional, systemFailure } from "./errors";
import { systemPath } from "./paths";
import type { Destination, SideFile } from "./side-files";
import { identify, isLive, isRoot, isTrusted, makeSideFile, remove, replacementPath, sideFiles } from "./side-files";
import { flush, warn, withOpen, writeAll } from "./streams";

export interface Rewrite {
  before: Buffer;
  after: Buffer;
}

const PRIVATE = 0o600;
const ALL_READ = 0o044;
const SET_ID_BITS = 0o6000;
const LAST_LINE = /\ncfgtool safety copy: (\d+) bytes before, (\d+) after\n$/;
/** A write follows its copy at once, so a change that came later than this is somebody else's. */
const WRITE_WINDOW_MS = 5000;

/** The caller holds the lock. `lastLook` may refuse the write, just before it starts. */
export function writeInPlace(file: Destination, { before, after }: Rewrite, lastLook: () => void): void {
  withOpen(file.path, "r+", (descriptor) => {
    const { mode } = fstatSync(descriptor);
    const copy = makeSafetyCopy(file, { before, after });
    let hasBegun = false;
    try {
      lastLook();
      hasBegun = true;
      // Growing comes first, so that a full disk shows before any old byte is gone.
      writeAll(descriptor, after.subarray(before.length), before.length);
      writeAll(descriptor, after.subarray(0, before.length), 0);
      if (after.length < before.length) ftruncateSync(descriptor, after.length);
      fsyncSync(descriptor);
    } catch (problem) {
      if (hasBegun) restore(file, before, copy);
      remove(copy);
      throw problem;
    } finally {
      // The kernel clears them on a write.
      if (mode & SET_ID_BITS) optional(() => fchmodSync(descriptor, mode & 0o7777));
    }
    remove(copy);
  });
}

/** For a reader that got `current`: what the file held before, if `current` is only part of a write. */
export function contentBeforeWrite(file: Destination, copies: SafetyCopy[], current: Buffer): Buffer | undefined {
  for (const copy of copies) {
    const { rewrite } = copy;
    if (typeof rewrite === "string" || isWhole(current, rewrite)) continue;
    if (isLive(copy) && (copy.isOwn || isPartway(current, rewrite))) return rewrite.before;
    if (!isTorn(file, copy, current)) continue;
    warn(`a write to ${file.name} was cut short, so its safety copy is read instead; the next edit will restore it`);
    return rewrite.before;
  }
  return undefined;
}

/** Clears up after killed runs. The caller holds the lock. */
export function recover({ name, path }: Destination): void {
  // A fresh look, since the last holder may have gone on for a moment after the caller's.
  const file = identify(name, path);
  for (const side of sideFiles(file).filter((side) => !isLive(side))) {
    remove(replacementPath(path, side.run));
    if (side.kind !== "copy") remove(side.path);
    else settle(file, readSafetyCopy(side, file));
  }
}

function settle(file: Destination, copy: SafetyCopy): void {
  const { name, path, status } = file;
  const { rewrite } = copy;
  if (rewrite === "unfinished") return void remove(copy.path);
  if (rewrite === "closed") {
    if (!wasWrittenAfter(file, copy)) return;
    throw new JobFailed(
      `${name} may be half written: a run of cfgtool was cut short, and this user can't use its safety copy`,
      `repeat the edit as user ${copy.status.uid}, or check the file and remove ${copy.path}`,
    );
  }
  const current = status && readFileSync(systemPath(path));
  if (current && isWhole(current, rewrite)) {
    flush(path);
    remove(copy.path);
  } else if (current && isTorn(file, copy, current)) {
    // This run can be killed too.
    optional(() => withCopy(copy, constants.O_RDONLY, stamp));
    restore(file, rewrite.before, copy.path);
    remove(copy.path);
    warn(`a write to ${name} was cut short, so the file has been put back as it was before`);
  } else if (copy.isOwn)
    warn(
      `a write to ${name} was cut short, and the file has changed since, so it is taken as it is; ` +
        `what it held before is in ${setAside(copy, rewrite)}`,
    );
}

function restore({ name, path }: Destination, before: Buffer, copy: string): void {
  try {
    withOpen(path, "r+", (descriptor) => {
      const current = readFileSync(descriptor);
      ftruncateSync(descriptor, before.length);
      // Rewriting bytes that are right could fail on a full disk that copies on write.
      let end = before.length;
      while (end > 0 && current[end - 1] === before[end - 1]) end--;
      writeAll(descriptor, before.subarray(0, end), 0);
      fsyncSync(descriptor);
    });
  } catch (problem) {
    const help = `it may be half written; the next edit that can write to it will restore it from ${copy}`;
    throw systemFailure(problem, `restore ${name}`, help);
  }
}

function isWhole(current: Buffer, { before, after }: Rewrite): boolean {
  return current.equals(before) || current.equals(after);
}

function isTorn(file: Destination, copy: SafetyCopy, current: Buffer): boolean {
  return wasWrittenAfter(file, copy) && isPartway(current, copy.rewrite as Rewrite);
}

/** Whether the file's last write can be the one that `copy` was made for. */
function wasWrittenAfter({ status }: Destination, copy: SideFile): boolean {
  const isYounger = !copy.isOwn && Number(status?.birthtimeMs) > copy.status.ctimeMs;
  return status !== undefined && !isYounger && Number(status.mtimeMs) <= copy.status.ctimeMs + WRITE_WINDOW_MS;
}

/** Whether `current` is what a kill or a power cut could leave of a rewrite, or of its undoing. */
function isPartway(current: Buffer, { before, after }: Rewrite): boolean {
  const { length } = current;
  const wasGrowing =
    length > before.length && length < after.length && current.subarray(0, before.length).equals(before);
  if (length !== before.length && length !== after.length && !wasGrowing) return false;
  const common = Math.min(before.length, after.length);
  // Blocks reach the disk in any order, and one that has not yet reads as zeros where the file grew.
  return current.every((byte, at) => byte === before[at] || byte === after[at] || (byte === 0 && at >= common));
}

export interface SafetyCopy extends SideFile {
  /** "unfinished" means that the write never began, and "closed" that this user can't read or can't trust it. */
  rewrite: Rewrite | "unfinished" | "closed";
}

/** Returns its path, once it is on the disk. */
function makeSafetyCopy(file: Destination, { before, after }: Rewrite): string {
  const { nlink, uid, mode } = file.status as BigIntStats;
  const lastLine = Buffer.from(`\ncfgtool safety copy: ${before.length} bytes before, ${after.length} after\n`);
  // The file's other names may be in other folders, and have to find the copy too.
  const folders = nlink > 1 ? file.sideFolders.toReversed() : file.sideFolders;
  let failure: unknown;
  for (const folder of folders) {
    // Others can finish the recovery of a file that they may read, if the same folders guard its copy.
    const shared = folder === file.sideFolders[0] && (Number(mode) & ALL_READ) === ALL_READ ? ALL_READ : 0;
    let path: string | undefined;
    let descriptor: number | undefined;
    try {
      [path, descriptor] = makeSideFile(file, folder, "copy", PRIVATE | shared);
      // The file's owner can then recover without root.
      if (isRoot()) optional(() => fchownSync(descriptor as number, Number(uid), -1));
      for (const part of [before, after, lastLine]) writeAll(descriptor, part);
      fsyncSync(descriptor);
      flush(folder);
      flush(dirname(folder));
      stamp(descriptor);
      return path;
    } catch (problem) {
      if (path !== undefined) remove(path);
      failure = problem;
    } finally {
      if (descriptor !== undefined) closeSync(descriptor);
    }
  }
  throw systemFailure(
    failure,
    `make a safety copy of ${file.name} in ${folders.map(dirname).join(" or ")}`,
    "the file is as it was; it needs a folder that you can write to: its own, /var/tmp, /tmp or $TMPDIR",
  );
}

export function readSafetyCopy(side: SideFile, file: Destination): SafetyCopy {
  const read = (): Buffer => withCopy(side, constants.O_RDONLY, (descriptor) => readFileSync(descriptor));
  const bytes = isTrusted(side, file) ? optional(read) : undefined;
  if (!bytes) return { ...side, rewrite: "closed" };
  const [line = "", beforeLength, afterLength] = LAST_LINE.exec(bytes.subarray(-100).toString("latin1")) ?? [];
  const [middle, end] = [Number(beforeLength), Number(beforeLength) + Number(afterLength)];
  if (end + line.length !== bytes.length) return { ...side, rewrite: "unfinished" };
  return { ...side, rewrite: { before: bytes.subarray(0, middle), after: bytes.subarray(middle, end) } };
}

/** Turns the copy into a plain file of the old content, outside the side folder. Returns its path. */
function setAside(copy: SideFile, { before }: Rewrite): string {
  const kept = join(dirname(dirname(copy.path)), `cfgtool-${basename(copy.path, ".copy").split("-").pop()}.saved`);
  renameSync(systemPath(copy.path), systemPath(kept));
  const cut = (descriptor: number): void => ftruncateSync(descriptor, before.length);
  optional(() => withCopy({ ...copy, path: kept }, constants.O_RDWR, cut));
  return kept;
}

/** Sets the copy's time of change by the file system's clock, which may not be ours. */
function stamp(descriptor: number): void {
  optional(() => fchmodSync(descriptor, fstatSync(descriptor).mode & 0o777));
}

/** Opens the very file whose owner was checked. */
function withCopy<Result>(copy: SideFile, access: number, use: (descriptor: number) => Result): Result {
  return withOpen(copy.path, access | constants.O_NOFOLLOW | constants.O_NONBLOCK, (descriptor) => {
    const { ino, uid } = fstatSync(descriptor);
    if (ino !== copy.status.ino || (uid !== copy.status.uid && copy.status.uid !== 0))
      throw new JobFailed(`${copy.path} was replaced while in use`);
    return use(descriptor);
  });
}
