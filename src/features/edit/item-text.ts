// Where the items stand in a text such as `a, b`, `A;B;` or the lines of a block.

import { type Document, isScalar, type Node, newScalar } from "../../core/document";
import type { Edit } from "../../core/edit";
import { type KeyPath, type Resolution, resolveInherited } from "../../core/key-path";
import type { Span } from "../../core/source";
import type { FileKeys } from "../../keys/file-keys";
import { itemSpans } from "../../keys/lists";
import type { Format, Speller, TextList, TextListHints } from "../../syntax/format";

// An edit must not cut what the author meant as one piece, even where the program would.
const PROTECTED = String.raw`"[^"\n]*"|'[^'\n]*'(?!\w)|\{[^{}\n]*\}|\\[^\r\n]`;

export class ItemText {
  readonly spans: Span[];

  constructor(
    readonly text: string,
    readonly list: TextList,
  ) {
    this.spans = itemSpans(text, { marks: `${list.marks}\r\n`, guard: PROTECTED });
  }

  get items(): string[] {
    return this.spans.map(({ start, end }) => this.text.slice(start, end));
  }

  /** The indexes of the items that are `item`, with or without their quotes. */
  indexesOf(item: string): number[] {
    return this.items.flatMap((own, index) => (own === item || own === `"${item}"` ? index : []));
  }

  /** Whether the item has a line to itself, below that of its key. */
  isOnOwnLine(index: number): boolean {
    const { start, end } = this.spans[index];
    const next = this.spans[index + 1];
    const lineStart = this.text.lastIndexOf("\n", start);
    const isFirst = lineStart >= 0 && this.text.slice(lineStart, start).trim() === "";
    return isFirst && (!next || this.text.slice(end, next.start).includes("\n"));
  }

  /** What follows the last item, and the new lines below it if the list goes on there. */
  addition(items: string[]): [after: Edit, lines: string[]] {
    const { separator, isTerminated } = this.list;
    const [previous, last] = [this.spans.at(-2), this.spans[this.spans.length - 1]];
    const tail = this.text.slice(last.end).trim();
    const after = (text: string): Edit => ({ start: last.end, end: last.end, text });
    if (separator === "\n" || this.isOnOwnLine(this.spans.length - 1)) {
      const mark = separator.trim();
      return [after(tail === "" ? mark : ""), items.map((item, at) => item + (at < items.length - 1 ? mark : tail))];
    }
    const own = previous ? this.text.slice(previous.end, last.start) : "";
    const gap = /^(?:[,;] ?| )$/.test(own) ? own : separator;
    return [after(gap + items.join(gap) + (isTerminated && tail === "" ? separator : "")), []];
  }

  /** The text with `items` at its end. */
  extended(items: string[]): string {
    const [after, lines] = this.addition(items);
    return [this.edited([after]), ...lines].join("\n");
  }

  /** Gives the list these `items`, of which there must be some, and leaves those alone that it has at either end. */
  replacement(items: string[], old = this.items): Edit {
    const { spans, text } = this;
    const most = Math.min(old.length, items.length);
    let [head, tail] = [0, 0];
    while (head < most && old[head] === items[head]) head++;
    while (head + tail < most && old.at(-1 - tail) === items.at(-1 - tail)) tail++;
    // One item is replaced by one at least, so that the separators around the change stay right.
    if (head + tail === most) [head, tail] = head > 0 ? [head - 1, tail] : [head, tail - 1];
    const [previous, last] = [spans.at(-2), spans[spans.length - 1]];
    const between = previous ? text.slice(previous.end, last.start) : "";
    const lineStart = text.lastIndexOf("\n", last.start);
    const startsLine = lineStart >= 0 && text.slice(lineStart, last.start).trim() === "";
    const mark = previous ? between.trim() : this.list.separator.trim();
    const gap = startsLine ? mark + text.slice(lineStart, last.start) : previous ? between : this.list.separator;
    return {
      start: spans[head].start,
      end: spans[spans.length - 1 - tail].end,
      text: items.slice(head, items.length - tail).join(gap),
    };
  }

  /** `edits` are in order. */
  edited(edits: Edit[]): string {
    const kept = (at: number): string => this.text.slice(edits[at - 1]?.end ?? 0, edits[at]?.start);
    return edits.map(({ text }, at) => kept(at) + text).join("") + kept(edits.length);
  }

  /** Takes the items at `indexes` out of their lines, each with one separator. There is an edit for each run of them. */
  removals(indexes: number[]): (Edit & { wholeLine?: Span })[] {
    const { spans, text } = this;
    const gone = new Set(indexes);
    const isBeside = (a?: Span, b?: Span): boolean => !!a && !!b && !text.slice(a.end, b.start).includes("\n");
    return indexes.flatMap((first) => {
      if (gone.has(first - 1) && isBeside(spans[first - 1], spans[first])) return [];
      let last = first;
      while (gone.has(last + 1) && isBeside(spans[last], spans[last + 1])) last++;
      const [previous, { start }, { end }, next] = [spans[first - 1], spans[first], spans[last], spans[last + 1]];
      if (isBeside(spans[last], next)) return { start, end: next.start, text: "" };
      if (isBeside(previous, spans[first])) return { start: previous.end, end, text: "" };
      const lineStart = text.lastIndexOf("\n", start);
      const wholeLine = lineStart >= 0 && text.slice(lineStart, start).trim() === "" ? { start, end } : undefined;
      return { start: Math.max(0, lineStart), end: end + text.slice(end).search(/[\r\n]|$/), text: "", wholeLine };
    });
  }
}

/** Whether `node` is the lines below a key, which the parser gives as a list. */
export function isBlock(node: Node): boolean {
  return node.kind === "array" && node.bare?.startsWith("\n") === true;
}

/** The items of the value that `place` leads to, if its program splits it further than the parser does. */
export function itemTextAt(speller: Speller, { nodes, found }: Resolution, hints: TextListHints): ItemText | undefined {
  const node = nodes[nodes.length - 1];
  if (node.kind === "table" || !(isBlock(node) || (isScalar(node) && node.start < node.end))) return undefined;
  const text = node.bare ?? (isScalar(node) ? node.text : "");
  const path = found.filter((step) => typeof step === "string");
  const isBelowKey = /^[\r\n]/.test(node.source.latin1.slice(node.start, node.start + 1));
  const list = speller.textList?.(isBelowKey && !text.includes("\n") ? `\n${text}` : text, path, hints);
  // Quotes say that a value is one text, unless the key is known to take a list.
  if (!list || (node.bare === undefined && !list.isKnown)) return undefined;
  const items = new ItemText(text, list);
  const isOnlyLines = node.kind === "array" && list.separator === "\n" && items.spans.length === node.items.length;
  return items.spans.length === 0 || isOnlyLines ? undefined : items;
}

/** As `itemTextAt`, where an index counts these items, and not the lines or the repeats of the key. */
export function indexedTextAt(speller: Speller, place: Resolution, hints: TextListHints): ItemText | undefined {
  const items = place.missing.length === 0 ? itemTextAt(speller, place, hints) : undefined;
  if (!items || items.list.repeats || place.nodes.at(-2)?.kind !== "table") return undefined;
  return isBlock(place.nodes[place.nodes.length - 1]) && items.list.separator === "\n" ? undefined : items;
}

export interface ItemsInText {
  place: Resolution;
  items: Node[];
}

/** For reading a path that ends in an index. Undefined unless that counts the items of a text. */
export function findInText(
  { root }: Document,
  path: KeyPath,
  format: Format,
  keys: FileKeys | undefined,
): ItemsInText | undefined {
  const place = resolveInherited(root, path.slice(0, -1), format.naming);
  const value = format.speller && indexedTextAt(format.speller(), place, { keys });
  if (!value || value.items[0] === value.text) return undefined;
  const { source, start, end } = place.nodes[place.nodes.length - 1];
  return { place, items: value.items.map((text) => newScalar("string", text, source, start, end)) };
}
