// What a merge does with each key of a layer. `data.ts` carries the plan out on a document, and `overlay.ts` on a text.

import { sameData } from "../../core/compare";
import type { Document, List, Node, Table } from "../../core/document";
import { isScalar, isTableArray, itemsOf, newList } from "../../core/document";
import type { Resolution } from "../../core/key-path";
import { matchName, resolve } from "../../core/key-path";
import { keysFor } from "../../formats/registry";
import type { Format } from "../../syntax/format";
import { ItemText, isBlock, itemTextAt } from "../edit/item-text";

export interface MergeRules {
  layerWins: boolean;
  /** Unset: lists are replaced, with a warning where the file's program would extend them. */
  lists?: "replace" | "append";
}

export interface Pair {
  /** In the layer, `node` stands under `name` in `parent`. */
  parent: Table;
  name: string;
  node: Node;
  /** The way to it in the base, as far as that exists. */
  place: Resolution;
  /** `enter` is for a table whose keys have pairs of their own. `extend` adds to a list in a text, and `join` to any other. */
  action: "add" | "enter" | "keep" | "replace" | "extend" | "join";
}

export function counterpart({ place }: Pair): Node | undefined {
  return place.missing.length === 0 ? place.nodes.at(-1) : undefined;
}

/** A pair for each key of `layer`, a table before its keys. */
export function planMerge({ root: base, source }: Document, layer: Table, format: Format, rules: MergeRules): Pair[] {
  const { naming } = format;
  const pairs: Pair[] = [];
  const visit = (parent: Table, here: Resolution): void => {
    const table = here.missing.length === 0 ? (here.nodes.at(-1) as Table) : undefined;
    for (const [name, node] of parent.entries) {
      node.source.countAllocation();
      const known = table && matchName(table, name, here.found.length, naming, node.kind);
      const place: Resolution =
        table && known !== undefined
          ? { nodes: [...here.nodes, table.entries.get(known) as Node], found: [...here.found, known], missing: [] }
          : (elsewhere(name, node, here) ?? { ...here, missing: [...here.missing, name] });
      const action = decide(node, place);
      pairs.push({ parent, name, node, place, action });
      if (action === "enter") visit(node as Table, place);
    }
  };
  const decide = (node: Node, place: Resolution): Pair["action"] => {
    const old = place.missing.length === 0 ? place.nodes.at(-1) : undefined;
    if (node.kind === "table" && (old ? old.kind === "table" : node.style === "dotted" || hasKeyElsewhere(node, place)))
      return "enter";
    if (!old) return "add";
    if (rules.lists === "append" && textsToJoin(format, place.found as string[], old, node)) return "extend";
    if (rules.lists === "append" && areJoinable(format, place.found as string[], old, node)) return "join";
    return rules.layerWins ? "replace" : "keep";
  };
  /** Where sections are only labels, the same key may stand under another one. */
  const elsewhere = (name: string, node: Node, { found, missing }: Resolution): Resolution | undefined => {
    const [section, ...deeper] = [...found, ...missing] as string[];
    if (!naming?.isGlobal || deeper.length > 0 || (node.kind === "table" && node.style !== "dotted")) return undefined;
    if (section !== undefined && !naming.isGlobal(name, section)) return undefined;
    const place = resolve(base, [name], naming);
    const other = place.nodes.at(-1) as Node;
    if (place.missing.length === 0) return other.kind !== "table" || other.style === "dotted" ? place : undefined;
    const home =
      section === undefined && node.kind !== "table" ? naming.homeOf?.({ root: base, source }, [name]) : undefined;
    return home && resolve(base, home, naming);
  };
  const hasKeyElsewhere = (section: Table, place: Resolution): boolean =>
    naming?.isGlobal !== undefined && [...section.entries].some(([name, node]) => elsewhere(name, node, place));
  visit(layer, { nodes: [base], found: [], missing: [] });
  // Of several keys that stand for one, the last counts.
  const last = new Map(pairs.map((pair) => [counterpart(pair), pair]));
  return pairs.filter((pair) => pair.action !== "replace" || last.get(counterpart(pair)) === pair);
}

/** Whether the format's own program would add the values of `added` to those of `existing`. */
export function ownerExtends({ ordering }: Format, path: string[], existing: Node, added: Node): boolean {
  if (!ordering || existing.kind === "table" || added.kind === "table") return false;
  if (isTableArray(existing) || isTableArray(added)) return ordering.grows(path, "sections") && isTableArray(added);
  const [first] = itemsOf(added);
  if (first && isScalar(first) && first.text === "" && ordering.emptyResets) return false;
  const isRepeated = [existing, added].some((node) => node.kind === "array" && node.repeated);
  return ordering.grows(path, isRepeated ? "keys" : undefined);
}

/** Whether `--lists append` joins these two. In INI, one value is a list of one. */
function areJoinable(format: Format, path: string[], existing: Node, added: Node): boolean {
  if (existing.kind === "table" || added.kind === "table") return false;
  if (ownerExtends(format, path, existing, added)) return true;
  const lists = [existing, added].filter((node) => node.kind === "array");
  if (lists.some(({ repeated }) => repeated) && format.typing?.hasTypes === false) return false;
  return lists.length >= (format.family === "ini" ? 1 : 2);
}

/** The two values as lists that only the program splits, if `--lists append` can be sure that they are such. */
export function textsToJoin(
  format: Format,
  path: string[],
  existing: Node,
  added: Node,
): [list: ItemText, items: string[]] | undefined {
  const speller = format.family === "ini" ? format.speller?.() : undefined;
  if (!speller || added.kind === "table" || sameData(existing, added)) return undefined;
  const keys = keysFor(format, existing.source.name);
  const [own, other] = [existing, added].map((node) =>
    itemTextAt(speller, { nodes: [node], found: path, missing: [] }, { keys }),
  );
  if (!own || own.list.repeats) return undefined;
  const { isKnown, isTerminated, marks } = own.list;
  const looksLikeList = isTerminated
    ? own.text.endsWith(marks)
    : [own, other].every((text) => text?.list.marks.trimEnd() === ",");
  if (!isKnown && !looksLikeList && !isBlock(existing) && added.kind !== "array") return undefined;
  const texts = other?.items ?? itemsOf(added).map((item) => (isScalar(item) ? item.text : ""));
  const items = texts.flatMap((text) => new ItemText(text, own.list).items);
  return items.length > 0 ? [own, items] : undefined;
}

export function joinLists(existing: Node, added: Node): List {
  const items = [...itemsOf(existing), ...itemsOf(added)];
  if (existing.kind === "array") return { ...existing, items, bare: undefined };
  return { ...newList(items, existing.source, existing.start, existing.end), repeated: true };
}
