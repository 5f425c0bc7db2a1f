// Brings a layer into the format of the file that it is laid over.

import { sameData } from "../../core/compare";
import { Diagnostics, NO_WARNINGS } from "../../core/diagnostic";
import { type Document, inPlaceOf, type Node, type Table } from "../../core/document";
import { Source } from "../../core/source";
import type { Parsed, Speller } from "../../formats/format";
import { writeDocument } from "../write";
import type { Adopted } from "./overlay";

/** `own` as a layer for `base`, if its text means the same there. */
export function adoptText(base: Parsed, own: Parsed): Adopted | undefined {
  if (own.format.name !== base.format.name) return undefined;
  // TOML 1.1 syntax would spoil the base for the programs that read it today.
  const parsed = parseLike(base, own.source);
  return parsed.isValid && sameData(own.document.root, parsed.document.root)
    ? { parsed, isConverted: false }
    : undefined;
}

/** `document`, which is used up, as a layer for `base`. Undefined if something would be lost. */
export function adoptData(
  base: Parsed,
  document: Document,
  lossy: boolean | undefined,
  diagnostics: Diagnostics,
): Adopted | undefined {
  const speller = base.format.speller?.();
  if (speller?.asBare) leaveBare(document.root, speller);
  const text = writeDocument(document, base.format, { lossy }, diagnostics);
  return text && { parsed: parseLike(base, new Source(document.source.name, text)), isConverted: true };
}

function parseLike({ format, options }: Parsed, source: Source): Parsed {
  return format.parse(source, { ...options, tomlVersion: "1.0", exporting: false }, new Diagnostics(1, NO_WARNINGS));
}

/** Where a file has no quotes, the text "80" is written 80. */
function leaveBare(table: Table, speller: Speller): void {
  for (const [name, node] of table.entries) {
    if (node.kind === "table") leaveBare(node, speller);
    const bare = node.kind === "string" ? speller.asBare?.(node.text, name) : undefined;
    if (bare)
      table.entries.set(name, inPlaceOf(node, { ...bare, source: node.source, start: node.start, end: node.end }));
  }
}

/** Drops the values of `table` that `winner` replaces anyway, so that they can't count as losses. Commented ones stay. */
export function dropOverridden(table: Table, winner: Node): void {
  if (winner.kind !== "table") return;
  for (const [name, node] of table.entries) {
    const other = winner.entries.get(name);
    if (other && node.kind === "table") dropOverridden(node, other);
    else if (other && !node.above && node.trailing === undefined) table.entries.delete(name);
  }
}
