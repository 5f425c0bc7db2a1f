import { afterLineEnd, isLineEnd, lineEnd, lineStart, skipSpace, startsLine } from "../../core/bytes";
import { countWhile } from "../../core/collections";
import { ownedSpan } from "../../core/comments";
import { cite } from "../../core/diagnostic";
import { type Definition, isDefinition, type Node, type OutlineEntry, type Table, walk } from "../../core/document";
import type { Edit } from "../../core/edit";
import { JobFailed, Refusal } from "../../core/failure";
import type { Source, Span } from "../../core/source";
import type { FileKeys } from "../../keys/file-keys";
import type { Format, Parsed, Speller } from "../../syntax/format";

interface TableLines {
  under: number[];
  keys?: number[];
  byName: Map<string, number[]>;
  bySetting?: Map<string, number[]>;
}

/** A file that is about to be edited: where its keys and its lines are. */
export class Editor {
  readonly source: Source;
  readonly bytes: Buffer;
  readonly speller: Speller;
  readonly root: Table;
  readonly outline: OutlineEntry[];
  readonly format: Format;
  private readonly lastLines = new Map<Node, number | undefined>();
  private readonly hiddenKeys = new Map<Table, Map<string, string>>();
  private valueLines: Map<Node, number> | undefined = undefined;
  private tableLines: Map<Node, TableLines> | undefined = undefined;

  /** `keys` give new values their types. */
  constructor(
    readonly parsed: Parsed,
    readonly keys?: FileKeys,
  ) {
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

  /** The indexes in the outline of the assignments to `name` in `parent`. */
  linesOf(parent: Node, name: string): number[] {
    return this.index.get(parent)?.byName.get(name) ?? [];
  }

  /** The index of the assignment that gives `value`. */
  lineOf(value: Node): number | undefined {
    this.valueLines ??= new Map(
      this.outline.flatMap((entry, index) => (entry.kind === "assignment" ? [[entry.node, index] as const] : [])),
    );
    return this.valueLines.get(value);
  }

  /** The indexes of the headers of `table`, and of the assignments that stand under them. */
  linesUnder(table: Node): number[] {
    return this.index.get(table)?.under ?? [];
  }

  /** As `linesUnder`, without the headers. */
  keysUnder(table: Node): number[] {
    const lines = this.index.get(table);
    if (lines) lines.keys ??= lines.under.filter((index) => this.outline[index].kind === "assignment");
    return lines?.keys ?? [];
  }

  /** The indexes of the assignments in `parent` that act on the same setting as `name`, its own included. */
  rivalsOf(parent: Node, name: string): number[] {
    const settingOf = this.format.ordering?.settingOf;
    const lines = this.index.get(parent);
    if (!settingOf || !lines) return [];
    if (!lines.bySetting) {
      lines.bySetting = new Map();
      for (const [key, own] of lines.byName)
        lines.bySetting.set(settingOf(key), [...(lines.bySetting.get(settingOf(key)) ?? []), ...own]);
    }
    return (lines.bySetting.get(settingOf(name)) ?? []).sort((a, b) => a - b);
  }

  /** The index of the last line of `node` and the tables in it. */
  lastLineWithin(node: Node): number | undefined {
    if (!this.lastLines.has(node)) this.lastLines.set(node, this.linesWithin(node).at(-1));
    return this.lastLines.get(node);
  }

  definition(index: number): Definition {
    return this.outline[index] as Definition;
  }

  /** The indexes of every header and assignment that makes up `node` and the tables in it. */
  linesWithin(node: Node): number[] {
    const lines: number[] = [];
    walk(node, (inner) => {
      const own = this.index.get(inner);
      for (const indexes of own?.byName.values() ?? []) for (const index of indexes) lines.push(index);
      for (const index of own?.under ?? []) if (this.outline[index].kind === "header") lines.push(index);
    });
    return lines.sort((a, b) => a - b);
  }

  /** Where the last lines go: the end of the file, or the start of what its program keeps there. */
  get end(): number {
    const { source, speller } = this;
    const trailer = speller.trailerStart?.(source) ?? -1;
    return trailer < 0 ? source.bytes.length : trailer;
  }

  /** The first header after the entry at `index`. */
  headerAfter(index: number): number | undefined {
    for (let next = index + 1; next < this.outline.length; next++)
      if (this.outline[next].kind === "header") return next;
    return undefined;
  }

  /** The mark of the file's first comment line. */
  get commentMark(): string {
    const first = this.parsed.comments.find(({ start }) => startsLine(this.bytes, start));
    return first ? this.source.text(first.start, first.start + 1) : this.speller.commentMark;
  }

  /** Refuses to change an assignment whose value may go on in the lines below it. */
  refuseIfAmbiguous(lines: number[]): void {
    for (const index of lines) {
      let next = index + 1;
      while (this.outline[next]?.kind === "comment") next++;
      const below = this.outline[next];
      if (!below || !isDefinition(below) || below.mayContinue !== this.outline[index] || lines.includes(next)) continue;
      throw new Refusal(
        `line ${this.source.line(below.start)} of ${this.source.name} is indented, so it may be part of the value of ${cite(below.mayContinue.name)} or a key of its own`,
        "name the dialect: with --from python it continues the value, and with --from ini it does not",
      );
    }
  }

  /** Refuses to add `name` where other readers may find it already: in `name: a=b`, or below an indented header. */
  refuseIfHidden(table: Table, name: string): void {
    if (!this.parsed.forms?.()) return;
    if (!this.hiddenKeys.has(table)) {
      const lines = this.linesUnder(table);
      this.refuseIfAmbiguous(lines.filter((_, at) => this.outline[lines[at + 1]]?.kind !== "assignment"));
      const names = [...table.entries.keys()].filter((other) => /:\s/.test(other));
      this.hiddenKeys.set(table, new Map(names.map((other) => [other.split(":")[0].trimEnd(), other])));
    }
    const other = this.hiddenKeys.get(table)?.get(name);
    if (other === undefined) return;
    const line = this.source.line((table.entries.get(other) as Node).keyStart);
    throw new Refusal(
      `line ${line} of ${this.source.name} may set ${cite(name)} or ${cite(other)}`,
      "name the dialect: with --from python or --from ini, the colon ends the key",
    );
  }

  private get index(): Map<Node, TableLines> {
    if (this.tableLines) return this.tableLines;
    const index = new Map<Node, TableLines>();
    const linesOf = (table: Node): TableLines => {
      if (!index.has(table)) index.set(table, { under: [], byName: new Map() });
      return index.get(table) as TableLines;
    };
    let section = linesOf(this.root);
    this.outline.forEach((entry, at) => {
      if (!isDefinition(entry)) return;
      this.source.countAllocation();
      if (entry.kind === "header") section = linesOf(entry.node);
      // The section goes on below a block.
      else if (entry.parent.style === "header") section = linesOf(entry.parent);
      section.under.push(at);
      if (entry.kind === "header") return;
      const { byName } = linesOf(entry.parent);
      if (byName.has(entry.name)) byName.get(entry.name)?.push(at);
      else byName.set(entry.name, [at]);
    });
    this.tableLines = index;
    return index;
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

  /** The last entry that starts at or before `offset`. */
  entryAt(offset: number): OutlineEntry {
    return this.outline[countBefore(this.outline, offset + 1) - 1];
  }

  commentSpansIn(start: number, end: number): Span[] {
    const { comments } = this.parsed;
    return comments.slice(countBefore(comments, start), countBefore(comments, end));
  }

  commentsIn(start: number, end: number): string[] {
    return this.commentSpansIn(start, end).map((comment) => this.source.text(comment.start, comment.end));
  }

  /** `edits`, and with them one that moves the comments which they would delete above the statement. */
  rescueComments(edits: Edit[]): Edit[] {
    const { source } = this;
    const replaced =
      edits.find(({ start, end, text }) => end > start && text !== "") ?? edits.find(({ start, end }) => end > start);
    if (!replaced || !/[\r\n]/.test(source.text(replaced.start, replaced.end))) return edits;
    const statement = this.entryAt(replaced.start);
    const lines = this.commentsIn(replaced.start, replaced.end).filter((comment) => !replaced.text.includes(comment));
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

/** How many of `spans`, which are in file order, start before `offset`. */
function countBefore(spans: Span[], offset: number): number {
  return countWhile(spans, ({ start }) => start < offset);
}
