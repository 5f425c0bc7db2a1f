import { afterLineEnd, isLineEnd, lineEnd, lineStart, skipSpace } from "../../core/bytes";
import { ownedSpan } from "../../core/comments";
import { type Definition, isDefinition, type Node, type OutlineEntry, type Table, walk } from "../../core/document";
import type { Edit } from "../../core/edit";
import { JobFailed } from "../../core/failure";
import type { Source, Span } from "../../core/source";
import type { Format, Parsed, Speller } from "../../formats/format";

/** A file that is about to be edited: where its keys and its lines are. */
export class Editor {
  readonly source: Source;
  readonly bytes: Buffer;
  readonly speller: Speller;
  readonly root: Table;
  readonly outline: OutlineEntry[];
  readonly format: Format;

  constructor(readonly parsed: Parsed) {
    const { source, format, outlined } = parsed;
    if (!format.speller)
      throw new JobFailed(`${source.name} is ${format.title}, and only TOML and INI files can be edited`);
    this.source = source;
    this.format = format;
    this.bytes = source.padded;
    this.speller = format.speller();
    this.root = outlined.root;
    this.outline = outlined.outline;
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

  /** `edits`, and with them one that moves the comments which they would delete above the statement. */
  rescueComments(edits: Edit[]): Edit[] {
    const { source } = this;
    const replaced =
      edits.find(({ start, end, text }) => end > start && text !== "") ?? edits.find(({ start, end }) => end > start);
    const statement = replaced && this.outline.findLast(({ start }) => start <= replaced.start);
    if (!statement || !/[\r\n]/.test(source.text(replaced.start, replaced.end))) return edits;
    const lost = this.parsed.comments.filter(({ start }) => start >= replaced.start && start < replaced.end);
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
}
