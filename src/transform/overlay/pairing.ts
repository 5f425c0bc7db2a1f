// Which key of the base file each key of a layer stands for.

import type { Node, Table } from "../../core/document";
import { type Resolution, resolve } from "../../core/key-path";
import type { Editor } from "../edit/editor";

export interface Pair {
  /** In the layer, `node` stands under `name` in `parent`. */
  parent: Table;
  name: string;
  node: Node;
  /** The way to it in the base, as far as that exists. */
  place: Resolution;
}

export function counterpart({ place }: Pair): Node | undefined {
  return place.missing.length === 0 ? place.nodes.at(-1) : undefined;
}

/** A pair for each key of `layer`. It looks inside the tables that both have, and inside new dotted keys. */
export function pairUp({ root: base, format: { naming }, speller, parsed }: Editor, layer: Table): Pair[] {
  const pairs: Pair[] = [];
  const visit = (parent: Table, here: Resolution): void => {
    const table = here.missing.length === 0 ? (here.nodes.at(-1) as Table) : undefined;
    const fold = (name: string, node: Node): string =>
      naming?.fold?.(name, here.found.length, node.kind === "table") ?? name;
    const folded = table && naming?.fold && new Map([...table.entries].map(([name, node]) => [fold(name, node), name]));
    for (const [name, node] of parent.entries) {
      const known = table?.entries.has(name) ? name : folded?.get(fold(name, node));
      const place: Resolution =
        table && known !== undefined
          ? { nodes: [...here.nodes, table.entries.get(known) as Node], found: [...here.found, known], missing: [] }
          : (elsewhere(name, node, here) ?? { ...here, missing: [...here.missing, name] });
      const pair = { parent, name, node, place };
      const other = counterpart(pair);
      const isEntered =
        node.kind === "table" &&
        (other ? other.kind === "table" : node.style === "dotted" || hasKeyElsewhere(node, place));
      if (other || !isEntered) pairs.push(pair);
      if (isEntered) visit(node, place);
    }
  };

  /** Where sections are only labels, the same key may stand under another one. */
  const elsewhere = (name: string, node: Node, { found, missing }: Resolution): Resolution | undefined => {
    const [section, ...deeper] = [...found, ...missing] as string[];
    if (!naming?.isGlobal || deeper.length > 0 || (node.kind === "table" && node.style !== "dotted")) return undefined;
    if (section !== undefined && !naming.isGlobal(name, section)) return undefined;
    const place = resolve(base, [name], naming);
    const other = place.nodes.at(-1) as Node;
    if (place.missing.length === 0) return other.kind !== "table" || other.style === "dotted" ? place : undefined;
    const home = section === undefined && node.kind !== "table" ? speller.placeNewKey?.(parsed, [name]) : undefined;
    return home?.missing.length === 1 ? home : undefined;
  };

  const hasKeyElsewhere = (section: Table, place: Resolution): boolean =>
    naming?.isGlobal !== undefined && [...section.entries].some(([name, node]) => elsewhere(name, node, place));

  visit(layer, { nodes: [base], found: [], missing: [] });
  return pairs;
}
