import { unlinkSync } from "node:fs";
import { systemPath } from "./file-names";
import { whileLocked } from "./lock";
import { changedSinceRead } from "./rewrite-file";
import { systemFailure } from "./system-error";
import { holds } from "./write-file";

/** Removes the file, unless it no longer holds `original`. Of a link, only the link goes. */
export function removeFile(path: string, original: Buffer): void {
  try {
    whileLocked(path, () => {
      if (!holds(path, original)) throw changedSinceRead(path);
      unlinkSync(systemPath(path));
    });
  } catch (problem) {
    throw systemFailure(problem, `remove ${path}`);
  }
}
