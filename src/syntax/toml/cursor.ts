import { Byte, byteTable, isLineEnd, lineEnd } from "../../core/bytes";
import { describeCharacter } from "../../core/characters";
import type { Code } from "../../core/codes";
import { type Advice, type Diagnostics, type Place, place } from "../../core/diagnostic";
import type { Source } from "../../core/source";
import { ConflictMarkers } from "../conflict-markers";
import type { Listener, ParseOptions } from "../options";
import { type Tape, Token } from "./tape";

export const isText = (byte: number): boolean => byte === Byte.Tab || (byte >= Byte.Space && byte !== Byte.Delete);
const COMMENT_BYTE = byteTable(isText);
/** How far a diagnosis reads ahead. Without a bound, many errors on one long line would take quadratic time. */
export const LOOKAHEAD = 1000;

/** A position in a TOML file, with the means to step over blanks and comments and to report. */
export class Cursor {
  readonly bytes: Buffer;
  readonly listener: Listener;
  at = 0;
  /** An error has ended the statement, so every open bracket is dropped without further reports. */
  abandoned = false;
  /** A report has moved the cursor to a value that is still to be parsed. */
  isValueDue = false;
  /** The text is only perhaps TOML, as in an INI value, so the first error settles it. */
  stopsAtError = false;
  /** An unclosed string ran to the end of its line, and took a comma or this many closers with it. */
  swallowed: { closers: number } | undefined = undefined;
  private conflicts: ConflictMarkers | undefined = undefined;
  private sawLoneReturn = false;

  constructor(
    readonly source: Source,
    readonly options: ParseOptions,
    public diagnostics: Diagnostics,

    /** Unset when only checking. */
    readonly tape: Tape | undefined,
  ) {
    this.bytes = source.padded;
    this.listener = options.listener ?? {};
  }

  place(start: number, end: number): Place {
    return place(this.source, start, end);
  }

  error(code: Code, start: number, end: number, message: string, advice?: Advice | string): void {
    this.diagnostics.error(code, this.place(start, end), message, advice);
    if (this.stopsAtError) this.abandoned = true;
  }

  needsToml11(start: number, end: number, feature: string, help: string): void {
    const { tomlVersion } = this.options;
    if (tomlVersion === "1.0") this.error("toml-1-1", start, end, `${feature} is not allowed in TOML 1.0`, help);
    if (tomlVersion !== undefined) return;
    this.diagnostics.warn(
      "toml-1-1",
      this.place(start, end),
      `${feature} needs TOML 1.1, which many programs can't read yet`,
      `${help}, or pass --toml-version 1.1`,
    );
  }

  /** Up to `LOOKAHEAD` bytes of the line from `start`, one character per byte. */
  peekLine(start: number): string {
    const { bytes } = this;
    let end = start;
    while (end - start < LOOKAHEAD && !isLineEnd(bytes[end])) end++;
    return bytes.toString("latin1", start, end);
  }

  characterAt(at: number): string {
    return this.bytes.toString("utf8", at, this.source.characterEnd(at));
  }

  skipLine(): void {
    this.at = lineEnd(this.bytes, this.at);
  }

  /** Steps over spaces, line ends and comments, and returns the next byte. */
  skipBlank(): number {
    const { bytes } = this;
    let { at } = this;
    for (;;) {
      const byte = bytes[at];
      if (byte === Byte.Space || byte === Byte.LineFeed || byte === Byte.Tab) at++;
      else if (byte === Byte.Hash) at = this.comment(at);
      else if (byte === Byte.Return) this.checkReturn(at++);
      else {
        this.at = at;
        return byte;
      }
    }
  }

  checkReturn(at: number): void {
    if (this.bytes[at + 1] === Byte.LineFeed || this.sawLoneReturn || this.stopsAtError) return;
    this.sawLoneReturn = true;
    this.error(
      "control-character",
      at,
      at + 1,
      "a carriage return alone does not end a line in TOML",
      "save the file with LF or CRLF line endings",
    );
  }

  /** Steps over a merge-conflict marker, if one is next. */
  skipConflict(): boolean {
    this.conflicts ??= new ConflictMarkers(this.source, this.diagnostics);
    const end = this.conflicts.skip(this.at);
    if (end >= 0) this.at = end;
    return end >= 0;
  }

  // comment = "#" *non-control
  private comment(start: number): number {
    const { bytes } = this;
    let at = start + 1;
    while (COMMENT_BYTE[bytes[at]] !== 0) at++;
    const end = bytes[at] === Byte.LineFeed ? at : this.checkCommentEnd(at);
    this.tape?.push(Token.Comment, start, end);
    return end;
  }

  private checkCommentEnd(at: number): number {
    const end = lineEnd(this.bytes, at);
    if (end > at) {
      const message = `a comment can't hold the control character ${describeCharacter(this.characterAt(at))}`;
      this.error("control-character", at, at + 1, message, "delete it");
    }
    return end;
  }
}
