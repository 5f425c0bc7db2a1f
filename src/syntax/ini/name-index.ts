import { isTableArray, keyPlace, type Node, newTable, type Table } from "../../core/document";
import type { Span } from "../../core/source";
import { looseName } from "../../core/suggest";
import type { IniCursor } from "./cursor";

type Spellings = Map<Table, Map<string, string>>;

// Most sections are small, and looking through one takes less than indexing it.
const FEW_KEYS = 12;

/** Finds the table and the name under which a key or a header belongs. */
export class NameIndex {
  lateClashes: Set<string> | undefined = undefined;
  /** How deep the header last placed lies, counting arrays of tables. */
  levels = 0;
  private readonly equalNames: Spellings = new Map();
  private readonly similarNames: Spellings = new Map();

  constructor(
    private readonly cursor: IniCursor,
    /** From an earlier reading: paths that hold a value, so that nothing may nest under them. */
    private readonly valuePaths: Set<string> | undefined,
  ) {}

  /** The first spelling in `table` that the dialect takes as equal to `name`. */
  canonical(
    table: Table,
    name: string,
    depth: number,
    isSection: boolean,
    at: Pick<Node, "keyStart" | "keyEnd">,
  ): string {
    const { meaning, listener } = this.cursor;
    const { fold, keepsCaseVariants } = meaning.naming;
    const equal =
      fold && !keepsCaseVariants ? firstSpelling(this.equalNames, table, fold(name, depth, isSection), name) : name;
    if (!listener.similarKey || isSection || table.entries.has(equal)) return equal;
    const similar = this.findSimilar(table, equal);
    if (similar) listener.similarKey(this.cursor.place(at.keyStart, at.keyEnd), keyPlace(similar));
    return equal;
  }

  placeHeader(root: Table, path: string[], span: Span, name: Span): [Table, string] {
    const at = { keyStart: name.start, keyEnd: name.end };
    const nests = path.length === 1 || this.canNest(root, [], path, true);
    this.levels = nests ? path.length : 1;
    if (!nests) return [root, this.joined(path, name)];
    const parent = this.descend(root, path, 0, "implicit", span, at);
    return [parent, this.canonical(parent, path[path.length - 1], path.length - 1, true, at)];
  }

  placeKey(section: Table, sectionPath: string[], key: string[], node: Node): [Table, string] {
    const { cursor } = this;
    // `a[0]` and `a[1]` build a list.
    const list = section.entries.get(key[0]);
    const nextIndex = list?.kind === "array" ? list.items.length : list ? -1 : 0;
    if (this.cursor.syntax.keys.offsets && key[1] === String(nextIndex)) {
      cursor.appends = true;
      return [section, key[0]];
    }
    if (!this.canNest(section, sectionPath, key, false)) return [section, this.joined(key, keyPlace(node))];
    const parent = this.descend(section, key, sectionPath.length, "dotted", keyPlace(node), node);
    return [parent, this.canonical(parent, key[key.length - 1], sectionPath.length + key.length - 1, false, node)];
  }

  /** Call when no later line can reach the tables so far. */
  forgetTables(): void {
    this.equalNames.clear();
    this.similarNames.clear();
  }

  /** Notes that `path` got a value after it became a table. False if reading again can't help. */
  noteLateClash(path: string[]): boolean {
    if (this.valuePaths) return false;
    this.lateClashes ??= new Set();
    this.lateClashes.add(this.identity(path));
    return true;
  }

  /** The first key of `table` that differs from the new `name` only in letter case, or in `-` and `_`. */
  private findSimilar(table: Table, name: string): Node | undefined {
    const { entries } = table;
    if (entries.size < FEW_KEYS) {
      const initial = name.charCodeAt(0);
      for (const other of entries.keys()) {
        if (other.length !== name.length || areUnlikeLetters(other.charCodeAt(0), initial)) continue;
        const node = looseName(other) === looseName(name) && entries.get(other);
        if (node && isKey(node)) return node;
      }
      return undefined;
    }
    if (!this.similarNames.has(table))
      for (const [other, node] of entries)
        if (isKey(node)) firstSpelling(this.similarNames, table, looseName(other), other);
    return entries.get(firstSpelling(this.similarNames, table, looseName(name), name));
  }

  private canNest(from: Table, base: string[], path: string[], isHeader: boolean): boolean {
    let table: Table | undefined = from;
    for (let index = 0; index < path.length - Number(!isHeader); index++) {
      if (this.valuePaths?.has(this.identity([...base, ...path.slice(0, index + 1)]))) return false;
      const child: Node | undefined = table?.entries.get(path[index]);
      if (child && child.kind !== "table" && !(isHeader && isTableArray(child))) return false;
      table = (child?.kind === "array" ? child.items.at(-1) : child) as Table | undefined;
    }
    return true;
  }

  /** Follows all but the last name of `path`, and makes the tables that are missing. */
  private descend(
    from: Table,
    path: string[],
    depth: number,
    style: "implicit" | "dotted",
    span: Span,
    at: Pick<Node, "keyStart" | "keyEnd">,
  ): Table {
    let table = from;
    for (let index = 0; index < path.length - 1; index++) {
      const name = this.canonical(table, path[index], depth + index, true, at);
      let child = table.entries.get(name);
      if (child?.kind === "array") {
        this.levels++;
        child = child.items.at(-1);
      }
      if (child?.kind !== "table") {
        child = newTable(style, this.cursor.source, span.start, span.end);
        // Reached only when a value differs from this name in case alone, so the exact spelling is free.
        table.entries.set(table.entries.has(name) ? path[index] : name, child);
      }
      table = child;
    }
    return table;
  }

  /** The one name for a path that can't nest. */
  private joined(path: string[], name: Span): string {
    const { syntax, meaning } = this.cursor;
    meaning.onUnnested?.(this.cursor, name);
    return this.cursor.syntax.keys.offsets ? `${path[0]}[${path[1]}]` : path.join(syntax.separator ?? ".");
  }

  private identity(path: string[]): string {
    const { fold } = this.cursor.meaning.naming;
    return (fold ? path.map((name, depth) => fold(name, depth, false)) : path).join("\0");
  }
}

function areUnlikeLetters(one: number, other: number): boolean {
  const isLower = (code: number): boolean => code >= 0x61 && code <= 0x7a;
  return one !== other && isLower(one) && isLower(other);
}

function isKey(node: Node): boolean {
  return node.kind === "table" ? node.style === "inline" : !isTableArray(node);
}

function firstSpelling(known: Spellings, table: Table, folded: string, name: string): string {
  let spellings = known.get(table);
  if (!spellings) {
    spellings = new Map();
    known.set(table, spellings);
  }
  const first = spellings.get(folded);
  if (first !== undefined) return first;
  table.source.countAllocation();
  spellings.set(folded, name);
  return name;
}
