// Reshapes a document's tables and names into what a dialect can hold, and reports what that loses.

import { joinTrivia, passCommentsDown } from "../../core/comments";
import { cite } from "../../core/diagnostic";
import {
  inPlaceOf,
  isTableArray,
  keyPlace,
  type List,
  type Node,
  newTable,
  type Table,
  type Trivia,
} from "../../core/document";
import type { WriteContext } from "../format";
import { spellFlat } from "../toml/spelling";
import type { Dialect } from "./dialect";
import type { IniSpeller } from "./speller";

type Named = [string, Node];

/** Where a table lies: under which header, and after which parts of a key. */
interface TablePlace {
  section: Table;
  path: string[];
  prefix: string[];
}

export class TableFitter {
  private readonly reported = new Set<Node>();

  constructor(
    private readonly root: Table,
    private readonly speller: IniSpeller,
    private readonly dialect: Dialect,
    private readonly context: WriteContext,
  ) {}

  fit(): void {
    const top: TablePlace = { section: this.root, path: [], prefix: [] };
    // Only without sections can a table be too deep for the top level.
    for (const [name, node] of this.visit(this.root, top))
      this.leaveOut(name, node, top, `${this.dialect.title} has no form for ${cite(name)}`);
  }

  /** The header of the table at `path`. */
  header(path: string[], isArrayItem: boolean): string | undefined {
    const own = this.speller.header(path, isArrayItem);
    if (own !== undefined || path.length > 1) return own;
    // Beside the key color.diff, git's [color "diff"] is read as the one name `color.diff`.
    const [, section, key] = /^([^.]*)\.(.*)$/s.exec(path[0]) ?? [];
    const table = this.root.entries.get(section);
    const value = table?.kind === "table" ? table.entries.get(key) : undefined;
    return value && value.kind !== "table" ? this.speller.header([section, key], false) : undefined;
  }

  /** Fits the entries of `table`. Returns the tables that are too deep for it, and have to move up beside it. */
  private visit(table: Table, position: TablePlace): Named[] {
    const lifted: Named[] = [];
    let changes: Map<string, Named[]> | undefined;
    table.entries.forEach((node, name) => {
      const placed = this.place(name, node, position, lifted);
      if (placed.length === 1 && placed[0][0] === name && placed[0][1] === node) return;
      changes ??= new Map();
      changes.set(name, placed);
    });
    const { fold } = this.speller.dialect.meaning.naming;
    if (!changes && !fold) return lifted;
    const entries = [...table.entries].flatMap(([name, node]) => changes?.get(name) ?? [[name, node] as Named]);
    const taken = new Map<string, string>();
    table.entries.clear();
    for (const [name, node] of entries) {
      const folded = fold?.(name, position.path.length + position.prefix.length, node.kind === "table") ?? name;
      const first = table.entries.has(name) ? name : taken.get(folded);
      taken.set(folded, first ?? name);
      if (first === undefined) table.entries.set(name, node);
      else this.leaveOut(name, node, position, `${this.dialect.title} can't tell ${cite(name)} from ${cite(first)}`);
    }
    return lifted;
  }

  /** The entries that stand for `node` in its table. */
  private place(name: string, node: Node, position: TablePlace, lifted: Named[]): Named[] {
    const { dialect } = this.speller;
    if (node.kind === "table") return this.placeTable(name, node, position, lifted);
    if (node.kind === "array" && (isTableArray(node) || (!dialect.syntax.tomlArrays && holdsOnlyTables(node)))) {
      return this.placeTableArray(name, node, position, lifted);
    }
    if (position.path.length === 0 && dialect.syntax.needsSection && dialect.meaning.defaultSection === undefined) {
      return this.leaveOut(
        name,
        node,
        position,
        `${this.dialect.title} has no keys outside a section`,
        "put them in one with --prefix NAME",
      );
    }
    const spelled = this.spellableName(name, node, position, (candidate) =>
      this.speller.key([...position.prefix, candidate]),
    );
    return spelled === undefined ? [] : [[spelled, node]];
  }

  private placeTable(name: string, table: Table, position: TablePlace, lifted: Named[]): Named[] {
    const { sectionDepth, keyDepth, dialect } = this.speller;
    const { path, prefix } = position;
    const depth = path.length + prefix.length + 1;
    if (depth > this.dialect.syntax.maxLayers) return this.tooDeep(table);
    const wasKeys = table.style === "inline" || table.style === "dotted";
    const canBeKeys =
      table.entries.size > 0 &&
      prefix.length + 2 <= keyDepth &&
      (path.length > 0 || (!dialect.syntax.needsSection && keyDepth === sectionDepth));
    if (canBeKeys && (wasKeys || depth > sectionDepth)) {
      passCommentsDown(table);
      table.style = "dotted";
      lifted.push(
        ...this.visit(table, { ...position, prefix: [...prefix, name] }).map(
          ([inner, node]): Named => [`${name}.${inner}`, node],
        ),
      );
      return table.entries.size > 0 ? [[name, table]] : [];
    }
    if (depth <= sectionDepth) {
      if (wasKeys) table.style = "implicit";
      return this.placeSections(name, table, [table], position, lifted);
    }
    this.loss(
      table,
      `${this.dialect.title} can't nest tables this deep`,
      "with --lossy their names are joined with dots",
    );
    const mayBeSection = !wasKeys && sectionDepth > 0;
    if (mayBeSection || table.entries.size === 0 || this.speller.key([`${name}.x`]) === undefined) {
      lifted.push([name, table]);
      return [];
    }
    passCommentsDown(table);
    return [...table.entries].flatMap(([inner, node]) =>
      this.placeReported(`${name}.${inner}`, node, position, lifted),
    );
  }

  private placeTableArray(name: string, list: List, position: TablePlace, lifted: Named[]): Named[] {
    const { dialect, sectionDepth } = this.speller;
    const depth = position.path.length + position.prefix.length + 1;
    if (depth > this.dialect.syntax.maxLayers) return this.tooDeep(list);
    const tables = list.items as Table[];
    tables[0].above = joinTrivia(list.above, list.trailing, list.footer, tables[0].above);
    list.above = list.trailing = list.footer = undefined;
    for (const table of tables) table.style = "header";
    if (depth <= sectionDepth && (dialect.syntax.headers.arrays || dialect.meaning.sections?.entryAt([name])?.repeats))
      return this.placeSections(name, list, tables, position, lifted);
    this.loss(list, `${this.dialect.title} has no arrays of tables`, "with --lossy each gets its index as a name");
    const numbered = inPlaceOf(list, newTable("implicit", list.source, list.start, list.end));
    tables.forEach((table, index) => {
      numbered.entries.set(String(index), table);
      this.reported.add(table);
    });
    return this.placeReported(name, numbered, position, lifted);
  }

  private placeSections(name: string, node: Node, tables: Table[], position: TablePlace, lifted: Named[]): Named[] {
    const parentPath = [...position.path, ...position.prefix];
    const spelled = this.spellableName(name, node, position, (candidate) =>
      this.header([...parentPath, candidate], node.kind === "array"),
    );
    if (spelled === undefined) return [];
    const moved = tables.flatMap((table) =>
      this.visit(table, { section: table, path: [...parentPath, spelled], prefix: [] }),
    );
    const isHusk =
      moved.length > 0 &&
      node.kind === "table" &&
      node.style === "implicit" &&
      node.entries.size === 0 &&
      !node.above &&
      !node.footer;
    return [
      ...(isHusk ? [] : [[spelled, node] as Named]),
      ...moved.flatMap(([inner, table]) => this.placeReported(`${spelled}.${inner}`, table, position, lifted)),
    ];
  }

  /** Places something whose loss the user has already been told of. */
  private placeReported(name: string, node: Node, position: TablePlace, lifted: Named[]): Named[] {
    if (node.kind === "table") this.reported.add(node);
    return this.place(name, node, position, lifted);
  }

  /** `name`, or else the nearest name that the dialect can spell. Undefined if the node has to go. */
  private spellableName(
    name: string,
    node: Node,
    position: TablePlace,
    spell: (name: string) => string | undefined,
  ): string | undefined {
    if (spell(name) !== undefined) return name;
    const message = `${this.dialect.title} can't hold the name ${cite(name)}`;
    const nearest = name.replace(/[^A-Za-z0-9]+/g, "-").replace(/^-|-$/g, "");
    if (spell(nearest) === undefined) return void this.leaveOut(name, node, position, message);
    this.loss(node, message, `with --lossy it becomes ${cite(nearest)}`);
    return nearest;
  }

  private leaveOut(name: string, node: Node, { section }: TablePlace, message: string, help?: string): [] {
    this.loss(node, message, `${help ? `${help}; ` : ""}with --lossy it is kept as a comment`);
    const footer = (section.footer ?? []) as Trivia[];
    footer.push(...asComment(name, node));
    section.footer = footer;
    return [];
  }

  private tooDeep(node: Node): [] {
    this.context.diagnostics.warn(
      "beyond-max-layers",
      keyPlace(node),
      `this is left out: it lies deeper than --max-layers ${this.dialect.syntax.maxLayers}`,
    );
    return [];
  }

  private loss(node: Node, message: string, help: string): void {
    if (!this.reported.has(node)) this.context.loss(keyPlace(node), message, help);
    this.reported.add(node);
  }
}

/** An entry that can't be written, as comment lines. */
export function asComment(name: string, node: Node): readonly Trivia[] {
  return joinTrivia(node.above, node.trailing, ` ${name} = ${spellFlat(node)}`) ?? [];
}

function holdsOnlyTables({ items }: List): boolean {
  return items.length > 0 && items.every((item) => item.kind === "table");
}
