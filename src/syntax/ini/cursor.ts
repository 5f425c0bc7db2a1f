import { Byte, isLineEnd, isSpace, lineEnd, trimEnd } from "../../core/bytes";
import type { Code } from "../../core/codes";
import { commentText } from "../../core/comments";
import { type Advice, cite, type Diagnostics, type Place, place } from "../../core/diagnostic";
import { newBareString, newScalar, type Scalar } from "../../core/document";
import type { Source, Span } from "../../core/source";
import type { Listener, ParseOptions } from "../options";
import { EmbeddedToml } from "../toml/embedded";
import type { Meaning } from "./meaning";
import type { Syntax } from "./syntax";
import { inferType } from "./typing";

export const enum Mark {
  LineComment = 1,
  InlineComment = 2,
  Delimiter = 4,
  Quote = 8,
  LineEnd = 16,
  /** It may make a name more than its text: a separator or a quote. */
  InName = 32,
}

/** What the parser needs of a dialect. */
interface Rules {
  owner: string;
  habits?: object;
  syntax: Syntax<IniCursor>;
  meaning: Meaning<IniCursor>;
}

function marksOf(syntax: Syntax<IniCursor>): Uint8Array {
  const marks = new Uint8Array(256);
  const add = (characters: string, mark: Mark): void => {
    for (const character of characters) marks[character.charCodeAt(0)] |= mark;
  };
  add(syntax.commentMarks + (syntax.fixedCommentMarks ?? ""), Mark.LineComment);
  add(syntax.inlineMarks, Mark.InlineComment);
  add(syntax.delimiters.replace(" ", " \t"), Mark.Delimiter);
  add(syntax.quotes ?? "", Mark.Quote);
  add("\0\r\n", Mark.LineEnd);
  add((syntax.separator ?? "") + (syntax.keys.quoted ? "\"'`" : ""), Mark.InName);
  return marks;
}

/** A position in an INI file, with what a dialect's codecs need to read the line there. */
export class IniCursor {
  readonly bytes: Buffer;
  readonly owner: string;
  readonly syntax: Syntax<IniCursor>;
  meaning: Meaning<IniCursor>;
  readonly listener: Listener;
  readonly keepsOutline: boolean;
  /** The program is not known, so a deeper line that looks like an assignment may be one, or may continue a value. */
  readonly hasAmbiguousIndents: boolean;
  /** The `Mark` bits of each byte. */
  readonly marks: Uint8Array;
  /** Nothing will ask for the text of a comment. */
  dropsComments = false;
  at = 0;
  /** Where the current section was first defined. */
  sectionStart = -1;
  /** Where it was last opened. */
  headerEnd = -1;
  /** The indentation of the key that opened the current block, or -1. */
  blockIndent = -1;
  /** The names of the last header. */
  section: string[] = [];
  /** Of the assignment being read: its indentation, the last part of its name, and its depth in the document. */
  indent = 0;
  name = "";
  depth = 0;
  appends = false;
  /** What the owner hands its program, where that is not the value's own text. Needed only for an outline. */
  ownerValues: string[] | undefined = undefined;
  /** Comments found inside the value, which go above its key. */
  notes: string[] | undefined = undefined;
  /** Every comment so far, if the outline is kept. */
  readonly commentSpans: Span[] = [];
  private embedded: EmbeddedToml | undefined = undefined;

  constructor(
    readonly source: Source,
    rules: Rules,
    readonly options: ParseOptions,
    readonly diagnostics: Diagnostics,
  ) {
    this.bytes = source.padded;
    this.owner = rules.owner;
    this.syntax = rules.syntax;
    this.meaning = rules.meaning;
    this.listener = options.listener ?? {};
    this.keepsOutline = (options.keeps ?? "everything") === "everything";
    this.marks = marksOf(rules.syntax);
    this.hasAmbiguousIndents = rules.habits !== undefined;
  }

  get embeddedToml(): EmbeddedToml {
    this.embedded ??= new EmbeddedToml(this.source, this.options.stringComments);
    return this.embedded;
  }

  place(start: number, end: number): Place {
    return place(this.source, start, end);
  }

  error(code: Code, start: number, end: number, message: string, advice?: Advice | string): void {
    this.diagnostics.error(code, this.place(start, end), message, advice);
  }

  warn(code: Code, start: number, end: number, message: string, advice?: Advice | string): void {
    const subject = this.name === "" ? undefined : `${this.sectionStart} ${this.name}`;
    const details = typeof advice === "string" ? { help: advice } : advice;
    this.diagnostics.warn(code, this.place(start, end), message, { subject, ...details });
  }

  /** The text here is read as its author meant it, but the owner reads something else. */
  misread(start: number, end: number, seen: string, help: string): void {
    this.warn("owner-misread", start, end, `${this.owner} ${seen}`, help);
  }

  /** Turns inline comments on or off for the lines that follow. */
  allowInlineComments(isAllowed: boolean): void {
    const bit = isAllowed ? Mark.InlineComment : 0;
    for (const mark of this.syntax.inlineMarks)
      this.marks[mark.charCodeAt(0)] = (this.marks[mark.charCodeAt(0)] & ~Mark.InlineComment) | bit;
  }

  isCommentLine(at: number): boolean {
    return (this.marks[this.bytes[at]] & Mark.LineComment) !== 0;
  }

  /** Whether a comment starts at `at`, after other text on its line. */
  startsComment(at: number): boolean {
    const { bytes } = this;
    if ((this.marks[bytes[at]] & Mark.InlineComment) === 0) return false;
    const { spacedInlineMarks } = this.syntax;
    if (!spacedInlineMarks || (spacedInlineMarks === "but-hash" && bytes[at] === Byte.Hash)) return true;
    return (
      isSpace(bytes[at - 1]) &&
      (spacedInlineMarks !== "around-hash" ||
        bytes[at] !== Byte.Hash ||
        isSpace(bytes[at + 1]) ||
        isLineEnd(bytes[at + 1]))
    );
  }

  /** Whether only a comment, or nothing, is left of the line at `at`. */
  endsLine(at: number): boolean {
    return isLineEnd(this.bytes[at]) || this.startsComment(at);
  }

  /** The end of the text from `start`, without a comment or trailing space. Quotes get no special treatment. */
  textEnd(start: number): number {
    const { bytes, marks } = this;
    let at = start;
    while ((marks[bytes[at]] & (Mark.InlineComment | Mark.LineEnd)) === 0 || !this.endsLine(at)) at++;
    return trimEnd(bytes, start, at);
  }

  /** The text of the comment that runs from `start` to the end of its line. */
  comment(start: number): string {
    if (this.dropsComments) return "";
    const end = lineEnd(this.bytes, start);
    this.source.countAllocation();
    if (this.keepsOutline) this.commentSpans.push({ start, end });
    return commentText(this.source, start, end);
  }

  addNote(note: string): void {
    this.notes ??= [];
    this.notes.push(note);
  }

  /** An unquoted value, which gets a type if the rule in force gives it one. */
  bare(text: string, start: number, end: number): Scalar {
    const node = newBareString(text, this.source, start, end);
    inferType(node, this.name, this.options.types ?? "safe", this.meaning.vocabulary);
    return node;
  }

  quoted(text: string, start: number, end: number): Scalar {
    return newScalar("string", text, this.source, start, end);
  }

  /** Warns of what looks like a comment in the text of a value. */
  checkStrayComment(start: number, end: number): void {
    const { strayComment, commentMarks } = this.syntax;
    const at = strayComment ? this.source.latin1.slice(start - 1, end).search(strayComment) : -1;
    if (at < 0) return;
    const text = this.source.text(start + at, end);
    this.warn(
      "comment-in-value",
      start + at,
      end,
      `${this.owner} reads ${cite(text)} as part of the value`,
      `if it is a comment, put it on a line of its own that starts with ${commentMarks[0]}`,
    );
  }
}
