// What a merge does where both layers have a list.

import { isScalar, isTableArray, type List, type Node, newList } from "../core/document";
import type { Format } from "../formats/format";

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

export function joinLists(existing: Node, added: Node): List {
  const items = [...itemsOf(existing), ...itemsOf(added)];
  if (existing.kind === "array") return { ...existing, items, bare: undefined };
  return { ...newList(items, existing.source, existing.start, existing.end), repeated: true };
}
