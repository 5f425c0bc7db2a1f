// CLI11's lists of lists: one run of items with breaks in it, which repeated lines also put there.

import { joinTrivia } from "../../core/comments";
import { type Document, isScalar, keyPlace, type List, type Node, newList, walk } from "../../core/document";
import type { WriteContext } from "../../syntax/format";
import type { IniCursor } from "../../syntax/ini/cursor";
import { startList } from "../../syntax/ini/repeats";

export const GROUP_BREAK = "%%";
/** CLI11's own spelling of a list with no items. */
const NO_ITEMS = "{}";

/** The break or empty item that made a lone `{}` text. It counts again if another line adds to the list. */
const guards = new WeakMap<Node, Node>();
/** Flat lists whose lines `allowDuplicateFields` keeps apart, for an option that takes a list of lists. */
const listsOfLines = new WeakSet<List>();

const isText = (item: Node | undefined, text: string): boolean => item?.kind === "string" && item.text === text;
const isBreak = (item: Node): boolean => isText(item, GROUP_BREAK);
const isEmpty = (item: Node | undefined): boolean => isText(item, "");
const isGrouped = ({ items }: List): boolean => items[0]?.kind === "array" && items.at(-1)?.kind === "array";
const looksEmpty = ({ items }: List): boolean => items.length === 1 && isText(items[0], NO_ITEMS);
/** A group's span takes in the break that ends it. */
const isEnded = ({ source, items, end }: List): boolean =>
  items.length === 0 || source.text(Math.min(items[items.length - 1].end, end), end).includes(GROUP_BREAK);

/** The list that the items of one assignment stand for. Warns where CLI11 finds another. */
export function readGroups(cursor: IniCursor, list: List): List {
  const { items, start, end } = list;
  if (items.length === 2 && isText(items[0], NO_ITEMS) && (isBreak(items[1]) || isEmpty(items[1]))) {
    guards.set(list, items[1]);
    list.items = [items[0]];
    list.bare = undefined;
    return list;
  }
  if (looksEmpty(list))
    cursor.misread(start, end, "may take this for a shorter list", `write "{}", "%%" for a list of only that text`);
  if (!items.some(isBreak)) return list;
  const empty = items.find(isEmpty);
  if (empty) cursor.misread(empty.start, empty.end, "ends an inner list at this empty item", "delete the item");
  splitAt(list, isBreak);
  const hollow = (list.items as List[]).find(looksEmpty);
  if (hollow) cursor.misread(hollow.start, hollow.end, "takes this for an empty inner list", "delete the `{}`");
  return list;
}

function splitAt(list: List, breaksAt: (item: Node) => boolean): void {
  const groups: List[] = [];
  let group: List | undefined;
  for (const item of list.items) {
    if (!group) {
      group = newList([], item.source, item.start, item.end);
      groups.push(group);
    }
    group.end = item.end;
    if (breaksAt(item)) {
      if (item.above || item.trailing !== undefined) list.footer = joinTrivia(list.footer, item.above, item.trailing);
      group = undefined;
    } else {
      group.items.push(item);
    }
  }
  list.items = groups;
  list.bare = undefined;
}

/** CLI11 parts a list of lists at empty strings, and takes a flat list as a single inner one. */
export function groupAtEmptyItems(list: List): void {
  splitAt(list, isEmpty);
}

/** With `allowDuplicateFields`, each line is an inner list, even a line of one item. */
export function groupByLine(list: List): void {
  if (list.repeated && !list.items.some(isEmpty))
    list.items = list.items.map((item) => newList([item], item.source, item.start, item.end));
  else groupAtEmptyItems(list);
}

/** The items with undefined for each break. A last one is needed where the list would else look flat, or shorter. */
export function withBreaks(list: List): (Node | undefined)[] {
  const { items } = list;
  if (looksEmpty(list)) return [items[0], undefined];
  if (items.length === 0 || !items.every((item) => item.kind === "array")) return items;
  const flat = items.flatMap((group) => [...group.items, undefined]);
  return items.length === 1 || items[items.length - 1].items.length === 0 ? flat : flat.slice(0, -1);
}

/** Whether a line for each inner list gives `list`. Unlike a written break, that adds no item to a flat option. */
export function fitsRepeatedLines(list: List, breaksEveryLine: boolean): boolean {
  const { items } = list;
  if (listsOfLines.has(list) && items.every(isScalar)) return items.length > 1;
  const isLine = (group: Node): boolean =>
    group.kind === "array" &&
    group.items.length >= (breaksEveryLine ? 1 : 2) &&
    !looksEmpty(group) &&
    group.items.every((item) => isScalar(item) && !isEmpty(item) && !isBreak(item));
  return items.length > 1 && items.every(isLine);
}

/** Warns of breaks that were line ends and have to be written out, since CLI11 hides only the former from a flat option. */
export function reportWrittenBreaks({ root }: Document, { diagnostics }: WriteContext): void {
  walk(root, (node) => {
    if (node.kind !== "array" || !node.repeated || !isGrouped(node) || fitsRepeatedLines(node, false)) return;
    if (node.items.slice(0, -1).every((group) => group.kind !== "array" || isEnded(group))) return;
    diagnostics.warn(
      "lossy-conversion",
      keyPlace(node),
      `these lines are joined with "${GROUP_BREAK}", which is an item to an option that takes a flat list`,
      "if the option takes a flat list, say so in a schema",
    );
  });
}

/** Adds a repeated key's value to the one before. Two lists make a list of lists. */
export function joinRepeat(first: Node, line: Node): Node {
  const [list, next] = [gather(first), withGuard(line)];
  const hasSeveral = (node: Node): boolean => node.kind === "array" && (node.items.length > 1 || isGrouped(node));
  return append(list, next, hasSeveral(list) && hasSeveral(next));
}

/** As `joinRepeat`, under `allowDuplicateFields`. Lines of one item each stay a flat list until a list joins them. */
export function collectRepeat(first: Node, line: Node): Node {
  const isOfSingles = first.kind === "array" && first.repeated && !isGrouped(first);
  const [list, next] = [gather(first), withGuard(line)];
  if (next.kind !== "array" && (isScalar(first) || isOfSingles)) {
    listsOfLines.add(list);
    return append(list, next, false);
  }
  if (isOfSingles && !list.items.some(isEmpty) && !isEmpty(firstItem(next))) groupByLine(list);
  return append(list, next, true);
}

/** A line's value with all the items that were written. */
function withGuard(line: Node): Node {
  const guard = guards.get(line);
  if (!guard || line.kind !== "array") return line;
  const list = { ...line, items: [...line.items, guard] };
  if (isBreak(guard)) splitAt(list, isBreak);
  return list;
}

function gather(line: Node): List {
  const first = withGuard(line);
  if (first.kind !== "array") return startList(first);
  return first.repeated ? first : startList(first, [...first.items]);
}

function firstItem(node: Node | undefined): Node | undefined {
  return node?.kind === "array" ? firstItem(node.items[0]) : node;
}

function lastItem(node: Node | undefined): Node | undefined {
  return node?.kind === "array" ? lastItem(node.items.at(-1)) : node;
}

function append(list: List, next: Node, wantsBreak: boolean): List {
  const added = next.kind === "array" ? next.items : [next];
  const last = list.items.at(-1);
  const addsGroups = next.kind === "array" && isGrouped(next);
  const opener = firstItem(next);
  // CLI11 puts no break beside another, or beside an empty item.
  const breaks =
    (last?.kind === "array" && isEnded(last)) ||
    (wantsBreak && last !== undefined && opener !== undefined && !isEmpty(lastItem(last)) && !isEmpty(opener));
  if (last && (breaks || addsGroups) && !isGrouped(list))
    list.items = [newList(list.items, list.source, list.start, last.end)];
  if (breaks && !addsGroups && added.length > 0) {
    list.items.push(next.kind === "array" ? next : newList(added, next.source, next.start, next.end));
    return list;
  }
  if (next.kind === "array" && next.above) {
    if (added.length > 0) added[0].above = joinTrivia(next.above, added[0].above);
    else list.footer = joinTrivia(list.footer, next.above);
  }
  const goesOn = isGrouped(list) && !breaks;
  for (const [index, item] of added.entries()) {
    if (goesOn && (!addsGroups || index === 0)) extendLastGroup(list, item);
    else list.items.push(item);
  }
  return list;
}

function extendLastGroup({ items }: List, more: Node): void {
  let group = items[items.length - 1] as List;
  // The group may be a line's own node, which has to keep saying what that line holds.
  if (!group.repeated) group = { ...group, items: [...group.items], repeated: true, bare: undefined };
  items[items.length - 1] = group;
  for (const item of more.kind === "array" ? more.items : [more]) group.items.push(item);
  if (more.kind === "array" && more.above) group.footer = joinTrivia(group.footer, more.above);
  group.end = more.end;
}
