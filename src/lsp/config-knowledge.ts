// What may stand in `cfgtool.toml`, from the tables that its reader and the flags are made from.

import { CODES } from "../core/codes";
import type { Node } from "../core/document";
import type { Choice, Knowledge } from "../features/editor/knowledge/knowledge";
import { GROUP_ONLY, LEVEL, PER_FILE } from "../workspace/config";
import type { Setting } from "../workspace/settings";
import { AS, LAYOUT } from "../workspace/settings";

type Members = [name: string, knowledge: Knowledge][];

const BLANK: Knowledge = {
  description: undefined,
  takes: undefined,
  isScalar: false,
  isTable: false,
  isList: false,
  isDeprecated: false,
  repeats: false,
  choices: () => [],
  names: () => [],
  requiredNames: () => [],
  member: () => undefined,
  item: () => undefined,
  read: (node: Node) => node,
};

export function knowledgeOfProjectConfig(): Knowledge {
  const warnings = Object.entries(CODES).filter(([, { kind }]) => kind !== "error");
  const levels = warnings.map(([name, { summary }]) => ({ ...LEVEL, name, help: summary }));
  const shared: Members = [
    ["format", table("How files are formatted", membersOf(LAYOUT))],
    ["rules", table("A level for each warning", membersOf(levels))],
  ];
  const group = table("Settings for the files that match", [
    ["match", globs("The files that this group is for")],
    ...membersOf(PER_FILE),
    ...shared,
  ]);
  return table(undefined, [
    ["exclude", globs("Files and folders to leave alone")],
    ...membersOf(PER_FILE.filter(({ name }) => !GROUP_ONLY.includes(name))),
    ...shared,
    ["files", { ...BLANK, description: group.description, isList: true, item: () => group }],
  ]);
}

function table(description: string | undefined, members: Members): Knowledge {
  const byName = new Map(members);
  return { ...BLANK, description, isTable: true, names: () => [...byName.keys()], member: (name) => byName.get(name) };
}

function globs(description: string): Knowledge {
  return { ...BLANK, description, takes: "a list of globs", isList: true };
}

function membersOf(settings: Setting[]): Members {
  return settings.map(({ name, argument, help, choices = [], repeats }) => {
    const values: Choice["value"][] = argument ? choices : [true, false];
    const description = help[0].toUpperCase() + help.slice(1);
    if (repeats && name !== AS.name) return [name, { ...BLANK, description, takes: "a list of keys", isList: true }];
    return [name, { ...BLANK, description, isScalar: true, choices: () => values.map((value) => ({ value })) }];
  });
}
