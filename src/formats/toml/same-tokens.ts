import { Byte, trimEnd } from "../../core/bytes";
import type { Source } from "../../core/source";
import { Slot, type Tape, Token } from "./tape";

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
