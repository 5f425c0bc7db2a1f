import { Byte, trimEnd } from "../../core/bytes";
import { sameData } from "../../core/compare";
import { isTableArray, type Node, type Table } from "../../core/document";
import type { Source } from "../../core/source";
import { TomlBuilder } from "./builder";
import { keyName } from "./decode";
import { literalKind, Slot, type Tape, Token } from "./tape";

/**
 * Whether an error-free parse has exactly the data of `root`, found without building a second document.
 * The parser allows no key twice, so if every value matches and as many were seen as `root` has, none is missing.
 */
export function tapeHoldsData(source: Source, tape: Tape, root: Table): boolean {
  const { slots, length } = tape;
  const builder = new TomlBuilder(source, tape, {});
  /** How many items of each array of tables have had their header. */
  const opened = new Map<Node, number>();
  let section = root;
  let leaves = 0;
  for (let at = 0; at < length; ) {
    const first: Token = slots[at];
    if (first !== Token.Key) at += Slot.Count;
    if (first === Token.Comment) continue;
    let node: Node | undefined = first === Token.Key ? section : root;
    for (; slots[at] === Token.Key; at += Slot.Count) {
      if (node?.kind === "array") node = node.items[(opened.get(node) ?? 0) - 1];
      if (node?.kind !== "table") return false;
      node = node.entries.get(keyName(source, slots[at + Slot.Start], slots[at + Slot.End]));
    }
    if (first === Token.ArrayHeaderOpen) {
      if (node?.kind !== "array") return false;
      const index: number = opened.get(node) ?? 0;
      opened.set(node, index + 1);
      node = node.items[index];
    }
    if (!node) return false;
    if (first !== Token.Key) {
      if (node.kind !== "table") return false;
      section = node;
      if (node.entries.size === 0) leaves++;
      at += Slot.Count;
    } else if (isSpelledAlike(source, slots, at, node)) {
      leaves++;
      at += Slot.Count;
    } else {
      if (!sameData(node, builder.valueAt(at))) return false;
      leaves += countLeaves(node);
      at = builder.position;
    }
  }
  return leaves === (root.entries.size === 0 ? 0 : countLeaves(root));
}

function isSpelledAlike(source: Source, slots: Int32Array, at: number, node: Node): boolean {
  if (node.kind === "table" || node.kind === "array") return false;
  const start = slots[at + Slot.Start];
  const end = slots[at + Slot.End];
  if (slots[at] === Token.PlainString) return node.kind === "string" && source.spells(start + 1, end - 1, node.text);
  return slots[at] >= Token.Integer && node.kind === literalKind(slots[at]) && source.spells(start, end, node.text);
}

/** Values and empty tables. */
function countLeaves(node: Node): number {
  let count = 0;
  if (node.kind === "table") for (const child of node.entries.values()) count += countLeaves(child);
  else if (isTableArray(node)) for (const item of node.items) count += countLeaves(item);
  return count || 1;
}

/** Whether two parses have the same tokens, and so the same data, spellings and comments. */
export function sameTokens(before: Source, beforeTape: Tape, after: Source, afterTape: Tape): boolean {
  if (beforeTape.length !== afterTape.length) return false;
  const [a, b] = [before.padded, after.padded];
  const [aSlots, bSlots] = [beforeTape.slots, afterTape.slots];
  for (let token = 0; token < beforeTape.length; token += Slot.Count) {
    const kind = aSlots[token];
    if (kind !== bSlots[token]) return false;
    let i = aSlots[token + Slot.Start];
    let j = bSlots[token + Slot.Start];
    let aEnd = aSlots[token + Slot.End];
    let bEnd = bSlots[token + Slot.End];
    if (kind === Token.Comment) {
      aEnd = trimEnd(a, i, aEnd);
      bEnd = trimEnd(b, j, bEnd);
    }
    while (i < aEnd && j < bEnd) {
      if (a[i] === b[j]) {
        i++;
        j++;
      } else if (a[i] === Byte.Return) i++;
      else if (b[j] === Byte.Return) j++;
      else return false;
    }
    if (i < aEnd || j < bEnd) return false;
  }
  return true;
}
