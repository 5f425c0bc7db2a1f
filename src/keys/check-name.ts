// What to say of a name that its group does not know.

import { cite } from "../core/diagnostic";
import { listWords } from "../core/suggest";
import type { KeyGroup } from "./group";
import type { Problem } from "./table";
import { nearMiss } from "./typos";

export interface NameProblem extends Problem {
  code: "misplaced-key" | "misspelt-key";
}

/** Undefined for a name that resembles nothing, which may be newer than the table. */
export function checkUnknownName(name: string, isSection: boolean, group: KeyGroup): NameProblem | undefined {
  const noun = !isSection ? "key" : group.isToml ? "table" : "section";
  const misplaced = (program: string, help: string): NameProblem => ({
    code: "misplaced-key",
    message: `${program} does not look for ${isSection ? `the ${noun} ` : ""}${cite(name)} here`,
    help,
  });
  const { strays } = group.data;
  if (isSection && strays && Object.hasOwn(strays, name)) {
    const [program, header] = strays[name];
    return misplaced(program, `in this file its settings belong under [${header}]`);
  }
  const homes = homesOf(name, isSection, group);
  if (homes.length > 0) return misplaced(group.table.program, `it belongs ${listWords(homes)}`);
  const stem = group.stem(name);
  const replacement = nearMiss(stem, group.names(), group.data.isShared);
  const entry = replacement === undefined ? undefined : group.findNamed(replacement);
  // In INI a key is never a typo for a section, nor the reverse.
  if (!entry || (!group.isToml && isSection !== (entry.type.group !== undefined))) return undefined;
  const { program } = entry.type.group?.().table ?? entry.table;
  return {
    code: "misspelt-key",
    message: `${program} has no ${noun} ${cite(stem)}`,
    help: `did you mean ${cite(entry.name)}?`,
    part: { index: 0, text: stem },
    replacement,
  };
}

function homesOf(name: string, isSection: boolean, group: KeyGroup): string[] {
  if (group.data.place === undefined) return [];
  const homes = group.neighbours().flatMap((other) => {
    const entry = other.findNamed(name);
    if (!entry) return [];
    const { group: keys, items, kinds, words } = entry.type;
    const fits = isSection ? keys || items?.group : kinds.length + words.length > 0 || items;
    return fits ? { entry, place: other.data.place as string } : [];
  });
  if (group.table.reusesNames && (homes.length > 1 || homes[0]?.entry.description === undefined)) return [];
  const current = homes.filter(({ entry }) => !entry.isOld);
  return [...new Set(current.map(({ place }) => place))];
}
