// The steps that change a file where it lies, and the states that they pass through.

import { fsyncSync, ftruncateSync } from "node:fs";
import { writeAll } from "./streams";

export interface Change {
  before: Buffer;
  after: Buffer;
}

export function overwrite(descriptor: number, { before, after }: Change): void {
  // Growing comes first, so that a full disk shows before any old byte is gone.
  writeAll(descriptor, after.subarray(before.length), before.length);
  writeAll(descriptor, after.subarray(0, before.length), 0);
  if (after.length < before.length) ftruncateSync(descriptor, after.length);
  fsyncSync(descriptor);
}

/** Undoes an `overwrite` that has left `current`. */
export function restore(descriptor: number, before: Buffer, current: Buffer): void {
  ftruncateSync(descriptor, before.length);
  // Rewriting bytes that are right could fail on a full disk that copies on write.
  let end = before.length;
  while (end > 0 && current[end - 1] === before[end - 1]) end--;
  writeAll(descriptor, before.subarray(0, end), 0);
  fsyncSync(descriptor);
}

/** Whether `current` is what a kill or a power cut could leave of `change`, or of its undoing. */
export function isPartway(current: Buffer, { before, after }: Change): boolean {
  const { length } = current;
  const wasGrowing =
    length > before.length && length < after.length && current.subarray(0, before.length).equals(before);
  if (length !== before.length && length !== after.length && !wasGrowing) return false;
  const common = Math.min(before.length, after.length);
  // Blocks reach the disk in any order, and one that has not yet reads as zeros where the file grew.
  return current.every((byte, at) => byte === before[at] || byte === after[at] || (byte === 0 && at >= common));
}
