import { closeSync, fstatSync, openSync, readSync, statSync } from "node:fs";
import { PADDING, seal } from "../core/bytes";
import { MAX_INPUT_BYTES } from "../core/limits";
import { Refusal } from "../core/refusal";
import type { PathKind } from "../schema/schema";
import { Stream } from "./streams";
import { errorCode, pause, systemRefusal } from "./system-error";

const FIRST_READ = 65_536;
const SLAB = 1 << 20;
// Small files share one buffer, which saves an allocation and a `stat` for each.
let slab = Buffer.alloc(0);
let slabUsed = 0;

export function readFile(path: string): Buffer {
  let descriptor: number | undefined;
  try {
    descriptor = openSync(path, "r");
    return readAll(descriptor, path);
  } catch (problem) {
    throw systemRefusal(problem, `read ${path}`);
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

export function readStdin(): Buffer {
  try {
    return readAll(Stream.In, "stdin");
  } catch (problem) {
    throw systemRefusal(problem, "read stdin");
  }
}

export function pathKind(path: string): PathKind {
  try {
    const status = statSync(path, { throwIfNoEntry: false });
    return status && (status.isDirectory() ? "directory" : status.isFile() ? "file" : "other");
  } catch (problem) {
    // Reading it will then say what is wrong.
    return errorCode(problem) === "EACCES" || errorCode(problem) === "ELOOP" ? "other" : undefined;
  }
}

function readAll(descriptor: number, name: string): Buffer {
  if (slab.length - slabUsed < FIRST_READ) {
    slab = Buffer.allocUnsafeSlow(SLAB);
    slabUsed = 0;
  }
  let storage: Buffer = slab.subarray(slabUsed, slabUsed + FIRST_READ);
  let length = 0;
  for (let count = -1; count !== 0; length += count) {
    if (length === storage.length - PADDING) storage = grow(storage, length, descriptor, name);
    count = readSome(descriptor, storage, length);
  }
  if (storage.buffer === slab.buffer) slabUsed += length + PADDING;
  return seal(storage, length);
}

function grow(storage: Buffer, length: number, descriptor: number, name: string): Buffer {
  const { size } = fstatSync(descriptor);
  if (Math.max(size, length) > MAX_INPUT_BYTES)
    throw new Refusal(`${name} is too large: the limit is ${MAX_INPUT_BYTES / 2 ** 20} MiB`);
  const larger = Buffer.allocUnsafeSlow(Math.min(size >= length ? size : length * 4, MAX_INPUT_BYTES) + 1 + PADDING);
  storage.copy(larger, 0, 0, length);
  return larger;
}

function readSome(descriptor: number, storage: Buffer, offset: number): number {
  for (;;) {
    try {
      return readSync(descriptor, storage, offset, storage.length - PADDING - offset, null);
    } catch (problem) {
      // Windows reports the end of a pipe as an error.
      if (errorCode(problem) === "EOF") return 0;
      if (errorCode(problem) !== "EAGAIN") throw problem;
      pause();
    }
  }
}
