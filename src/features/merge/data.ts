// Lays one document over another, for an output that is printed anew.

import { joinTrivia, passCommentsDown } from "../../core/comments";
import { sameData } from "../../core/compare";
import { cite, type Diagnostics, relatedAt } from "../../core/diagnostic";
import type { List } from "../../core/document";
import {
  type Document,
  describeKind,
  isScalar,
  isTableArray,
  itemsOf,
  keyPlace,
  type Node,
  newBareString,
  type Table,
  type Trivia,
} from "../../core/document";
import type { Format } from "../../syntax/format";
import { spellFlat } from "../../syntax/toml/spelling";
import type { ItemText } from "../edit/item-text";
import { counterpart, joinLists, type MergeRules, ownerExtends, planMerge, textsToJoin } from "./plan";

/** Lays `layer` over `base`, or under it, and warns of what that drops. `base` keeps its order. `met` gains its nodes that the layer has too. */
export function mergeInto(
  base: Document,
  layer: Document,
  format: Format,
  rules: MergeRules,
  diagnostics: Diagnostics,
  met?: Set<Node>,
): void {
  const entered: [parent: Table, name: string, own: Table, isNew: boolean][] = [];
  const isOverridden = overrideTest(format);
  for (const pair of planMerge(base, layer.root, format, rules)) {
    const { node, place, action } = pair;
    const path = [...place.found, ...place.missing] as string[];
    const name = path[path.length - 1];
    const parent = path.slice(0, -1).reduce((table, step) => table.entries.get(step) as Table, base.root);
    const old = counterpart(pair);
    for (const passed of met ? place.nodes : []) met?.add(passed);
    if (action === "enter") entered.push([parent, name, node as Table, !parent.entries.has(name)]);
    if (action === "enter" && !parent.entries.has(name))
      parent.entries.set(name, { ...(node as Table), entries: new Map() });
    else if (action === "add") parent.entries.set(name, node);
    else if (action === "extend") parent.entries.set(name, extendText(format, path, old as Node, node));
    else if (action === "join") parent.entries.set(name, joinWithComments(old as Node, node));
    else if (action !== "enter") {
      const [winner, loser] = action === "replace" ? [node, old as Node] : [old as Node, node];
      if (rules.lists === undefined) warnOfReplacedList(format, path, winner, loser, diagnostics);
      warnOfClash(name, winner, loser, diagnostics);
      // An array of tables has no line of its own to hold comments.
      combineComments(isTableArray(winner) ? winner.items[0] : winner, old as Node, node, winner);
      if (winner.kind === "table" && winner.style === "dotted") passCommentsDown(winner);
      if (action === "replace" && isOverridden(parent, name)) parent.entries.delete(name);
      parent.entries.set(name, winner);
    }
  }
  for (const [parent, name, own, isNew] of entered.reverse()) {
    const table = parent.entries.get(name) as Table;
    if (!isNew) combineTables(table, own);
    // All of a new section's keys may have gone to other ones.
    else if (table.entries.size === 0 && own.entries.size > 0) parent.entries.delete(name);
  }
  combineTables(base.root, layer.root);
  base.directives = base.directives.concat(layer.directives);
  base.inSourceOrder = false;
  base.outline = undefined;
}

function combineTables(into: Table, from: Table): void {
  combineComments(into, into, from);
  into.footer = joinTrivia(into.footer, withoutRepeats(from.footer, into.footer));
  if (into.style === "implicit" && from.style === "header") into.style = "header";
  if (into.style === "dotted") passCommentsDown(into);
}

function extendText(format: Format, path: string[], existing: Node, added: Node): Node {
  const [list, items] = textsToJoin(format, path, existing, added) as [ItemText, string[]];
  const { source, start, end } = existing;
  const text = list.extended(items);
  if (isScalar(existing))
    return { ...existing, kind: "string", text, bare: existing.bare === undefined ? undefined : text };
  if (list.list.separator === "\n") return joinWithComments(existing, added);
  const lines = text.split("\n").flatMap((line) => (line === "" ? [] : newBareString(line, source, start, end)));
  return { ...(existing as List), items: lines, bare: text };
}

function joinWithComments(existing: Node, added: Node): List {
  const joined = joinLists(existing, added);
  if (added.kind === "array") combineComments(isTableArray(added) ? added.items[0] : joined, joined, added);
  return joined;
}

/** Tells whether another key of a table acts on the same setting, and would undo a new value of `name` that stayed in its place. */
function overrideTest({ ordering }: Format): (table: Table, name: string) => boolean {
  const settingOf = ordering?.emptyResets ? undefined : ordering?.settingOf;
  const lastNames = new Map<Table, Map<string, string>>();
  return (table, name) => {
    if (!settingOf) return false;
    const last = lastNames.get(table) ?? new Map([...table.entries.keys()].map((key) => [settingOf(key), key]));
    const rival = last.get(settingOf(name));
    lastNames.set(table, last.set(settingOf(name), name));
    return rival !== name;
  };
}

function warnOfReplacedList(format: Format, path: string[], winner: Node, loser: Node, diagnostics: Diagnostics): void {
  if (!ownerExtends(format, path, loser, winner)) return;
  const kept = new Set(itemsOf(winner).map((item) => spellFlat(item)));
  const isKept = (item: Node): boolean =>
    kept.has(spellFlat(item)) || itemsOf(winner).some((other) => sameData(item, other));
  if (itemsOf(loser).every(isKept)) return;
  diagnostics.warn(
    "replaced-list",
    keyPlace(winner),
    `this replaces ${cite(path[path.length - 1])}, where ${format.owner} would add to it`,
    {
      related: relatedAt(keyPlace(loser), "this is dropped"),
      help: "choose with --lists append or --lists replace",
    },
  );
}

function warnOfClash(name: string, winner: Node, loser: Node, diagnostics: Diagnostics): void {
  if ((winner.kind === "table") === (loser.kind === "table")) return;
  diagnostics.warn(
    "merge-clash",
    keyPlace(winner),
    `${cite(name)} is ${describeKind(winner)} here, and replaces ${describeKind(loser)}`,
    {
      related: relatedAt(keyPlace(loser), "this is dropped"),
    },
  );
}

/** Gives `target` the comments of a key's two layers, without saying anything twice. */
function combineComments(target: Node, first: Node, second: Node, winner = first): void {
  const trailing = winner.trailing ?? first.trailing ?? second.trailing;
  const displaced = [first.trailing, second.trailing].find((comment) => comment !== undefined && comment !== trailing);
  const own = target === first || target === second ? undefined : target.above;
  target.above = joinTrivia(first.above, withoutRepeats(second.above, first.above), displaced, own);
  if (isScalar(target) || target === winner) target.trailing = trailing;
  else target.above = joinTrivia(target.above, trailing);
}

function withoutRepeats(
  trivia: readonly Trivia[] | undefined,
  known: readonly Trivia[] | undefined,
): Trivia[] | undefined {
  const seen = new Set(known);
  const fresh = trivia?.filter((piece) => piece === null || !seen.has(piece));
  return fresh?.some((piece) => piece !== null) ? fresh.slice(fresh.findIndex((piece) => piece !== null)) : undefined;
}
