// The paths in git's index. Asking git would cost a process, and it may be missing, or refuse another user's checkout.

import { join } from "node:path";
import { readIfPresent } from "../read";

const HEADER_SIZE = 12;
/** Times, device, inode, mode, owner, group and size. */
const STATUS_SIZE = 40;
const HAS_MORE_FLAGS = 0x4000;

interface Index {
  paths: string[];
  /** The extension that makes this a list of changes to a shared index. */
  link: Buffer | undefined;
}

/** The tracked files and the folders that lead to them, from the repository's root, with a character for each byte. */
export function trackedPaths(gitFolder: string, hashSize: number): Set<string> {
  const tracked = new Set<string>();
  try {
    for (const file of trackedFiles(gitFolder, hashSize))
      for (let path = file; path !== "" && !tracked.has(path); path = path.slice(0, Math.max(path.lastIndexOf("/"), 0)))
        tracked.add(path);
  } catch (problem) {
    // A damaged index tracks nothing.
    if (!(problem instanceof RangeError)) throw problem;
  }
  return tracked;
}

function trackedFiles(gitFolder: string, hashSize: number): string[] {
  const { paths, link } = readIndex(join(gitFolder, "index"), hashSize);
  if (!link || link.length <= hashSize) return paths;
  const shared = readIndex(join(gitFolder, `sharedindex.${link.toString("hex", 0, hashSize)}`), hashSize).paths;
  const deleted = readBitmap(link.subarray(hashSize), shared.length);
  return shared.filter((_, position) => !deleted.has(position)).concat(paths);
}

function readIndex(path: string, hashSize: number): Index {
  const bytes = readIfPresent(path);
  const paths: string[] = [];
  if (bytes?.toString("latin1", 0, 4) !== "DIRC") return { paths, link: undefined };
  const isCompressed = bytes.readUInt32BE(4) === 4;
  let at = HEADER_SIZE;
  for (let left = bytes.readUInt32BE(8); left > 0; left--) {
    const start = at;
    at += STATUS_SIZE + hashSize;
    at += bytes.readUInt16BE(at) & HAS_MORE_FLAGS ? 4 : 2;
    let prefix = "";
    if (isCompressed) {
      // How much to drop from the end of the path before, at seven bits a byte.
      let dropped = bytes[at] & 0x7f;
      while (bytes[at++] & 0x80) dropped = (dropped + 1) * 0x80 + (bytes[at] & 0x7f);
      const previous = paths.at(-1) ?? "";
      prefix = previous.slice(0, previous.length - dropped);
    }
    const end = bytes.indexOf(0, at);
    if (end < 0) throw new RangeError("the index ends in a path");
    paths.push(prefix + bytes.toString("latin1", at, end));
    // Zeros fill a plain entry up to a multiple of eight bytes.
    at = isCompressed ? end + 1 : end + 8 - ((end - start) % 8);
  }
  while (at + 8 <= bytes.length - hashSize) {
    const end = at + 8 + bytes.readUInt32BE(at + 4);
    if (bytes.toString("latin1", at, at + 4) === "link") return { paths, link: bytes.subarray(at + 8, end) };
    at = end;
  }
  return { paths, link: undefined };
}

/** The set bits of an EWAH bitmap, in which a marker word stands for a run of equal words and counts the plain ones after it. */
function readBitmap(bytes: Buffer, limit: number): Set<number> {
  const bits = new Set<number>();
  const end = 8 + bytes.readUInt32BE(4) * 8;
  for (let at = 8, position = 0; at < end; ) {
    const marker = bytes.readBigUInt64BE(at);
    at += 8;
    const runEnd = Math.min(position + Number((marker >> 1n) & 0xffff_ffffn) * 64, limit);
    for (; position < runEnd; position++) if (marker & 1n) bits.add(position);
    for (let plain = marker >> 33n; plain > 0; plain--, at += 8) {
      const word = bytes.readBigUInt64BE(at);
      for (let bit = 0n; bit < 64n; bit++, position++) if ((word >> bit) & 1n) bits.add(position);
    }
  }
  return bits;
}
