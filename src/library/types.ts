// The package's public types. They name nothing of the engine, so that they can ship alone.

/** A file's content. Bytes are decoded as the command decodes a file. */
export type Content = string | Uint8Array;

export interface ReadOptions {
  /** Tells the format and the key tables, and names the text in diagnostics. Nothing is read from there. */
  filename?: string;
  /** A format from `cfgtool formats`. */
  from?: string;
  /** For bytes. */
  encoding?: string;
  tomlVersion?: "1.0" | "1.1";
  stringComments?: boolean;
  repeatedSections?: "merge" | "array";
  /** The codes of warnings to leave out. */
  ignore?: string[];
  maxDiagnostics?: number;
  commentChars?: string;
  noInlineComments?: boolean;
  delimiter?: string;
  arrayBounds?: string;
  arraySeparator?: string;
  quoteChars?: string;
  parentSeparator?: string;
  defaultSection?: string;
  duplicates?: "collect" | "first" | "last" | "error" | "join" | "sum";
  maxLayers?: number;
}

export interface CheckOptions extends ReadOptions {
  /** A JSON Schema, as data. It can refer to no other file. */
  schema?: object | boolean;
  extras?: "error" | "warn" | "ignore";
}

export interface ParseOptions extends ReadOptions {
  types?: "safe" | "idiomatic" | "none" | "loose";
  /** A type for each key. `*` in a key matches any text. */
  as?: Record<string, "string" | "integer" | "float" | "boolean" | "list">;
  resolve?: boolean;
}

export interface ConvertOptions extends ParseOptions, Pick<CheckOptions, "schema"> {
  /** Default: `ini` for TOML, and `toml` for anything else. A merge keeps the format of its first layer. */
  to?: string;
  lossy?: boolean;
  section?: string;
  index?: number;
  prefix?: string;
  noComments?: boolean;
  verbatimComments?: boolean;
  defaults?: boolean;
  commentDefaults?: boolean;
  descriptions?: boolean;
  extras?: "error" | "warn" | "ignore" | "drop" | "only";
}

export interface FormatOptions extends ReadOptions {
  sortKeys?: boolean;
  /** Key patterns, in which `*` matches any text within a name. */
  sortTables?: string[];
  sortArrays?: string[];
  indent?: number | "tab";
  lineWidth?: number;
  arrayLayout?: "wrap" | "keep";
  trailingCommas?: "always" | "never" | "keep";
  bracketSpacing?: "braces" | "none" | "all" | "keep";
  blankLines?: "normal" | "keep";
  finalNewline?: "always" | "keep";
  delimiterSpacing?: "space" | "none" | "keep";
  alignment?: "none" | "keep";
  lineEnding?: "keep" | "lf" | "crlf";
}

export interface MergeOptions extends ConvertOptions {
  precedence?: "last" | "first";
  lists?: "replace" | "append";
  prune?: boolean;
}

/** One of several texts, with the options that hold for it alone. */
export interface Layer extends ParseOptions {
  text: Content;
}

/** A value is given as on the command line, and gets its type in the same way. */
export type Edit =
  | {
      set: string;
      value: string;
      type?: "string" | "integer" | "float" | "boolean" | "toml";
      ifAbsent?: boolean;
      existing?: boolean;
    }
  | { unset: string; value?: string; ifPresent?: boolean; comment?: boolean };

export interface NamedContent {
  filename: string;
  text: Content;
}

export interface Draft {
  text: string;
  /** The files that `format` would still change. */
  untidy: string[];
}

export interface Result {
  text: string;
  /** What the command would write. A rewrite keeps the encoding of its input. */
  bytes: Uint8Array;
  /** Warnings. An error is thrown instead. */
  diagnostics: Diagnostic[];
}

/** Lines and columns count from 1, and a column is a code point. */
export interface Place {
  file: string;
  line: number;
  column: number;
  endLine: number;
  endColumn: number;
  message: string;
}

export interface Diagnostic extends Place {
  severity: "error" | "warning";
  code: string;
  help?: string;
  related?: Place[];
}

/** The values are in TOML's spelling, and an absent one is left out. */
export interface Difference {
  key: string;
  before?: string;
  after?: string;
}

/** An integer is a `bigint` if a `number` can't hold it. A date is its RFC 3339 text. */
export type Value = string | number | bigint | boolean | null | Uint8Array | Value[] | { [key: string]: Value };
