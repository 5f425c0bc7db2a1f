// The file names that the formats know, indexed so that a path is tried against only a few of them.

import type { Format } from "./format";
import { type NameList, type NameRow, namesByEnding } from "./known-names.precomputed";
import { formatNamed, withVariants } from "./registry";

export interface KnownName {
  format: Format;
  list: NameList;
}

let byEnding: Record<string, NameRow[]> | undefined;
const patterns = new Map<string, RegExp>();

function matches(name: string, path: string): boolean {
  const parts = name.split("*");
  // Patterns are slow to make, so plain text settles what it can.
  if (!parts.every((part) => path.includes(part))) return false;
  if (parts.length === 2 && parts[0] === "") return path.endsWith(parts[1]);
  if (!patterns.has(name))
    patterns.set(name, new RegExp(`(?:^|/)${parts.map((part) => part.replaceAll(".", "\\.")).join("[^/]*")}$`));
  return (patterns.get(name) as RegExp).test(path);
}

/** The known names that `path` has, the more exact ones first. */
export function namesOf(path: string): KnownName[] {
  byEnding ??= namesByEnding();
  const plain = path.replaceAll("\\", "/").toLowerCase();
  const ending = plain.slice(Math.max(plain.lastIndexOf("."), plain.lastIndexOf("/")) + 1);
  const isBareEnding = ([name]: NameRow): number => Number(name === `*.${ending}`);
  return [...(Object.hasOwn(byEnding, ending) ? byEnding[ending] : []), ...byEnding["*"]]
    .filter(([name]) => matches(name, plain))
    .sort((a, b) => isBareEnding(a) - isBareEnding(b))
    .map(([, format, variant, list]) => ({ format: withVariants(formatNamed(format))[variant], list }));
}
