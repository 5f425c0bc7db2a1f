// The part of a dialect that says what its program makes of the lines: names, repeats, order and types.

import type { List, Node } from "../../core/document";
import type { Naming } from "../../core/key-path";
import type { FileKeys, ListSplit } from "../../keys";
import type { RepeatRule } from "../options";

export type WordPair = [yes: string, no: string];

/** A pattern, or a look-up in the key tables. */
type NameTest = Pick<RegExp, "test">;

export const YES_NO: WordPair[] = [
  ["yes", "no"],
  ["on", "off"],
];

/** The words and number forms that the program understands. */
export interface Vocabulary {
  /** Words for true and false that count as safe. */
  booleans: WordPair[];
  /** Further words, accepted when a schema asks for a boolean. */
  schemaBooleans: WordPair[];
  /** `1'000` is a number. */
  apostrophes?: boolean;
  /** When a schema asks for an integer: `0755` is octal; `8k` is 8192. */
  octal?: boolean;
  sizes?: boolean;
  /** Quotes make a string, whatever a schema asks for. */
  quotedIsText?: boolean;
  /** When a schema asks for a list, what separates the items of a bare value. */
  listSeparator: RegExp;
}

export interface Meaning {
  naming: Naming;
  /** The section that stands for the top level, in any letter case. */
  defaultSection?: string;
  /**
   * Sections only group the keys, whose names are whole. `main` is the usual section, `prefixes` start dotted names,
   * and the keys of `scoped` sections hold only for them.
   */
  labels?: { main: string; prefixes: RegExp; scoped: RegExp };
  /** The program lets a key and a section have one name, so that is a fault only in data. */
  sharesNames?: boolean;
  /** The program nests `log.level` even beside a key `log`, which a document can't. */
  nestsUnderValues?: boolean;

  /** The program's key tables. The patterns below are for the keys that they don't cover. */
  keys?: FileKeys;
  repeats: RepeatRule;
  /** A repeat is probably a mistake, even where it is collected. */
  warnsOfRepeats?: boolean;
  /** Keys that add to a list, whatever `repeats` says. */
  listKeys?: RegExp;
  /** Keys whose one value the program splits into items, and how. */
  textLists?: [names: RegExp, split: ListSplit][];
  /** Keys that are collected like any other, although the program uses only the last value. */
  singleKeys?: RegExp;
  /** Keys whose values the program adds up, also from one file to the next. Tested on `SECTION.KEY`. */
  growingKeys?: RegExp;
  /** An empty value discards the values before it. */
  emptyResets?: boolean;
  /** Joins the values of one key on consecutive lines. */
  joinAdjacent?(first: Node, next: Node): Node;
  /** Makes a flat list into the list of lists that a schema asks for. */
  groupItems?(list: List): void;
  /** Sections that may not repeat, and those that repeat by design. */
  uniqueSections?: RegExp;
  arraySections?: RegExp;
  /** It is usual to open a section again further down. */
  reopensSections?: boolean;
  /** A section that directly follows one of the same name is the next item of an array. */
  countsAdjacentSections?: boolean;
  /** What merging a repeated section changes for the program: in every file, or in those that match `when`. */
  mergeCaveat?: { text: string; when?: RegExp };
  /** Values that refer to the keys above them. */
  refersBack?: RegExp;
  /** The setting that a key acts on, where several keys act on one and their order counts. */
  settingOf?(name: string): string;
  /** Keys whose place among their neighbours counts. */
  orderedKeys?: NameTest;
  /** The keys that open and close a run of lines which the program may skip or repeat. */
  conditions?: { opens: RegExp; closes: RegExp };
  /** Keys that bring in other settings, and so must stay above or below every other key of their section. */
  includeKeys?: RegExp;
  /** Sections whose place among the others counts. */
  orderedSections?: NameTest;
  /** Several sections act on the same settings, and the later one wins. */
  sectionsOverride?: boolean;
  /** A section that the others refine, and that belongs before them. */
  firstSection?: string;

  vocabulary: Vocabulary;
  /** A value's spelling gives its type. Without types, a list of one item also looks like the item. */
  hasTypes?: boolean;
  /** A list of lines is one text as much as a list, so `set` may replace it with any other. */
  listsAreText?: boolean;
  /** Whether the program evaluates this bare text. With `surely`, whether nobody would mean it as text. */
  isExpression?(text: string, surely: boolean): boolean;
}
