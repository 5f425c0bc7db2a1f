// The orders in which things are sorted, and the swap that carries one out.

import type { Place } from "../../core/diagnostic";
import type { Scalar } from "../../core/document";
import type { Edit } from "../../core/edit";
import { floatValue, plainText } from "../../core/scalars";
import type { Source, Span } from "../../core/source";
import type { Attempt } from "../edit/apply";

/** Compared part by part. */
export type SortKey = (string | number)[];

/** Something that can change places with its like. Each of its pieces goes to the same piece of the other. */
export interface Sortable {
  key: SortKey;
  pieces: Span[];
}

/** A change of order, and why it must not be made, if so. */
export interface Sorting {
  attempts: Iterable<Attempt>;
  objection?: [place: Place, message: string];
}

export function alphabetic(names: string[]): SortKey {
  const text = names.join("\0");
  return [text.toLowerCase(), text];
}

/** `v9` comes before `v10`, and `pytest>=8` before `pytest-cov`. It is the same in every locale. */
export function natural(names: string[]): SortKey {
  const text = names.join("\0");
  const ranked = text
    .toLowerCase()
    .replace(/[^\0\w.\x80-\uffff-]/g, "\x01$&")
    .replace(/0*(\d+)/g, (_, digits: string) => String(digits.length).padStart(10, "0") + digits);
  return [ranked, text];
}

/** Numbers come first, by their value. */
export function valueKey(item: Scalar): SortKey {
  const { kind, text } = item;
  const number = kind === "float" ? floatValue(text) : kind === "integer" ? Number(plainText(item)) : Number.NaN;
  return Number.isNaN(number) ? [1, ...natural([text])] : [0, number];
}

/** It is stable, so the values of a repeated key keep their order. */
export function sorted<Item extends { key: SortKey }>(items: Item[]): Item[] {
  return items.toSorted(({ key: a }, { key: b }) => {
    for (let at = 0; at < a.length; at++) if (a[at] !== b[at]) return a[at] < b[at] ? -1 : 1;
    return 0;
  });
}

/** Puts `wanted` in the places of `group`. What stands between the pieces, such as commas, stays. */
export function swaps(source: Source, group: Sortable[], wanted: Sortable[]): Edit[] {
  return group.flatMap((old, index) =>
    old === wanted[index]
      ? []
      : old.pieces.map(({ start, end }, at) => {
          const piece = wanted[index].pieces[at];
          return { start, end, text: source.text(piece.start, piece.end) };
        }),
  );
}
