// A safety copy holds a file's content before a write, then its content after, then a line with the two lengths.
// It needs both to tell a torn file from one that somebody has edited since.

import {
  closeSync,
  constants,
  fchmodSync,
  fchownSync,
  fstatSync,
  fsyncSync,
  ftruncateSync,
  openSync,
  readFileSync,
  renameSync,
} from "node:fs";
import { basename, dirname, join } from "node:path";
import { JobFailed } from "../core/failure";
import { systemPath } from "./file-names";
import { flush, withOpen } from "./open";
import type { Change } from "./overwrite";
import {
  isRoot,
  isTrusted,
  makeSideFolder,
  newSidePath,
  remove,
  type SideFile,
  type Subject,
  sideFiles,
} from "./side-files";
import { writeAll } from "./streams";
import { optional, systemFailure } from "./system-error";

export interface SafetyCopy extends SideFile {
  /** "unfinished" means that the write never began, and "closed" that this user can't read or can't trust it. */
  change: Change | "unfinished" | "closed";
}

const PRIVATE = 0o600;
const ALL_READ = 0o044;
const LAST_LINE = /\ncfgtool safety copy: (\d+) bytes before, (\d+) after\n$/;

/** Returns its path, once it is on the disk. */
export function makeSafetyCopy(subject: Subject, { before, after }: Change): string {
  const [path, descriptor] = create(subject);
  try {
    const lastLine = Buffer.from(`\ncfgtool safety copy: ${before.length} bytes before, ${after.length} after\n`);
    for (const part of [before, after, lastLine]) writeAll(descriptor, part);
    fsyncSync(descriptor);
    flush(dirname(path));
    flush(dirname(dirname(path)));
    stamp(descriptor);
    return path;
  } catch (problem) {
    remove(path);
    throw problem;
  } finally {
    closeSync(descriptor);
  }
}

export function safetyCopies(subject: Subject): SafetyCopy[] {
  return sideFiles(subject).flatMap((side) => (side.kind === "copy" ? readSafetyCopy(side, subject) : []));
}

export function readSafetyCopy(side: SideFile, subject: Subject): SafetyCopy {
  const read = (): Buffer => withCopy(side, constants.O_RDONLY, (descriptor) => readFileSync(descriptor));
  const bytes = isTrusted(side, subject) ? optional(read) : undefined;
  return { ...side, change: bytes ? (parse(bytes) ?? "unfinished") : "closed" };
}

/** Records that the file is about to be written again. */
export function renew(copy: SideFile): void {
  optional(() => withCopy(copy, constants.O_RDONLY, stamp));
}

/** Turns the copy into a plain file of the old content, outside the side folder. Returns its path. */
export function setAside(copy: SideFile, { before }: Change): string {
  const kept = join(dirname(dirname(copy.path)), `cfgtool-${basename(copy.path, ".copy").split("-").pop()}.saved`);
  renameSync(systemPath(copy.path), systemPath(kept));
  const cut = (descriptor: number): void => ftruncateSync(descriptor, before.length);
  optional(() => withCopy({ ...copy, path: kept }, constants.O_RDWR, cut));
  return kept;
}

function parse(bytes: Buffer): Change | undefined {
  const match = LAST_LINE.exec(bytes.subarray(-100).toString("latin1"));
  if (!match) return undefined;
  const middle = Number(match[1]);
  const end = middle + Number(match[2]);
  if (end + match[0].length !== bytes.length) return undefined;
  return { before: bytes.subarray(0, middle), after: bytes.subarray(middle, end) };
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

function create({ name, status, sideFolders }: Subject): [path: string, descriptor: number] {
  const { nlink = 1, uid = -1, mode = 0 } = status ?? {};
  // The file's other names may be in other folders, and have to find the copy too.
  const folders = nlink > 1 ? sideFolders.toReversed() : sideFolders;
  let failure: unknown;
  for (const folder of folders) {
    const path = newSidePath(folder, "copy");
    // Others can finish the recovery of a file that they may read, if the same folders guard its copy.
    const isPublic = folder === sideFolders[0] && (Number(mode) & ALL_READ) === ALL_READ;
    try {
      makeSideFolder(folder);
      const descriptor = openSync(systemPath(path), "wx", isPublic ? PRIVATE | ALL_READ : PRIVATE);
      // The file's owner can then recover without root.
      if (isRoot()) optional(() => fchownSync(descriptor, Number(uid), -1));
      return [path, descriptor];
    } catch (problem) {
      failure = problem;
    }
  }
  throw systemFailure(
    failure,
    `make a safety copy of ${name} in ${folders.map(dirname).join(" or ")}`,
    "the file is as it was; it needs a folder that you can write to: its own, /var/tmp, /tmp or $TMPDIR",
  );
}
