// Node has no call that locks a file. So a run makes an empty file as its claim, and then looks for others' claims.
// Of two runs, at least one sees the other, and steps back. A dead run's claim counts for nothing.

import { closeSync, openSync } from "node:fs";
import { JobFailed } from "../core/failure";
import { systemPath } from "./file-names";
import { recover } from "./recover";
import { isOwnRun, isRunning } from "./run-id";
import {
  identify,
  isSameFile,
  makeSideFolder,
  newSidePath,
  remove,
  removeSideFolder,
  type SideFile,
  type Subject,
  sideFiles,
} from "./side-files";
import { errorCode, optional, pause } from "./system-error";

/** How long to wait for one holder. A queue that moves is waited out. */
const PATIENCE_MS = 30_000;
const LONGEST_PAUSE_MS = 200;
/** Each retry follows another run's release, so only a broken folder uses them up. */
const CLAIM_TRIES = 20;

interface Lock {
  subject: Subject;
  claims: string[];
}

/** The locks of the calls in progress. */
const held = new Set<Lock>();

/** Does `work`, which reads `path` and then writes it, with no other run writing in between. Calls may nest. */
export function whileLocked<Result>(path: string | undefined, work: () => Result): Result {
  const lock = path === undefined ? undefined : acquire(path);
  if (!lock) return work();
  held.add(lock);
  try {
    // A fresh look, since the last holder may have gone on for a moment after the first one.
    const leftovers = sideFiles(lock.subject).filter((side) => !isLive(side));
    recover(lock.subject, leftovers);
    return work();
  } finally {
    held.delete(lock);
    release(lock.subject, lock.claims);
  }
}

/** Gives undefined if no lock is needed. */
function acquire(path: string): Lock | undefined {
  const firstSeen = new Map<string, number>();
  for (let longest = 4; ; longest = Math.min(longest * 2, LONGEST_PAUSE_MS)) {
    const subject = identify(path);
    if (subject.status?.isFile() === false || isHeld(subject)) return undefined;
    const claims = claimAll(subject);
    const rivals = sideFiles(subject).filter((side) => !isOwnRun(side.run) && isLive(side));
    if (rivals.length === 0) return { subject, claims };
    release(subject, claims);
    for (const rival of rivals) {
      const since = firstSeen.get(rival.path) ?? Date.now();
      firstSeen.set(rival.path, since);
      if (Date.now() - since > PATIENCE_MS)
        throw new JobFailed(
          `${path} is locked by another run of cfgtool (process ${rival.run.pid})`,
          "let that run finish, or end it, and run the command again",
        );
    }
    // By chance, so that two runs don't step back and return together for ever.
    pause(1 + Math.random() * longest);
  }
}

function isLive({ run, status }: SideFile): boolean {
  return isRunning(run, status.mtimeMs);
}

function isHeld({ path, status }: Subject): boolean {
  return [...held].some(({ subject }) => subject.path === path || (status?.ino && isSameFile(subject.status, status)));
}

/** Where no claim can be made, nor can a safety copy, and the write will say why. */
function claimAll({ sideFolders }: Subject): string[] {
  return sideFolders.flatMap((folder) => optional(() => claim(folder)) ?? []);
}

function claim(folder: string): string {
  const path = newSidePath(folder, "lock");
  for (let tries = 1; ; tries++) {
    try {
      makeSideFolder(folder);
      closeSync(openSync(systemPath(path), "wx", 0o600));
      return path;
    } catch (problem) {
      // The run before may have removed the folder just now.
      if (errorCode(problem) !== "ENOENT" || tries === CLAIM_TRIES) throw problem;
    }
  }
}

function release({ sideFolders }: Subject, claims: string[]): void {
  claims.forEach(remove);
  sideFolders.forEach(removeSideFolder);
}
