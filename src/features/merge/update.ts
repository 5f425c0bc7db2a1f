// A layer's edits to the keys that the base has already.

import { lineEnd, lineStart } from "../../core/bytes";
import { sameData } from "../../core/compare";
import { isDefinition, isScalar, itemsOf, type List, type Node } from "../../core/document";
import type { Edit } from "../../core/edit";
import type { Attempt } from "../edit/apply";
import { appendItems } from "../edit/insert";
import { insertAfter, lineStyle, outsideCondition } from "../edit/placement";
import { linesOfKey, overwrite, replaceValue, respell } from "../edit/replace";
import { TextItems } from "../edit/text-items";
import { COPY_MODES, type CopyMode, type LayerText } from "./layer";
import type { Pair } from "./plan";
import { joinLists, textsToJoin } from "./plan";

/** Carries over the comments of `pair`, and leaves its data as the base has it. */
export function* keepValue(layer: LayerText, pair: Pair): Generator<Attempt> {
  yield { edits: carryComments(layer, pair) };
}

/** `isConverted` says that the layer's spellings are cfgtool's, and so give way to the base's. */
export function* replaceKey(layer: LayerText, pair: Pair, isConverted: boolean): Generator<Attempt> {
  const { base, own } = layer;
  const { node, place } = pair;
  const old = place.nodes.at(-1) as Node;
  const [lines, from] = [linesOfKey(base, place), own.linesOf(pair.parent, pair.name)];
  const isOnlySpelling = isConverted || base.format.family === "toml";
  const texts = (editor: typeof base, indexes: number[]): string =>
    indexes
      .map((index) => editor.source.text(editor.definition(index).valueStart, editor.outline[index].end))
      .join("\0");
  base.refuseIfAmbiguous(lines);
  if (sameData(old, node) && (isOnlySpelling || texts(base, lines) === texts(own, from)))
    return yield* keepValue(layer, pair);
  function* ways(): Generator<Edit[]> {
    if (isConverted && isScalar(node) && lines.length <= 1) yield* replaceValue(base, place, node);
    if (lines.length > 0 && from.length > 0)
      for (const mode of COPY_MODES) yield* replaceLines(layer, lines, from, mode);
    yield* replaceValue(base, place, node);
  }
  for (const edits of ways()) {
    const carried = carryComments(layer, pair, edits);
    yield { edits: [...carried, ...base.rescueComments(edits)], changes: [{ path: place.found, value: node }] };
  }
}

/** Gives the first of the base's `lines` the values of the layer's lines `from`, and removes the others. */
function* replaceLines(
  layer: LayerText,
  [first, ...others]: number[],
  from: number[],
  mode: CopyMode,
): Generator<Edit[]> {
  const { base, own } = layer;
  const line = base.definition(first);
  const removals = others
    .map((index) => base.definition(index))
    .map(({ start, end }) => {
      const isAlone =
        lineEnd(base.bytes, end) === end && base.indentAt(start).length === start - lineStart(base.bytes, start);
      const rest = base.source.text(end, lineEnd(base.bytes, end));
      return isAlone
        ? { start: lineEnd(base.bytes, base.lineAbove(lineStart(base.bytes, start))), end, text: "" }
        : { start, end: end + rest.length - rest.trimStart().length, text: "" };
    });
  const { valueStart, keyEnd, appends } = own.definition(from[0]);
  const value = layer.value(from[0], mode, "");
  if (from.length === 1 && value !== undefined && valueStart > keyEnd && appends === line.appends) {
    for (const edits of overwrite(base, line, value)) yield [...edits, ...removals];
    return;
  }
  const added = asLines(layer, first, from, mode);
  if (added !== undefined)
    yield [
      { start: line.start, end: line.end, text: added.trimStart().replaceAll("\n", base.newlineAt(line.start)) },
      ...removals,
    ];
}

/** The layer's assignments `from`, with the key and the style of the base's line `model`. */
function asLines(layer: LayerText, model: number, from: number[], mode: CopyMode): string | undefined {
  const { base, own } = layer;
  const { start, keyEnd } = base.definition(model);
  const key = base.source.text(start, keyEnd).replace(/\s*\[\]$/, "");
  const style = lineStyle(base, model, true);
  const lines = from.map((index) =>
    layer.assignment(index, style, mode, own.definition(index).appends ? `${key}[]` : key),
  );
  return lines.includes(undefined) ? undefined : lines.map((text) => style.indent + text).join("\n");
}

export function* appendToKey(layer: LayerText, pair: Pair): Generator<Attempt> {
  const { base, own } = layer;
  const { node, place } = pair;
  const [parent, old] = place.nodes.slice(-2);
  const texts = textsToJoin(base.format, place.found as string[], old, node);
  if (texts) {
    for (const { edits, changes } of new TextItems(base, place, texts[0]).append(texts[1]))
      yield { edits: [...carryComments(layer, pair, edits), ...edits], changes };
    return;
  }
  const joined = joinLists(old, node);
  const [last, from] = [linesOfKey(base, place).at(-1), own.linesOf(pair.parent, pair.name)];
  const isWhole = (value: Node): boolean => value.kind === "array" && !value.repeated;
  function* ways(): Generator<Edit[]> {
    if (itemsOf(node).length === 0) yield [];
    for (const mode of last === undefined || isWhole(old) || isWhole(node) ? [] : COPY_MODES) {
      const added = asLines(layer, last as number, from, mode);
      if (added) yield insertAfter(base, base.owned(outsideCondition(base, last as number)).end, added);
    }
    if (old.kind === "array")
      yield* appendItems(base, parent, place.found.at(-1) as string, old as List, itemsOf(node));
    yield* respell(base, { ...place, nodes: place.nodes.with(-1, joined) }, place.nodes.length - 1, joined.items);
  }
  for (const edits of ways())
    yield {
      edits: [...carryComments(layer, pair, edits), ...base.rescueComments(edits)],
      changes: [{ path: place.found, value: joined }],
    };
}

/** Puts the layer's comments on a key or a section above the base's line for it, but for those that `edits` bring along. */
function carryComments(layer: LayerText, { parent, name, node, place }: Pair, edits: Edit[] = []): Edit[] {
  const { base, own } = layer;
  const old = place.nodes.at(-1) as Node;
  // The keys of a table have pairs of their own, unless the base has no table for them.
  const inner =
    old.kind === "table" && node.kind === "table"
      ? own.linesUnder(node).filter((index) => own.outline[index].kind === "header")
      : own.linesWithin(node);
  const lines = [...own.linesOf(parent, name), ...inner];
  const comments = lines.flatMap((index) => {
    const { valueStart, end } = own.definition(index);
    const inValue = own
      .commentsIn(valueStart, end)
      .filter((comment) => !edits.some(({ text }) => text.includes(comment)));
    return layer.unsaid([...layer.above(index), ...inValue, layer.trailing(index)]);
  });
  if (comments.length === 0) return [];
  const line = base.outline[linesOfKey(base, place)[0] ?? base.linesWithin(old)[0]] ?? base.entryAt(old.keyStart);
  const at = lineStart(base.bytes, line.start);
  const indent = isDefinition(line) ? base.indentAt(line.start) : "";
  const text = comments.map((comment) => `${indent}${comment}\n`).join("");
  return [{ start: at, end: at, text: text.replaceAll("\n", base.newlineAt(at)) }];
}
