import type { Scalar } from "../../../core/document";
import type { IniCursor } from "../cursor";

/** Reads the rest of the line as it stands, and moves the cursor to its end. */
export function readPlain(cursor: IniCursor, end = cursor.textEnd(cursor.at)): Scalar {
  const start = cursor.at;
  const text = cursor.source.text(start, end);
  cursor.at = end;
  cursor.checkStrayComment(start, end);
  cursor.listener.bareValue?.(cursor.place(start, end), text);
  return cursor.bare(text, start, end);
}

/** Whether the same kind of quote stands at both ends of `text`. */
export function isEnclosed(text: string, quotes = `"'`): boolean {
  return text.length > 1 && quotes.includes(text[0]) && text.endsWith(text[0]);
}
