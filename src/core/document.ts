import { type Place, place } from "./diagnostic";
import { reserveForText } from "./limits";
import type { Source, Span } from "./source";

export type DateKind = "datetime" | "datetime-local" | "date-local" | "time-local";
export type ScalarKind = "string" | "integer" | "float" | "boolean" | "null" | "bytes" | DateKind;

/** A line such as `!include x`, which means something to its program but is not data. */
export interface Directive extends Place {
  text: string;
}

/** What stands between entries and is not data: a comment's text without its mark, a blank line (null), or a directive. */
export type Trivia = string | null | Directive;

interface Placed extends Place {
  keyStart: number;
  keyEnd: number;
  above: readonly Trivia[] | undefined;
  trailing: string | undefined;
}

export interface Scalar extends Placed {
  kind: ScalarKind;
  /** A string's value; bytes as Latin-1; anything else in a spelling that TOML 1.0 accepts. */
  text: string;
  /** The text of an unquoted INI value, from which its type was inferred. */
  bare: string | undefined;
  /** The program works out the value from `text`, as PHP does for `E_ALL` but not for `"E_ALL"`. */
  isEvaluated?: boolean;
  /** Its key takes nothing but text, so the string may stand bare even if it looks like another type. */
  isOnlyText?: boolean;
}

export interface List extends Placed {
  kind: "array";
  items: Node[];
  /** The author spread it over several lines. */
  spread: boolean;
  /** Gathered from several assignments to one key. */
  repeated: boolean;
  /** The text of an INI list that has no brackets or quotes, and so might be meant as text. */
  bare: string | undefined;
  footer: readonly Trivia[] | undefined;
}

/** How a table was written. An implicit one has no header of its own, only those of its descendants. */
export type TableStyle = "header" | "implicit" | "dotted" | "inline";

export interface Table extends Placed {
  kind: "table";
  entries: Map<string, Node>;
  style: TableStyle;
  footer: readonly Trivia[] | undefined;
}

export type Node = Scalar | List | Table;

/** A top-level line of the source, tied to the data that it defines. */
export type OutlineEntry =
  (Span & { kind: "comment" }) | (Span & { kind: "directive" }) | (Span & { kind: "ignored" }) | Definition;

export interface Definition extends Span {
  kind: "header" | "assignment";
  /** Names from the root, as the line spells them. */
  path: string[];
  keyEnd: number;
  /** Equal to `keyEnd` when there is no value, as for a flag. */
  valueStart: number;
  node: Node;
  /** Where the document keeps it: under `name` in `parent`, or as an item of the array there. */
  parent: Table;
  name: string;
  /** What the dialect's own reader hands its program, where that differs from `node`. */
  ownerValues?: string[];
  /** The line adds an item to a list, as `key[] = v` does. */
  appends?: boolean;
  /** The line opens a block, or stands in one: a table that only indentation sets apart from its section. */
  isInBlock?: boolean;
  /** The assignment above whose value some programs would take this line to continue. */
  mayContinue?: Definition;
}

export interface Document {
  source: Source;
  root: Table;
  directives: Directive[];
  /** Offsets give the order in which to write. Not so once nodes from elsewhere are mixed in. */
  inSourceOrder: boolean;
  /** The top level of the JSON was not an object: `root` holds it as its only entry. */
  wrapsValue?: boolean;
  /** Sections and keys that have no place in `root`, because their name is taken. */
  unplaced?: Place[];
  /** Present when the reader was asked for it. */
  outline?: OutlineEntry[];
}

export function newScalar(kind: ScalarKind, text: string, source: Source, start: number, end: number): Scalar {
  source.countAllocation();
  reserveForText(text);
  return {
    kind,
    source,
    start,
    end,
    keyStart: start,
    keyEnd: end,
    above: undefined,
    trailing: undefined,
    text,
    bare: undefined,
  };
}

/** An unquoted INI value, still a string. */
export function newBareString(text: string, source: Source, start: number, end: number): Scalar {
  const string = newScalar("string", text, source, start, end);
  string.bare = text;
  return string;
}

export function newList(items: Node[], source: Source, start: number, end: number): List {
  source.countAllocation();
  return {
    kind: "array",
    source,
    start,
    end,
    keyStart: start,
    keyEnd: end,
    above: undefined,
    trailing: undefined,
    items,
    spread: false,
    repeated: false,
    bare: undefined,
    footer: undefined,
  };
}

export function newTable(style: TableStyle, source: Source, start: number, end: number): Table {
  source.countAllocation();
  return {
    kind: "table",
    source,
    start,
    end,
    keyStart: start,
    keyEnd: end,
    above: undefined,
    trailing: undefined,
    entries: new Map(),
    style,
    footer: undefined,
  };
}

export function newDocument(source: Source): Document {
  return { source, root: newTable("header", source, 0, 0), directives: [], inSourceOrder: true };
}

/** The data as its file had it, without the table that wraps a lone JSON value. */
export function topLevel({ root, wrapsValue }: Document): Node {
  return wrapsValue ? (root.entries.get("value") ?? root) : root;
}

export function isScalar(node: Node): node is Scalar {
  return node.kind !== "table" && node.kind !== "array";
}

/** An array whose items each have a header, as `[[name]]` gives them. */
export function isTableArray(node: Node): node is List & { items: Table[] } {
  if (node.kind !== "array" || node.items.length === 0) return false;
  const first = node.items[0];
  return first.kind === "table" && first.style === "header";
}

export function isDefinition(entry: OutlineEntry): entry is Definition {
  return entry.kind === "header" || entry.kind === "assignment";
}

export function keyPlace(node: Node): Place {
  return place(node.source, node.keyStart, node.keyEnd);
}

/** Gives `node` the key position and the comments of the node that it replaces. */
export function inPlaceOf<T extends Node>(old: Node, node: T): T {
  node.keyStart = old.keyStart;
  node.keyEnd = old.keyEnd;
  node.above = old.above;
  node.trailing = old.trailing;
  return node;
}

export function children(node: Node): Iterable<Node> {
  if (node.kind === "table") return node.entries.values();
  return node.kind === "array" ? node.items : [];
}

export function walk(node: Node, visit: (node: Node) => void): void {
  visit(node);
  if (!isScalar(node)) for (const child of children(node)) walk(child, visit);
}

export function describeKind(node: Node): string {
  if (node.kind === "null") return "null";
  if (node.kind === "bytes") return "binary data";
  if (node.kind === "time-local") return "a time";
  if (node.kind.startsWith("date")) return "a date";
  return node.kind === "array" || node.kind === "integer" ? `an ${node.kind}` : `a ${node.kind}`;
}

export function itemsOf(node: Node): Node[] {
  return node.kind === "array" ? node.items : [node];
}
