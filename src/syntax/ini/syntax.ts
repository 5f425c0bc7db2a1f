// The part of a dialect that the parser reads: what a line may look like.

import type { Node } from "../../core/document";
import { MAX_DEPTH } from "../../core/limits";
import type { Span } from "../../core/source";

export interface ListPunctuation {
  open: string;
  close: string;
  separator: string;
}

/** Splits a name into its path, or reports why it can't. */
export type NameReader<Cursor> = (cursor: Cursor, start: number, end: number) => string[] | undefined;

/** Takes the lines that a program's own hooks have read. */
export interface LineSink {
  assignment(key: string[], node: Node, valueStart: number): void;
  directive(text: string, start: number, end: number): void;
  /** Text that the program passes over. With a `text`, it is carried as a comment. */
  ignored(text: string | undefined, start: number, end: number): void;
  /** Opens a table whose keys are the deeper lines below `span`. */
  openBlock(key: string, span: Span, name: Span): void;
  closeBlock(): void;
}

export interface HeaderSyntax<Cursor> {
  /** Which `]` on the line closes the name. */
  closer: "first" | "last" | "last-before-comment";
  /** What may follow on the line. The program passes over `ignored` text. */
  after: "nothing" | "comment" | "ignored" | "statement";

  trims?: boolean;
  /** Quotes protect a bracket in the name. */
  quoted?: boolean;
  /** `[[name]]` adds to an array of tables. */
  arrays?: boolean;
  /** False if the line at the cursor is read as a key after all. `closer` is -1 if it has none. */
  isHeader?(cursor: Cursor, closer: number): boolean;
  /** The most names that `read` gives. Default: 1. With 0 there are no sections, and it reports any header. */
  depth?: number;
  read?: NameReader<Cursor>;
}

export interface KeySyntax<Cursor> {
  /** What a line with no delimiter is: a flag, a flag only if it is one word, passed over, or an error. */
  alone: "flag" | "word" | "ignored" | "error";
  /** Parts of a name may be quoted. */
  quoted?: boolean;
  /** `key[] = v` appends. Where that `mixes` with `key = v`, both add to one list; elsewhere each replaces the other. */
  appends?: "mixes" | "replaces";
  /** `read` gives two names for `key[offset]`, which sets an entry of a table or the next item of a list. */
  offsets?: boolean;
  /** Whether the delimiter or the comment mark at `at` is part of the name. */
  isInName?(cursor: Cursor, at: number): boolean;
  /** A key that starts with `#` was probably meant as a comment. */
  warnsOfHash?: boolean;
  /** A word that may stand before a name, such as `export`. `read` leaves it out, and a new key copies it. */
  prefix?: RegExp;
  /** Why the program rejects this name. */
  problem?(name: string): string | undefined;
  read?: NameReader<Cursor>;
}

/** `Cursor` is the parser's cursor. It is a parameter because the cursor, in turn, holds its syntax. */
export interface Syntax<Cursor> {
  /** Marks that make a line a comment. The writer uses the first. */
  commentMarks: string;
  /** Marks that stay comments whatever `--comment-chars` says. */
  fixedCommentMarks?: string;
  /** Marks that start a comment after a value. */
  inlineMarks: string;
  /** An inline mark needs space before it. With `around-hash`, `#` needs it on both sides, and with `but-hash` on neither. */
  spacedInlineMarks?: "before" | "around-hash" | "but-hash";
  /** How to keep an inline mark in a value, if quotes don't do it. */
  inlineMarkAdvice?: string;
  /** Text in a value that was probably meant as a comment. */
  strayComment?: RegExp;
  /** Present if a final backslash lets a comment take in further lines. It passes over those. */
  readAfterComment?(cursor: Cursor, lines: LineSink): void;
  /** Whether a name without quotes stays whole, although it holds the separator. */
  isLabel?(name: string): boolean;
  /** Triple quotes at the start of a line open a comment. */
  blockComments?: boolean;
  /** A line that instructs the program, such as an include. */
  directive?: RegExp;
  /** Lines that the program passes over, and that its users write as comments. */
  customaryComment?: RegExp;
  /** Sees each line that is no comment first. If it reads the line itself, it moves the cursor past it and says so. */
  readLine?(cursor: Cursor, lines: LineSink): boolean;
  /** The stored forms that the program can't take. */
  rejectsMark?: boolean | "before-header";
  rejectsUtf16?: boolean;

  headers: HeaderSyntax<Cursor>;
  keys: KeySyntax<Cursor>;
  delimiters: string;
  needsSection?: boolean;
  /** The program passes over keys above the first header. */
  ignoresTopLevel?: boolean;
  /** The character that nests names, in headers and keys. */
  separator?: string;
  maxLayers: number;

  /** Reads the value at the cursor, and leaves the cursor at its end, before any comment. */
  readValue(cursor: Cursor): Node;
  /** Lines indented deeper than a key continue its value. */
  continuesByIndent?: boolean;
  lists?: ListPunctuation;
  /** The quote that takes escapes, then the literal one. */
  quotes?: string;
  /** `readValue` itself follows `lists` or `quotes`. Otherwise the dialect flags add them as a layer over it. */
  readsLists?: boolean;
  readsQuotes?: boolean;
  /** Words without brackets can be a list: in `ini`, those that are all numbers or all quoted. */
  wordLists?: boolean;
  /** A list may be a TOML array, and so hold tables. */
  tomlArrays?: boolean;
}

/** How many names a header can have. */
export function sectionDepth({ separator, headers }: Syntax<never>): number {
  return separator !== undefined && headers.depth !== 0 ? MAX_DEPTH : (headers.depth ?? 1);
}

/** How many names a key can have. */
export function keyDepth({ separator, keys }: Syntax<never>): number {
  return separator !== undefined ? MAX_DEPTH : keys.offsets ? 2 : 1;
}
