import {
  accessSync,
  closeSync,
  constants,
  fchmodSync,
  fchownSync,
  fstatSync,
  fsyncSync,
  lstatSync,
  mkdirSync,
  openSync,
  readFileSync,
  readlinkSync,
  realpathSync,
  renameSync,
  rmSync,
  type Stats,
  statSync,
} from "node:fs";
import { dirname, join, resolve } from "node:path";
import { JobFailed } from "../core/failure";
import { writeAll } from "./streams";
import { systemFailure } from "./system-error";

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
    const status = statSync(path, { throwIfNoEntry: false });
    return status?.isFile() === true && status.size === bytes.length && readFileSync(path).equals(bytes);
  } catch (problem) {
    throw systemFailure(problem, `read ${path}`);
  }
}

/**
 * Replaces a file in one step, so that no failure leaves it half written. One that already holds `bytes` is left alone.
 */
export function writeFile(path: string, bytes: Buffer, { original }: Origin = {}): void {
  if (original ? original.equals(bytes) : holds(path, bytes)) return;
  try {
    const status = statSync(path, { throwIfNoEntry: false });
    if (!status || status.isFile())
      replace(followLinks(path), bytes, status, () => original && refuseIfChanged(path, original));
    else if (original) throw new JobFailed(`can't write ${path}: it is not a regular file`);
    else withOpen(path, "w", 0o666, (descriptor) => writeAll(descriptor, bytes));
  } catch (problem) {
    throw systemFailure(problem, `write ${path}`, "the file is as it was");
  }
}

function replace(target: string, bytes: Buffer, status: Stats | undefined, beforeRename: () => void): void {
  if (status) accessSync(target, constants.W_OK);
  else mkdirSync(dirname(target), { recursive: true });
  const temporary = join(dirname(target), `.cfgtool-${process.pid}-${Math.random().toString(36).slice(2)}.tmp`);
  try {
    withOpen(temporary, "wx", status ? 0o600 : 0o666, (descriptor) => {
      writeAll(descriptor, bytes);
      if (status) copyOwnership(descriptor, status);
      fsyncSync(descriptor);
    });
    beforeRename();
    renameSync(temporary, target);
  } catch (problem) {
    rmSync(temporary, { force: true });
    throw problem;
  }
}

function copyOwnership(descriptor: number, { uid, gid, mode }: Stats): void {
  const own = fstatSync(descriptor);
  if (own.uid !== uid || own.gid !== gid) fchownSync(descriptor, uid, gid);
  fchmodSync(descriptor, mode & 0o7777);
}

function refuseIfChanged(path: string, original: Buffer): void {
  if (!holds(path, original))
    throw new JobFailed(`${path} changed after it was read, so it was not written`, "run the command again");
}

/** The file that `path` leads to, even if it does not exist yet. */
function followLinks(path: string): string {
  const isLink = lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink();
  return isLink ? followLinks(resolve(realpathSync(dirname(path)), readlinkSync(path))) : path;
}

function withOpen(path: string, flags: string, mode: number, use: (descriptor: number) => void): void {
  const descriptor = openSync(path, flags, mode);
  try {
    use(descriptor);
  } finally {
    closeSync(descriptor);
  }
}
