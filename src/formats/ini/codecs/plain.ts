import type { Scalar } from "../../../core/document";
import type { IniCursor } from "../cursor";
import type { ValueCodec } from "../dialect";

/** Reads the rest of the line as it stands, and moves the cursor to its end. */
export function readPlain(cursor: IniCursor, end = cursor.textEnd(cursor.at)): Scalar {
  const start = cursor.at;
  const text = cursor.source.text(start, end);
  cursor.at = end;
  cursor.checkStrayComment(start, end);
  cursor.observer.bareValue?.(cursor.place(start, end), text);
  return cursor.bare(text, start, end);
}

/** No quotes and no escapes. */
export const PLAIN_VALUES: ValueCodec = {
  read: (cursor) => readPlain(cursor),
  spell: (text) => [text],
};

/** Whether the same kind of quote stands at both ends of `text`. */
export function isEnclosed(text: string, quotes = `"'`): boolean {
  return text.length > 1 && quotes.includes(text[0]) && text.endsWith(text[0]);
}
