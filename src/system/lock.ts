// Node has no call that locks a file. So a run makes an empty file as its claim, and then looks for others' claims.
// Of two runs, at least one sees the other, and steps back. A dead run's claim counts for nothing.

import { closeSync, existsSync, rmdirSync } from "node:fs";
import { JobFailed } from "../core/failure";
import { optional } from "./errors";
import { recover } from "./in-place";
import { systemPath } from "./paths";
import { isOwnRun } from "./run-id";
import type { Destination } from "./side-files";
import { hasOtherNames, identify, isLive, makeSideFile, remove, sideFiles } from "./side-files";

/** How long to wait for one holder. A queue that moves is waited out. */
const PATIENCE_MS = 30_000;
const LONGEST_PAUSE_MS = 200;
const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"];

/** The paths that calls in progress have locked. */
const held = new Set<string>();

/**
 * Does `work` with no other run writing to the files, and with signals held off, so keep it short. Calls may nest.
 * What a killed run has left of the files is cleared up first.
 */
export async function whileLocked<Result>(names: string[], work: () => Result | Promise<Result>): Promise<Result> {
  const firstSeen = new Map<string, number>();
  for (let longest = 4; ; longest = Math.min(longest * 2, LONGEST_PAUSE_MS)) {
    const files = names
      .map((name) => identify(name))
      .filter(({ path, status }) => !held.has(path) && status?.isFile() !== false);
    const letSignalsIn = holdSignals();
    const claims = files.flatMap(claim);
    try {
      const found = files.map((file) => sideFiles(file).filter(({ run }) => !isOwnRun(run)));
      const rivals = files.flatMap(({ name }, at) => found[at].filter(isLive).map((side) => ({ ...side, name })));
      // The last holder may have put another file under the name, which has another spare folder.
      if (
        rivals.length === 0 &&
        files.every(({ name, path, status }) => identify(name, path).status?.ino === status?.ino)
      ) {
        for (const [at, file] of files.entries()) if (found[at].length > 0) recover(file);
        return await holding(files, work);
      }
      for (const { path, name, run } of rivals) {
        firstSeen.set(path, firstSeen.get(path) ?? Date.now());
        if (Date.now() - (firstSeen.get(path) as number) > PATIENCE_MS)
          throw new JobFailed(
            `${name} is locked by another run of cfgtool (process ${run.pid})`,
            "let that run finish, or end it, and run the command again",
          );
      }
    } finally {
      claims.forEach(remove);
      for (const folder of files.flatMap(({ sideFolders }) => sideFolders))
        if (existsSync(systemPath(folder))) optional(() => rmdirSync(systemPath(folder)));
      await letSignalsIn();
    }
    // By chance, so that two runs don't step back and return together for ever.
    await new Promise((wake) => setTimeout(wake, 1 + Math.random() * longest));
  }
}

async function holding<Result>(files: Destination[], work: () => Result | Promise<Result>): Promise<Result> {
  for (const { path } of files) held.add(path);
  try {
    return await work();
  } finally {
    for (const { path } of files) held.delete(path);
  }
}

/** Where no claim can be made, nor can a write, which will say why. */
function claim(file: Destination): string[] {
  const claims: string[] = [];
  for (const folder of file.sideFolders) {
    if (claims.length > 0 && !hasOtherNames(file)) break;
    const [path, descriptor] = optional(() => makeSideFile(file, folder, "lock")) ?? [];
    if (path !== undefined) claims.push(path);
    if (descriptor !== undefined) closeSync(descriptor);
  }
  return claims;
}

/** Returns the function that ends the hold, and with it the process if a signal has come. */
function holdSignals(): () => Promise<void> {
  if (held.size > 0) return async () => undefined;
  let received: string | undefined;
  const note = (signal: string): void => {
    received ??= signal;
  };
  for (const signal of SIGNALS) process.on(signal, note);
  return async () => {
    // Node hears of a signal only when its event loop polls, which it surely does between these two turns.
    for (const _turn of [1, 2]) await new Promise((wake) => setImmediate(wake));
    for (const signal of SIGNALS) process.off(signal, note);
    if (received) process.kill(process.pid, received);
  };
}
