// The way into the key tables: what is known of one file's keys.

import type { KeyPath } from "../core/key-path";
import { type GroupFinder, type KeyEntry, KeyGroup, type ValueType } from "./group";
import type { KeyTable } from "./table";
import { FILES, TABLES } from "./tables";

// Tables never change, so what has been read of them is kept for the process.
const tables = new Map<string, KeyTable>();

function tableNamed(name: string): KeyTable {
  if (!tables.has(name)) tables.set(name, TABLES[name]());
  return tables.get(name) as KeyTable;
}

function groupFinder(isToml: boolean): GroupFinder {
  const groups = new Map<string, KeyGroup>();
  const find: GroupFinder = (reference, from) => {
    const dot = reference.indexOf(".");
    const table = dot < 0 && from ? from : tableNamed(reference.slice(0, dot));
    const name = reference.slice(dot + 1);
    let group = groups.get(`${table.program} ${name}`);
    if (!group) {
      const data = table.groups[name];
      group = new KeyGroup(table, typeof data === "string" ? { keys: data } : data, isToml, find);
      groups.set(`${table.program} ${name}`, group);
    }
    return group;
  };
  return find;
}

const findIniGroup = groupFinder(false);
const findTomlGroup = groupFinder(true);

/** Undefined if no table covers the file. Text from a pipe has no `path`. Nothing is read until it is asked for. */
export function keysFor(format: { name: string; hasKeysOf?: string }, path: string | undefined): FileKeys | undefined {
  const slashed = `/${format.hasKeysOf ?? path ?? ""}`.replaceAll("\\", "/");
  const file = FILES[format.name]?.find(([names]) =>
    typeof names === "string" ? slashed.endsWith(names) : names.test(slashed),
  );
  return file && new FileKeys(file[1], format.name === "toml");
}

/** Paths are those of the file's document. Array indexes may be left out. */
export class FileKeys {
  private sections: KeyGroup[] | undefined = undefined;

  constructor(
    private readonly reference: string,
    readonly isToml: boolean,
  ) {}

  get root(): KeyGroup {
    return (this.isToml ? findTomlGroup : findIniGroup)(this.reference);
  }

  entryAt(path: KeyPath): KeyEntry | undefined {
    const last = path.findLastIndex((step) => typeof step === "string");
    return last < 0 ? undefined : this.groupAt(path.slice(0, last))?.find(path[last] as string);
  }

  /** The keys and sections that may be offered under `path`: no patterns, and no old names. */
  entriesUnder(path: KeyPath): KeyEntry[] {
    return (this.groupAt(path)?.entries() ?? []).filter(({ name, isOld }) => !isOld && !name.includes("*"));
  }

  /** The type of the value at `path`, which may end in an index. */
  typeAt(path: KeyPath): ValueType | undefined {
    const type = this.entryAt(path)?.type;
    return typeof path.at(-1) === "number" ? (type?.items ?? type) : type;
  }

  /** The setting that the key `name` acts on, in whichever section it stands. */
  settingOf(name: string): string {
    return this.entryInAnySection(name, (entry) => entry.setting !== undefined)?.setting ?? name;
  }

  /** Whether the place of the key `name` among its neighbours counts, in whichever section it stands. */
  isOrderedKey(name: string): boolean {
    return this.entryInAnySection(name, (entry) => entry.isOrdered) !== undefined;
  }

  groupAt(path: KeyPath): KeyGroup | undefined {
    let group: KeyGroup | undefined = this.root;
    for (const step of path) if (typeof step === "string") group = group?.inner(step);
    return group;
  }

  private entryInAnySection(name: string, isWanted: (entry: KeyEntry) => boolean): KeyEntry | undefined {
    this.sections ??= this.root.entries().flatMap(({ type }) => type.group?.() ?? []);
    for (const section of this.sections) {
      const entry = section.findNamed(name);
      if (entry && isWanted(entry)) return entry;
    }
    return undefined;
  }
}
