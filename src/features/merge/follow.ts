// Keeps a file in step with data from elsewhere, by the fewest edits.

import { sameData } from "../../core/compare";
import type { Node, Scalar, Table } from "../../core/document";
import { isScalar, isTableArray, newBareString } from "../../core/document";
import type { KeyPath } from "../../core/key-path";
import { sameScalar } from "../../core/scalars";
import type { Source } from "../../core/source";
import type { FileKeys } from "../../keys/file-keys";
import { itemSpans, shownSyntax } from "../../keys/lists";
import type { Format, Parsed } from "../../syntax/format";
import { setNode } from "../edit/set";
import type { Step } from "../edit/steps";
import { applySteps } from "../edit/steps";
import { unsetKey } from "../edit/unset";

const WORD_PAIRS = [
  ["true", "false"],
  ["yes", "no"],
  ["on", "off"],
  ["enabled", "disabled"],
  ["enable", "disable"],
  ["y", "n"],
  ["1", "0"],
];

/** Removes from `table` what came from `source`, and is not among the nodes that a layer has `met`. */
export function removeUnmet(table: Table, source: Source, met: Set<Node>, original: Table): void {
  for (const [name, node] of table.entries) {
    const old = original.entries.get(name);
    if (!old || node.source !== source) continue;
    if (met.has(node) && node.kind === "table" && old.kind === "table") removeUnmet(node, source, met, old);
    else if (!met.has(node) && node.start === old.start && sameData(node, old)) table.entries.delete(name);
  }
}

/** Edits `base`, whose data is `before`, until that is `after`. */
export function follow(base: Parsed, before: Table, after: Table, keys: FileKeys | undefined): Parsed {
  const { format } = base;
  const [removals, changes]: Step[][] = [[], []];
  const remove = (path: KeyPath): unknown => removals.push((editor) => unsetKey(editor, path));
  const add = (path: KeyPath, node: Node): void => {
    const isWhole = format.family === "toml" && node.kind === "table" && node.style === "inline";
    if (node.kind === "table" && node.entries.size > 0 && !isWhole)
      for (const [name, inner] of node.entries) add([...path, name], inner);
    else if (isTableArray(node)) for (const [index, item] of node.items.entries()) add([...path, index], item);
    else changes.push((editor) => setNode(editor, path, node));
  };
  const compare = (path: KeyPath, old: Node | undefined, node: Node): void => {
    if (old?.kind === "table" && node.kind === "table") {
      for (const name of old.entries.keys()) if (!node.entries.has(name)) remove([...path, name]);
      for (const [name, inner] of node.entries) compare([...path, name], old.entries.get(name), inner);
    } else if (old && isTableArray(old) && node.kind === "array" && node.items.every(({ kind }) => kind === "table")) {
      const [gone, kept] = alignTables(old.items, node.items, format);
      for (const index of gone.reverse()) itemRemovals.push([...path, index]);
      for (const [index, item] of node.items.entries())
        compare([...path, kept[index] ?? index], old.items[kept[index]], item);
    } else if (!old) add(path, node);
    else if ([old, node].some((side) => side.kind === "table" || isTableArray(side))) {
      remove(path);
      add(path, node);
    } else if (!saysTheSame(old, node, format)) add(path, inWordsOf(old, node));
  };
  const itemRemovals: KeyPath[] = [];
  compare([], before, after);
  // Items go last, since each shifts the indexes of those after it.
  const shifts = itemRemovals
    .toSorted((a, b) => b.length - a.length)
    .map(
      (path): Step =>
        (editor) =>
          unsetKey(editor, path),
    );
  return applySteps(base, [...removals, ...changes, ...shifts], keys).result;
}

/** The indexes of the old tables that go, and for each new table that of the old one which becomes it. */
function alignTables(old: Node[], wanted: Node[], format: Format): [gone: number[], kept: number[]] {
  const gone: number[] = [];
  const kept: number[] = [];
  for (const [index, table] of old.entries()) {
    const next = wanted[kept.length];
    const isSpare = old.length - gone.length > wanted.length;
    (!next || (isSpare && !saysTheSame(table, next, format)) ? gone : kept).push(index);
  }
  return [gone, kept];
}

/** Whether `old` already means `node`, although it has another type: `On` for true, or `a, b` for a list. */
function saysTheSame(old: Node, node: Node, format: Format): boolean {
  if (sameData(old, node)) return true;
  if (format.family !== "ini") return false;
  if (old.kind === "table" || node.kind === "table") {
    const [a, b] = [old, node].map((side) => (side.kind === "table" ? side.entries : undefined));
    return (
      a !== undefined &&
      a.size === b?.size &&
      [...a].every(([name, inner]) => b.has(name) && saysTheSame(inner, b.get(name) as Node, format))
    );
  }
  if (node.kind === "array") {
    const items = old.kind === "array" ? old.items : splitAsShown(old, node.items.length);
    return (
      items.length === node.items.length && items.every((item, index) => saysTheSame(item, node.items[index], format))
    );
  }
  if (old.kind === "array") return node.kind === "string" && old.bare?.trim() === node.text;
  const text = old.bare ?? old.text;
  if (node.kind === "string") return text === node.text;
  if (node.kind === "boolean")
    return WORD_PAIRS.some((pair) => pair[Number(node.text === "false")] === text.toLowerCase());
  const typed: Scalar = { ...old, kind: "string", text };
  return text === node.text || (format.typing?.coerce(typed, "number") === true && sameScalar(typed, node));
}

function splitAsShown({ bare, text: value, source, start, end }: Scalar, wanted: number): Scalar[] {
  const text = bare ?? value;
  const syntax = wanted === 1 && !/[,;]$/.test(text) ? undefined : shownSyntax(text);
  return itemSpans(text, { marks: `${syntax?.marks ?? ""}\n` }).map((span) =>
    newBareString(text.slice(span.start, span.end), source, start, end),
  );
}

/** A boolean in the words and the letter case of the one that it replaces. */
function inWordsOf(old: Node, node: Node): Node {
  const word = isScalar(old) && node.kind === "boolean" ? old.bare : undefined;
  const other = WORD_PAIRS.find((pair) => pair.includes(word?.toLowerCase() ?? ""))?.[
    Number((node as Scalar).text === "false")
  ];
  if (word === undefined || other === undefined || old.start === old.end) return node;
  const text =
    word === word.toUpperCase()
      ? other.toUpperCase()
      : word === word.toLowerCase()
        ? other
        : other[0].toUpperCase() + other.slice(1);
  return Object.assign(newBareString(text, node.source, node.start, node.end), { isOnlyText: true });
}
