// What callers can ask of a parser and of a formatter.

import type { Place } from "../core/diagnostic";
import type { TypedPath } from "../core/key-path";

export type TomlVersion = "1.0" | "1.1";
export type TypeRule = "safe" | "none" | "loose";

export const KEY_TYPES = ["string", "integer", "float", "boolean", "list"] as const;

/** One `--as KEY=TYPE`. */
export interface KeyType {
  key: string;
  type: (typeof KEY_TYPES)[number];
}
export type RepeatRule = "collect" | "first" | "last" | "error" | "join" | "sum";

export interface ParseOptions {
  /** Unset: TOML 1.1 syntax is accepted with a warning. */
  tomlVersion?: TomlVersion;
  stringComments?: boolean;
  types?: TypeRule;
  repeatedSections?: "merge" | "array";
  /** The most that the caller expects to ask for, so that the parser can record less. Asking for more parses again. */
  keeps?: "findings" | "data" | "everything";
  /** Nothing will be written, so a TOML document need not carry comments. */
  dropsComments?: boolean;
  /** The file is taken as data, so what has no place in a document is an error. */
  asData?: boolean;
  /** The text will be edited, so repeated sections stay apart. */
  editing?: boolean;
  /** The values are leaving their dialect, so warn of any that only its own program can evaluate. */
  exporting?: boolean;
  /** A schema will have the last word on types. */
  hasSchema?: boolean;
  /** The text is a few made-up lines, on which a writer tries a spelling. */
  isTrial?: boolean;
  listener?: Listener;
  /** Only the keys along and below these names will be looked at, so TOML may leave other sections unread. */
  focus?: string[][];
  /** The least size of a part, for `parseInParts`. */
  partBytes?: number;
}

/** What a parser noticed in passing. Lint rules decide what is worth reporting. */
export interface Listener {
  /** Two keys of one table are equal but for letter case, or `-` and `_`. */
  similarKey?(key: Place, first: Place): void;
  repeatedSection?(header: Place, first: Place): void;
  /** A one-line string in which backslashes are escapes. The place includes any quotes. */
  escapedString?(string: Place): void;
  /** An INI value that is not enclosed in quotes. */
  bareValue?(value: Place, text: string): void;
}

export interface LayoutOptions {
  /** Unset: the file's own, else the project's, else two spaces. */
  indent?: number | "tab";
  /** A function, since few files need to ask. */
  projectIndent?(): LayoutOptions["indent"];
  lineWidth?: number;
  /** `keep` leaves the items between brackets on the lines that they have. */
  arrayLayout?: "wrap" | "keep";
  trailingCommas?: "always" | "never" | "keep";
  /** Which brackets have a space inside. `keep` leaves the spaces between their items too. */
  bracketSpacing?: "braces" | "none" | "all" | "keep";
  blankLines?: "normal" | "keep";
  finalNewline?: "always" | "keep";
  delimiterSpacing?: "space" | "none" | "keep";
  /** `keep` leaves indentation, and the padding that lines up delimiters, values and comments. */
  alignment?: "none" | "keep";
  lineEnding?: "keep" | "lf" | "crlf";
  /** The text may end anywhere after its first change. */
  stopsAtChange?: boolean;
  sortKeys?: boolean;
  /** Key patterns. */
  sortTables?: string[];
  sortArrays?: string[];
}

/** These adjust any INI dialect. */
export interface DialectFlags {
  commentChars?: string;
  inlineComments?: boolean;
  delimiter?: string;
  arrayBounds?: string;
  arraySeparator?: string;
  quoteChars?: string;
  parentSeparator?: string;
  defaultSection?: string;
  duplicates?: RepeatRule;
  maxLayers?: number;
}

const DIALECT_FLAG_NAMES: (keyof DialectFlags)[] = [
  ...(["commentChars", "inlineComments", "delimiter", "arrayBounds", "arraySeparator"] as const),
  ...(["quoteChars", "parentSeparator", "defaultSection", "duplicates", "maxLayers"] as const),
];

export function hasDialectFlags(flags: DialectFlags): boolean {
  return DIALECT_FLAG_NAMES.some((name) => flags[name] !== undefined);
}

export const ARGUMENT_TYPES = ["string", "integer", "float", "boolean", "toml"] as const;
export type ArgumentType = (typeof ARGUMENT_TYPES)[number];

export interface SetOptions {
  type?: ArgumentType;
  /** Leave a key that exists, or a list that has the item. */
  ifAbsent?: boolean;
  /** Refuse to create a key. */
  existing?: boolean;
}

export interface UnsetOptions {
  /** Remove only the items, or the key, with this value. */
  value?: string;
  ifPresent?: boolean;
  /** Turn the lines into comments instead. */
  comment?: boolean;
}

/** One `set` or `unset`. */
export type KeyEdit = ({ set: TypedPath; value: string } & SetOptions) | ({ unset: TypedPath } & UnsetOptions);

export const REPEATED_SECTION_HELP =
  "move these keys under the first header, or pass --repeated-sections array to keep each apart";
