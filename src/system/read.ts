import { closeSync, constants, existsSync, fstatSync, openSync, readFileSync, readSync, statSync } from "node:fs";
import { join } from "node:path";
import { PADDING, seal } from "../core/bytes";
import { JobFailed } from "../core/failure";
import { MAX_INPUT_BYTES } from "../core/limits";
import type { Disk } from "../lsp/watched-host";
import type { Folder } from "../programs/python/migration/ini-file";
import { errorCode, optional, systemFailure } from "./errors";
import { contentBeforeWrite, readSafetyCopy } from "./in-place";
import { listFolder, pathKind, pathPermissions, systemPath } from "./paths";
import { folderBeside, identify, inodesWithSpareFolders, sideFiles } from "./side-files";
import { pause, Stream, withOpen } from "./streams";

const FIRST_READ = 65_536;
const SLAB = 1 << 20;
/** Watching for a write that starts during a read would slow a walk, so only the first files get that care. */
const CAREFUL_READS = 8;
/** A file that never holds still is taken as it comes. */
const READ_TRIES = 10;

export class FileReader {
  // Small files share one buffer, which saves an allocation and a `stat` for each.
  private slab = Buffer.alloc(0);
  private slabUsed = 0;
  private readCount = 0;
  /** A pipe can be read only once, and an edit may have to start again. */
  private readonly piped = new Map<string | undefined, Buffer>();
  private readonly undisturbed = new Set<string>();
  private copiedInodes: Set<string> | undefined = undefined;

  /** With no path, it reads stdin. Of a file that is half written, it gives what that held before. It changes nothing. */
  read(path: string | undefined): Buffer {
    try {
      if (this.piped.has(path)) return this.piped.get(path) as Buffer;
      if (path === undefined) return this.keep(path, this.readAll(Stream.In, "stdin"));
      const descriptor = this.mayBeTorn(path) ? undefined : openUnlessLink(path);
      if (descriptor === undefined) return this.readCarefully(path);
      try {
        return this.readAll(descriptor, path);
      } finally {
        closeSync(descriptor);
      }
    } catch (problem) {
      throw systemFailure(problem, `read ${path ?? "stdin"}`);
    }
  }

  /** A listing has shown that `path` is a plain file with no side folder, which saves looking for one. */
  expectUndisturbed(path: string): void {
    this.undisturbed.add(path);
  }

  private keep(path: string | undefined, bytes: Buffer): Buffer {
    this.piped.set(path, bytes);
    return bytes;
  }

  private mayBeTorn(path: string): boolean {
    if (this.readCount++ < CAREFUL_READS) return true;
    this.copiedInodes ??= inodesWithSpareFolders();
    // The copy of a file that has since been deleted stays for good, so it must not slow every other read much.
    if (this.copiedInodes.size > 0) {
      const inode = optional(() => statSync(systemPath(path)).ino);
      if (!inode || !Number.isSafeInteger(inode) || this.copiedInodes.has(String(inode))) return true;
    }
    return !this.undisturbed.delete(path) && existsSync(systemPath(folderBeside(path)));
  }

  private readCarefully(path: string): Buffer {
    for (let tries = 1; ; tries++) {
      const file = identify(path);
      const sides = file.status?.isFile() ? sideFiles(file) : [];
      const copies = sides.flatMap((side) => (side.kind === "copy" ? readSafetyCopy(side, file) : []));
      const [bytes, status] = withOpen(
        path,
        "r",
        (descriptor) => [this.readAll(descriptor, path), fstatSync(descriptor, { bigint: true })] as const,
      );
      const earlier = contentBeforeWrite(file, copies, bytes);
      if (earlier) return seal(Buffer.concat([earlier], earlier.length + PADDING), earlier.length);
      const isSteady = status.mtimeNs === file.status?.mtimeNs && status.size === file.status.size;
      if (!status.isFile()) return this.keep(path, bytes);
      if (isSteady || tries === READ_TRIES) return bytes;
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

/** For another program's file that we can do without. */
export function readIfPresent(path: string): Buffer | undefined {
  return pathKind(path) === "file" ? optional(() => readFileSync(systemPath(path))) : undefined;
}

/** The first `length` bytes of a file, if it can be read. */
export function readStart(path: string, length: number): Buffer | undefined {
  const start = Buffer.allocUnsafe(length);
  return optional(() => withOpen(path, "r", (descriptor) => start.subarray(0, readSync(descriptor, start))));
}

/** A link's side folder lies beside its target. */
function openUnlessLink(path: string): number | undefined {
  return optional(() => openSync(systemPath(path), constants.O_RDONLY | constants.O_NOFOLLOW));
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

const LARGEST_SCRIPT = 1 << 20;

/** The folder of a project that is to be migrated. */
export function folderAt(reader: FileReader, root: string): Folder {
  const show = (path: string): string => join(root, path);
  return {
    show,
    read: (path) => (pathKind(show(path)) === "file" ? reader.read(show(path)) : undefined),
    readScript: (path) => optional(() => readScript(systemPath(show(path)))),
    list: (path) => (optional(() => listFolder(show(path))) ?? []).map(({ name }) => name).sort(),
  };
}

function readScript(path: string | Buffer): string | undefined {
  const status = statSync(path);
  return status.isFile() && status.size <= LARGEST_SCRIPT ? readFileSync(path, "utf8") : undefined;
}

/** For the language server. */
export const DISK: Disk = {
  // A reader remembers what it has seen, which holds only for one short run.
  readFile: (path) => new FileReader().read(path),
  pathKind,
  pathPermissions,
  stamp(path) {
    const status = optional(() => statSync(systemPath(path), { throwIfNoEntry: false }));
    if (!status) return "";
    // The times of a folder change with every file in it.
    return status.isFile() ? `${status.ino} ${status.size} ${status.mtimeMs} ${status.ctimeMs}` : String(status.mode);
  },
};
