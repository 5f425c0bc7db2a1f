// A file name is bytes, and need not be UTF-8. In our strings, a stray byte 0xNN is the lone surrogate U+DCNN.

import { lstatSync, readdirSync, readlinkSync, realpathSync, statSync } from "node:fs";
import { basename, dirname, isAbsolute, join, sep } from "node:path";
import type { PathKind } from "../core/host";
import { errorCode, optional } from "./errors";

const ESCAPE_BASE = 0xdc00;
/** What Node makes of a byte that it can't decode. */
export const REPLACEMENT = "\ufffd";

export interface FolderEntry {
  name: string;
  isFolder: boolean;
  /** False for a link. */
  isFile: boolean;
}

export function decodeName(bytes: Buffer): string {
  const whole = bytes.toString();
  if (!whole.includes(REPLACEMENT)) return whole;
  let name = "";
  for (let at = 0; at < bytes.length; ) {
    const lead = bytes[at];
    const sequence = bytes.subarray(at, at + (lead < 0xc0 ? 1 : lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4));
    const isValid = Buffer.from(sequence.toString()).equals(sequence);
    name += isValid ? sequence.toString() : String.fromCharCode(ESCAPE_BASE + lead);
    at += isValid ? sequence.length : 1;
  }
  return name;
}

export function encodeName(name: string): Buffer {
  if (name.isWellFormed()) return Buffer.from(name);
  return Buffer.concat(
    Array.from(name, (character) =>
      character.isWellFormed() ? Buffer.from(character) : Buffer.of(character.charCodeAt(0) - ESCAPE_BASE),
    ),
  );
}

/** The form of `path` to give to `node:fs`. */
export function systemPath(path: string): string | Buffer {
  return path.isWellFormed() || process.platform === "win32" ? path : encodeName(path);
}

export function realPath(path: string): string {
  return decodeName(realpathSync.native(systemPath(path), "buffer"));
}

export function listFolder(folder: string): FolderEntry[] {
  const path = systemPath(folder);
  // Names as bytes are slower, so they are the second try.
  const plain = optional(() => readdirSync(path, { withFileTypes: true }));
  const entries =
    plain && !plain.some(({ name }) => name.includes(REPLACEMENT))
      ? plain
      : readdirSync(encodeName(folder), { withFileTypes: true, encoding: "buffer" as BufferEncoding });
  return entries.map((entry) => ({
    name: typeof entry.name === "string" ? entry.name : decodeName(entry.name),
    isFolder: entry.isDirectory(),
    isFile: entry.isFile(),
  }));
}

/** The kernel's own limit. It reports a loop when the path is used. */
const MAX_LINKS = 40;

/** The absolute paths from `path` through each symbolic link to the file, which need not exist. */
export function linkChain(path: string): string[] {
  const chain = [inRealFolder(path)];
  while (chain.length <= MAX_LINKS) {
    const link = chain[chain.length - 1];
    const isLink = optional(() => lstatSync(systemPath(link), { throwIfNoEntry: false }))?.isSymbolicLink();
    const target = isLink && optional(() => decodeName(readlinkSync(systemPath(link), "buffer")));
    if (!target) break;
    // `join` would cancel a `..` against a name that may be a link.
    chain.push(inRealFolder(isAbsolute(target) ? target : dirname(link) + sep + target));
  }
  return chain;
}

export function followLinks(path: string): string {
  return linkChain(path).pop() as string;
}

function inRealFolder(path: string): string {
  const folder = dirname(path);
  if (folder === path) return path;
  return join(optional(() => realPath(folder)) ?? inRealFolder(folder), basename(path));
}

export function pathKind(path: string): PathKind {
  try {
    const status = statSync(systemPath(path), { throwIfNoEntry: false });
    return status && (status.isDirectory() ? "directory" : status.isFile() ? "file" : "other");
  } catch (problem) {
    // Reading it will then say what is wrong.
    return errorCode(problem) === "EACCES" || errorCode(problem) === "ELOOP" ? "other" : undefined;
  }
}

export function pathPermissions(path: string): number | undefined {
  try {
    return statSync(path).mode & 0o777;
  } catch {
    // As in CLI11, a path that can't be looked at counts as missing.
    return undefined;
  }
}
