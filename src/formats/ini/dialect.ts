import type { List } from "../../core/document";
import type { Recognition } from "../recognition";
import { readPlain } from "./codecs/plain";
import type { IniCursor } from "./cursor";
import { type Meaning, type WordPair, YES_NO } from "./meaning";
import type { HeaderSyntax, KeySyntax, Syntax } from "./syntax";

/** Everything that tells one kind of INI file from another. */
export interface Dialect extends Recognition {
  name: string;
  /** The format's name in messages, and that of the program that reads it. */
  title: string;
  owner: string;
  summary: string;
  extension: string;
  /** `format` leaves spacing and alignment alone unless it is asked. */
  keepsSpacing?: boolean;
  /** Present if the file holds more than settings, so that its data is no stand-in for it. */
  whyNotData?: [reason: string, help: string];
  /** Dialects of one kin give lines the same meaning, so a file goes from one to another line by line. */
  kin?: string;
  /** Relatives that go by this dialect's name, and are told by their file names or content. */
  variants?: Dialect[];
  syntax: Syntax<IniCursor>;
  meaning: Meaning;
  style: Style;
}

/** The part of a dialect that the writer reads: how people write it. Of several spellings, the first that reads back is used. */
export interface Style {
  spacedDelimiter: boolean;
  keyIndent: string;
  /** No blank line is needed above a header. */
  compactSections?: boolean;
  booleans: WordPair;
  /** Dots are usual in the names of sections, and not in keys. */
  dottedSections?: boolean;
  /** Dots are usual in the names of keys. */
  dottedKeys?: boolean;
  /** Where both have dots: how the first part of a key looks, and a later part of a section's name does not. */
  keyStart?: RegExp;
  /** Some readers of these files take an inline comment for data. So none is added, and the gap before one stays. */
  avoidsInlineComments?: boolean;
  /** The program is not known: only the forms that the file shows are safe, and `format` leaves odd lines alone. */
  followsFile?: boolean;
  /** Text stays bare even where cfgtool would then read it as a number or a list. */
  avoidsQuotes?: boolean;
  /** A second item goes on an indented line, although the dialect would collect a repeated key. */
  continuesLists?: boolean;
  /** An edit adds no header, since a header means more to the program than a name. */
  prefersDottedKeys?: boolean;
  /** `true` is written as a lone key. */
  flags?: boolean;
  /** Lists are written without brackets where they can be. */
  wordLists?: boolean;
  /** A bare word such as `no` or `1'000` keeps its spelling, since the program may want it as text. */
  keepsWords?: boolean;
  /** Whether this list is best written as a line for each item, although one line could hold it. */
  repeatsKeyFor?(list: List): boolean;
  /** The text that stands in for a list under `--lossy`. */
  joinList?(items: string[]): string;
  /** The text between a header's brackets. */
  spellHeader?(path: string[]): string[];
  spellKey?(key: string[]): string[];
  spellString(text: string, dialect: Dialect): string[];
  /** Without this, a list is a repeated key. */
  spellList?(list: List, dialect: Dialect, column: number): string[];
  /** For bytes that are not UTF-8, given as Latin-1. */
  spellBytes?(latin1: string): string;
}

type Changes = Partial<Omit<Dialect, "syntax" | "meaning" | "style">> & {
  syntax?: Partial<Omit<Dialect["syntax"], "headers" | "keys">> & {
    headers?: Partial<HeaderSyntax<IniCursor>>;
    keys?: Partial<KeySyntax<IniCursor>>;
  };
  meaning?: Partial<Meaning>;
  style?: Partial<Style>;
};

const NO_FILES: Recognition & Pick<Dialect, "variants"> = {
  fileNames: [],
  checkedNames: undefined,
  likelyNames: undefined,
  confirms: undefined,
  proves: undefined,
  hasKeysOf: undefined,
  namesInShort: undefined,
  signature: undefined,
  variants: undefined,
};

/** A dialect that differs from `relative` only as stated. One with a new name does not take over the relative's files. */
export function extend(relative: Dialect, { syntax, meaning, style, ...names }: Changes): Dialect {
  const { headers, keys } = relative.syntax;
  return {
    ...relative,
    ...(names.name && NO_FILES),
    ...names,
    syntax: {
      ...relative.syntax,
      ...syntax,
      headers: { ...headers, ...syntax?.headers },
      keys: { ...keys, ...syntax?.keys },
    },
    meaning: { ...relative.meaning, ...meaning },
    style: { ...relative.style, ...style },
  };
}

/** `relative` for other files than its own, which keep their spacing. */
export function variantOf(relative: Dialect, changes: Changes): Dialect {
  return extend(relative, { name: relative.name, keepsSpacing: true, ...changes });
}

/** The relative of all dialects: sections, `key = text` and comment lines. */
export const BASIC: Dialect = {
  name: "",
  title: "INI",
  owner: "an INI reader",
  summary: "",
  fileNames: [],
  extension: ".ini",
  syntax: {
    commentMarks: "#;",
    inlineMarks: "",
    shortestLine: 0,
    rejectsUtf16: true,
    headers: { closer: "last", after: "nothing" },
    keys: { alone: "error" },
    delimiters: "=",
    maxLayers: Number.POSITIVE_INFINITY,
    readValue: (cursor) => readPlain(cursor),
  },
  meaning: {
    naming: {},
    repeats: "last",
    orderedKeys: /^[@.]?include/i,
    vocabulary: { booleans: [], schemaBooleans: [...YES_NO, ["1", "0"]], listSeparator: /\s*,\s*/ },
  },
  style: { spacedDelimiter: true, keyIndent: "", booleans: ["true", "false"], spellString: (text) => [text] },
};

/** The punctuation between a key and its value, as the dialect's users write it. */
export function spellDelimiter(delimiter: string, isSpaced: boolean): string {
  if (!isSpaced || delimiter === " ") return delimiter;
  return delimiter === ":" ? ": " : ` ${delimiter} `;
}

export function spellSeparator(separator: string): string {
  return separator === "," ? ", " : separator;
}
