import { ByteWriter } from "./byte-writer";
import type { Span } from "./source";

export interface Edit extends Span {
  text: string;
}

/** Applies edits in file order. One that overlaps an earlier one is left out. */
export function applyEdits(bytes: Buffer, edits: Edit[]): Buffer {
  const output = new ByteWriter(bytes.length);
  let copied = 0;
  for (const edit of edits.toSorted((a, b) => a.start - b.start)) {
    if (edit.start < copied) continue;
    output.copy(bytes, copied, edit.start);
    output.text(edit.text);
    copied = edit.end;
  }
  output.copy(bytes, copied, bytes.length);
  return output.finish();
}
