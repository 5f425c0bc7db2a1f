import { type Difference, differences, type Equivalence, EXACT } from "../core/compare";
import type { Document, Node } from "../core/document";
import { formatKeyPath, type KeyPath, type Naming } from "../core/key-path";
import { quoteString } from "../core/quoting";
import type { Format } from "../syntax/format";
import { spellFlat } from "../syntax/toml/spelling";

/** One key that differs. The values are in TOML's spelling, and an absent one is undefined. */
export interface KeyDifference {
  key: string;
  before?: string;
  after?: string;
}

export interface Side {
  document: Document;
  format: Format;
}

export function compareDocuments(a: Side, b: Side): KeyDifference[] {
  const fold = a.format.naming?.fold ?? b.format.naming?.fold;
  if (fold) alignNames(a.document.root, b.document.root, fold, 0);
  const changes = differences(a.document.root, b.document.root, equivalenceOf(a.format, b.format)).flatMap(toChanges);
  const [before, after] = [a, b].map(({ document }) => new Set(document.directives.map(({ text }) => text)));
  for (const text of before) if (!after.has(text)) changes.push({ key: "", before: text });
  for (const text of after) if (!before.has(text)) changes.push({ key: "", after: text });
  return changes;
}

/** Respells the names in `other` that the dialect takes as equal to those in `model`. */
function alignNames(model: Node, other: Node | undefined, fold: NonNullable<Naming["fold"]>, depth: number): void {
  if (model.kind !== "table" || other?.kind !== "table") return;
  const spellings = new Map([...model.entries].map(([name, node]) => [fold(name, depth, node.kind === "table"), name]));
  const { entries } = other;
  const aligned = [...entries].map(([name, node]): [string, Node] => {
    const spelling = spellings.get(fold(name, depth, node.kind === "table"));
    return [spelling === undefined || entries.has(spelling) ? name : spelling, node];
  });
  if (new Map(aligned).size === entries.size) other.entries = new Map(aligned);
  for (const [name, node] of model.entries) alignNames(node, other.entries.get(name), fold, depth + 1);
}

/** What either format can't express, such as a type in a dialect that has none, is no difference. */
function equivalenceOf(a: Format, b: Format): Equivalence {
  if (a.name === b.name) return { ...EXACT, sameScalar: (x, y) => EXACT.sameScalar(x, y) && !differInEvaluation(x, y) };
  const [first, second] = [a.equivalence ?? EXACT, b.equivalence ?? EXACT];
  return {
    sameScalar: (x, y) => second.sameScalar(x, y) || first.sameScalar(y, x),
    singleIsItem: first.singleIsItem || second.singleIsItem,
  };
}

/** The same text may be a constant in one file, and a string in the other. */
function differInEvaluation(a: Node, b: Node): boolean {
  return (
    a.kind === "string" && b.kind === "string" && a.text === b.text && Boolean(a.isEvaluated) !== Boolean(b.isEvaluated)
  );
}

/** A table that is on one side only is listed key by key. */
function toChanges({ path, before, after }: Difference): KeyDifference[] {
  if (before && after) {
    const spell = differInEvaluation(before, after)
      ? (node: Node) => quoteString(node.source.text(node.start, node.end))
      : spellFlat;
    return [{ key: formatKeyPath(path), before: spell(before), after: spell(after) }];
  }
  const leaves = (at: KeyPath, node: Node): KeyDifference[] => {
    if (node.kind === "table" && node.entries.size > 0)
      return [...node.entries].flatMap(([name, child]) => leaves([...at, name], child));
    return [{ key: formatKeyPath(at), [before ? "before" : "after"]: spellFlat(node) }];
  };
  return leaves(path, (before ?? after) as Node);
}
