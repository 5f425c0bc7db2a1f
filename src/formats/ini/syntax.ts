// The part of a dialect that the parser reads: what a line may look like.

import type { Node } from "../../core/document";
import { MAX_DEPTH } from "../../core/limits";

export interface ListSyntax {
  open: string;
  close: string;
  separator: string;
}

/** Splits a name into its path, or reports why it can't. */
export type NameReader<Cursor> = (cursor: Cursor, start: number, end: number) => string[] | undefined;

export interface HeaderSyntax<Cursor> {
  /** Which `]` on the line closes the name. */
  closer: "first" | "last" | "last-before-comment";
  /** What may follow on the line. The program passes over `ignored` text. */
  after: "nothing" | "comment" | "ignored" | "statement";
  /** The program has no sections. `read` reports any header. */
  absent?: boolean;
  trims?: boolean;
  /** Quotes protect a bracket in the name. */
  quoted?: boolean;
  /** `[[name]]` adds to an array of tables. */
  arrays?: boolean;
  /** A line that is not exactly a header is read as a key. */
  fallsThrough?: boolean;
  /** What `read` gives beyond one name: one more, as in git's `[remote "up"]`, or any number. */
  nests?: "subsection" | "path";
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
  /** A backslash protects a comment mark in a name. */
  escapesMarks?: boolean;
  /** A comment mark before the delimiter is part of the name. */
  holdsMarks?: boolean;
  /** Which colons are no delimiter: those that plainly belong to a name, as in `http://host`, or all before a `=`. */
  holdColons?: "plain" | "before-equals";
  /** A key that starts with `#` was probably meant as a comment. */
  warnsOfHash?: boolean;
  /** Keys that stand alone, and that the program does not know with a value. */
  valueless?: RegExp;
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
  /** An inline mark needs space before it. With `around-hash`, `#` needs it on both sides. */
  spacedInlineMarks?: "before" | "around-hash";
  /** Sections that belong to other programs, which know no inline comments. */
  sectionsWithoutInlineMarks?: RegExp;
  /** Keys whose value is the whole rest of the line. */
  keysWithoutInlineMarks?: RegExp;
  /** How to keep an inline mark in a value, if quotes don't do it. */
  inlineMarkAdvice?: string;
  /** Text in a value that was probably meant as a comment. */
  strayComment?: RegExp;
  /** A backslash at the end of a comment makes the next line part of it. */
  continuesComments?: boolean;
  /** Triple quotes at the start of a line open a comment. */
  blockComments?: boolean;
  /** A line that instructs the program, such as an include. */
  directive?: RegExp;
  /** Lines that the program passes over, and that its users write as comments. */
  customaryComment?: RegExp;
  /** If only some sections hold settings, these are they. The lines of all others are directives. */
  settingSections?: RegExp;
  /** The program skips any line shorter than this. */
  shortestLine: number;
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
  /** If only some values may go without quotes, these are they. */
  bareValues?: RegExp;
  /** Lines indented deeper than a key continue its value. */
  continuesByIndent?: boolean;
  /** A key with no value opens a block: a table, whose keys are the deeper lines below it. */
  blocks?: boolean;
  /** The program is not known, so a deeper line that looks like an assignment may be one, or may continue a value. */
  hasAmbiguousIndents?: boolean;
  lists?: ListSyntax;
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
export function sectionDepth({ separator, headers, blocks }: Syntax<never>): number {
  if (headers.absent) return 0;
  return separator !== undefined || headers.nests === "path" ? MAX_DEPTH : headers.nests || blocks ? 2 : 1;
}

/** How many names a key can have. */
export function keyDepth({ separator, keys }: Syntax<never>): number {
  return separator !== undefined ? MAX_DEPTH : keys.offsets ? 2 : 1;
}
