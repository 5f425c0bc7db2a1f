// The form of a key table. It has a group for each place in a file, whose lines give names, a type, flags and a description:
//
//   Restart = no|always|on-failure # When to start it again after it ends
//   After Before = [<unit>] repeats
//   ...exec
//
// Names  Several may share a type, and run on over lines. `*` is any run of characters, and `+` after the first is a space.
//        `...group` and `...table.group` stand for all the keys of another group.
// Types  `word`, and `a|b` for alternatives; <text>, <bool>, <int>, <number>, <any>, <0..7>, <1..>, or one of the table's `kinds`;
//        {group} for a section or table; [type] for a list, which comes last among alternatives.
// Flags  repeats, single     Each assignment adds to the earlier ones; a second is a mistake
//        role:ROLE           It is an `include`, `opens` or `closes` a condition, or takes `no-value`
//        ordered             Its place, or the order of its items, counts
//        setting:NAME        It acts on one setting with other keys
//        set                 Its items are names, each wanted once
//        required, old       It must be there; it is retired, and so known but not offered
//        ini-only, toml-only It exists in one form only
//        split:HOW           How the program splits a list in INI (see lists.ts)
//
// When refreshing a table, keep retired keys as `old`, describe only common keys and in your own words, and raise `follows`.

import type { Node, Scalar, Table } from "../core/document";
import type { ListSplit } from "./lists";

export interface KeyTable {
  /** The program, as messages name it. */
  program: string;
  /** The newest version whose keys are all here. */
  follows: string;
  groups: Record<string, string | GroupData>;
  /** The other tables whose groups it names, as `NAME.GROUP`. */
  uses?: Record<string, () => KeyTable>;
  /** The kinds of value that this table names in angle brackets, beyond text, bool, int and number. */
  kinds?: Record<string, ValueKind>;
  /** The words for true and false in text. Default: configparser's, in any letter case. */
  booleans?: [yes: RegExp, no: RegExp];
  /** How a list is split in INI, unless its line says otherwise. */
  split?: ListSplit;
  /** Maps the names that the program takes as equal to one form. */
  fold?(name: string, isToml: boolean): string;
  /** A part at the end of a key that is no part of its name. */
  suffix?: RegExp;
  /** The names that mean the opposite of a boolean key. It must work in both directions. */
  negations?(name: string): string[];
  /** Allowed words match in any letter case. */
  ignoresWordCase?: boolean;
  /** In TOML the program converts values as it does in INI: all of them, or all but lists. */
  convertsInToml?: "all" | "scalars";
  /** Values that every key takes, or that the program replaces before it reads them. */
  alwaysValid?: RegExp;
  /** What is wrong with an INI value, whatever its key. */
  checkText?(text: string): Problem | undefined;
  /** Assigning a key twice is a mistake, unless its line says `repeats`. */
  warnsOfRepeats?: boolean;
  /** Only a key with a description and a single home is reported as misplaced, since many sections share names. */
  reusesNames?: boolean;
}

/** The keys of one place. */
export interface GroupData {
  keys: string;
  /** How help names the place. A key is reported as misplaced only between groups that have this. */
  place?: string;
  /** Other programs or plug-ins add names here, so it takes a plainer typo to be reported. */
  isShared?: boolean;
  /** Sections that the program reads in its other files but not here: the program, and the header that it wants. */
  strays?: Record<string, [program: string, header: string]>;
  /** Replaces the table's `fold`. */
  fold?: KeyTable["fold"];
  /** What is wrong with the name of a section in this group. */
  checkName?(name: string): Problem | undefined;
  /** The keys that `section` needs and lacks, where that depends on other keys. */
  lacks?(section: Table, root: Table): string[];
  /** What is wrong between the keys of `section`, such as a name that leads nowhere. */
  relations?(section: Table, root: Table): Mismatch[];
  /** Here the program takes each TOML value only in its own type, whatever the table's `convertsInToml` says. */
  convertsNothing?: boolean;
}

export interface ValueKind {
  /** Completes "it takes …". */
  expects: string;
  /** A pattern for the whole text or something that acts as one, or else a function that finds the fault. */
  test: Pick<RegExp, "test"> | ((text: string, node: Scalar) => Problem | undefined);
  /** Values for an editor to offer. */
  usual?: string[];
  /** The test knows the program's own variables, so only a template's placeholder excuses a value. */
  knowsVariables?: boolean;
  /** What the values are in TOML. Default: strings. */
  holds?: "numbers" | "anything";
}

export interface TextPart {
  index: number;
  text: string;
}

export interface Problem {
  message: string;
  help: string;
  /** Where in the text the fault lies. Default: all of it. */
  part?: TextPart;
  /** What probably should stand there. */
  replacement?: string;
  /** There is no other repair than `replacement`, so `--fix` may make it. */
  isSure?: boolean;
  /** The problem is about the value together with its quotes. */
  replacesQuotes?: boolean;
}

export interface Mismatch extends Problem {
  code: "invalid-value" | "unknown-reference" | "repeated-item";
  node: Node;
}
