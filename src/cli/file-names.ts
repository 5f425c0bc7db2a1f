// A file name is bytes, and need not be UTF-8. In our strings, a stray byte 0xNN is the lone surrogate U+DCNN.

import { readdirSync, readFileSync, realpathSync } from "node:fs";
import { optional } from "./system-error";

const ESCAPE_BASE = 0xdc00;
/** What Node makes of a byte that it can't decode. */
const REPLACEMENT = "\ufffd";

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

/** The command's arguments with their stray bytes, which Node has dropped and only Linux can give back. */
export function exactArguments(args: string[]): string[] {
  if (!args.some((argument) => argument.includes(REPLACEMENT))) return args;
  const words = optional(() => readFileSync("/proc/self/cmdline", "latin1"))?.split("\0") ?? [];
  const exact = words.slice(-args.length - 1, -1).map((word) => Buffer.from(word, "latin1"));
  return args.every((argument, index) => exact[index]?.toString() === argument) ? exact.map(decodeName) : args;
}

/** Makes `process.cwd`, and so `path.resolve`, keep the stray bytes of the working folder. */
export function keepExactWorkingFolder(): void {
  if (!optional(() => process.cwd())?.includes(REPLACEMENT)) return;
  const exact = optional(() => realPath("."));
  if (exact !== undefined) process.cwd = () => exact;
}
