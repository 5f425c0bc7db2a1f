import type { Document, List, Node, Table } from "../../core/document";
import type { Source, Span } from "../../core/source";
import type { Format, WriteContext } from "../format";
import type { DialectFlags } from "../options";
import type { IniCursor } from "./cursor";
import { type Meaning, type WordPair, YES_NO } from "./meaning";
import type { HeaderSyntax, KeySyntax, Syntax } from "./syntax";
import { readPlain } from "./values";

/** Everything that tells one kind of INI file from another. */
export interface Dialect
  extends Pick<
    Format,
    "name" | "title" | "summary" | "extension" | "keepsSpacing" | "whyNotData" | "lineFormat" | "hasKeysOf"
  > {
  /** The program that reads these files, as messages name it. */
  owner: string;
  /** Present if it stands in for unknown programs: the form of it that takes its habits from `source`. */
  following?(source: Source): Dialect;
  /** Narrows `dialect`, which is this one under any flags, to what other programs read. */
  forOutput?(dialect: Dialect): Dialect;
  /** Gives the dialect flags their side effects, on a copy that has their plain ones. */
  followFlags?(dialect: Dialect, flags: DialectFlags): void;
  /** Present if the program is not known. Only the forms that the file shows are then safe, and odd lines are left alone. */
  habits?: Habits;
  syntax: Syntax<IniCursor>;
  meaning: Meaning<IniCursor>;
  style: Style;
}

export interface WrittenLine {
  node: Node;
  parent?: Table;
  names: string[];
  spelled: string;
  /** Absent for a header. */
  value?: string;
}

export interface Habits {
  /** Text stays bare even where cfgtool would then read it as a number or a list. */
  avoidsQuotes: boolean;
  /** A second item goes on an indented line, although the dialect would collect a repeated key. */
  continuesLists: boolean;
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
  /** Some readers of these files take an inline comment for data. So none is added, and the gap before one stays. */
  avoidsInlineComments?: boolean;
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
  /** If only some values may go without quotes, these are they. */
  bareValues?: RegExp;
  /** Present if a table within a section is written as a block: the indentation of its keys. */
  blockIndent?: string;
  /** Whether the value of this key is read by a rule of its own. */
  dependsOnKey?(name: string): boolean;
  /** Whether the spaces around the delimiter must stay, on a line that has only this key. */
  keepsGapAfter?(key: Span): boolean;
  /** Reshapes what only this program can't hold, before the document is written. */
  fit?(document: Document, context: WriteContext): void;
  /** Hears of each line that is written: its names, and the text for them and for the value. */
  review?(line: WrittenLine, context: WriteContext): void;
  /** If headers nest by their order, each table needs one, and this is the indentation of one level. */
  levelIndent?: string;
  /** Where the lines start that the program itself keeps at the end of the file, or -1. */
  trailerStart?(source: Source): number;
  /** Has the last word on the text that was written. */
  finish?(output: Buffer): Buffer;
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
  meaning?: Partial<Meaning<IniCursor>>;
  style?: Partial<Style>;
};

/** A dialect that differs from `relative` only as stated. */
export function extend(relative: Dialect, { syntax, meaning, style, ...names }: Changes): Dialect {
  const { headers, keys } = relative.syntax;
  return {
    ...relative,
    following: undefined,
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
  return extend(relative, { keepsSpacing: true, ...changes });
}

/** The relative of all dialects: sections, `key = text` and comment lines. */
export const BASIC: Dialect = {
  name: "",
  title: "INI",
  owner: "an INI reader",
  summary: "",

  extension: ".ini",
  syntax: {
    commentMarks: "#;",
    inlineMarks: "",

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
    // Whatever the program, a name like this brings in other settings.
    isOrdered: (name) => /^[@.]?include/i.test(name),
    vocabulary: { booleans: [], schemaBooleans: [...YES_NO, ["1", "0"]], split: "comma" },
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
