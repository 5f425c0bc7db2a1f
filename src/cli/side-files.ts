// The files that a write makes for a moment: claims on the lock, safety copies and unfinished files.
// They lie in a folder whose name follows from the written file's, so one call tells a reader that there are none.
// Their own names say which run made them, so removing a dead run's file can't hit a live one's.

import {
  accessSync,
  type BigIntStats,
  constants,
  existsSync,
  fchownSync,
  lstatSync,
  mkdirSync,
  readdirSync,
  rmdirSync,
  type Stats,
  statSync,
  unlinkSync,
} from "node:fs";
import { basename, dirname, join, resolve, sep } from "node:path";
import { systemPath } from "./file-names";
import { followLinks } from "./links";
import { withOpen } from "./open";
import { ownRunId, type RunId, shortHash } from "./run-id";
import { errorCode, optional } from "./system-error";

export type SideKind = "lock" | "copy" | "tmp";

/** A file to be written, under whichever name. */
export interface Subject {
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
  kind: SideKind;
  run: RunId;
  status: Stats;
}

const PREFIX = ".cfgtool-";
const SUFFIX = ".writing";
const SIDE_NAME = /^(\w+)-([1-9]\d{0,8})-(\d+)-\w+\.(lock|copy|tmp)$/;
const STICKY = 0o1000;
const OTHERS_WRITE = 0o002;
const GROUP_WRITES = 0o020;

let chosenSpareRoot: string | undefined;

export function identify(name: string): Subject {
  const path = followLinks(name);
  const status = optional(() => statSync(systemPath(path), { bigint: true, throwIfNoEntry: false }));
  return { name, path, status, sideFolders: sideFoldersOf(path, status) };
}

/** Whether a run is writing to the file, or was killed doing so. It avoids resolving the path, which is slow. */
export function hasSideFolder(name: string): boolean {
  const status = optional(() => lstatSync(systemPath(name), { bigint: true }));
  const folders = status?.ino && status.isFile() ? sideFoldersOf(name, status) : identify(name).sideFolders;
  return folders.some((folder) => existsSync(systemPath(folder)));
}

function sideFoldersOf(path: string, status: BigIntStats | undefined): string[] {
  const spare = status && spareRoot();
  if (!spare) return [folderBeside(path)];
  // The device's number can change with a restart, and some network file systems number no files.
  return [folderBeside(path), `${spare}${sep}${PREFIX}inode-${status.ino || shortHash(path)}${SUFFIX}`];
}

export function folderBeside(path: string): string {
  const name = basename(path);
  return path.slice(0, -name.length) + PREFIX + shortHash(name) + SUFFIX;
}

export function isSideFolder(name: string): boolean {
  return name.startsWith(PREFIX) && name.endsWith(SUFFIX);
}

/** The inode numbers of the files that have a safety copy in a spare folder. */
export function inodesWithSpareCopies(): Set<string> {
  const spare = spareRoot();
  if (spare === undefined) return new Set();
  const folders = optional(() => readdirSync(spare))?.filter(isSideFolder) ?? [];
  const withCopies = folders.filter((name) => filesIn(join(spare, name)).some(({ kind }) => kind === "copy"));
  return new Set(withCopies.map((name) => name.slice(`${PREFIX}inode-`.length, -SUFFIX.length)));
}

/** It is as open as the folder around it, so that whoever may write there can queue, and clear up. */
export function makeSideFolder(folder: string): void {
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
  optional(() => withOpen(folder, flags, (descriptor) => fchownSync(descriptor, isRoot() ? uid : -1, gid)));
}

/** Leaves one that is still in use. */
export function removeSideFolder(folder: string): void {
  optional(() => rmdirSync(systemPath(folder)));
}

export function newSidePath(folder: string, kind: SideKind): string {
  const { scope, pid, start } = ownRunId();
  return join(folder, `${scope}-${pid}-${start}-${Math.floor(Math.random() * 2 ** 52).toString(36)}.${kind}`);
}

/** Leaves out those of users who can't be writing to the subject, as anyone can make files in a shared folder. */
export function sideFiles(subject: Subject): SideFile[] {
  const isShared = (Number(subject.status?.mode ?? 0) & GROUP_WRITES) !== 0;
  return subject.sideFolders.flatMap(filesIn).filter((side) => isShared || isTrusted(side, subject));
}

/** Whether its maker could change the subject anyway, by writing to it or by replacing it. */
export function isTrusted({ path, status: { uid } }: SideFile, subject: Subject): boolean {
  if (uid === 0 || uid === (process.geteuid?.() ?? uid) || BigInt(uid) === subject.status?.uid) return true;
  if (Number(subject.status?.mode ?? 0) & OTHERS_WRITE) return true;
  const folderMode = optional(() => statSync(systemPath(dirname(subject.path))).mode) ?? STICKY;
  return dirname(path) === subject.sideFolders[0] && (folderMode & STICKY) === 0;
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

function filesIn(folder: string): SideFile[] {
  if (!existsSync(systemPath(folder))) return [];
  // A link would let anyone pass off another user's file as that user's work on this subject.
  const names = optional(() => (lstatSync(systemPath(folder)).isDirectory() ? readdirSync(systemPath(folder)) : []));
  return (names ?? []).flatMap((name): SideFile[] => {
    const path = join(folder, name);
    const match = SIDE_NAME.exec(name);
    const status = match && optional(() => lstatSync(systemPath(path)));
    if (!match || !status?.isFile() || status.nlink > 1) return [];
    const [, scope, pid, start, kind] = match;
    return [{ path, kind: kind as SideKind, run: { scope, pid: Number(pid), start }, status }];
  });
}
