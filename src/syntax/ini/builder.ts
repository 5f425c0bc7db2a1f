import { CommentCollector, joinTrivia } from "../../core/comments";
import { cite, relatedAt } from "../../core/diagnostic";
import {
  type Definition,
  type Document,
  isTableArray,
  keyPlace,
  type Node,
  newDocument,
  newList,
  newTable,
  type OutlineEntry,
  type Table,
} from "../../core/document";
import { MAX_DEPTH, TOO_DEEP } from "../../core/limits";
import type { Span } from "../../core/source";
import { REPEATED_SECTION_HELP } from "../options";
import type { IniCursor } from "./cursor";
import type { Meaning } from "./meaning";
import { NameIndex } from "./name-index";
import type { PartCutter } from "./parts";
import { combineRepeat, startList } from "./repeats";
import type { LineSink } from "./syntax";

/** Puts an INI file's statements together as a document: nesting, repeated sections and comments. */
export class IniBuilder implements LineSink {
  /** The depth of the current section. */
  depth = 0;
  private readonly document: Document;
  private readonly comments: CommentCollector;
  private readonly names: NameIndex;
  private readonly outline: OutlineEntry[] | undefined;
  private section: Table;
  private sectionPath: string[] = [];
  private sawHeader = false;
  private hasRiskySign: boolean | undefined = undefined;
  /** What the last statement left under its key, to tell a repeat on the next line from a later one. */
  private previous: Node | undefined = undefined;
  /** The last assignment that surely is one: its indentation, and its line if the outline is kept. */
  private keyIndent = Number.POSITIVE_INFINITY;
  private keyLine: Definition | undefined = undefined;
  /** What was current before the open block. */
  private outside: { section: Table; path: string[]; meaning: Meaning<IniCursor> } | undefined = undefined;

  constructor(
    private readonly cursor: IniCursor,
    valuePaths?: Set<string>,
    private readonly cutter?: PartCutter,
  ) {
    this.document = newDocument(cursor.source);
    this.comments = new CommentCollector(cursor.source);
    this.names = new NameIndex(cursor, valuePaths);
    this.outline = cursor.keepsOutline ? [] : undefined;
    this.section = this.document.root;
  }

  /** Paths that got a value after they were made tables. If there are any, the file has to be read again. */
  get lateClashes(): Set<string> | undefined {
    return this.names.lateClashes;
  }

  finish(): Document {
    this.document.root.footer = this.comments.takeRest();
    this.document.outline = this.outline;
    return this.document;
  }

  comment(lines: string[], start: number, end: number): void {
    this.outline?.push({ kind: "comment", start, end });
    for (let index = 0; index < lines.length; index++) this.comments.add(lines[index], index === 0 ? start : end, end);
  }

  directive(text: string, start: number, end: number): void {
    const directive = { ...this.cursor.place(start, end), text };
    this.outline?.push({ kind: "directive", start, end });
    this.document.directives.push(directive);
    this.comments.add(directive, start, end);
  }

  ignored(text: string | undefined, start: number, end: number): void {
    this.outline?.push({ kind: "ignored", start, end });
    if (text !== undefined) this.comments.add(/^[#;]/.test(text) ? text.slice(1) : ` ${text}`, start, end);
  }

  /** The keys that follow go to a table that nothing leads to. */
  brokenHeader(): void {
    this.enter(newTable("header", this.cursor.source, 0, 0), []);
  }

  header(path: string[], isArray: boolean, span: Span, name: Span): void {
    const { cursor, comments, document } = this;
    const { meaning } = cursor;
    const above = comments.take(span.start);
    const mayContinue = this.isAmbiguous(span) ? this.keyLine : undefined;
    if (cursor.indent <= this.keyIndent) this.keyIndent = Number.POSITIVE_INFINITY;
    cursor.section = path;
    const isRoot =
      meaning.defaultSection !== undefined &&
      cursor.source.text(name.start, name.end).toLowerCase() === meaning.defaultSection;
    if (this.cutter?.beforeHeader(document, isRoot ? undefined : path[0], span.start)) this.names.forgetTables();
    let parent = document.root;
    let key = "";
    let table: Table | undefined = isRoot ? parent : undefined;
    if (!isRoot && this.isWithinLimits(path.length, name.start, name.end)) {
      [parent, key] = this.names.placeHeader(parent, path, span, name);
      if (path.length > 1 && parent === document.root) this.cutter?.afterHeader(key);
      table = this.openSection(parent, key, isArray || meaning.sections?.entryAt([key])?.repeats === true, span, name);
    }
    const isNew = table?.start === span.start && !isRoot;
    this.enter(table ?? newTable("header", cursor.source, span.start, span.end), isRoot ? [] : path);
    if (table && !isRoot) this.depth = this.names.levels + Number(parent.entries.get(key) !== table);
    if (this.depth > MAX_DEPTH) cursor.error("nesting-too-deep", name.start, name.end, TOO_DEEP);
    if (isNew) this.section.above = above;
    else comments.passOn(above);
    comments.ended(isNew ? table : undefined, span.end);
    this.outline?.push({
      kind: "header",
      ...span,
      path: this.sectionPath,
      keyEnd: span.end,
      valueStart: span.end,
      node: this.section,
      parent,
      name: key,
      mayContinue,
      isInBlock: cursor.blockIndent >= 0,
    });
  }

  /** `span` is the line that opens the block, and stands for its header. */
  openBlock(key: string, span: Span, name: Span): void {
    const { cursor, section, sectionPath } = this;
    const { meaning } = cursor;
    if (!this.sawHeader && cursor.syntax.needsSection) this.reportMissingSection(name.start, name.end);
    this.outside = { section, path: sectionPath, meaning };
    cursor.blockIndent = cursor.indent;
    this.header([...sectionPath, key], false, span, name);
    // To the INI reader a block is one value, so it sees no repeats there.
    cursor.meaning = { ...meaning, repeats: "last" };
  }

  closeBlock(): void {
    const { cursor, outside } = this;
    if (!outside) return;
    this.enter(outside.section, outside.path);
    cursor.meaning = outside.meaning;
    cursor.blockIndent = -1;
  }

  assignment(key: string[], node: Node, valueStart: number): void {
    const { cursor, comments, sectionPath } = this;
    const { keyStart: start, keyEnd } = node;
    const above = comments.take(start);
    node.above = cursor.notes || node.above ? joinTrivia(above, cursor.notes, node.above) : above;
    comments.ended(node, cursor.at);
    if (!this.sawHeader && cursor.syntax.needsSection) this.reportMissingSection(start, keyEnd);
    if (!this.sawHeader && cursor.syntax.ignoresTopLevel) this.reportIgnoredKey(start, keyEnd);
    const isAmbiguous = cursor.indent > this.keyIndent && this.isAmbiguous(keyPlace(node));
    if (!isAmbiguous) this.keyIndent = cursor.indent;

    let parent = this.section;
    let name = key[0];
    if (
      sectionPath.length > cursor.syntax.maxLayers ||
      !this.isWithinLimits(sectionPath.length + key.length - 1, node.keyStart, keyEnd)
    ) {
      comments.passOn(node.above);
      this.outline?.push({ kind: "ignored", start, end: cursor.at });
      return;
    }
    if (key.length === 1) name = this.names.canonical(parent, name, sectionPath.length, false, node);
    else [parent, name] = this.names.placeKey(parent, sectionPath, key, node);
    this.store(parent, name, node, key);
    if (!this.outline) return;
    const path = [...sectionPath, ...(cursor.appends && key.length > 1 && parent === this.section ? [name] : key)];
    const { ownerValues, appends } = cursor;
    const line: Definition = {
      kind: "assignment",
      start,
      end: cursor.at,
      path,
      keyEnd,
      valueStart,
      node,
      parent,
      name,
      ownerValues,
      appends,
      isInBlock: cursor.blockIndent >= 0,
      mayContinue: isAmbiguous ? this.keyLine : undefined,
    };
    this.outline.push(line);
    if (!isAmbiguous) this.keyLine = line;
  }

  /** Whether some programs would take this statement for more of the value above. Warns if so. */
  private isAmbiguous({ start, end }: Span): boolean {
    const { cursor } = this;
    if (!cursor.hasAmbiguousIndents || cursor.indent <= this.keyIndent) return false;
    cursor.warn("ambiguous-indent", start, end, "some programs read this indented line as part of the value above", {
      help: "line it up with the key above, or name the dialect: --from python continues the value, --from ini does not",
      subject: "",
    });
    return true;
  }

  private reportIgnoredKey(start: number, end: number): void {
    this.cursor.warn("ignored-text", start, end, `${this.cursor.owner} finds no key above the first header`, {
      help: "move it into a section",
      subject: "",
    });
  }

  private store(parent: Table, name: string, node: Node, key: string[]): void {
    const { cursor } = this;
    const existing = parent.entries.get(name);
    let stored: Node | undefined = cursor.appends && !existing ? startList(node) : node;
    if (existing?.kind === "table" || (existing && isTableArray(existing))) {
      if (!this.names.noteLateClash([...this.sectionPath, ...key])) this.reportClash(keyPlace(node), existing);
    } else if (existing) {
      stored = combineRepeat(cursor, existing, node, this.sectionPath, name, existing === this.previous);
      // The line's own node may be gone, and then its comment has to stand alone.
      const isKept = stored === node || (stored?.kind === "array" && stored.items.at(-1) === node);
      if (!isKept) this.comments.ended(undefined, cursor.at);
    }
    if (stored) parent.entries.set(name, stored);
    this.previous = stored;
  }

  private enter(section: Table, path: string[]): void {
    if (section !== this.document.root || this.section !== section) this.previous = undefined;
    this.section = section;
    this.cursor.sectionStart = section.start;
    this.cursor.headerEnd = this.cursor.at;
    this.sectionPath = path;
    this.depth = Math.min(path.length, MAX_DEPTH - 1);
    this.sawHeader = true;
  }

  /** The table that a header opens, or undefined if its name is taken. */
  private openSection(parent: Table, key: string, isDeclaredArray: boolean, span: Span, name: Span): Table | undefined {
    const { source } = this.cursor;
    const existing = parent.entries.get(key);
    const list = existing && isTableArray(existing) ? existing : undefined;
    const earlier = list ? (list.items.at(-1) as Table) : existing;
    if (earlier && earlier.kind !== "table") return this.reportClash(name, earlier);
    const isArray =
      isDeclaredArray ||
      (this.cursor.meaning.countsAdjacentSections === true && earlier === this.section) ||
      (this.cursor.options.repeatedSections === "array" && earlier?.style === "header" && key !== "DEFAULT");
    if (earlier?.style === "header" && !isArray) {
      this.noteRepeatedSection(key, name, earlier);
      return earlier;
    }
    const table = earlier && !isArray ? earlier : newTable("header", source, span.start, span.end);
    table.style = "header";
    table.start = span.start;
    table.end = span.end;
    table.keyStart = name.start;
    table.keyEnd = name.end;
    if (earlier) earlier.style = "header";
    if (list) list.items.push(table);
    else
      parent.entries.set(
        key,
        isArray ? newList(earlier ? [earlier, table] : [table], source, name.start, name.end) : table,
      );
    return table;
  }

  private noteRepeatedSection(key: string, { start, end }: Span, first: Table): void {
    const { cursor } = this;
    const { hasUniqueSections, mergeCaveat, naming } = cursor.meaning;
    const { owner } = cursor;
    const advice = {
      related: relatedAt(keyPlace(first), "first defined here"),
      help: REPEATED_SECTION_HELP,
    };
    if (hasUniqueSections && key !== naming.inheritsFrom)
      cursor.error("duplicate-table", start, end, `${owner} allows the section ${cite(key)} only once`, advice);
    else if (mergeCaveat && cursor.options.asData && !cursor.options.editing && this.isMergeRisky(mergeCaveat.when))
      cursor.warn(
        "repeated-section",
        start,
        end,
        `this section is merged with the first, but ${mergeCaveat.text}`,
        advice,
      );
    else if (!cursor.meaning.reopensSections)
      cursor.listener.repeatedSection?.(cursor.place(start, end), keyPlace(first));
  }

  private isMergeRisky(sign: RegExp | undefined): boolean {
    this.hasRiskySign ??= sign?.test(this.cursor.source.latin1) ?? true;
    return this.hasRiskySign;
  }

  private isWithinLimits(layers: number, start: number, end: number): boolean {
    const { cursor } = this;
    const { maxLayers } = cursor.syntax;
    if (layers > MAX_DEPTH) cursor.error("nesting-too-deep", start, end, TOO_DEEP);
    else if (layers <= maxLayers) return true;
    else
      cursor.warn("beyond-max-layers", start, end, `this is left out: it lies deeper than --max-layers ${maxLayers}`);
    return false;
  }

  private reportClash({ start, end }: Span, first: Node): undefined {
    const { cursor } = this;
    const message = `${cite(cursor.source.text(start, end))} names both a key and a section`;
    const advice = {
      related: relatedAt(keyPlace(first), "first defined here"),
      help: "rename one of them: converted data can't hold both",
    };
    this.document.unplaced ??= [];
    this.document.unplaced.push(cursor.place(start, end));
    if (cursor.options.asData) cursor.error("key-conflict", start, end, message, advice);
    else if (!cursor.meaning.sharesNames) cursor.warn("key-conflict", start, end, message, advice);
    return undefined;
  }

  private reportMissingSection(start: number, end: number): void {
    this.sawHeader = true;
    this.cursor.error(
      "missing-section",
      start,
      end,
      `${this.cursor.owner} needs a [section] header before the first key`,
      "add a header above this line",
    );
  }
}
