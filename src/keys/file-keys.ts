// The way into the key tables: what is known of one file's keys.

import type { KeyPath } from "../core/key-path";
import { type GroupFinder, KeyGroup, type KeySpec, type ValueType } from "./group";
import type { KeyTable } from "./table";

// Tables never change, so what has been read of them is kept for the process.
const tables = new Map<() => KeyTable, KeyTable>();

function loaded(load: () => KeyTable): KeyTable {
  if (!tables.has(load)) tables.set(load, load());
  return tables.get(load) as KeyTable;
}

function groupFinder(isToml: boolean): GroupFinder {
  const groups = new Map<KeyTable, Map<string, KeyGroup>>();
  const find: GroupFinder = (reference, from) => {
    const dot = reference.indexOf(".");
    const table = dot < 0 ? from : loaded(from.uses?.[reference.slice(0, dot)] as () => KeyTable);
    const name = reference.slice(dot + 1);
    const own = groups.get(table) ?? new Map<string, KeyGroup>();
    groups.set(table, own);
    const data = table.groups[name];
    if (!own.has(name))
      own.set(name, new KeyGroup(table, typeof data === "string" ? { keys: data } : data, isToml, find));
    return own.get(name) as KeyGroup;
  };
  return find;
}

const findIniGroup = groupFinder(false);
const findTomlGroup = groupFinder(true);

/** Paths are those of the file's document. Array indexes may be left out. */
export class FileKeys {
  private top: KeyGroup | undefined = undefined;
  private sections: KeyGroup[] | undefined = undefined;

  constructor(
    private readonly table: () => KeyTable,
    private readonly group: string,
    readonly isToml = false,
  ) {}

  get root(): KeyGroup {
    this.top ??= (this.isToml ? findTomlGroup : findIniGroup)(this.group, loaded(this.table));
    return this.top;
  }

  entryAt(path: KeyPath): KeySpec | undefined {
    const last = path.findLastIndex((step) => typeof step === "string");
    return last < 0 ? undefined : this.groupAt(path.slice(0, last))?.find(path[last] as string);
  }

  /** The keys and sections that may be offered under `path`: no patterns, and no old names. */
  entriesUnder(path: KeyPath): KeySpec[] {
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

  /** Only special keys have roles, so this loads no table. */
  hasRole(_role: KeySpec["role"]): boolean {
    return false;
  }

  groupAt(path: KeyPath): KeyGroup | undefined {
    let group: KeyGroup | undefined = this.root;
    for (const step of path) if (typeof step === "string") group = group?.inner(step);
    return group;
  }

  private entryInAnySection(name: string, isWanted: (entry: KeySpec) => boolean): KeySpec | undefined {
    this.sections ??= this.root.entries().flatMap(({ type }) => type.group?.() ?? []);
    for (const section of this.sections) {
      const entry = section.findNamed(name);
      if (entry && isWanted(entry)) return entry;
    }
    return undefined;
  }
}

/** Of a program that has no full table: the few keys, or sections, that mean something special wherever they stand. */
export class SpecialKeys extends FileKeys {
  constructor(
    private readonly notation: string,
    fold?: KeyTable["fold"],
  ) {
    super(() => ({ program: "", follows: "", fold, groups: { all: notation } }), "all");
  }

  override groupAt(): KeyGroup {
    return this.root;
  }

  override hasRole(role: KeySpec["role"]): boolean {
    return this.notation.includes(` role:${role}`);
  }
}

export const lowerCase = (name: string): string => name.toLowerCase();
