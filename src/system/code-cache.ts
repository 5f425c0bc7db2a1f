// Keeps what V8 has compiled of a bundle in the user's cache folder: compiling takes longer than checking a small file.
// V8 trusts a cache, and crashes on one that is damaged or from another build, so all checks are made here.

import {
  closeSync,
  fstatSync,
  mkdirSync,
  openSync,
  readdirSync,
  readFileSync,
  readSync,
  realpathSync,
  renameSync,
  statSync,
  unlinkSync,
  writeFileSync,
} from "node:fs";
import { dirname, isAbsolute } from "node:path";
import { Script } from "node:vm";
import { shortHash } from "../core/hash";

const MOST_CACHES = 40;
/** V8 compiles a function when it is first called, so now and then a run adds what earlier ones did not need. */
const SAVING_CHANCE = 1 / 20;
const CHUNK_BYTES = 65_536;
const OTHERS_WRITE = 0o022;
const STICKY = 0o1000;

/** A cache is loaded whole, so each `kind` of run has its own. */
export function runBundle(filename: string, kind: string, load: NodeJS.Require): void {
  const bundle = readFileSync(filename);
  const folder = cacheFolder();
  const purpose = JSON.stringify([filename, kind, process.execPath, process.execArgv, process.env.NODE_OPTIONS]);
  const path = `${folder}/${shortHash(purpose)}.v8`;
  const origin = folder && orNothing(() => [Buffer.from(purpose + runtimeIdentity()), bundle]);
  const cachedData = origin ? orNothing(() => readCache(path, origin)) : undefined;
  // The build leaves only ASCII in a bundle.
  const script = new Script(bundle.toString("latin1"), { filename, cachedData });
  if (origin && (!cachedData || script.cachedDataRejected || Math.random() < SAVING_CHANCE))
    process.once("exit", (exitCode) => {
      // A run that could not do its job has compiled little of it.
      if (exitCode < 2) orNothing(() => writeCache(path, origin, script));
    });
  script.runInThisContext()(load);
}

/** No fault of the cache may cost more than time. */
function orNothing<Result>(work: () => Result): Result | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}

function cacheFolder(): string | undefined {
  const { XDG_CACHE_HOME, LOCALAPPDATA, HOME } = process.env;
  const root = process.platform === "win32" ? LOCALAPPDATA : XDG_CACHE_HOME || (HOME && `${HOME}/.cache`);
  return root && isAbsolute(root) ? `${root}/cfgtool` : undefined;
}

/** Two builds of one release differ only in their files. */
function runtimeIdentity(): string {
  const { ino, size, mtimeMs, ctimeMs } = statSync(process.execPath);
  return JSON.stringify([process.versions, process.arch, ino, size, mtimeMs, ctimeMs]);
}

// A cache is its code twice, and then its origin. Comparing the two shows damage, and is much quicker than a hash.
function readCache(path: string, origin: Buffer[]): Buffer | undefined {
  const real = realpathSync.native(path);
  if (!isPrivate(real)) return undefined;
  const descriptor = openSync(real, "r");
  try {
    const originLength = origin.reduce((sum, part) => sum + part.length, 0);
    const code = Buffer.allocUnsafe((fstatSync(descriptor).size - originLength) >> 1);
    const isWhole = code.length > 0 && readSync(descriptor, code) === code.length;
    return isWhole && goesOnWith(descriptor, [code, ...origin]) ? code : undefined;
  } finally {
    closeSync(descriptor);
  }
}

/** It reads a little at a time, since fresh memory is slow to get. */
function goesOnWith(descriptor: number, parts: Buffer[]): boolean {
  const read = Buffer.allocUnsafe(CHUNK_BYTES);
  for (const part of parts)
    for (let at = 0; at < part.length; at += CHUNK_BYTES) {
      const length = Math.min(CHUNK_BYTES, part.length - at);
      if (readSync(descriptor, read, 0, length, null) < length) return false;
      if (part.compare(read, 0, length, at, at + length) !== 0) return false;
    }
  return true;
}

function writeCache(path: string, origin: Buffer[], script: Script): void {
  const folder = dirname(path);
  // Under sudo, the home may be another user's.
  for (const missing of [dirname(folder), folder])
    orNothing(() => isPrivate(realpathSync.native(dirname(missing))) && mkdirSync(missing, 0o700));
  if (!isPrivate(realpathSync.native(folder))) return;
  const code = script.createCachedData();
  const unfinished = `${path}.${process.pid}.v8`;
  try {
    writeFileSync(unfinished, Buffer.concat([code, code, ...origin]), { flag: "wx", mode: 0o600 });
    renameSync(unfinished, path);
  } catch {
    unlinkSync(unfinished);
  }
  const caches = readdirSync(folder).flatMap((name) => (name.endsWith(".v8") ? `${folder}/${name}` : []));
  const times = new Map(caches.map((cache) => [cache, statSync(cache).mtimeMs]));
  for (const [old] of [...times].sort(([, a], [, b]) => b - a).slice(MOST_CACHES)) unlinkSync(old);
}

/** Whether only this user and root can change what `path`, which has no links, leads to. */
function isPrivate(path: string): boolean {
  const user = process.geteuid?.();
  // Windows has no such modes, and keeps other users out of the folder.
  if (user === undefined) return true;
  for (let at = path, below = ""; at !== below; below = at, at = dirname(at)) {
    const status = statSync(at);
    // In a sticky folder such as /tmp, others can't replace what is ours.
    const isShut = (status.mode & OTHERS_WRITE) === 0 || (status.isDirectory() && (status.mode & STICKY) !== 0);
    if (!isShut || (status.uid !== user && status.uid !== 0)) return false;
  }
  return true;
}
