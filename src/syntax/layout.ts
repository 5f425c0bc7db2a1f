// Layout rules that the TOML and INI formatters share: line breaks, blank lines and fenced regions.

import { ByteWriter } from "../core/byte-writer";
import { afterLineEnd, lineBreaks, lineEnd, lineStart, nextLine, startsLine, trimEnd } from "../core/bytes";
import { inFileOrder } from "../core/edit";
import type { Source, Span } from "../core/source";
import type { Parsed } from "./format";
import type { LayoutOptions } from "./options";

export const DEFAULT_LINE_WIDTH = 80;
export const DEFAULT_INDENT = "  ";

export function spellIndent(indent: LayoutOptions["indent"]): string | undefined {
  return indent === undefined ? undefined : indent === "tab" ? "\t" : " ".repeat(indent);
}

function chooseNewline(source: Source, { lineEnding }: LayoutOptions): string {
  if (lineEnding === "lf") return "\n";
  return lineEnding === "crlf" ? "\r\n" : source.newline;
}

/** The regions between `cfgtool: format off` and `cfgtool: format on` comments, as whole lines. */
export function fencedRegions(parsed: Parsed): Span[] {
  const { source } = parsed;
  if (!source.hasToolComments) return [];
  const regions: Span[] = [];
  let start = -1;
  for (const comment of parsed.comments) {
    const state = /^.\s*cfgtool:\s*format\s+(on|off)\b/.exec(source.text(comment.start, comment.end))?.[1];
    if (state === "off" && start < 0) start = comment.start;
    if (state === "on" && start >= 0) {
      regions.push({ start, end: comment.end });
      start = -1;
    }
  }
  if (start >= 0) regions.push({ start, end: source.bytes.length });
  return regions;
}

/** `spans` in file order, with those that overlap made one. */
export function joinSpans(spans: Span[]): Span[] {
  const joined: Span[] = [];
  for (const { start, end } of inFileOrder(spans)) {
    const last = joined.at(-1);
    if (last && start < last.end) last.end = Math.max(last.end, end);
    else joined.push({ start, end });
  }
  return joined;
}

/** Starts each top-level line of formatted output, with the right gap above it. */
export class LineWriter {
  readonly output: ByteWriter;
  readonly newline: string;
  /** Where the current output line starts. */
  lineOffset = 0;
  /** The end, in the source, of the last thing written. */
  previousEnd = -1;
  private nextFence = 0;
  private inFence = false;

  constructor(
    private readonly source: Source,
    private readonly layout: LayoutOptions,
    private readonly fences: Span[],
  ) {
    this.newline = chooseNewline(source, layout);
    this.output = new ByteWriter(source.bytes.length);
  }

  /** Whether `start` is on the line of the last thing written. */
  continuesLine(start: number): boolean {
    return this.previousEnd >= 0 && lineBreaks(this.source.padded, this.previousEnd, start) === 0;
  }

  /** Ends the last line. A blank line follows if the source has one before `start`, or if `apart` asks for one. */
  startLine(start: number, indent: string, apart: boolean): void {
    this.inFence = false;
    if (this.previousEnd >= 0) {
      if (this.layout.blankLines === "keep") this.copyBlankLines(this.previousEnd, start);
      else if (apart || lineBreaks(this.source.padded, this.previousEnd, start) > 1) this.output.ascii(this.newline);
      this.breakLine(indent);
    } else {
      if (this.layout.blankLines === "keep") this.output.ascii(this.newline.repeat(this.source.line(start) - 1));
      this.lineOffset = this.output.length;
      this.output.ascii(indent);
    }
  }

  /** Writes as many blank lines as the source has between `start` and `end`. */
  copyBlankLines(start: number, end: number): void {
    const { padded } = this.source;
    for (let line = nextLine(padded, start); lineEnd(padded, line) < end; line = nextLine(padded, line))
      this.output.ascii(this.newline);
  }

  /** The indentation of the line that starts with `start`, if the layout keeps it. */
  keptIndent(start: number): string | undefined {
    const { source, layout } = this;
    if (layout.alignment !== "keep") return undefined;
    return startsLine(source.padded, start) ? source.text(lineStart(source.padded, start), start) : undefined;
  }

  /** Writes `usual` for the delimiter and its spaces between `start` and `end`, or as much of the original as is kept. */
  delimiter(start: number, end: number, usual: string): void {
    const { delimiterSpacing, alignment } = this.layout;
    if (delimiterSpacing !== "keep" && alignment !== "keep") {
      this.output.ascii(usual);
      return;
    }
    const own = this.source.text(start, end);
    const [, before, , after] = /^(\s*)(\S?)(\s*)$/.exec(own) as RegExpExecArray;
    const [, usualBefore, mark, usualAfter] = /^(\s*)(\S?)(\s*)$/.exec(usual) as RegExpExecArray;
    const choose = (gap: string, normal: string): string =>
      delimiterSpacing === "keep" || gap.length > 1 || gap === "\t" ? gap : normal;
    this.output.ascii(choose(before, usualBefore) + mark + choose(after, usualAfter));
  }

  /** Writes the gap before the comment at `start`, which follows something on its line. */
  commentGap(start: number, isExact = false): void {
    const { source, output, layout } = this;
    const gap = isExact || layout.alignment === "keep" ? source.text(trimEnd(source.padded, 0, start), start) : " ";
    if (isExact || gap === " " || gap.includes("\t")) {
      output.ascii(gap);
      return;
    }
    const column = gap === "" ? 0 : [...source.text(lineStart(source.padded, start), start)].length;
    output.ascii(" ".repeat(Math.max(1, column - output.widthSince(this.lineOffset))));
  }

  breakLine(indent: string): void {
    this.output.ascii(this.newline);
    this.lineOffset = this.output.length;
    this.output.ascii(indent);
  }

  /** Copies a top-level item untouched if any of it is fenced off, and says whether it did. */
  copyIfFenced(start: number, end: number): boolean {
    const { fences, source } = this;
    while (this.nextFence < fences.length && fences[this.nextFence].end <= start) this.nextFence++;
    const isOnFencedLine = this.inFence && this.continuesLine(start);
    if (!isOnFencedLine && (this.nextFence === fences.length || fences[this.nextFence].start >= end)) return false;
    let from = this.previousEnd;
    if (!(this.inFence && (isOnFencedLine || fences[this.nextFence].start < start)) && !this.continuesLine(start)) {
      this.startLine(start, "", false);
      from = startsLine(source.padded, start) ? lineStart(source.padded, start) : start;
    }
    const rest = lineEnd(source.padded, end);
    this.previousEnd = source.text(end, rest).trim() === "" ? rest : end;
    this.copyLines(from, this.previousEnd);
    this.inFence = true;
    return true;
  }

  /** Copies text that may span lines, giving it the chosen line ending. */
  copyLines(start: number, end: number): void {
    const { padded } = this.source;
    for (let from = start; ; ) {
      const to = Math.min(lineEnd(padded, from), end);
      this.output.copy(padded, from, to);
      if (to === end) return;
      this.breakLine("");
      from = afterLineEnd(padded, to);
    }
  }

  finish(): Buffer {
    const { source, layout, previousEnd, output } = this;
    const { padded, bytes } = source;
    const isEnded = layout.finalNewline !== "keep" || lineEnd(padded, Math.max(0, previousEnd)) < bytes.length;
    if (previousEnd >= 0 && isEnded) output.ascii(this.newline);
    if (previousEnd >= 0 && layout.blankLines === "keep") this.copyBlankLines(previousEnd, bytes.length);
    return this.output.finish();
  }
}
