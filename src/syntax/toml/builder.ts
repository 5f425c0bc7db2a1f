import { lineBreaks } from "../../core/bytes";
import { CommentCollector, commentText, joinTrivia } from "../../core/comments";
import {
  type Definition,
  type Document,
  isTableArray,
  type List,
  type Node,
  newDocument,
  newList,
  newScalar,
  newTable,
  type OutlineEntry,
  type Table,
} from "../../core/document";
import type { Source } from "../../core/source";
import type { ParseOptions } from "../options";
import { escapedValue, keyName, multilineValue, withSeconds } from "./decode";
import { Focus, UNREAD_TEXT } from "./focus";
import { literalKind, Slot, type Tape, Token } from "./tape";

/** Turns a tape into nodes. Where a broken file defines a name twice, the first counts, and a value that could not be read is null. */
export class TomlBuilder {
  private readonly slots: Int32Array;
  private readonly length: number;
  private readonly comments: CommentCollector | undefined;
  private next = 0;
  /** The table that received the last assignment or header. */
  private parent: Table | undefined = undefined;

  constructor(
    private readonly source: Source,
    private readonly tape: Tape,
    private readonly options: ParseOptions,
    withComments = true,
  ) {
    this.slots = tape.slots;
    this.length = tape.length;
    this.comments = withComments ? new CommentCollector(source) : undefined;
  }

  document(withOutline: boolean): Document {
    const document = newDocument(this.source);
    const outline: OutlineEntry[] | undefined = withOutline ? [] : undefined;
    let table = document.root;
    let sectionPath: string[] = [];
    const focus = outline && this.options.focus && new Focus(this.options.focus, this.tape);
    while (this.next < this.length) {
      const first = this.next;
      const kind = this.slots[first];
      const start = this.slots[first + Slot.Start];
      if (kind === Token.Comment) {
        outline?.push({ kind: "comment", start, end: this.slots[first + Slot.End] });
        this.comment();
      } else if (kind >= Token.BadKey) {
        outline?.push({ kind: "ignored", start, end: this.slots[first + Slot.End] });
        this.skipUnread();
        if (kind === Token.BadHeader) [table, sectionPath] = [newTable("header", this.source, start, start), []];
      } else if (kind === Token.Key) {
        const node = this.assignment(table);
        outline?.push(this.definition("assignment", start, [...sectionPath, ...this.names(first)], node));
      } else if (focus && !this.isInFocus(focus)) {
        sectionPath = [];
        table = this.skipSection(focus, document.root, outline);
      } else {
        table = this.header(document.root);
        if (!outline) continue;
        sectionPath = this.names(first + Slot.Count);
        outline.push(this.definition("header", start, sectionPath, table));
      }
    }
    if (focus) document.root.entries.set(UNREAD_TEXT, newScalar("string", focus.unread.join("\n"), this.source, 0, 0));
    document.root.footer = this.comments?.takeRest();
    document.outline = outline;
    return document;
  }

  /** The value whose first token is at `token`. Afterwards `position` is the token that follows it. */
  valueAt(token: number): Node {
    this.next = token;
    return this.value();
  }

  get position(): number {
    return this.next;
  }

  private isInFocus(focus: Focus): boolean {
    const { slots, source } = this;
    const key = this.next + Slot.Count;
    const isCovered =
      focus.isRelative(keyName(source, slots[key + Slot.Start], slots[key + Slot.End])) &&
      focus.covers(this.names(key));
    focus.isInRun &&= !isCovered;
    return isCovered;
  }

  /** Outlines only what the place and the layout of new lines depend on. Gives the table for any assignments that follow. */
  private skipSection(focus: Focus, root: Table, outline: OutlineEntry[]): Table {
    const { source, slots, next: first } = this;
    const last = focus.lastTokenOf(first);
    const end = slots[last + Slot.End];
    let start = slots[first + Slot.Start];
    focus.unread.push(source.latin1.slice(start, end));
    const key = first + Slot.Count;
    const isRelative = focus.isRelative(keyName(source, slots[key + Slot.Start], slots[key + Slot.End]));
    const isModel = last === focus.lastValue;
    if (isRelative || isModel || !focus.isInRun) {
      const header = this.header(isRelative ? root : newTable("header", source, start, start));
      outline.push(this.definition("header", start, this.names(key), header));
      start = header.end;
    }
    focus.isInRun = !isRelative;
    if (isModel) return newTable("header", source, start, start);
    if (start < end) outline.push({ kind: "ignored", start, end });
    this.comments?.takeRest();
    this.next = last + Slot.Count;
    return root;
  }

  private value(): Node {
    const { source, slots } = this;
    const kind: Token = slots[this.next];
    const start = slots[this.next + Slot.Start];
    const end = slots[this.next + Slot.End];
    this.next += Slot.Count;
    if (kind === Token.PlainString) return newScalar("string", source.text(start + 1, end - 1), source, start, end);
    if (kind === Token.BadValue) return newScalar("null", "null", source, start, end);
    if (kind >= Token.Integer) {
      const text = source.text(start, end);
      return newScalar(literalKind(kind), kind >= Token.OffsetDateTime ? withSeconds(text) : text, source, start, end);
    }
    if (kind === Token.ArrayOpen) return this.brackets(newList([], source, start, end), Token.ArrayClose);
    if (kind === Token.InlineOpen) return this.brackets(newTable("inline", source, start, end), Token.InlineClose);
    if (kind === Token.EscapedString) return newScalar("string", escapedValue(source, start, end), source, start, end);
    const { text, notes } = multilineValue(source, start, end, this.options.stringComments);
    const string = newScalar("string", text, source, start, end);
    string.above = joinTrivia(notes);
    return string;
  }

  private definition(kind: Definition["kind"], start: number, path: string[], node: Node): Definition {
    const [keyEnd, valueStart] = kind === "header" ? [node.end, node.end] : [node.keyEnd, node.start];
    return {
      kind,
      start,
      end: node.end,
      path,
      keyEnd,
      valueStart,
      node,
      parent: this.parent as Table,
      name: path[path.length - 1],
    };
  }

  private brackets(container: List | Table, closer: Token): Node {
    const { slots, comments } = this;
    for (let kind = slots[this.next]; kind !== closer; kind = slots[this.next]) {
      if (kind === Token.Comment) this.comment();
      else if (kind === Token.BadKey) this.skipUnread();
      else if (container.kind === "table") this.assignment(container);
      else container.items.push(this.valueWithComments(slots[this.next + Slot.Start]));
    }
    container.end = slots[this.next + Slot.End];
    this.next += Slot.Count;
    container.footer = comments?.takeRest();
    if (container.kind === "array" && container.items.length > 0) {
      container.spread = lineBreaks(this.source.padded, container.start, container.items[0].start) > 0;
    }
    return container;
  }

  private skipUnread(): void {
    const hasValue = this.slots[this.next] === Token.BadKey;
    this.next += Slot.Count;
    if (hasValue) this.value();
  }

  private valueWithComments(entryStart: number): Node {
    if (!this.comments) return this.value();
    const above = this.comments.take(entryStart);
    const node = this.value();
    node.above = node.above ? joinTrivia(above, node.above) : above;
    this.comments.ended(node, node.end);
    return node;
  }

  private assignment(table: Table): Node {
    const { slots } = this;
    const keyStart = slots[this.next + Slot.Start];
    const parent = this.descend(table, "dotted", keyStart);
    const keyEnd = slots[this.next + Slot.End];
    const name = this.name();
    const node = this.valueWithComments(keyStart);
    node.keyStart = keyStart;
    node.keyEnd = keyEnd;
    if (!parent.entries.has(name)) parent.entries.set(name, node);
    this.parent = parent;
    return node;
  }

  private header(root: Table): Table {
    const { slots, source } = this;
    const isArray = slots[this.next] === Token.ArrayHeaderOpen;
    const start = slots[this.next + Slot.Start];
    this.next += Slot.Count;
    const keyStart = slots[this.next + Slot.Start];
    const parent = this.descend(root, "implicit", start);
    const keyEnd = slots[this.next + Slot.End];
    const name = this.name();
    const end = slots[this.next + Slot.End];
    this.next += Slot.Count;

    const existing = parent.entries.get(name);
    const isImplicit = existing?.kind === "table" && existing.style === "implicit";
    const table = isImplicit ? existing : newTable("header", source, start, end);
    table.style = "header";
    table.start = start;
    table.end = end;
    table.keyStart = keyStart;
    table.keyEnd = keyEnd;
    table.above = this.comments?.take(start);
    this.comments?.ended(table, end);
    if (existing && isArray && isTableArray(existing)) existing.items.push(table);
    else if (existing?.kind === "table" && !isArray) table.entries = existing.entries;
    else if (!existing) parent.entries.set(name, isArray ? newList([table], source, keyStart, keyEnd) : table);
    this.parent = parent;
    return table;
  }

  /** Follows all but the last part of a key, and makes the tables that are missing. */
  private descend(from: Table, style: "dotted" | "implicit", start: number): Table {
    const { slots } = this;
    let table = from;
    while (slots[this.next + Slot.Count] === Token.Key) {
      const end = slots[this.next + Slot.End];
      const nameStart = slots[this.next + Slot.Start];
      const name = this.name();
      let child = table.entries.get(name);
      if (!child) {
        child = newTable(style, this.source, start, end);
        child.keyStart = nameStart;
        table.entries.set(name, child);
      }
      const last: Node = isTableArray(child) ? child.items[child.items.length - 1] : child;
      table = last.kind === "table" ? last : newTable(style, this.source, start, end);
    }
    return table;
  }

  private name(): string {
    const at = this.next;
    this.next += Slot.Count;
    return keyName(this.source, this.slots[at + Slot.Start], this.slots[at + Slot.End]);
  }

  private names(first: number): string[] {
    const { slots } = this;
    const names: string[] = [];
    for (let at = first; slots[at] === Token.Key; at += Slot.Count)
      names.push(keyName(this.source, slots[at + Slot.Start], slots[at + Slot.End]));
    return names;
  }

  private comment(): void {
    const start = this.slots[this.next + Slot.Start];
    const end = this.slots[this.next + Slot.End];
    this.next += Slot.Count;
    this.comments?.add(commentText(this.source, start, end), start, end);
  }
}
