// Where a path leads.

import { lstatSync, readlinkSync } from "node:fs";
import { basename, dirname, isAbsolute, join, sep } from "node:path";
import { decodeName, realPath, systemPath } from "./file-names";
import { optional } from "./system-error";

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
