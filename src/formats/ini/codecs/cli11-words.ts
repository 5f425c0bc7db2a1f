// Bare words that look like booleans or numbers. To CLI11 each is text until an option gives it a type.

import { cite } from "../../../core/diagnostic";
import { isScalar, type List, type Node, type Scalar, walk } from "../../../core/document";
import type { IniCursor } from "../cursor";

/** Whether other formats spell this value differently, as they do `no` and `1'000`. */
function isRespelled(node: Node): node is Scalar & { bare: string } {
  return isScalar(node) && node.bare !== undefined && node.bare !== node.text;
}

/** The items of a list go to one option, so beside `se`, `no` is a country. */
export function keepWordsAmongText({ items }: List): void {
  if (!items.some((item) => item.kind === "string" && /^[A-Za-z]/.test(item.bare ?? ""))) return;
  for (const item of items) {
    if (!isRespelled(item)) continue;
    item.kind = "string";
    item.text = item.bare;
  }
}

export function reportRespelledWords(cursor: IniCursor, value: Node): void {
  walk(value, (node) => {
    if (!isRespelled(node)) return;
    const meaning = node.kind === "boolean" ? cite(node.text) : "a number";
    const message = `${cite(node.bare)} becomes ${meaning}, which is another value to an option that takes text`;
    cursor.warn("lossy-conversion", node.start, node.end, message, {
      help: "if it is text, put it in quotes, or pass --types none or a schema",
      subject: "words",
    });
  });
}
