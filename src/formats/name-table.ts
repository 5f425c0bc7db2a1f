// The file names that the formats know, indexed so that a path is tried against only a few of them.

import type { Format } from "./format";
import { allFormats, withVariants } from "./registry";

const NAME_LISTS = ["fileNames", "checkedNames", "likelyNames"] as const;

export interface KnownName {
  format: Format;
  list: (typeof NAME_LISTS)[number];
  /** It is more than an extension. */
  isSpecific: boolean;
  /** The text around each `*`, in lower case. */
  parts: string[];
  pattern?: RegExp;
}

/** The ending of names such as `php.ini-*`, which any path may match. */
const ANY_ENDING = "*";

let byEnding: Map<string, KnownName[]> | undefined;

function endingOf(path: string): string {
  return path.slice(Math.max(path.lastIndexOf("."), path.lastIndexOf("/")) + 1).toLowerCase();
}

function buildTable(): Map<string, KnownName[]> {
  const table = new Map<string, KnownName[]>();
  for (const format of allFormats().flatMap(withVariants))
    for (const list of NAME_LISTS)
      for (const name of format[list] ?? []) {
        const ending = name.endsWith("*") ? ANY_ENDING : endingOf(name);
        if (!table.has(ending)) table.set(ending, []);
        table
          .get(ending)
          ?.push({ format, list, parts: name.toLowerCase().split("*"), isSpecific: name !== `*.${ending}` });
      }
  return table;
}

function matches(known: KnownName, path: string): boolean {
  const { parts } = known;
  // Patterns are slow to make, so plain text rules out what it can.
  if (!parts.every((part) => path.includes(part))) return false;
  known.pattern ??= new RegExp(`(?:^|/)${parts.map((part) => part.replaceAll(".", "\\.")).join("[^/]*")}$`);
  return known.pattern.test(path);
}

/** The known names that `path` has, the more exact ones first. */
export function namesOf(path: string): KnownName[] {
  byEnding ??= buildTable();
  const plain = path.replaceAll("\\", "/").toLowerCase();
  return [...(byEnding.get(endingOf(plain)) ?? []), ...(byEnding.get(ANY_ENDING) ?? [])]
    .filter((known) => matches(known, plain))
    .sort((a, b) => Number(b.isSpecific) - Number(a.isSpecific));
}
