import { closeSync, fsyncSync, openSync } from "node:fs";
import { systemPath } from "./file-names";
import { optional } from "./system-error";

/** `mode` is for a file that this creates. */
export function withOpen<Result>(
  path: string,
  flags: string | number,
  use: (descriptor: number) => Result,
  mode = 0o600,
): Result {
  const descriptor = openSync(systemPath(path), flags, mode);
  try {
    return use(descriptor);
  } finally {
    closeSync(descriptor);
  }
}

/** Gets a file, or the names in a folder, onto the disk. Not every system can. */
export function flush(path: string): void {
  optional(() => withOpen(path, "r", fsyncSync));
}
