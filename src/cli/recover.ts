// What to make of a file whose write is not over, or was cut short.

import { readFileSync } from "node:fs";
import { JobFailed } from "../core/failure";
import { systemPath } from "./file-names";
import { flush, withOpen } from "./open";
import { type Change, isPartway, restore } from "./overwrite";
import { isRunning } from "./run-id";
import { readSafetyCopy, renew, type SafetyCopy, setAside } from "./safety-copy";
import { identify, remove, type SideFile, type Subject } from "./side-files";
import { warn } from "./streams";
import { systemFailure } from "./system-error";

/** A write follows its copy at once, so a change that came later than this is somebody else's. */
const WRITE_WINDOW_MS = 5000;

/** For a reader that got `current`: what the file held before, if `current` is only part of a write. */
export function contentBeforeWrite(subject: Subject, copies: SafetyCopy[], current: Buffer): Buffer | undefined {
  for (const copy of copies) {
    const { change, run, status } = copy;
    if (typeof change === "string" || isWhole(current, change)) continue;
    if (isRunning(run, status.mtimeMs)) return change.before;
    if (isEditedSince(subject, copy) || !isPartway(current, change)) continue;
    warn(`a write to ${subject.name} was cut short, so its safety copy is read instead; the next edit will restore it`);
    return change.before;
  }
  return undefined;
}

/** Clears up after killed runs. The caller holds the lock. */
export function recover({ name }: Subject, leftovers: SideFile[]): void {
  for (const side of leftovers) {
    if (side.kind !== "copy") {
      remove(side.path);
      continue;
    }
    try {
      // The killed run may have written since the caller looked.
      const subject = identify(name);
      settle(subject, readSafetyCopy(side, subject));
    } catch (problem) {
      throw systemFailure(
        problem,
        `restore ${name}, which a run of cfgtool left half written`,
        `the next edit that can write to it will restore it from ${side.path}`,
      );
    }
  }
}

function settle(subject: Subject, copy: SafetyCopy): void {
  const { name, path, status } = subject;
  const { change } = copy;
  if (change === "unfinished") return void remove(copy.path);
  if (change === "closed") return void refuseIfInDoubt(subject, copy);
  const current = status && readFileSync(systemPath(path));
  if (current && isWhole(current, change)) {
    flush(path);
    remove(copy.path);
  } else if (current && !isEditedSince(subject, copy) && isPartway(current, change)) {
    // This run can be killed too.
    renew(copy);
    withOpen(path, "r+", (descriptor) => restore(descriptor, change.before, current));
    remove(copy.path);
    warn(`a write to ${name} was cut short, so the file has been put back as it was before`);
  } else
    warn(
      `a write to ${name} was cut short, and the file has changed since, so it is taken as it is; ` +
        `what it held before is in ${setAside(copy, change)}`,
    );
}

function refuseIfInDoubt(subject: Subject, copy: SideFile): void {
  if (isEditedSince(subject, copy)) return;
  throw new JobFailed(
    `${subject.name} may be half written: a run of cfgtool was cut short, and this user can't use its safety copy`,
    `repeat the edit as user ${copy.status.uid}, or check the file and remove ${copy.path}`,
  );
}

function isWhole(current: Buffer, { before, after }: Change): boolean {
  return current.equals(before) || current.equals(after);
}

function isEditedSince({ status }: Subject, copy: SideFile): boolean {
  return !status || Number(status.mtimeMs) > copy.status.ctimeMs + WRITE_WINDOW_MS;
}
