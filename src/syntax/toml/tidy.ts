import { Byte, lineBreaks, lineStart, skipSpace, startsLine, trimEnd } from "../../core/bytes";
import type { Source, Span } from "../../core/source";
import { DEFAULT_INDENT, DEFAULT_LINE_WIDTH, LineWriter, spellIndent } from "../layout";
import type { LayoutOptions } from "../options";
import { Slot, type Tape, Token } from "./tape";

/** Prints a tape's tokens again with normal spacing. Each token's own text is copied, never respelled. */
export class TomlTidier {
  private readonly bytes: Buffer;
  private readonly slots: Int32Array;
  private readonly length: number;
  private readonly lines: LineWriter;
  private readonly lineWidth: number;
  private readonly delimiter: string;
  private indentUnit: string | undefined;
  private readonly hasFences: boolean;

  constructor(
    source: Source,
    tape: Tape,
    private readonly layout: LayoutOptions,
    fences: Span[],
  ) {
    this.bytes = source.padded;
    this.slots = tape.slots;
    this.length = tape.length;
    this.lines = new LineWriter(source, layout, fences);
    this.lineWidth = layout.lineWidth ?? DEFAULT_LINE_WIDTH;
    this.delimiter = layout.delimiterSpacing === "none" ? "=" : " = ";
    this.indentUnit = spellIndent(layout.indent);
    this.hasFences = fences.length > 0;
  }

  tidy(): Buffer {
    const { slots, lines } = this;
    let followsComment = false;
    for (let at = 0; at < this.length; ) {
      const kind = slots[at];
      const start = slots[at + Slot.Start];
      const isTrailing = kind === Token.Comment && lines.continuesLine(start);
      const after = this.hasFences ? this.skipStatement(at) : 0;
      if (this.hasFences && lines.copyIfFenced(start, this.endBefore(after))) {
        at = after;
      } else {
        const indent = lines.keptIndent(start) ?? "";
        if (isTrailing) lines.commentGap(start);
        // A comment that touches both a key above and a header below keeps its place: its owner is unclear.
        else lines.startLine(start, indent, !followsComment && kind !== Token.Key && kind !== Token.Comment);
        at =
          kind === Token.Comment
            ? this.comment(at)
            : kind === Token.Key
              ? this.assignment(at, indent, true)
              : this.header(at);
        lines.previousEnd = this.endBefore(at);
      }
      if (this.layout.stopsAtChange && lines.output.length !== lines.previousEnd) return lines.output.finish();
      followsComment = kind === Token.Comment && !isTrailing;
    }
    return lines.finish();
  }

  private header(open: number): number {
    this.copy(open);
    const close = this.key(open + Slot.Count);
    this.copy(close);
    return close + Slot.Count;
  }

  private key(first: number): number {
    for (let at = first; ; ) {
      this.copy(at);
      at += Slot.Count;
      if (this.slots[at] !== Token.Key) return at;
      this.lines.output.byte(Byte.Dot);
    }
  }

  private assignment(first: number, indent: string, mayWrap: boolean): number {
    const value = this.key(first);
    this.lines.delimiter(this.endBefore(value), this.slots[value + Slot.Start], this.delimiter);
    return this.value(value, indent, mayWrap);
  }

  private value(at: number, indent: string, mayWrap: boolean): number {
    const kind = this.slots[at];
    if (kind === Token.ArrayOpen || kind === Token.InlineOpen) return this.brackets(at, indent, mayWrap);
    if (kind === Token.MultilineString) this.lines.copyLines(this.slots[at + Slot.Start], this.slots[at + Slot.End]);
    else this.copy(at);
    return at + Slot.Count;
  }

  private brackets(open: number, indent: string, mayWrap: boolean): number {
    const { output } = this.lines;
    if (this.isSpread(open)) return this.spread(open, indent);
    const { length } = output;
    const { lineOffset } = this.lines;
    const after = this.flat(open, indent);
    const isArray = this.slots[open] === Token.ArrayOpen;
    // An inline table can't wrap in TOML 1.0, and wrapping only the arrays inside it looks worse than a long line.
    if (!mayWrap || !isArray || this.layout.arrayLayout === "keep" || after === open + 2 * Slot.Count) return after;
    const limit = this.lineWidth - (indent === "" ? 0 : 1);
    if (
      this.lines.lineOffset === lineOffset &&
      (output.length - lineOffset <= limit || output.widthSince(lineOffset) <= limit)
    )
      return after;
    output.length = length;
    this.lines.lineOffset = lineOffset;
    return this.spread(open, indent);
  }

  private flat(open: number, indent: string): number {
    const { slots, bytes } = this;
    const { output } = this.lines;
    const isTable = slots[open] === Token.InlineOpen;
    const first = open + Slot.Count;
    this.copy(open);
    for (let at = first; ; at = isTable ? this.assignment(at, indent, false) : this.value(at, indent, false)) {
      const isLast = isCloser(slots[at]);
      if (isLast && at === first) return this.close(at);
      if (this.layout.bracketSpacing === "keep") output.copy(bytes, this.endBefore(at), slots[at + Slot.Start]);
      else if (isLast || at === first) this.space(at, this.isPadded(open));
      else output.ascii(", ");
      if (isLast) return this.close(at);
    }
  }

  private close(at: number): number {
    this.copy(at);
    return at + Slot.Count;
  }

  private isPadded(open: number): boolean {
    const { bracketSpacing = "braces" } = this.layout;
    return bracketSpacing === "braces" ? this.slots[open] === Token.InlineOpen : bracketSpacing === "all";
  }

  /** Writes the space, if any, before the token `at`, which does not start its line. */
  private space(at: number, isUsual: boolean): void {
    const { bytes, lines } = this;
    const start = this.slots[at + Slot.Start];
    if (this.layout.bracketSpacing === "keep") lines.output.copy(bytes, trimEnd(bytes, 0, start), start);
    else if (isUsual) lines.output.byte(Byte.Space);
  }

  private spread(open: number, indent: string): number {
    const { slots, lines, layout } = this;
    const keepsLines = layout.arrayLayout === "keep";
    this.indentUnit ??= this.findIndent() ?? spellIndent(layout.projectIndent?.()) ?? DEFAULT_INDENT;
    let inner = keepsLines ? indent : indent + this.indentUnit;
    this.copy(open);
    let at = open + Slot.Count;
    while (!isCloser(slots[at])) {
      const start = slots[at + Slot.Start];
      const isFirst = at === open + Slot.Count;
      const breaks = lineBreaks(this.bytes, this.endBefore(at), start);
      if (breaks === 0 && slots[at] === Token.Comment) {
        lines.commentGap(start);
      } else if (breaks === 0 && keepsLines) {
        this.space(at, !isFirst || this.isPadded(open));
      } else {
        if (breaks > 1 && !isFirst) lines.breakLine("");
        if (keepsLines) inner = layout.indent === undefined ? this.indentAt(start) : indent + this.indentUnit;
        lines.breakLine(inner);
      }
      if (slots[at] === Token.Comment) {
        at = this.comment(at);
      } else {
        at = slots[at] === Token.Key ? this.assignment(at, inner, true) : this.value(at, inner, true);
        if (this.takesComma(at)) lines.output.byte(Byte.Comma);
      }
    }
    const close = slots[at + Slot.Start];
    if (!keepsLines) lines.breakLine(indent);
    else if (!this.followsBreak(at)) this.space(at, this.isPadded(open));
    else lines.breakLine(layout.indent === undefined ? this.indentAt(close) : indent);
    return this.close(at);
  }

  /** Whether a comma follows the item that ends before the token `after`. */
  private takesComma(after: number): boolean {
    const { slots, bytes } = this;
    const { trailingCommas = "always", arrayLayout } = this.layout;
    let next = after;
    while (slots[next] === Token.Comment) next += Slot.Count;
    if (!isCloser(slots[next])) return true;
    if (arrayLayout === "keep" && !this.followsBreak(next)) return false;
    return trailingCommas === "keep"
      ? bytes[skipSpace(bytes, this.endBefore(after))] === Byte.Comma
      : trailingCommas === "always";
  }

  /** Whether the author broke a line, or put a comment, between these brackets' own items. */
  private isSpread(open: number): boolean {
    const { slots } = this;
    if (isCloser(slots[open + Slot.Count])) return false;
    for (let at = open + Slot.Count; ; at = this.skipValue(at)) {
      if (slots[at] === Token.Comment || this.followsBreak(at)) return true;
      if (isCloser(slots[at])) return false;
    }
  }

  private followsBreak(at: number): boolean {
    return lineBreaks(this.bytes, this.endBefore(at), this.slots[at + Slot.Start]) > 0;
  }

  private skipValue(first: number): number {
    let at = first;
    let depth = 0;
    do {
      const kind = this.slots[at];
      if (kind === Token.ArrayOpen || kind === Token.InlineOpen) depth++;
      else if (isCloser(kind)) depth--;
      at += Slot.Count;
    } while (depth > 0);
    return at;
  }

  private skipStatement(first: number): number {
    if (this.slots[first] === Token.Comment) return first + Slot.Count;
    let at = first + Slot.Count;
    while (this.slots[at] === Token.Key) at += Slot.Count;
    return this.skipValue(at);
  }

  private comment(at: number): number {
    const start = this.slots[at + Slot.Start];
    this.lines.output.copy(this.bytes, start, trimEnd(this.bytes, start, this.slots[at + Slot.End]));
    return at + Slot.Count;
  }

  private copy(at: number): void {
    this.lines.output.copy(this.bytes, this.slots[at + Slot.Start], this.slots[at + Slot.End]);
  }

  private endBefore(at: number): number {
    return this.slots[at - Slot.Count + Slot.End];
  }

  private indentAt(offset: number): string {
    const start = lineStart(this.bytes, offset);
    return this.bytes.toString("latin1", start, skipSpace(this.bytes, start));
  }

  /** The step by which the file indents the items of its first spread array, or failing that, any line between brackets. */
  private findIndent(): string | undefined {
    const { slots, bytes } = this;
    let fallback: string | undefined;
    for (let at = 0, depth = 0, outermost = 0, isMeasured = false; at < this.length; at += Slot.Count) {
      const kind = slots[at];
      const start = slots[at + Slot.Start];
      if (depth === 0) [outermost, isMeasured] = [at, false];
      if (kind === Token.ArrayOpen || kind === Token.InlineOpen) depth++;
      else if (isCloser(kind)) depth--;
      if (at === outermost || isMeasured || isCloser(kind) || !startsLine(bytes, start)) continue;
      isMeasured = true;
      const step = this.indentAt(start).slice(this.indentAt(slots[outermost + Slot.Start]).length);
      if (!/^( {1,8}|\t)$/.test(step)) continue;
      if (at === outermost + Slot.Count) return step;
      fallback ??= step;
    }
    return fallback;
  }
}

function isCloser(kind: Token): boolean {
  return kind === Token.ArrayClose || kind === Token.InlineClose;
}
