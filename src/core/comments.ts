// Who owns a comment. One that shares a line with an entry trails it; a run that touches the entry below leads it;
// one with a blank line after it stands free.

import { lineBreaks, startsLine } from "./bytes";
import { isScalar, type Node, type OutlineEntry, type Remark, type Table, walk } from "./document";
import { countAllocation } from "./limits";
import type { Source, Span } from "./source";

export const BLANK_LINE: readonly Remark[] = [null];

/** Hands each comment to its node while a reader walks through the source. */
export class CommentCollector {
  private readonly bytes: Uint8Array;
  private pending: Remark[] | undefined = undefined;
  private previous: Node | undefined = undefined;
  /** The end of the last thing seen, or -1 at the start of a file or a bracket, where a blank line means nothing. */
  private previousEnd = -1;

  constructor(source: Source) {
    this.bytes = source.padded;
  }

  add(remark: Remark, start: number, end: number): void {
    const { previous } = this;
    const breaks = this.breaksBefore(start);
    if (breaks === 0 && previous && previous.trailing === undefined && typeof remark === "string") {
      previous.trailing = remark;
    } else {
      countAllocation();
      this.pending ??= [];
      if (breaks > 1) this.pending.push(null);
      this.pending.push(remark);
      this.previous = undefined;
    }
    this.previousEnd = end;
  }

  /** Takes everything that stands above the entry at `start`. */
  take(start: number): readonly Remark[] | undefined {
    const blank = this.breaksBefore(start) > 1;
    const remarks = this.takeRest();
    if (!remarks) return blank ? BLANK_LINE : undefined;
    if (blank) remarks.push(null);
    // A grown array has room for 16 more, which would be a tenth of a document's memory.
    return remarks.length < 8 ? remarks.slice() : remarks;
  }

  /** Takes the comments that no entry follows. */
  takeRest(): Remark[] | undefined {
    const remarks = this.pending;
    this.pending = undefined;
    this.previous = undefined;
    this.previousEnd = -1;
    return remarks;
  }

  /** Returns remarks whose entry has no place of its own, so that the next entry gets them. */
  passOn(remarks: readonly Remark[] | undefined): void {
    if (remarks) this.pending = remarks === BLANK_LINE ? [null] : (remarks as Remark[]);
  }

  /** An entry ends at `end`. A comment on the rest of the line will trail `node`. */
  ended(node: Node | undefined, end: number): void {
    this.previous = node;
    this.previousEnd = end;
  }

  private breaksBefore(start: number): number {
    return this.previousEnd < 0 ? 1 : lineBreaks(this.bytes, this.previousEnd, start);
  }
}

/** The span of the outline's entry at `index`, with its leading and trailing comments. */
export function ownedSpan(source: Source, outline: OutlineEntry[], index: number): Span {
  const bytes = source.padded;
  let first = index;
  while (first > 0) {
    const above = outline[first - 1];
    const touches = lineBreaks(bytes, above.end, outline[first].start) === 1;
    if (above.kind !== "comment" || !touches || !startsLine(bytes, above.start)) break;
    if (FILE_INSTRUCTION.test(source.text(above.start, above.end))) break;
    first--;
  }
  const startsFile = outline.slice(0, Math.min(first, 3)).every(({ kind }) => kind === "comment") && first < 3;
  if (startsFile && first < index && LICENCE.test(source.text(outline[first].start, outline[index].start)))
    first = index;
  const next = outline[index + 1];
  const hasTrailing = next?.kind === "comment" && lineBreaks(bytes, outline[index].end, next.start) === 0;
  return { start: outline[first].start, end: hasTrailing ? next.end : outline[index].end };
}

// These speak of the file or a region, wherever they stand.
const FILE_INSTRUCTION = /^(#!|.:schema\s|.\s*(cfgtool:\s*format\s|-\*-|vim?:\s))/;
const LICENCE = /copyright\s+(\(c\)|©|\d)|SPDX-|licensed under/i;

export function joinRemarks(...parts: (readonly Remark[] | string | undefined)[]): readonly Remark[] | undefined {
  const joined = parts.flatMap((part) => (part === undefined ? [] : part));
  return joined.length > 0 ? joined : undefined;
}

/** Moves the comments inside `node` above it, for a target that has no room for them there. */
export function hoistComments(node: Node): void {
  const found: Remark[] = [];
  walk(node, (inner) => {
    const footer = "footer" in inner ? inner.footer : undefined;
    const own = inner === node ? footer : joinRemarks(inner.above, inner.trailing, footer);
    for (const remark of own ?? []) if (remark !== null) found.push(remark);
    if ("footer" in inner) inner.footer = undefined;
    if (inner !== node) inner.above = inner.trailing = undefined;
  });
  if (found.length > 0) node.above = joinRemarks(node.above, found);
}

/** A table that becomes dotted keys has no line of its own, so its comments go to those keys. */
export function passCommentsDown(table: Table): void {
  if (table.entries.size === 0 || (!table.above && table.trailing === undefined && !table.footer)) return;
  const nodes = [...table.entries.values()];
  const last = nodes[nodes.length - 1];
  const trailsLast = table.style === "inline" && isScalar(last) && last.trailing === undefined;
  if (trailsLast) last.trailing = table.trailing;
  nodes[0].above = joinRemarks(table.above, trailsLast ? undefined : table.trailing, table.footer, nodes[0].above);
  table.above = table.trailing = table.footer = undefined;
}

export function removeComments(root: Node): void {
  const keep = (remarks: readonly Remark[] | undefined): readonly Remark[] | undefined =>
    joinRemarks(remarks?.filter((remark) => typeof remark !== "string"));
  walk(root, (node) => {
    node.above = keep(node.above);
    node.trailing = undefined;
    if ("footer" in node) node.footer = joinRemarks(keep(node.footer)?.filter((remark) => remark !== null));
  });
}

/** A comment's text. Further marks in a banner such as `;;;` are stored as `#`, so that they convert too. */
export function commentText(source: Source, start: number, end: number): string {
  const bytes = source.padded;
  let at = start + 1;
  while (at < end && bytes[at] === bytes[start]) at++;
  const text = source.text(at, end).trimEnd();
  return at === start + 1 ? text : "#".repeat(at - start - 1) + text;
}

const UNWRITABLE = /[\x00-\x08\x0a-\x1f\x7f]/g;

function spellComment(mark: string, text: string): string {
  const banner = text.charCodeAt(0) === 0x23 ? text.replace(/^#+/, (run) => mark.repeat(run.length)) : text;
  if (banner.search(UNWRITABLE) < 0) return mark + banner;
  return mark + banner.replace(UNWRITABLE, (control) => `\\x${control.charCodeAt(0).toString(16).padStart(2, "0")}`);
}

export function spellTrailing(mark: string, { trailing }: Node): string {
  return trailing === undefined ? "" : ` ${spellComment(mark, trailing)}`;
}

/** Moves the comment beside `node` above it, for a target that has no room for it there. */
export function hoistTrailing(node: Node): void {
  node.above = joinRemarks(node.above, node.trailing);
  node.trailing = undefined;
}

/** Remarks as whole lines, with runs of blank lines reduced to one. */
export function spellRemarks(remarks: readonly Remark[], mark: string, indent = "", keepsDirectives = false): string {
  let text = "";
  remarks.forEach((remark, index) => {
    if (remark === null) text += remarks[index - 1] === null ? "" : "\n";
    else if (typeof remark === "string") text += `${indent}${spellComment(mark, remark)}\n`;
    else text += `${keepsDirectives ? remark.text : indent + spellComment(mark, ` ${remark.text}`)}\n`;
  });
  return text;
}
