import type { Equivalence } from "../core/compare";
import type { Diagnostics, Place } from "../core/diagnostic";
import type { Document, Node } from "../core/document";
import type { Naming } from "../core/key-path";
import type { Source, Span } from "../core/source";
import type { Dialect } from "./ini/dialect";

export type TomlVersion = "1.0" | "1.1";
export type TypeRule = "safe" | "none" | "loose";

export interface ReadOptions {
  /** Unset: TOML 1.1 syntax is accepted with a warning. */
  tomlVersion?: TomlVersion;
  stringComments?: boolean;
  types?: TypeRule;
  outline?: boolean;
  /** Only the outline is wanted, so data that has no place in a document is no error. */
  linesOnly?: boolean;
  /** The values are leaving their dialect, so warn of any that only its own program can evaluate. */
  exporting?: boolean;
}

/** What a parser noticed in passing. Lint rules decide what is worth reporting. */
export interface Observer {
  /** Two keys of one table are equal but for letter case, or `-` and `_`. */
  similarKey?(key: Place, first: Place): void;
  repeatedSection?(header: Place, first: Place): void;
  /** A one-line string in which backslashes are escapes. The place includes any quotes. */
  escapedString?(string: Place): void;
  /** An INI value that is not enclosed in quotes. */
  bareValue?(value: Place, text: string): void;
}

export interface LayoutOptions {
  /** Unset: the file's own, else two spaces. */
  indent?: number;
  lineWidth?: number;
  delimiterSpacing?: "space" | "none";
  lineEnding?: "keep" | "lf" | "crlf";
  sortKeys?: boolean;
}

export interface WriteContext {
  diagnostics: Diagnostics;
  /** The document was read in the target's own dialect, so its spellings and directives still mean the same. */
  isSameDialect: boolean;
  /** The output will follow that of an earlier part. */
  isContinuation: boolean;
  /** Reports something that the target can't hold. The writer goes on with the nearest thing. */
  loss(place: Place, message: string, help?: string): void;
}

export interface Reader {
  /** Reports errors and reading warnings, as cheaply as the format allows. */
  check(source: Source, options: ReadOptions, diagnostics: Diagnostics, observer: Observer): void;
  /** The result is meaningful only if no error was reported. */
  read(source: Source, options: ReadOptions, diagnostics: Diagnostics): Document;
  /** Hands over the document in parts that share no top-level name. False if the file turns out not to allow that. */
  readInParts?(source: Source, options: ReadOptions, diagnostics: Diagnostics, take: (part: Document) => void): boolean;
  comments(source: Source, options: ReadOptions): Span[];
}

/** The pieces of text from which an edit is made. Each is undefined when the format can't hold it. */
export interface Speller {
  /** The text after the delimiter of the key `name`. `like` is the spelling being replaced, whose quotes are kept where possible. */
  value(node: Node, name: string, like?: string): string | undefined;
  /** Whole lines that assign `node` to `key`, without indentation or a final line break. */
  assignment(key: string[], node: Node, delimiter: string): string | undefined;
  header(path: string[], isArrayItem: boolean): string | undefined;
  /** How many names a header, and a key, can have. */
  sectionDepth: number;
  keyDepth: number;
  delimiter: string;
  keyIndent: string;
}

export interface Format {
  name: string;
  /** The name in messages. */
  title: string;
  summary: string;
  /** Names and paths that are surely this format. `*` stands for any run of characters within a name. */
  fileNames: string[];
  extension: string;
  /** Text that marks a file of this format when its name says nothing. */
  signature?: RegExp;
  utf8Only?: boolean;
  dialect?: Dialect;
  naming?: Naming;
  reader?: Reader;
  /** Rewrites `document` into what the format can hold, reporting each loss, and prints it. */
  write(document: Document, context: WriteContext): Buffer;
  /** A quick proof that `output` has the data of `document`. Where it gives none, the output is read in full. */
  holdsData?(output: Source, document: Document): boolean;
  /** What counts as equal when the output is read back. Default: nothing but the same data. */
  equivalence?: Equivalence;
  /** Normalizes the layout, and checks that only layout changed. Undefined if the source has errors. */
  tidy?(source: Source, options: ReadOptions, layout: LayoutOptions, diagnostics: Diagnostics): Buffer | undefined;
  speller?(): Speller;
}
