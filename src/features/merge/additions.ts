// A layer's keys and sections that the base lacks.

import { groupBy } from "../../core/collections";
import { isTableArray, type Node, type Table } from "../../core/document";
import type { Edit } from "../../core/edit";
import { spellFlat, spellKey } from "../../syntax/toml/spelling";
import type { Attempt } from "../edit/apply";
import type { Change } from "../edit/changes";
import { holderOf } from "../edit/insert";
import {
  addToBrackets,
  delimiterNear,
  insertGroup,
  type KeySlot,
  keySlot,
  type LineStyle,
  lineStyle,
  sectionOffset,
  slotUnderDefault,
} from "../edit/placement";
import { COPY_MODES, type CopyMode, type LayerText } from "./layer";
import { counterpart, joinLists, type Pair } from "./plan";

/** Pairs that go to one place, and the attempts that put them there. */
export interface Addition {
  pairs: Pair[];
  attempts: Iterable<Attempt>;
}

/** Lines of text, and where in the layer they stand. */
type Piece = [offset: number, text: string | undefined];

export function hasHeaders(node: Node): boolean {
  return isTableArray(node) || (node.kind === "table" && (node.style === "header" || node.style === "implicit"));
}

/** Whether `pair` comes with a header, or needs one. */
export function needsHeader(pair: Pair): boolean {
  const [holder] = holderOf(pair.place);
  if (holder.style === "inline") return false;
  const startsSection = pair.parent.style === "header" && pair.place.missing.length > 1;
  return hasHeaders(pair.node) || holder.style === "implicit" || startsSection;
}

function changeFor(pair: Pair): Change {
  const old = counterpart(pair);
  return { path: [...pair.place.found, ...pair.place.missing], value: old ? joinLists(old, pair.node) : pair.node };
}

function addition(pairs: Pair[], pieces: (mode: CopyMode) => Piece[], insert: (lines: string) => Edit[]): Addition {
  function* attempts(): Generator<Attempt> {
    for (const mode of COPY_MODES) {
      const texts = pieces(mode)
        .sort(([a], [b]) => a - b)
        .map(([, text]) => text);
      if (!texts.includes(undefined))
        yield { edits: insert(texts.join("\n").replace(/^\n+/, "")), changes: pairs.map(changeFor) };
    }
  }
  return { pairs, attempts: attempts() };
}

/** Adds keys below the last ones of their tables, or inside their braces. */
export function addKeys(layer: LayerText, all: Pair[]): Addition[] {
  const { base } = layer;
  const keyOf = ({ place }: Pair): string[] => [...holderOf(place)[1], ...(place.missing as string[])];
  const tableOf = ({ place }: Pair): Table =>
    holderOf(place)[0].style === "inline" ? holderOf(place)[0] : (place.nodes.at(-1) as Table);
  // Moving a key away from the layer's others could change which of them wins.
  const underDefault = (pair: Pair): KeySlot | undefined =>
    tableOf(pair).style === "inline" || layer.own.rivalsOf(pair.parent, pair.name).length > 1
      ? undefined
      : slotUnderDefault(base, holderOf(pair.place)[0], keyOf(pair), pair.node);
  return [...groupBy(all, (pair) => underDefault(pair)?.anchor ?? tableOf(pair)).values()].map((pairs): Addition => {
    const table = tableOf(pairs[0]);
    if (table.style === "inline") {
      const delimiter = delimiterNear(base, table);
      const members = pairs.map((pair) => spellKey(keyOf(pair)) + delimiter + spellFlat(pair.node));
      const edits = [...commentsAbove(layer, pairs, table), ...addToBrackets(base, table, members)];
      return { pairs, attempts: [{ edits, changes: pairs.map(changeFor) }] };
    }
    for (const { name } of pairs) base.refuseIfHidden(table, name);
    const { style, insert } = underDefault(pairs[0]) ?? keySlot(base, holderOf(pairs[0].place)[0], table);
    return addition(pairs, (mode) => pairs.flatMap((pair) => keyLines(layer, pair, keyOf(pair), style, mode)), insert);
  });
}

/** Braces have no room for comments, so those of their new members go above the whole statement. */
function commentsAbove(layer: LayerText, pairs: Pair[], table: Table): Edit[] {
  const { own, base } = layer;
  const lines = pairs.flatMap(({ parent, name, node }) => [...own.linesOf(parent, name), ...own.linesWithin(node)]);
  const comments = lines.flatMap((index) => {
    const { valueStart, end } = own.definition(index);
    return layer.unsaid([...layer.above(index), ...own.commentsIn(valueStart, end), layer.trailing(index)]);
  });
  const { start } = base.entryAt(table.start);
  return [
    {
      start,
      end: start,
      text: comments.map((comment) => comment + base.newlineAt(start) + base.indentAt(start)).join(""),
    },
  ];
}

function keyLines(
  layer: LayerText,
  { parent, name, node }: Pair,
  key: string[],
  style: LineStyle,
  mode: CopyMode,
): Piece[] {
  const { own, base } = layer;
  const lines = own.linesOf(parent, name);
  // A member of an inline table has no line of its own.
  if (lines.length === 0) {
    const text = base.speller.assignment(key, node, style.delimiter(key.join(".").length));
    return [[node.keyStart, text && style.indent + style.prefix + text]];
  }
  return lines.map((index) => {
    const { start, keyEnd, appends } = own.definition(index);
    // A key keeps its own `export`, or else takes that of its new neighbours.
    const prefix = own.speller.prefixOf?.(own.source.text(start, keyEnd)) || style.prefix;
    const keepsKey = key.length === 1 && parent.style === "header" && prefix === "";
    const spelled = keepsKey ? undefined : base.speller.key(key, appends);
    const lead = base.speller.prefixOf?.(prefix + spelled) ?? "";
    return [start, layer.lines(index, style, mode, spelled && lead + spelled)];
  });
}

/** Adds sections beside their relatives, in the layer's order. */
export function addSections(layer: LayerText, all: Pair[]): Addition[] {
  const { base } = layer;
  const style = lineStyle(base, undefined, true);
  const offsetOf = ({ place }: Pair): number =>
    sectionOffset(base, place.nodes.at(-1) as Node, [...place.found, ...place.missing] as string[]);
  return [...groupBy(all, offsetOf)].map(([at, pairs]) =>
    addition(
      pairs,
      (mode) => sectionLines(layer, pairs, style, mode),
      (lines) => insertGroup(base, at, lines),
    ),
  );
}

function sectionLines(layer: LayerText, pairs: Pair[], style: LineStyle, mode: CopyMode): Piece[] {
  const { own, base } = layer;
  const copied = pairs.flatMap(({ node }) => (hasHeaders(node) ? own.linesWithin(node) : []));
  const pieces = copied.map((index): Piece => [own.outline[index].start, layer.lines(index, style, mode)]);
  // These keys stand in a table that has no header in the base.
  const headerOf = ({ parent, place }: Pair): string | undefined =>
    base.speller.header(
      [...place.found, ...(parent.style === "header" ? place.missing.slice(0, -1) : [])] as string[],
      false,
    );
  for (const [header, keys] of groupBy(
    pairs.filter(({ node }) => !hasHeaders(node)),
    headerOf,
  )) {
    const lines = keys.flatMap((pair) =>
      keyLines(layer, pair, pair.place.missing.slice(pair.parent.style === "header" ? -1 : 0) as string[], style, mode),
    );
    const texts = [header, ...lines.sort(([a], [b]) => a - b).map(([, text]) => text)];
    pieces.push([keys[0].parent.start, texts.includes(undefined) ? undefined : `\n${texts.join("\n")}`]);
  }
  return pieces;
}
