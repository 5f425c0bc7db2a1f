import { ByteWriter } from "./byte-writer";
import type { Span } from "./source";

export interface Edit<Text = string> extends Span {
  text: Text;
}

/** Insertions at one offset keep their order, and come before a replacement there. */
export function inFileOrder<Item extends Span>(edits: Item[]): Item[] {
  return edits.toSorted((a, b) => a.start - b.start || a.end - b.end);
}

export class EditsOverlap extends Error {}

/** Throws if two edits overlap, since one of them would be lost. */
export function applyEdits(bytes: Buffer, edits: Edit<string | Buffer>[]): Buffer {
  const whole = edits.length === 1 && edits[0].end - edits[0].start === bytes.length ? edits[0].text : "";
  if (typeof whole !== "string") return whole;
  const output = new ByteWriter(bytes.length);
  let copied = 0;
  for (const { start, end, text } of inFileOrder(edits)) {
    if (start < copied) throw new EditsOverlap(`two edits overlap at byte ${start}`);
    output.copy(bytes, copied, start);
    if (typeof text === "string") output.text(text);
    else output.copy(text, 0, text.length);
    copied = end;
  }
  output.copy(bytes, copied, bytes.length);
  return output.finish();
}
