import { JobFailed } from "../core/failure";

const CAUSES: Record<string, string> = {
  ENOENT: "there is no such file or folder",
  ENOTDIR: "a part of the path is not a folder",
  EISDIR: "it is a folder",
  EACCES: "permission is denied",
  EPERM: "the operation is not permitted",
  EROFS: "the file system is read-only",
  ENOSPC: "the disk is full",
  EDQUOT: "the disk quota is used up",
  EFBIG: "the file would be larger than this process may write",
  ELOOP: "its symbolic links form a loop",
  ENAMETOOLONG: "the name is too long",
  EBADF: "it is not open",
};

export function errorCode(problem: unknown): string | undefined {
  return (problem as NodeJS.ErrnoException | undefined)?.code;
}

/** A failed system call in plain words. `action` is such as "read a.toml". */
export function systemFailure(problem: unknown, action: string, help?: string): unknown {
  const code = errorCode(problem);
  return code === undefined
    ? problem
    : new JobFailed(`can't ${action}: ${CAUSES[code] ?? (problem as Error).message}`, help);
}

/** Waits a moment for a non-blocking pipe. */
export function pause(): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 2);
}
