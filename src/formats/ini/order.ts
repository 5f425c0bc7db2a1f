// Where the order of lines means something to a dialect's program.

import { Byte, lineStart } from "../../core/bytes";
import type { Definition, OutlineEntry } from "../../core/document";
import type { Ordering, Parsed } from "../format";
import type { Dialect } from "./dialect";

export function iniOrdering(dialect: Dialect): Ordering {
  const { syntax, meaning } = dialect;
  return {
    pinned: (parsed) => pinnedLines(parsed, dialect),
    // PHP's `a[x]` and `a[y]` sort as one, since an array there has an order.
    sortNames: ({ path, parent }) =>
      (syntax.keys.offsets && parent.style === "dotted" ? path.slice(0, -1) : path).map(
        (name, depth) => meaning.naming.fold?.(name, depth, depth < path.length - 1) ?? name,
      ),
  };
}

/** Includes, references, different keys that act on one setting, and repeats where being neighbours makes them a list. */
function pinnedLines({ source, outlined: { outline } }: Parsed, { syntax, meaning }: Dialect): Set<OutlineEntry> {
  const { joinAdjacent, settingOf, refersBack } = meaning;
  const bytes = source.padded;
  // Beside a fence keys keep their indentation, and a move could turn one into another's continuation.
  const isIndented = ({ kind, start }: OutlineEntry): boolean => kind !== "comment" && start > lineStart(bytes, start);
  if (syntax.continuesByIndent && outline.some(isIndented)) return new Set(outline);
  const bySetting = new Map<string, Definition[]>();
  const pinned = new Set<OutlineEntry>();
  for (const entry of outline) {
    if (entry.kind !== "assignment") continue;
    if (
      /^[@.]?include/i.test(entry.name) ||
      (bytes[entry.end - 1] === Byte.Backslash && !syntax.continuesByIndent) ||
      refersBack?.test(source.text(entry.valueStart, entry.end))
    )
      pinned.add(entry);
    if (!joinAdjacent && !settingOf) continue;
    const setting = [...entry.path.slice(0, -1), settingOf?.(entry.name) ?? entry.name].join("\0");
    bySetting.set(setting, bySetting.get(setting) ?? []);
    bySetting.get(setting)?.push(entry);
  }
  for (const entries of bySetting.values()) {
    if (joinAdjacent ? entries.length > 1 : entries.some(({ name }) => name !== entries[0].name))
      for (const entry of entries) pinned.add(entry);
  }
  return pinned;
}
