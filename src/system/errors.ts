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
  EIO: "the device reported an error",
  EBUSY: "it is in use",
  ETXTBSY: "it is a running program",
  ENXIO: "it is a socket, or a device that is not there",
  EILSEQ: "the file system does not allow that name",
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

/** Makes system calls that we can do without. Gives undefined if one fails. */
export function optional<Result>(calls: () => Result): Result | undefined {
  try {
    return calls();
  } catch (problem) {
    if (errorCode(problem) === undefined) throw problem;
    return undefined;
  }
}
