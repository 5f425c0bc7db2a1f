import { isScalar, type Node, type Scalar } from "./document";
import type { KeyPath } from "./key-path";
import { sameScalar } from "./scalars";

export interface Difference {
  path: KeyPath;
  before: Node | undefined;
  after: Node | undefined;
}

/** What a format can't tell apart. */
export interface Equivalence {
  sameScalar(meant: Scalar, read: Scalar): boolean;
  /** A list of one item looks like the item, as when lists are repeated keys. */
  singleIsItem: boolean;
}

export const EXACT: Equivalence = { sameScalar, singleIsItem: false };

/** Lists up to `limit` places where the data differs. Key order, spelling and comments are not data. */
export function differences(a: Node, b: Node, equivalence = EXACT, limit = Number.POSITIVE_INFINITY): Difference[] {
  const found: Difference[] = [];
  const path: KeyPath = [];

  const compareAt = (step: string | number, before: Node | undefined, after: Node | undefined): void => {
    if (found.length >= limit) return;
    path.push(step);
    compare(before, after);
    path.pop();
  };

  const compare = (before: Node | undefined, after: Node | undefined): void => {
    if (before?.kind === "table" && after?.kind === "table") {
      let shared = 0;
      before.entries.forEach((node, name) => {
        const other = after.entries.get(name);
        if (other) shared++;
        compareAt(name, node, other);
      });
      if (shared === after.entries.size) return;
      for (const [name, node] of after.entries) if (!before.entries.has(name)) compareAt(name, undefined, node);
    } else if (before?.kind === "array" && after?.kind === "array") {
      const length = Math.max(before.items.length, after.items.length);
      for (let index = 0; index < length; index++) compareAt(index, before.items[index], after.items[index]);
    } else if (equivalence.singleIsItem && before && after && (isSingle(before) || isSingle(after))) {
      compare(onlyItem(before), onlyItem(after));
    } else if (!(before && after && isScalar(before) && isScalar(after) && equivalence.sameScalar(before, after))) {
      found.push({ path: [...path], before, after });
    }
  };

  compare(a, b);
  return found;
}

export function sameData(a: Node, b: Node, equivalence = EXACT): boolean {
  return differences(a, b, equivalence, 1).length === 0;
}

function isSingle(node: Node): boolean {
  return node.kind === "array" && node.items.length === 1;
}

function onlyItem(node: Node): Node {
  return node.kind === "array" && node.items.length === 1 ? node.items[0] : node;
}
