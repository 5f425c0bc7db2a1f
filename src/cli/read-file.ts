import { closeSync, fstatSync, openSync, readSync, statSync } from "node:fs";
import { PADDING, seal } from "../core/bytes";
import { JobFailed } from "../core/failure";
import type { PathKind } from "../core/host";
import { MAX_INPUT_BYTES } from "../core/limits";
import { Stream } from "./streams";
import { errorCode, pause, systemFailure } from "./system-error";

const FIRST_READ = 65_536;
const SLAB = 1 << 20;

export class FileReader {
  // Small files share one buffer, which saves an allocation and a `stat` for each.
  private slab = Buffer.alloc(0);
  private slabUsed = 0;

  /** With no path, it reads stdin. */
  read(path: string | undefined): Buffer {
    let descriptor: number | undefined;
    try {
      descriptor = path === undefined ? undefined : openSync(path, "r");
      return this.readAll(descriptor ?? Stream.In, path ?? "stdin");
    } catch (problem) {
      throw systemFailure(problem, `read ${path ?? "stdin"}`);
    } finally {
      if (descriptor !== undefined) closeSync(descriptor);
    }
  }

  private readAll(descriptor: number, name: string): Buffer {
    if (this.slab.length - this.slabUsed < FIRST_READ) {
      this.slab = Buffer.allocUnsafeSlow(SLAB);
      this.slabUsed = 0;
    }
    let storage: Buffer = this.slab.subarray(this.slabUsed, this.slabUsed + FIRST_READ);
    let length = 0;
    for (let count = -1; count !== 0; length += count) {
      if (length === storage.length - PADDING) storage = grow(storage, length, descriptor, name);
      count = readSome(descriptor, storage, length);
    }
    if (storage.buffer === this.slab.buffer) this.slabUsed += length + PADDING;
    return seal(storage, length);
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

function grow(storage: Buffer, length: number, descriptor: number, name: string): Buffer {
  const { size } = fstatSync(descriptor);
  if (Math.max(size, length) > MAX_INPUT_BYTES)
    throw new JobFailed(`${name} is too large: the limit is ${MAX_INPUT_BYTES / 2 ** 20} MiB`);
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
