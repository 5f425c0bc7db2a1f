// The part of a dialect that says what its program makes of the lines: names, repeats, order and types.

import type { List, Node } from "../../core/document";
import type { Naming } from "../../core/key-path";
import type { Span } from "../../core/source";
import type { FileKeys } from "../../keys/file-keys";
import type { KeySpec } from "../../keys/group";
import type { ListSplit } from "../../keys/lists";
import type { RepeatRule } from "../options";

export type WordPair = [yes: string, no: string];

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
  split: ListSplit;
}

export interface Meaning<Cursor = never> {
  naming: Naming;
  /** The section that stands for the top level, in any letter case. */
  defaultSection?: string;
  /** The program lets a key and a section have one name, so that is a fault only in data. */
  sharesNames?: boolean;
  /** Hears of a name such as `log.level` that stays whole, because `log` has a value. */
  onUnnested?(cursor: Cursor, name: Span): void;
  /** Which keys repeat, hold lists, or have a role. */
  keys?: FileKeys;
  /** Which sections repeat by design, or have a place that counts. */
  sections?: FileKeys;
  repeats: RepeatRule;
  /** `repeats` holds even for the keys that are known to add up. */
  overridesKeys?: boolean;
  /** A repeat is probably a mistake, even where it is collected. */
  warnsOfRepeats?: boolean;
  /** An empty value discards the values before it. */
  emptyResets?: boolean;
  /** Joins the values of one key on consecutive lines. */
  joinAdjacent?(first: Node, next: Node): Node;
  /** Makes a flat list into the list of lists that a schema asks for. */
  groupItems?(list: List): void;
  /** `sections` has some whose place counts. */
  hasOrderedSections?: boolean;
  /** No section but that of the defaults may repeat. */
  hasUniqueSections?: boolean;
  /** It is usual to open a section again further down. */
  reopensSections?: boolean;
  /** A section that directly follows one of the same name is the next item of an array. */
  countsAdjacentSections?: boolean;
  /** What merging a repeated section changes for the program: in every file, or in those that match `when`. */
  mergeCaveat?: { text: string; when?: RegExp; readsOnlyFirst?: boolean };
  /** Values that refer to the keys above them. */
  refersBack?: RegExp;
  /** The setting that a key acts on, where several keys act on one and their order counts. */
  settingOf?(name: string): string;
  /** Whether the place of a key among its neighbours counts. */
  isOrdered(name: string): boolean;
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

/** What is known of the key at `path` that bears on its repeats. */
export function repeatSpec({ keys, overridesKeys }: Meaning, path: string[]): KeySpec | undefined {
  return overridesKeys ? undefined : keys?.entryAt(path);
}
