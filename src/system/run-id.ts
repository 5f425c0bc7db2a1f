// Names a run so that another can tell whether it is still going.

import { readFileSync, readlinkSync } from "node:fs";
import { shortHash } from "../core/hash";
import { errorCode, optional } from "./errors";

export interface RunId {
  /** Runs with the same scope see each other's process numbers: one boot of one machine, and one container. */
  scope: string;
  pid: number;
  /** Tells it from a later process with the same number. "0" if unknown. */
  start: string;
}

/** How long a run in another scope is believed after its last sign of life. */
const LEASE_MS = 10_000;

const loadOs = (): typeof import("node:os") => require("node:os");

let ownId: RunId | undefined;

export function ownRunId(): RunId {
  ownId ??= describeOwnRun();
  return ownId;
}

export function isOwnRun({ scope, pid, start }: RunId): boolean {
  const own = ownRunId();
  return scope === own.scope && pid === own.pid && start === own.start;
}

function describeOwnRun(): RunId {
  const boot = optional(() => readFileSync("/proc/sys/kernel/random/boot_id", "latin1"));
  const scope = boot === undefined ? loadOs().hostname() : boot + optional(() => readlinkSync("/proc/self/ns/pid"));
  // A container may have been left with the host's /proc, whose numbers are not ours.
  const hasOwnProc = optional(() => readlinkSync("/proc/self")) === String(process.pid);
  return { scope: shortHash(scope), pid: process.pid, start: (hasOwnProc && processStatus(process.pid)?.start) || "0" };
}

/** `lastSeen` is when it last touched a file, in milliseconds. */
export function isRunning(run: RunId, lastSeen: number): boolean {
  const own = ownRunId();
  const age = Date.now() - lastSeen;
  if (run.scope !== own.scope) return Math.abs(age) < LEASE_MS;
  if (run.pid === own.pid) return run.start === own.start;
  const status = run.start === "0" || own.start === "0" ? undefined : processStatus(run.pid);
  if (status) return status.start === run.start && !status.isZombie;
  try {
    process.kill(run.pid, 0);
  } catch (problem) {
    if (errorCode(problem) !== "EPERM") return false;
  }
  // After a restart, the number is another process's.
  return age < loadOs().uptime() * 1000 + LEASE_MS;
}

function processStatus(pid: number): { start: string; isZombie: boolean } | undefined {
  const text = optional(() => readFileSync(`/proc/${pid}/stat`, "latin1"));
  // The command's name comes first, in brackets, and may hold anything.
  const fields = text?.slice(text.lastIndexOf(")") + 2).split(" ");
  return fields && { start: fields[19], isZombie: fields[0] === "Z" };
}
