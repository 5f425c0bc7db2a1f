// To refresh: `git help -c`, or Documentation/config/ in git's source.

import type { GroupData, KeyTable } from "../../../keys/table";
import { everydaySections } from "./everyday";
import { otherSections } from "./others";

// An included file overrides what stands above it, and is overridden by what follows.
const INCLUDES = ["include", "includeIf"];

/** A name that ends in `-*` holds the keys of that section's subsections. */
function groups(): Record<string, GroupData> {
  const everyday = everydaySections();
  const sections = { ...everyday, ...otherSections() };
  const file = { isShared: true, keys: "" };
  const all: Record<string, GroupData> = { file };
  for (const [name, keys] of Object.entries(sections)) {
    const place = name in everyday ? `under [${name.replace("-*", ' "NAME"')}]` : undefined;
    all[name] = { place, keys: `${name}-*` in sections ? `${keys}\n* = {${name}-*}` : keys };
    if (!name.endsWith("-*")) file.keys += `${name} = {${name}}${INCLUDES.includes(name) ? " ordered" : ""}\n`;
  }
  return all;
}

export const gitKeys = (): KeyTable => ({
  program: "git",
  follows: "2.55",
  booleans: [/^(?:true|yes|on|-?[1-9]\d*)$/i, /^(?:false|no|off|0)$/i],
  fold: (name) => name.toLowerCase(),
  ignoresWordCase: true,
  reusesNames: true,
  kinds: {
    size: { expects: "a number such as 512 or 8m", test: /^[+-]?(?:\d+|0x[\da-f]+)[kmg]?$/i, holds: "numbers" },
  },
  groups: groups(),
});
