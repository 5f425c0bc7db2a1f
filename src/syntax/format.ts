// All that the rest of the program knows of a format.

import type { Equivalence } from "../core/compare";
import type { Diagnostics, Place } from "../core/diagnostic";
import type { Definition, Document, List, Node, OutlineEntry, Scalar, Table } from "../core/document";
import type { KeyPath, Naming, Resolution, TypedPath } from "../core/key-path";
import type { Location } from "../core/locate";
import type { Source, Span } from "../core/source";
import type { FileKeys } from "../keys/file-keys";
import type { KeySpec } from "../keys/group";
import type { ListSyntax } from "../keys/lists";
import type { DialectFlags, LayoutOptions, ParseOptions } from "./options";

export interface Format {
  name: string;
  family: "toml" | "ini" | "json" | "shell";
  /** The name in messages. */
  title: string;
  summary: string;
  extension: string;
  /** The program that reads these files, as messages name it. */
  owner?: string;
  /** Marks that start a comment after an unquoted value. */
  inlineMarks?: string;
  /** Single quotes turn escapes off. */
  hasLiteralStrings?: boolean;
  /** `format` leaves spacing and alignment alone unless it is asked. */
  keepsSpacing?: boolean;
  /** Present if the file holds more than settings, so that its data is no stand-in for it. */
  whyNotData?: [reason: string, help: string];
  naming?: Naming;
  /** Present where values are text until something gives them a type. */
  typing?: Typing;
  ordering?: Ordering;
  /** What counts as equal when output is read back. Default: nothing but the same data. */
  equivalence?: Equivalence;
  /** Absent for a format that is only written. */
  parse?(source: Source, options: ParseOptions, diagnostics: Diagnostics): Parsed;
  /** Hands over the document in parts that share no top-level name. False if the file turns out not to allow that. */
  parseInParts?(
    source: Source,
    options: ParseOptions,
    diagnostics: Diagnostics,
    take: (part: Document) => void,
  ): boolean;
  /** Rewrites `document` into what the format can hold, reporting each loss, and prints it. */
  write(document: Document, context: WriteContext): Buffer;
  /** Absent for a format that can't be edited. */
  speller?(): Speller;
  withFlags?(flags: DialectFlags): Format;
  /** The form of it in which data from elsewhere is written, so that other programs can read that too. */
  forOutput?(): Format;
  /** Present if a label such as `host a.b` is one name: the form of it that nests at every dot. */
  nestingLabels?(): Format;
  /** `true` is written as a lone key. */
  writesFlags?: boolean;
  /** The keys that mean something special in any file of the format. */
  specialKeys?: FileKeys;
  /** Formats that share this give lines the same meaning. */
  lineFormat?: string;
  /** The file whose keys these files have, where their content proves it and their own names say nothing. */
  hasKeysOf?: string;
  /** Present if this format stands in for unknown programs: the form of it that takes its habits from `source`. */
  following?(source: Source): ReadableFormat;
}

export type ReadableFormat = Format & Required<Pick<Format, "parse">>;

/** The one parse of a text. Whatever is asked of it is made on first use, and covers all that could be read. */
export interface Parsed {
  readonly source: Source;
  readonly format: ReadableFormat;
  readonly options: ParseOptions;
  readonly diagnostics: Diagnostics;
  /** The parser found no error. */
  readonly isValid: boolean;
  /** How many places the file's own program may not read as meant. */
  readonly misreadCount: number;
  /** Shared by all callers, and so not to be changed. */
  readonly document: Document;
  /** The same, with its outline. */
  readonly outlined: Document & { outline: OutlineEntry[] };
  /** In file order. */
  readonly comments: Span[];
  /** A document that the caller may change. */
  takeDocument(): Document;
  locate(offset: number): Location;
  /** Reads other text in the same way, and keeps its findings apart. */
  reparse(bytes: Buffer, options?: ParseOptions): Parsed;
  /** The text with normal spacing. */
  tidy?(layout: LayoutOptions): Buffer;
  /** Where the program is not known: the optional forms of syntax that the file shows, each with its first use. */
  forms?(): Map<string, Span> | undefined;
  /** Whether `other`, from `reparse`, has the same names, spellings and comments. */
  differsOnlyInLayout?(other: this): boolean;
  /** A quick proof that the text has the data of `root`. Where it gives none, the documents are compared. */
  holdsData?(root: Table): boolean;
}

export interface Typing {
  /** A value's spelling gives its type. Otherwise `no` and `false` are just different texts. */
  hasTypes: boolean;
  /** Quotes make a string, whatever a schema asks for. */
  quotedIsText: boolean;
  /** A bare list is one text as much as a list, so `set` may replace it with any other. */
  listsAreText?: boolean;
  /** Types the string `node` by the safe rule. `name` is the last part of its key. */
  infer(node: Scalar, name: string): void;
  /** Types the string `node` as `wanted`, if its spelling allows that. */
  coerce(node: Scalar, wanted: "boolean" | "integer" | "number"): boolean;
  /** The items of an unquoted value that a schema wants as a list. */
  split(node: Scalar): Scalar[] | undefined;
  /** Makes a flat list into the list of lists that a schema wants. */
  group?(list: List): void;
}

export interface Ordering {
  /** Present if keys open and close runs of lines which the program may skip or repeat. */
  roleOf?(name: string): KeySpec["role"];
  /** The assignments whose place means something, and which sorting must leave alone. */
  pinned(parsed: Parsed): Set<OutlineEntry>;
  /** The names that an assignment sorts by. */
  sortNames(definition: Definition): string[];
  /** The setting that a key acts on, where several keys act on one. */
  settingOf?(name: string): string;
  /** Whether the program adds a later file's values to those at `path`. `repeats` is what some file repeats there. */
  grows(path: string[], repeats?: "keys" | "sections"): boolean;
  /** The program never sees the keys under a repeated header. */
  readsFirstSection?: boolean;
  /** An empty value discards the values before it. */
  emptyResets?: boolean;
  /** `reportLostOrder` can find something. */
  mayLoseOrder: boolean;
  /** Warns of lines whose order counts, and changes once the file is only data. */
  reportLostOrder(parsed: Parsed, keepsSectionOrder: boolean, diagnostics: Diagnostics): void;
}

export interface WriteContext {
  diagnostics: Diagnostics;
  /** The document was read in the target's own dialect, so its spellings and directives still mean the same. */
  isSameDialect: boolean;
  /** The output will follow that of an earlier part. */
  isContinuation: boolean;
  /** Says something that is less than a warning. */
  note?(message: string): void;
  /** Reports something that the target can't hold. The writer goes on with the nearest thing. */
  loss(place: Place, message: string, help?: string): void;
}

export interface NewKey extends Resolution {
  /** How many of the missing names go into a new header. Unset: all but the last. */
  headerNames?: number;
  /** A word such as `export ` that was typed before the name. */
  prefix?: string;
}

/** How the items of a list stand in a value that only the file's program splits. */
export interface TextList extends ListSyntax {
  /** The key is known to take a list, whatever its value looks like. */
  isKnown?: boolean;
  /** A new item gets a line of its own, and an index counts those lines. */
  repeats?: boolean;
}

export interface TextListHints {
  /** The key tables that go with the file's name. */
  keys?: FileKeys;
  /** The item that is to be added or found. */
  item?: string;
}

/** Gives the pieces of text from which an edit is made. Each is undefined when the format can't hold it. */
export interface Speller {
  delimiter: string;
  keyIndent: string;
  commentMark: string;
  /** A comment may be added after a value. */
  takesTrailingComments: boolean;
  /** What reading `text` without quotes gives, where that is how the file should get it. `like` is the spelling being replaced. */
  asBare?(text: string, name: string, like?: string): Node | undefined;
  /** Present if `text`, as the value of the key at `path`, can hold several items. */
  textList?(text: string, path: string[], hints: TextListHints): TextList | undefined;
  /** The word before the name in the spelled `key`, such as `export `, or "". */
  prefixOf?(key: string): string;
  key(key: string[], appends?: boolean): string | undefined;
  /** The text after the delimiter of the key `name`. `like` is the spelling being replaced, whose quotes are kept where possible. */
  value(node: Node, name: string, like?: string): string | undefined;
  /** The text of `node` as the user typed it, where that may stand in place of `like`. */
  asTyped?(node: Scalar, like?: string): string | undefined;
  /** Whole lines that assign `node` to `key`, without indentation or a final line break. */
  assignment(key: string[], node: Node, delimiter: string): string | undefined;
  header(path: string[], isArrayItem: boolean): string | undefined;
  /** If the table at `path` is a block within its parent's section, the indentation that sets its keys apart. */
  blockIndent?(path: string[]): string | undefined;
  /** If headers nest by their order, the indentation of the lines inside the table at `path`. */
  levelIndent?(path: string[]): string | undefined;
  /** Where the lines start that must stay last and untouched, or -1. */
  trailerStart?(source: Source): number;
  /** For a key that does not exist: where it belongs, with its names grouped as the format's users would group them. */
  placeNewKey?(parsed: Parsed, path: TypedPath): NewKey;
  /** Where a new section must go. Otherwise it goes beside its relatives. */
  placeNewSection?(root: Table, path: string[]): "first" | "last" | undefined;
  /** Why no key can stand at `path`, and what to do about it. */
  keyProblem?(path: KeyPath): [message: string, help: string] | undefined;
}
