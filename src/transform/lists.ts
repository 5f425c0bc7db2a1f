// What a merge does where both layers have a list.

import { sameData } from "../core/compare";
import { isScalar, isTableArray, type List, type Node, newList } from "../core/document";
import type { Format } from "../formats/format";
import { keysFor } from "../keys";
import { ItemText, isBlock, itemTextAt } from "./item-text";

export interface MergeRules {
  layerWins: boolean;
  /** Unset: lists are replaced, with a warning where the file's program would extend them. */
  lists?: "replace" | "append";
}

export function itemsOf(node: Node): Node[] {
  return node.kind === "array" ? node.items : [node];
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
export function areJoinable(format: Format, path: string[], existing: Node, added: Node): boolean {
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
  const looksLikeList = isTerminated ? own.text.endsWith(marks) : marks === "," && other?.list.marks === ",";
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
