// Reads a table's notation, one group and one line at a time, as they are asked for.

import { once } from "../core/collections";
import { isListSplit, type ListSplit } from "./lists";
import type { GroupData, KeyTable } from "./table";

/** The alternatives that a value may be. */
export interface ValueType {
  words: string[];
  /** `text`, `bool`, `int`, `number`, `any`, or one of the table's own kinds. */
  kinds: string[];
  /** The bounds of an `int`. */
  range?: [least: number, most: number];
  /** Present if it may be a list. */
  items?: ValueType;
  /** Present if it may be a table or section. */
  group?: () => KeyGroup;
}

export interface KeySpec {
  /** As the program's manual spells it. A `*` stands for any run of characters. */
  name: string;
  table: KeyTable;
  type: ValueType;
  description: string | undefined;
  /** Each assignment adds to the earlier ones. */
  repeats: boolean;
  /** Its place among the other keys or sections counts. */
  isOrdered: boolean;
  isRequired: boolean;
  /** It is still recognized, but should not be offered. */
  isOld: boolean;
  /** Its items are names, each of which is wanted once. */
  isSet: boolean;
  /** A second assignment is known to be a mistake. */
  isSingle: boolean;
  /** It brings in other settings; opens or closes a run of lines that the program may skip; or stands alone. */
  role: "include" | "opens" | "closes" | "no-value" | undefined;
  /** How the program splits the value in INI. Every list has it. */
  split: ListSplit | undefined;
  /** The setting that it acts on together with other keys, so that their order counts. */
  setting: string | undefined;
  /** The key of which this one is the opposite, as `no_pretty` is of `pretty`. */
  negates?: string;
}

/** Finds a group by the name that `from` has for it: `GROUP`, or `TABLE.GROUP`. */
export type GroupFinder = (reference: string, from: KeyTable) => KeyGroup;

/** A name, and the rest of its line until that is needed. */
interface KeyLine {
  name: string;
  definition: string;
  home: KeyGroup;
  entry?: KeySpec;
}

/** With the folded text before and after its `*`. */
interface PatternLine extends KeyLine {
  prefix: string;
  suffix: string;
}

const MOST_REMEMBERED = 500;
const LONGEST_REMEMBERED = 100;

const isBoolean = ({ definition }: KeyLine): boolean => definition.startsWith("<bool>");

export class KeyGroup {
  private readonly slots = new Map<string, KeyLine>();
  private readonly patterns: PatternLine[] = [];
  private readonly included: KeyGroup[] = [];
  private readonly found = new Map<string, KeySpec | null>();
  private required: string[] | undefined = undefined;
  private allNames: string[] | undefined = undefined;
  private nearby: KeyGroup[] | undefined = undefined;
  /** Its own, and those of the groups that it includes. */
  readonly relations: NonNullable<GroupData["relations"]>[];

  constructor(
    readonly table: KeyTable,
    readonly data: GroupData,
    readonly isToml: boolean,
    private readonly findGroup: GroupFinder,
  ) {
    // Names run on over lines until one has the `=`.
    let names: string[] = [];
    for (const line of data.keys.split("\n")) {
      const equals = line.indexOf(" = ");
      const words = (equals < 0 ? line : line.slice(0, equals)).trim();
      if (words.startsWith("...")) this.included.push(findGroup(words.slice(3), table));
      else if (words !== "") names.push(...words.split(" "));
      if (equals < 0) continue;
      const definition = line.slice(equals + 3);
      if (!definition.includes(isToml ? " ini-only" : " toml-only"))
        for (const name of names) this.add(name, definition);
      names = [];
    }
    this.relations = [
      ...this.included.flatMap(({ relations }) => relations),
      ...(data.relations ? [data.relations] : []),
    ];
  }

  /** The entry for a name as a file spells it. */
  find(name: string): KeySpec | undefined {
    let entry = this.found.get(name);
    if (entry !== undefined) return entry ?? undefined;
    entry = this.findNamed(name) ?? this.findByPattern(name);
    // A copy, since a slice would keep its whole file alive.
    if (this.found.size < MOST_REMEMBERED && name.length < LONGEST_REMEMBERED)
      this.found.set(name.split("").join(""), entry ?? null);
    return entry;
  }

  /** As `find`, but no pattern counts. */
  findNamed(name: string): KeySpec | undefined {
    const slot = this.slotFor(this.stem(name));
    if (slot) return slot.home.entryOf(slot);
    const folded = this.fold(name);
    for (const opposite of this.table.negations?.(folded) ?? []) {
      const other = this.slotFor(opposite);
      if (other && isBoolean(other))
        return { ...other.home.entryOf(other), name: folded, description: undefined, negates: other.name };
    }
    return undefined;
  }

  /** The keys of the table or section `name`. In INI it may share its name with a key, as git's `[color "diff"]` does. */
  inner(name: string): KeyGroup | undefined {
    const type = this.find(name)?.type;
    return (type?.group ?? type?.items?.group ?? (this.isToml ? undefined : this.find("*")?.type.group))?.();
  }

  /** Every entry, patterns included, but no negations. */
  entries(): KeySpec[] {
    return this.allSlots().map((slot) => slot.home.entryOf(slot));
  }

  /** Every name that is known here, without reading their lines. */
  names(): string[] {
    const { negations } = this.table;
    this.allNames ??= this.allSlots().flatMap((slot) =>
      slot.name.includes("*") ? [] : negations && isBoolean(slot) ? [slot.name, ...negations(slot.name)] : slot.name,
    );
    return this.allNames;
  }

  requiredNames(): string[] {
    this.required ??= this.data.keys.includes(" required")
      ? [...this.slots.values()].filter((slot) => this.entryOf(slot).isRequired).map(({ name }) => name)
      : [];
    return this.required;
  }

  /** The other groups of its table in which a stray key may belong. */
  neighbours(): KeyGroup[] {
    this.nearby ??= Object.entries(this.table.groups).flatMap(([name, data]) =>
      typeof data !== "string" && data.place !== undefined && data !== this.data
        ? this.findGroup(name, this.table)
        : [],
    );
    return this.nearby;
  }

  /** `name` without a suffix such as a locale. */
  stem(name: string): string {
    return this.table.suffix ? name.replace(this.table.suffix, "") : name;
  }

  private fold(name: string): string {
    return (this.data.fold ?? this.table.fold)?.(name, this.isToml) ?? name;
  }

  private add(spelling: string, definition: string): void {
    const name = spelling.indexOf("+") > 0 ? spelling.replaceAll("+", " ") : spelling;
    const slot = { name, definition, home: this };
    if (name.includes("*")) {
      const [prefix, suffix] = this.fold(name).split("*");
      this.patterns.push({ ...slot, prefix, suffix });
    } else this.slots.set(this.fold(name), slot);
  }

  private slotFor(name: string): KeyLine | undefined {
    let slot = this.slots.get(this.fold(name));
    for (let at = 0; !slot && at < this.included.length; at++) slot = this.included[at].slotFor(name);
    return slot;
  }

  private findByPattern(name: string): KeySpec | undefined {
    // Those of an included group come first, since a group's own may be a lone `*`.
    for (const group of this.included) {
      const entry = group.findByPattern(name);
      if (entry) return entry;
    }
    const folded = this.fold(name);
    for (const slot of this.patterns)
      if (folded.startsWith(slot.prefix) && folded.endsWith(slot.suffix)) return this.entryOf(slot);
    return undefined;
  }

  private allSlots(): KeyLine[] {
    const inherited = this.included.flatMap((group) => group.allSlots());
    return [
      ...this.slots.values(),
      ...this.patterns,
      ...inherited.filter(({ name }) => !this.slots.has(this.fold(name))),
    ];
  }

  // definition = type *( " " flag ) [ " # " description ]
  private entryOf(slot: KeyLine): KeySpec {
    if (slot.entry) return slot.entry;
    const [head, description] = slot.definition.split(" # ");
    const [notation, ...flags] = head.split(" ");
    const option = (prefix: string): string | undefined =>
      flags.find((flag) => flag.startsWith(prefix))?.slice(prefix.length);
    const type = this.readType(notation);
    const split = option("split:") ?? (type.items ? (this.table.split ?? "whole") : "");
    const repeats = flags.includes("repeats");
    slot.entry = {
      name: slot.name,
      table: this.table,
      type,
      description,
      repeats,
      // A pattern stands for keys of which nothing is known.
      isSingle:
        flags.includes("single") || (this.table.warnsOfRepeats === true && !repeats && !slot.name.includes("*")),
      role: option("role:") as KeySpec["role"],
      isOrdered: flags.includes("ordered"),
      isRequired: flags.includes("required"),
      isOld: flags.includes("old"),
      isSet: flags.includes("set"),
      split: isListSplit(split) ? split : undefined,
      setting: option("setting:"),
    };
    return slot.entry;
  }

  // type = *( ( word / "<" kind ">" / "<" least ".." most ">" / "{" group "}" ) "|" ) [ "[" type "]" ]
  private readType(notation: string): ValueType {
    const type: ValueType = { words: [], kinds: [], range: undefined, items: undefined, group: undefined };
    const open = notation.indexOf("[");
    if (open >= 0) type.items = this.readType(notation.slice(open + 1, -1));
    for (const choice of (open < 0 ? notation : notation.slice(0, open)).split("|")) {
      const inner = choice.slice(1, -1);
      if (choice[0] === "{") type.group = once(() => this.findGroup(inner, this.table));
      else if (choice[0] === "<" && inner.includes("..")) {
        const [least, most] = inner.split("..");
        type.range = [Number(least), most === "" ? Number.POSITIVE_INFINITY : Number(most)];
        type.kinds.push("int");
      } else if (choice[0] === "<") type.kinds.push(inner);
      else if (choice !== "") type.words.push(choice);
    }
    return type;
  }
}
