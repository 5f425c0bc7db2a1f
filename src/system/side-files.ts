// The files that a write makes for a moment: claims on the lock, and safety copies.
// They lie in a folder whose name follows from the written file's, so one call tells a reader that there are none.
// Their own names say which run made them, so removing a dead run's file can't hit a live one's.

import type { BigIntStats, Stats } from "node:fs";
import {
  accessSync,
  constants,
  existsSync,
  fchownSync,
  lstatSync,
  mkdirSync,
  openSync,
  readdirSync,
  readFileSync,
  statSync,
  unlinkSync,
} from "node:fs";
import { basename, dirname, join, resolve, sep } from "node:path";
import { shortHash } from "../core/hash";
import { errorCode, optional } from "./errors";
import { followLinks, systemPath } from "./paths";
import type { RunId } from "./run-id";
import { isRunning, ownRunId } from "./run-id";
import { withOpen } from "./streams";

/** A file to be written, under whichever name. */
export interface Destination {
  /** As the user gave it. */
  name: string;
  /** Absolute, with no links. */
  path: string;
  /** Undefined if it does not exist yet. */
  status: BigIntStats | undefined;
  /** The side folder beside it, which other containers see too, then the spare one, which its other names find. */
  sideFolders: string[];
}

export interface SideFile {
  path: string;
  /** Version 0.2.0 made its new files here, as `tmp`. */
  kind: "lock" | "copy" | "tmp";
  run: RunId;
  status: Stats;
  /** It was surely made for this file. A spare folder goes by an inode's number, which other files have or had too. */
  isOwn: boolean;
}

const PREFIX = ".cfgtool-";
const SUFFIX = ".writing";
const SIDE_NAME = /^(\w+)-([1-9]\d{0,8})-(\d+)-(\w+)\.(lock|copy|tmp)$/;
const STICKY = 0o1000;
const OTHERS_WRITE = 0o002;
const GROUP_WRITES = 0o020;

let chosenSpareRoot: string | undefined;

export function identify(name: string, path = followLinks(name)): Destination {
  const status = optional(() => statSync(systemPath(path), { bigint: true, throwIfNoEntry: false }));
  const spare = status && spareRoot();
  // The device's number can change with a restart, and some network file systems number no files.
  const inSpare = spare ? [`${spare}${sep}${PREFIX}inode-${status.ino || shortHash(path)}${SUFFIX}`] : [];
  return { name, path, status, sideFolders: [folderBeside(path), ...inSpare] };
}

export function folderBeside(path: string): string {
  const name = basename(path);
  return path.slice(0, -name.length) + PREFIX + shortHash(name) + SUFFIX;
}

export function isSideFolder(name: string): boolean {
  return name.startsWith(PREFIX) && name.endsWith(SUFFIX);
}

/** The inode numbers of the files that have a spare folder. */
export function inodesWithSpareFolders(): Set<string> {
  const spare = spareRoot();
  const folders = (spare && optional(() => readdirSync(spare))?.filter(isSideFolder)) || [];
  return new Set(folders.map((name) => name.slice(`${PREFIX}inode-`.length, -SUFFIX.length)));
}

/** Where `run` puts the file that is to take the place of `path`. Only there does it inherit what that would. */
export function replacementPath(path: string, { scope, pid, start }: RunId): string {
  return `${folderBeside(path).slice(0, -SUFFIX.length)}-${scope}-${pid}-${start}.tmp`;
}

/** Makes an empty side file in `folder`, and gives its path and descriptor. */
export function makeSideFile(
  file: Destination,
  folder: string,
  kind: SideFile["kind"],
  mode = 0o600,
): [string, number] {
  const { scope, pid, start } = ownRunId();
  const unique = Math.floor(Math.random() * 2 ** 52).toString(36);
  const path = join(folder, `${scope}-${pid}-${start}-${unique}_${shortHash(file.path)}.${kind}`);
  for (let tries = 1; ; tries++) {
    try {
      makeSideFolder(folder);
      return [path, openSync(systemPath(path), "wx", mode)];
    } catch (problem) {
      // The run before may have removed the folder just now.
      if (errorCode(problem) !== "ENOENT" || tries === 20) throw problem;
    }
  }
}

/** It is as open as the folder around it, so that whoever may write there can queue, and clear up. */
function makeSideFolder(folder: string): void {
  const { mode, uid, gid } = statSync(systemPath(dirname(folder)));
  const mask = process.umask(0);
  try {
    mkdirSync(systemPath(folder), (mode & 0o1777) | 0o700);
  } catch (problem) {
    if (errorCode(problem) === "EEXIST" && lstatSync(systemPath(folder)).isDirectory()) return;
    throw problem;
  } finally {
    process.umask(mask);
  }
  const flags = constants.O_RDONLY | constants.O_DIRECTORY | constants.O_NOFOLLOW;
  if (uid !== process.geteuid?.() || gid !== process.getegid?.())
    optional(() => withOpen(folder, flags, (descriptor) => fchownSync(descriptor, isRoot() ? uid : -1, gid)));
}

/** Leaves out those of users who can't be writing to the file, as anyone can make files in a shared folder. */
export function sideFiles(file: Destination): SideFile[] {
  const isShared = (Number(file.status?.mode ?? 0) & GROUP_WRITES) !== 0;
  return file.sideFolders
    .flatMap((folder) => filesIn(folder, file))
    .filter((side) => isShared || isTrusted(side, file));
}

/** Whether its maker could change the file anyway, by writing to it or by replacing it. */
export function isTrusted({ path, status: { uid } }: SideFile, file: Destination): boolean {
  if (uid === 0 || uid === (process.geteuid?.() ?? uid) || BigInt(uid) === file.status?.uid) return true;
  if (Number(file.status?.mode ?? 0) & OTHERS_WRITE) return true;
  const folderMode = optional(() => statSync(systemPath(dirname(file.path))).mode) ?? STICKY;
  return dirname(path) === file.sideFolders[0] && (folderMode & STICKY) === 0;
}

export function isSameFile(one: BigIntStats | undefined, other: BigIntStats | undefined): boolean {
  return one !== undefined && one.ino === other?.ino && one.dev === other.dev;
}

export function isRoot(): boolean {
  return process.geteuid?.() === 0;
}

export function remove(path: string): void {
  optional(() => unlinkSync(systemPath(path)));
}

/** Not $TMPDIR if it can be helped, since that differs among users and sessions, and a restart may empty it. */
function spareRoot(): string | undefined {
  const isWritable = (folder: string): boolean => optional(() => accessSync(folder, constants.W_OK) ?? true) === true;
  chosenSpareRoot ??= process.platform === "win32" ? undefined : ["/var/tmp", "/tmp"].find(isWritable);
  chosenSpareRoot ??= [resolve((require("node:os") as typeof import("node:os")).tmpdir())].find(isWritable);
  return chosenSpareRoot;
}

function filesIn(folder: string, file: Destination): SideFile[] {
  if (!existsSync(systemPath(folder))) return [];
  // A link would let anyone pass off another user's file as that user's work on this file.
  const names = optional(() => (lstatSync(systemPath(folder)).isDirectory() ? readdirSync(systemPath(folder)) : []));
  return (names ?? []).flatMap((name): SideFile[] => {
    const path = join(folder, name);
    const match = SIDE_NAME.exec(name);
    const status = match && optional(() => lstatSync(systemPath(path)));
    if (!match || !status?.isFile() || status.nlink > 1) return [];
    const [, scope, pid, start, unique, kind] = match;
    const isOwn = folder === file.sideFolders[0] || unique.endsWith(`_${shortHash(file.path)}`);
    return [{ path, kind: kind as SideFile["kind"], run: { scope, pid: Number(pid), start }, status, isOwn }];
  });
}

export function isLive({ run, status }: SideFile): boolean {
  return isRunning(run, status.mtimeMs);
}

/** Whether a run is writing to the file, or was killed doing so. */
export function hasSideFolder(name: string): boolean {
  return identify(name).sideFolders.some((folder) => existsSync(systemPath(folder)));
}

let mounts: string | undefined;

/** Whether it has hard links, or is either end of a bind mount. A rename would then part it from its other names, or fail. */
export function hasOtherNames({ path, status }: Destination): boolean {
  mounts ??= optional(() => readFileSync("/proc/self/mountinfo", "utf8")) ?? "";
  const listed = path.replace(/[ \t\n\\]/g, (special) => `\\${special.charCodeAt(0).toString(8).padStart(3, "0")}`);
  return status !== undefined && (status.nlink > 1 || mounts.includes(` ${listed} `));
}
