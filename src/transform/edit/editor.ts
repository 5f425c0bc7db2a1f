import { afterLineEnd, isLineEnd, lineEnd, lineStart, skipSpace } from "../../core/bytes";
import { ownedSpan } from "../../core/comments";
import { EXACT, sameData } from "../../core/compare";
import { Diagnostics } from "../../core/diagnostic";
import {
  type Definition,
  type Document,
  isDefinition,
  type Node,
  type OutlineEntry,
  type Table,
  walk,
} from "../../core/document";
import { applyEdits, type Edit } from "../../core/edit";
import { Refusal } from "../../core/refusal";
import type { Source, Span } from "../../core/source";
import type { Speller } from "../../formats/format";
import { type Input, readDocument } from "../../formats/input";

/** A file that is about to be edited: where its keys are, and the proof that an edit did only what was meant. */
export class Editor {
  readonly input: Input;
  readonly source: Source;
  readonly bytes: Buffer;
  readonly speller: Speller;
  readonly root: Table;
  readonly outline: OutlineEntry[];
  private knownComments: Span[] | undefined = undefined;

  constructor(input: Input, document: Document) {
    const { source, format } = input;
    if (!format.speller)
      throw new Refusal(`${source.name} is ${format.title}, and only TOML and INI files can be edited`);
    this.input = input;
    this.source = source;
    this.bytes = source.padded;
    this.speller = format.speller();
    this.root = document.root;
    this.outline = document.outline ?? [];
  }

  /** The indexes in the outline of the definitions that pass `test`. */
  find(test: (definition: Definition) => boolean): number[] {
    return this.outline.flatMap((entry, index) => (isDefinition(entry) && test(entry) ? index : []));
  }

  definition(index: number): Definition {
    return this.outline[index] as Definition;
  }

  /** The indexes of every header and assignment that makes up `node` and the tables in it. */
  linesWithin(node: Node): number[] {
    const tables = new Set<Node>();
    walk(node, (inner) => inner.kind === "table" && tables.add(inner));
    return this.find((entry) => (entry.kind === "header" ? tables.has(entry.node) : tables.has(entry.parent)));
  }

  /** An entry with its own comments. */
  owned(index: number): Span {
    return ownedSpan(this.source, this.outline, index);
  }

  indentAt(offset: number): string {
    const start = lineStart(this.bytes, offset);
    return this.source.text(start, Math.min(skipSpace(this.bytes, start), offset));
  }

  /** The line ending in use at `offset`. */
  newlineAt(offset: number): string {
    const end = lineEnd(this.bytes, offset);
    return this.source.text(end, afterLineEnd(this.bytes, end)) || this.source.newline;
  }

  isBlankLine(start: number): boolean {
    return start < this.source.bytes.length && isLineEnd(this.bytes[skipSpace(this.bytes, start)]);
  }

  /** The start of the line above the one that starts at `start`, or -1. */
  lineAbove(start: number): number {
    if (start === 0) return -1;
    return lineStart(this.bytes, start - (this.bytes[start - 1] === 10 && this.bytes[start - 2] === 13 ? 2 : 1));
  }

  /** The text after the first of `attempts` that gives the data that `change` makes, and keeps the other comments. */
  firstThatWorks(attempts: Iterable<Edit[]>, change: (root: Table) => void): Buffer | undefined {
    const { input, source } = this;
    const before = new Diagnostics(0, countMisreads);
    const expected = readDocument(input, before) as Document;
    change(expected.root);
    const equivalence = { ...(input.format.equivalence ?? EXACT), singleIsItem: input.format.dialect !== undefined };
    for (const edits of attempts) {
      const result = source.withBytes(applyEdits(source.bytes, edits));
      const after = new Diagnostics(0, countMisreads);
      const read = result.bytes.includes(0) ? undefined : readDocument({ ...input, source: result }, after);
      if (
        read &&
        after.warningCount <= before.warningCount &&
        sameData(expected.root, read.root, equivalence) &&
        this.keepsComments(edits, result)
      )
        return result.bytes;
    }
    return undefined;
  }

  /** `edits`, and with them one that moves the comments which they would delete above the statement. */
  rescueComments(edits: Edit[]): Edit[] {
    const { source } = this;
    const replaced =
      edits.find(({ start, end, text }) => end > start && text !== "") ?? edits.find(({ start, end }) => end > start);
    const statement = replaced && this.outline.findLast(({ start }) => start <= replaced.start);
    if (!statement || !/[\r\n]/.test(source.text(replaced.start, replaced.end))) return edits;
    const lost = this.comments.filter(({ start }) => start >= replaced.start && start < replaced.end);
    const lines = lost
      .map(({ start, end }) => source.text(start, end))
      .filter((comment) => !replaced.text.includes(comment));
    const at = lineStart(this.bytes, statement.start);
    return [
      {
        start: at,
        end: at,
        text: lines.map((comment) => this.indentAt(statement.start) + comment + this.newlineAt(at)).join(""),
      },
      ...edits,
    ];
  }

  private get comments(): Span[] {
    this.knownComments ??= this.input.reader.comments(this.source, this.input.options);
    return this.knownComments;
  }

  private keepsComments(edits: Edit[], result: Source): boolean {
    const { reader, options } = this.input;
    const remaining = new Map<string, number>();
    for (const { start, end } of reader.comments(result, options))
      remaining.set(result.text(start, end), (remaining.get(result.text(start, end)) ?? 0) + 1);
    const sorted = edits.toSorted((a, b) => a.start - b.start);
    let next = 0;
    return this.comments
      .toSorted((a, b) => a.start - b.start)
      .every(({ start, end }) => {
        while (next < sorted.length && sorted[next].end <= start) next++;
        if (next < sorted.length && sorted[next].start <= start) return true;
        const text = this.source.text(start, end);
        const count = remaining.get(text) ?? 0;
        remaining.set(text, count - 1);
        return count > 0;
      });
  }
}

const countMisreads = (code: string): "warning" | "off" =>
  code === "owner-misread" || code === "toml-1-1" || code === "php-syntax" ? "warning" : "off";
