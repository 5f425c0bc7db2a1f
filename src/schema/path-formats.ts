// The formats that ask about the file system. They follow CLI11's validators.

import type { Host } from "../core/host";

/** Answers for paths as the file being validated spells them. */
export type Paths = Pick<Host, "pathKind" | "pathPermissions">;

type PathTest = (paths: Paths, path: string) => boolean;

/** The owner, the group or others will do, since the user who checks a config is seldom the one who runs with it. */
function permits(bits: number): PathTest {
  return (paths, path) => ((paths.pathPermissions(path) ?? 0) & bits) !== 0;
}

export const PATH_FORMATS: Record<string, PathTest> = {
  "existing-file": (paths, path) => paths.pathKind(path) === "file",
  "existing-directory": (paths, path) => paths.pathKind(path) === "directory",
  "nonexistent-path": (paths, path) => paths.pathKind(path) === undefined,
  "readable-path": permits(0o444),
  "writable-path": permits(0o222),
  "executable-path": permits(0o111),
};
