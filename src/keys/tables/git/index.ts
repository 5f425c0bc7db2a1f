// To refresh: `git help -c`, or Documentation/config/ in git's source.

import type { GroupData, KeyTable } from "../../table";
import { EVERYDAY } from "./everyday";
import { OTHERS } from "./others";

// A name that ends in `-*` holds the keys of that section's subsections.
const SECTIONS = { ...EVERYDAY, ...OTHERS };
const NAMES = Object.keys(SECTIONS);

function groupOf(name: string): [string, GroupData] {
  const subsections = `${name}-*` in SECTIONS ? `\n* = {${name}-*}` : "";
  const place = name in EVERYDAY ? `under [${name.replace("-*", ' "NAME"')}]` : undefined;
  return [name, { place, keys: SECTIONS[name] + subsections }];
}

export const git: KeyTable = {
  program: "git",
  follows: "2.55",
  booleans: [/^(?:true|yes|on|-?[1-9]\d*)$/i, /^(?:false|no|off|0)$/i],
  fold: (name) => name.toLowerCase(),
  ignoresWordCase: true,
  reusesNames: true,
  kinds: {
    size: { expects: "a number such as 512 or 8m", test: /^[+-]?(?:\d+|0x[\da-f]+)[kmg]?$/i, holds: "numbers" },
  },
  groups: {
    file: {
      isShared: true,
      keys: NAMES.map((name) => (name.endsWith("-*") ? "" : `${name} = {${name}}`)).join("\n"),
    },
    ...Object.fromEntries(NAMES.map(groupOf)),
  },
};
