// Who owns a comment. One that shares a line with an entry trails it; a run that touches the entry below leads it;
// one with a blank line after it stands free.

import { lineBreaks, startsLine } from "./bytes";
import { isScalar, type Node, type OutlineEntry, type Table, type Trivia, walk } from "./document";
import { reserveHeap } from "./limits";
import type { Source, Span } from "./source";

export const BLANK_LINE: readonly Trivia[] = [null];

/** Hands each comment to its node while a reader walks through the source. */
export class CommentCollector {
  private pending: Trivia[] | undefined = undefined;
  private previous: Node | undefined = undefined;
  /** The end of the last thing seen, or -1 at the start of a file or a bracket, where a blank line means nothing. */
  private previousEnd = -1;

  constructor(private readonly source: Source) {}

  add(piece: Trivia, start: number, end: number): void {
    const { previous } = this;
    const breaks = this.breaksBefore(start);
    if (breaks === 0 && previous && previous.trailing === undefined && typeof piece === "string") {
      previous.trailing = piece;
    } else {
      this.source.countAllocation();
      this.pending ??= [];
      if (breaks > 1) this.pending.push(null);
      this.pending.push(piece);
      this.previous = undefined;
    }
    this.previousEnd = end;
  }

  /** Takes everything that stands above the entry at `start`. */
  take(start: number): readonly Trivia[] | undefined {
    const blank = this.breaksBefore(start) > 1;
    const trivia = this.takeRest();
    if (!trivia) return blank ? BLANK_LINE : undefined;
    if (blank) trivia.push(null);
    // A grown array has room for 16 more, which would be a tenth of a document's memory.
    return trivia.length < 8 ? trivia.slice() : trivia;
  }

  /** Takes the comments that no entry follows. */
  takeRest(): Trivia[] | undefined {
    const trivia = this.pending;
    this.pending = undefined;
    this.previous = undefined;
    this.previousEnd = -1;
    return trivia;
  }

  /** Returns trivia whose entry has no place of its own, so that the next entry gets them. */
  passOn(trivia: readonly Trivia[] | undefined): void {
    if (trivia) this.pending = trivia === BLANK_LINE ? [null] : (trivia as Trivia[]);
  }

  /** An entry ends at `end`. A comment on the rest of the line will trail `node`. */
  ended(node: Node | undefined, end: number): void {
    this.previous = node;
    this.previousEnd = end;
  }

  private breaksBefore(start: number): number {
    return this.previousEnd < 0 ? 1 : lineBreaks(this.source.padded, this.previousEnd, start);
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

export function joinTrivia(...parts: (readonly Trivia[] | string | undefined)[]): readonly Trivia[] | undefined {
  const joined = parts.flatMap((part) => (part === undefined ? [] : part));
  return joined.length > 0 ? joined : undefined;
}

/** Moves the comments inside `node` above it, for a target that has no room for them there. */
export function hoistComments(node: Node): void {
  const found: Trivia[] = [];
  walk(node, (inner) => {
    const footer = "footer" in inner ? inner.footer : undefined;
    const own = inner === node ? footer : joinTrivia(inner.above, inner.trailing, footer);
    for (const piece of own ?? []) if (piece !== null) found.push(piece);
    if ("footer" in inner) inner.footer = undefined;
    if (inner !== node) inner.above = inner.trailing = undefined;
  });
  if (found.length > 0) node.above = joinTrivia(node.above, found);
}

/** A table that becomes dotted keys has no line of its own, so its comments go to those keys. */
export function passCommentsDown(table: Table): void {
  if (table.entries.size === 0 || (!table.above && table.trailing === undefined && !table.footer)) return;
  const nodes = [...table.entries.values()];
  const last = nodes[nodes.length - 1];
  const trailsLast = table.style === "inline" && isScalar(last) && last.trailing === undefined;
  if (trailsLast) last.trailing = table.trailing;
  nodes[0].above = joinTrivia(table.above, trailsLast ? undefined : table.trailing, table.footer, nodes[0].above);
  table.above = table.trailing = table.footer = undefined;
}

export function removeComments(root: Node): void {
  const keep = (trivia: readonly Trivia[] | undefined): readonly Trivia[] | undefined =>
    joinTrivia(trivia?.filter((piece) => typeof piece !== "string"));
  walk(root, (node) => {
    node.above = keep(node.above);
    node.trailing = undefined;
    if ("footer" in node) node.footer = joinTrivia(keep(node.footer)?.filter((piece) => piece !== null));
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
  node.above = joinTrivia(node.above, node.trailing);
  node.trailing = undefined;
}

const TRIVIA_BATCH = 1024;

/** Trivia as whole lines, with runs of blank lines reduced to one. */
export function spellTrivia(trivia: readonly Trivia[], mark: string, indent = "", keepsDirectives = false): string {
  const batches: string[] = [];
  let text = "";
  trivia.forEach((piece, index) => {
    if (piece === null) text += trivia[index - 1] === null ? "" : "\n";
    else if (typeof piece === "string") text += `${indent}${spellComment(mark, piece)}\n`;
    else text += `${keepsDirectives ? piece.text : indent + spellComment(mark, ` ${piece.text}`)}\n`;
    if (index % TRIVIA_BATCH < TRIVIA_BATCH - 1) return;
    // A string that is made with + keeps all of its pieces, which take many times the room of their text.
    batches.push(Buffer.from(text).toString());
    text = "";
    reserveHeap(batches.length * batches[batches.length - 1].length * 2);
  });
  return batches.length === 0 ? text : batches.join("") + text;
}
