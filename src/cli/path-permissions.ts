import { statSync } from "node:fs";

export function pathPermissions(path: string): number | undefined {
  try {
    return statSync(path).mode & 0o777;
  } catch {
    // As in CLI11, a path that can't be looked at counts as missing.
    return undefined;
  }
}
