// Where the order of lines means something to a dialect's program.

import { Byte, lineStart } from "../../core/bytes";
import { groupBy } from "../../core/collections";
import { cite, relatedAt } from "../../core/diagnostic";
import { type Definition, isDefinition, keyPlace, type Node, type OutlineEntry } from "../../core/document";
import { lowerCase } from "../../keys/file-keys";
import type { Ordering, Parsed } from "../format";
import type { Dialect } from "./dialect";
import { disputedLines } from "./forms";
import { repeatSpec } from "./meaning";

export function iniOrdering(dialect: Dialect): Ordering {
  const { syntax, meaning, habits } = dialect;
  const { naming, settingOf, keys, sections, sectionsOverride } = meaning;
  // An unknown program may ignore letter case, and then `a` and `A` are repeats.
  const fold = habits ? lowerCase : naming.fold;
  const mayLoseOrder = Boolean(
    settingOf ||
      keys?.hasRole("include") ||
      meaning.hasOrderedSections ||
      sectionsOverride ||
      meaning.isOrdered("any key"),
  );
  return {
    pinned: (parsed) => pinnedLines(parsed, dialect),
    // `a[x]` and `a[y]` sort as one, since an array there has an order.
    sortNames: ({ path, parent }) =>
      (syntax.keys.offsets && parent.style === "dotted" ? path.slice(0, -1) : path).map(
        (name, depth) => fold?.(name, depth, depth < path.length - 1) ?? name,
      ),
    settingOf,
    roleOf: keys?.hasRole("opens") ? (name) => keys.entryAt([name])?.role : undefined,
    emptyResets: meaning.emptyResets,
    readsFirstSection: meaning.mergeCaveat?.readsOnlyFirst,
    grows(path, repeats) {
      if (repeats === "sections") return sections?.entryAt(path.slice(-1))?.repeats === true;
      const entry = repeatSpec(meaning, path);
      if (entry?.repeats || entry?.isSingle) return entry.repeats;
      return repeats === "keys" && meaning.repeats === "collect" && !meaning.warnsOfRepeats;
    },
    mayLoseOrder,
    reportLostOrder(parsed, keepsSectionOrder, diagnostics) {
      for (const [moved, passed] of mayLoseOrder ? movedLines(parsed, dialect, keepsSectionOrder) : []) {
        const [name, other] = [moved, passed].map(({ start, keyEnd }) => cite(parsed.source.text(start, keyEnd)));
        diagnostics.warn(
          "lossy-conversion",
          keyPlace(moved.node),
          `${name} moves above ${other}, and their order counts for ${dialect.owner}`,
          {
            related: relatedAt(keyPlace(passed.node), "this comes first here"),
            help: "put the lines of each key, and of each section, together first",
            subject: name,
          },
        );
      }
    },
  };
}

/** The assignments that act on one setting, for each setting. */
function groupBySetting(outline: OutlineEntry[], { meaning }: Dialect): Definition[][] {
  const { settingOf, isOrdered, sectionsOverride } = meaning;
  const assignments = outline.filter((entry): entry is Definition => entry.kind === "assignment");
  const setting = ({ path, name }: Definition): string =>
    [...(sectionsOverride ? [] : path.slice(0, -1)), isOrdered(name) ? "" : (settingOf?.(name) ?? name)].join("\0");
  return [...groupBy(assignments, setting).values()];
}

/** Each include with the assignment above it, and with each one below it, as pairs in file order. */
function includePairs(outline: OutlineEntry[], { meaning }: Dialect): Definition[][] {
  const pairs: Definition[][] = [];
  const [lastLines, lastIncludes] = [new Map<Node, Definition>(), new Map<Node, Definition>()];
  for (const entry of outline) {
    if (entry.kind !== "assignment") continue;
    const includes = isInclude(entry, meaning);
    const earlier = (includes ? lastLines : lastIncludes).get(entry.parent);
    if (earlier) pairs.push([earlier, entry]);
    lastLines.set(entry.parent, entry);
    if (includes) lastIncludes.set(entry.parent, entry);
  }
  return pairs;
}

/** Includes, references, different keys that act on one setting, and repeats where being neighbours makes them a list. */
function pinnedLines(parsed: Parsed, dialect: Dialect): Set<OutlineEntry> {
  const { syntax, meaning, habits } = dialect;
  const {
    source,
    outlined: { outline },
  } = parsed;
  const bytes = source.padded;
  const disputed = habits ? disputedLines(source, outline) : [];
  const indentOf = ({ start }: OutlineEntry): number => start - lineStart(bytes, start);
  const pinned = new Set<OutlineEntry>();
  let previous: Definition | undefined;
  let next = 0;
  for (const entry of outline.filter(isDefinition)) {
    // A move could turn a line into the continuation of one that is indented less.
    if (syntax.continuesByIndent && previous?.kind === "assignment" && indentOf(entry) !== indentOf(previous)) {
      if (entry.kind === "assignment") pinned.add(entry);
      if (indentOf(entry) > indentOf(previous)) pinned.add(previous);
    }
    previous = entry;
    while (next < disputed.length && disputed[next].end <= entry.start) next++;
    if (
      disputed[next]?.start <= entry.start ||
      meaning.isOrdered(entry.name) ||
      isInclude(entry, meaning) ||
      (bytes[entry.end - 1] === Byte.Backslash && !syntax.continuesByIndent) ||
      meaning.refersBack?.test(source.text(entry.valueStart, entry.end))
    )
      pinned.add(entry);
  }
  for (const group of meaning.joinAdjacent || meaning.settingOf ? groupBySetting(outline, dialect) : []) {
    if (meaning.joinAdjacent ? group.length > 1 : group.some(({ name }) => name !== group[0].name))
      for (const entry of group) pinned.add(entry);
  }
  return pinned;
}

/** Data has each key and each section in one place. These are the lines that thereby pass one whose order counts. */
function movedLines({ outlined }: Parsed, dialect: Dialect, keepsSectionOrder: boolean): [Definition, Definition][] {
  const { outline, root } = outlined;
  const { emptyResets, isOrdered } = dialect.meaning;
  const firstLines = new Map<Node | undefined, number>();
  const firstLine = (node: Node | undefined, { start }: Definition): number => {
    if (!firstLines.has(node)) firstLines.set(node, start);
    return firstLines.get(node) as number;
  };
  const ranks = new Map<Definition, [number, number]>();
  const headers: Definition[] = [];
  for (const entry of outline.filter(isDefinition)) {
    const { kind, node, parent, name, path } = entry;
    if (kind === "header") headers.push(entry);
    if (kind === "header")
      ranks.set(entry, [
        firstLine(keepsSectionOrder ? node : root.entries.get(path[0]), entry),
        firstLine(node, entry),
      ]);
    else ranks.set(entry, [firstLine(parent, entry), firstLine(parent.entries.get(name), entry)]);
  }
  const passes = (later: Definition, earlier: Definition): boolean => {
    const [[a, b], [c, d]] = [later, earlier].map((line) => ranks.get(line) as [number, number]);
    return a < c || (a === c && b < d);
  };
  const groups = groupBySetting(outline, dialect).filter(
    (group) => !emptyResets || group.some(({ name, valueStart, end }) => valueStart === end || isOrdered(name)),
  );
  // A section that is merged with its first header has been reported by the parser.
  const sections = headers.filter(({ node, start }) => node.start === start);
  if (headers.some(({ path }) => isOrderedSection(path[0], dialect.meaning))) groups.push(sections);
  return [...groups, ...includePairs(outline, dialect)].flatMap((lines) =>
    lines.flatMap((line, index): [Definition, Definition][] =>
      index > 0 && passes(line, lines[index - 1]) ? [[line, lines[index - 1]]] : [],
    ),
  );
}

function isInclude({ name }: Definition, { keys }: Dialect["meaning"]): boolean {
  return keys?.hasRole("include") === true && keys.entryAt([name])?.role === "include";
}

export function isOrderedSection(name: string, { sections }: Dialect["meaning"]): boolean {
  return sections?.entryAt([name])?.isOrdered === true;
}
