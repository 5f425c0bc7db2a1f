import type { List, Node } from "../../core/document";
import type { Naming } from "../../core/key-path";
import type { IniCursor } from "./cursor";

export type RepeatRule = "collect" | "first" | "last" | "error";

/** How a dialect spells values. */
export interface ValueCodec {
  /** Reads the value at the cursor, and leaves the cursor at its end, before any comment. */
  read(cursor: IniCursor): Node;
  /** Spellings to try for a string, plainest first. The writer takes the first that reads back the same. */
  spell(text: string, dialect: Dialect): string[];
  /** Spellings of a whole list. Without this, a list is a repeated key. */
  spellList?(list: List, dialect: Dialect, column: number): string[];
  /** Whether the owner evaluates this bare text. */
  isExpression?(text: string): boolean;
  /** The spelling of bytes that are not UTF-8, given as Latin-1. */
  spellBytes?(latin1: string): string;
  /** The codec applies the dialect's `lists` or `quotes` itself, and needs no wrapper for them. */
  appliesLists?: boolean;
  appliesQuotes?: boolean;
  /** A list may hold tables. */
  holdsInlineTables?: boolean;
}

export interface ListSyntax {
  open: string;
  close: string;
  separator: string;
}

export interface HeaderSyntax {
  /** Which `]` on the line closes the name. */
  closer: "first" | "last" | "last-before-comment";
  /** What may follow on the line. The owner passes over `ignored` text. */
  after: "nothing" | "comment" | "ignored" | "statement";
  trims: boolean;
  /** `[[name]]` adds to an array of tables. */
  arrays?: boolean;
  /** A line that is not exactly a header is read as a key. */
  fallsThrough?: boolean;
  /** Splits a name into its path, or reports why it can't. */
  read?(cursor: IniCursor, start: number, end: number): string[] | undefined;
  /** Texts to try between the brackets. */
  spell?(path: string[]): string[];
}

export interface KeySyntax {
  /** What a line with no delimiter is: a flag, a flag only if it is one word, passed over, or an error. */
  alone: "flag" | "word" | "ignored" | "error";
  /** Parts of a name may be quoted. */
  quoted?: boolean;
  /** `key[] = v` appends. Where that `mixes` with `key = v`, both add to one list; elsewhere each replaces the other. */
  appends?: "mixes" | "replaces";
  /** A backslash protects a comment mark in a name. */
  escapesMarks?: boolean;
  /** Why the owner rejects this name. */
  problem?(name: string): string | undefined;
  read?(cursor: IniCursor, start: number, end: number): string[] | undefined;
  spell?(key: string[]): string[];
}

/** The words and number forms that a dialect's owner understands. */
export interface Vocabulary {
  /** Pairs of words for true and false that count as safe. */
  booleans: [string, string][];
  /** Further pairs, accepted when a schema asks for a boolean. */
  schemaBooleans: [string, string][];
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

/** Everything that tells one INI dialect from another. The parser and the writer know nothing else of it. */
export interface Dialect {
  /** The program that reads these files, as messages name it. */
  owner: string;

  /** Marks that make a line a comment. The writer uses the first. */
  commentMarks: string;
  /** Marks that stay comments whatever `--comment-chars` says. */
  fixedCommentMarks: string;
  /** Marks that start a comment after a value. */
  inlineMarks: string;
  /** An inline mark needs space before it, and `#` after it too. */
  spacedInlineMarks: boolean;
  /** Text in a value that was probably meant as a comment. */
  strayComment: RegExp | undefined;
  /** Triple quotes at the start of a line open a comment. */
  blockComments: boolean;
  /** A line that instructs the owner, such as an include. */
  directive: RegExp | undefined;
  /** The owner skips any line shorter than this. */
  shortestLine: number;
  /** The stored forms that the owner can't take. */
  rejects: { mark: boolean; utf16: boolean };

  headers: HeaderSyntax;
  keys: KeySyntax;
  delimiters: string;
  needsSection: boolean;
  /** The section that stands for the top level, in any letter case. */
  defaultSection: string | undefined;
  /** The character that nests names, in headers and keys. */
  separator: string | undefined;
  /** How many names a header, and a key, can have without `separator`. */
  sectionDepth: number;
  keyDepth: number;
  maxLayers: number;
  naming: Naming;
  /** The owner nests `log.level` even beside a key `log`, which a document can't. */
  nestsUnderValues: boolean;
  /** Names that `naming` takes as equal are still separate data. */
  keepsCaseVariants: boolean;

  repeats: RepeatRule;
  /** A repeat is probably a mistake, even where it is collected. */
  warnsOfRepeats: boolean;
  /** Keys that add to a list, whatever `repeats` says. */
  listKeys: RegExp | undefined;
  /** Keys that are collected like any other, although the owner uses only the last value. */
  singleKeys: RegExp | undefined;
  /** Joins the values of one key on consecutive lines. */
  joinAdjacent: ((first: Node, next: Node) => Node) | undefined;
  /** Sections that may not repeat, and those that repeat by design. */
  uniqueSections: RegExp | undefined;
  arraySections: RegExp | undefined;
  /** What merging a repeated section changes for the owner: in every file, or in those that match `when`. */
  mergeCaveat: { text: string; when?: RegExp } | undefined;
  /** Values that refer to the keys above them. */
  refersBack: RegExp | undefined;
  /** The setting that a key acts on, where several keys act on one and their order counts. */
  settingOf: ((name: string) => string) | undefined;

  values: ValueCodec;
  /** Lines indented deeper than a key continue its value. */
  continuesByIndent: boolean;
  lists: ListSyntax | undefined;
  /** The quote that takes escapes, then the literal one. */
  quotes: string | undefined;
  vocabulary: Vocabulary;
  /** A value's spelling gives its type, so a changed type is worth a warning. */
  hasTypes: boolean;

  /** How people write it. */
  habits: {
    spacedDelimiter: boolean;
    keyIndent: string;
    booleans: [string, string];
    /** Dots are usual in the names of sections, and not in keys. */
    dottedSections?: boolean;
    /** Sections only group the keys: a name means the same under any of them. */
    sectionsAreLabels?: boolean;
    /** `true` is written as a lone key. */
    flags?: boolean;
    /** Lists are written without brackets where they can be. */
    wordLists?: boolean;
    /** The text that stands in for a list under `--lossy`. */
    joinList?(items: string[]): string;
  };
}

export const YES_NO: [string, string][] = [
  ["yes", "no"],
  ["on", "off"],
];

/** Fills in a description with the most common choices. */
export function describe(own: Pick<Dialect, "owner" | "values"> & Partial<Dialect>): Dialect {
  return {
    commentMarks: "#;",
    fixedCommentMarks: "",
    inlineMarks: "",
    spacedInlineMarks: false,
    strayComment: undefined,
    blockComments: false,
    directive: undefined,
    shortestLine: 0,
    rejects: { mark: false, utf16: true },
    headers: { closer: "last", after: "nothing", trims: false },
    keys: { alone: "error" },
    delimiters: "=",
    needsSection: false,
    defaultSection: undefined,
    separator: undefined,
    sectionDepth: 1,
    keyDepth: 1,
    maxLayers: Number.POSITIVE_INFINITY,
    naming: {},
    nestsUnderValues: false,
    keepsCaseVariants: false,
    repeats: "last",
    warnsOfRepeats: false,
    listKeys: undefined,
    singleKeys: undefined,
    joinAdjacent: undefined,
    uniqueSections: undefined,
    arraySections: undefined,
    mergeCaveat: undefined,
    refersBack: undefined,
    settingOf: undefined,
    continuesByIndent: false,
    lists: undefined,
    quotes: undefined,
    vocabulary: { booleans: [], schemaBooleans: [...YES_NO, ["1", "0"]], listSeparator: /\s*,\s*/ },
    hasTypes: false,
    habits: { spacedDelimiter: true, keyIndent: "", booleans: ["true", "false"] },
    ...own,
  };
}

/** A dialect with the names under which users know it. */
export interface NamedDialect {
  name: string;
  title: string;
  summary: string;
  fileNames: string[];
  extension: string;
  dialect: Dialect;
  /** Text that marks a file of this dialect when its name says nothing. */
  signature?: RegExp;
}

/** The punctuation between a key and its value, as the dialect's users write it. */
export function spellDelimiter(delimiter: string, isSpaced: boolean): string {
  if (!isSpaced || delimiter === " ") return delimiter;
  return delimiter === ":" ? ": " : ` ${delimiter} `;
}

export function spellSeparator(separator: string): string {
  return separator === "," ? ", " : separator;
}
