// Edits to lists that are one text to the parser: the lines of a block, `a, b` or `A;B;`.

import { Byte, lineBreaks, lineEnd, lineStart } from "../../core/bytes";
import type { Scalar } from "../../core/document";
import { itemsOf, type Node, newList, newScalar } from "../../core/document";
import type { Edit } from "../../core/edit";
import { type KeyPath, NEXT_ITEM, type Resolution, resolve, samePath } from "../../core/key-path";
import type { Span } from "../../core/source";
import { shownSyntax } from "../../keys/lists";
import type { Attempt } from "./apply";
import { hasValue } from "./argument";
import { commentOut } from "./commented";
import type { Editor } from "./editor";
import { ItemText, indexedTextAt, isBlock, itemTextAt } from "./item-text";
import { insertAfter } from "./placement";
import { replaceValue } from "./replace";

type TextAttempt = Omit<Attempt, "edits"> & { edits: Edit[] };

const BLOCK_INDENT = "    ";

/** Whether the value at `place` is `text`, or has it as an item of any kind. */
export function holdsItem(editor: Editor, place: Resolution, text: string): boolean {
  return (
    itemsOf(place.nodes[place.nodes.length - 1]).some((item) => hasValue(item, text)) ||
    TextItems.within(editor, place, text).some((list) => list.has(text))
  );
}

export class TextItems {
  private readonly node: Node;

  constructor(
    private readonly editor: Editor,
    readonly place: Resolution,
    readonly value: ItemText,
  ) {
    this.node = place.nodes[place.nodes.length - 1];
  }

  /** The lists in the value that `place` leads to: one, or one for each line of a repeated key. */
  static within(editor: Editor, { nodes, found }: Resolution, item: string): TextItems[] {
    const node = nodes[nodes.length - 1];
    const places: Resolution[] =
      node.kind === "array" && node.repeated
        ? node.items.map((line, index) => ({ nodes: [...nodes, line], found: [...found, index], missing: [] }))
        : [{ nodes, found, missing: [] }];
    return places.flatMap((place) => {
      const value = itemTextAt(editor.speller, place, { keys: editor.keys, item });
      const isOwn = place.nodes.at(-2)?.kind === "table" || value?.list.repeats;
      return value && isOwn ? new TextItems(editor, place, value) : [];
    });
  }

  /** For a path that ends in an index into such a list. The index may be out of range. */
  static indexed(editor: Editor, path: KeyPath): [list: TextItems, index: number] | undefined {
    const index = path.at(-1);
    if (typeof index !== "number" || index === NEXT_ITEM) return undefined;
    const place = resolve(editor.root, path.slice(0, -1), editor.format.naming);
    const value = indexedTextAt(editor.speller, place, { keys: editor.keys });
    // A value that is its only item is edited as a whole.
    if (!value || (value.items[0] === value.text && !(index === 1 && value.list.isKnown))) return undefined;
    return [new TextItems(editor, place, value), index < 0 ? index + value.spans.length : index];
  }

  /** The value at `place` as a list, given that a list is to replace it. Undefined if it shows no form. */
  static replaced(editor: Editor, place: Resolution): TextItems | undefined {
    const node = place.nodes[place.nodes.length - 1];
    const path = place.found.filter((step) => typeof step === "string");
    if (
      !editor.speller.textList ||
      place.nodes.at(-2)?.kind !== "table" ||
      !(isBlock(node) || (node.kind === "string" && node.start < node.end))
    )
      return undefined;
    const text = (node as Scalar).bare ?? (node as Scalar).text;
    const known = editor.speller.textList(text, path, { keys: editor.keys });
    const list =
      known?.isKnown || known?.isTerminated
        ? known
        : shownSyntax(text, /^[\r\n]/.test(editor.source.latin1[node.start]));
    const value = list && !known?.repeats ? new ItemText(text, list) : undefined;
    return value?.spans.length ? new TextItems(editor, place, value) : undefined;
  }

  get count(): number {
    return this.value.spans.length;
  }

  has(item: string): boolean {
    return this.value.indexesOf(item).length > 0;
  }

  *append(items: string[]): Generator<TextAttempt> {
    const { editor, node, value } = this;
    const text = value.extended(items);
    if (!this.readsAs(text, [...value.items, ...items], items[0])) return;
    const indent =
      editor.indentAt(node.end) + (lineBreaks(editor.bytes, node.keyStart, node.end) > 0 ? "" : BLOCK_INDENT);
    const [after, lines = []] = this.written()?.addition(items) ?? [];
    const below = lines.flatMap((line) => insertAfter(editor, node.end, indent + line));
    yield* this.become(text, after && [this.inFile(after), ...below]);
  }

  *replace(index: number, item: string): Generator<TextAttempt> {
    const { value } = this;
    const text = value.edited([{ ...value.spans[index], text: item }]);
    if (!this.readsAs(text, value.items.with(index, item))) return;
    const own = this.written()?.spans[index];
    yield* this.become(text, own && [this.inFile({ ...own, text: item })]);
  }

  *replaceAll(items: string[]): Generator<TextAttempt> {
    const { editor, value } = this;
    const text = value.edited([value.replacement(items)]);
    if (!samePath(new ItemText(text, value.list).items, items)) return;
    const own = this.written()?.replacement(items, value.items);
    const indent = editor.indentAt(this.node.keyStart) + BLOCK_INDENT;
    const edit =
      own &&
      this.inFile({
        ...own,
        text: own.text.replace(/\n(?![ \t])/g, `\n${indent}`).replaceAll("\n", editor.newlineAt(this.node.start)),
      });
    yield* this.become(text, edit && editor.rescueComments([edit]));
  }

  /** Where the items stand in the file. Undefined if quotes or escapes hide that. */
  get spansInFile(): Span[] | undefined {
    return this.written()?.spans.map((span) => this.inFile({ ...span, text: "" }));
  }

  /** For `edits` that move the item at `order[n]` to place `n`. */
  reorder(order: number[], edits: Edit[]): Iterable<TextAttempt> {
    const { value } = this;
    const { items, spans } = value;
    return this.become(value.edited(spans.map((span, at) => ({ ...span, text: items[order[at]] }))), edits, false);
  }

  /** Some item must be left. */
  *remove(indexes: number[], comment: boolean | undefined): Generator<TextAttempt> {
    const { editor, value, node } = this;
    const { bytes } = editor;
    const text = value.edited(value.removals(indexes)).trimEnd();
    const removals = this.written()?.removals(indexes);
    if (comment && !removals?.every(({ wholeLine }) => wholeLine)) return;
    const edits = removals?.flatMap(({ wholeLine, ...removal }): Edit[] => {
      const edit = this.inFile({ ...removal, ...wholeLine });
      if (comment) return commentOut(editor, [edit]);
      if (wholeLine)
        return [
          {
            start: lineEnd(bytes, editor.lineAbove(lineStart(bytes, edit.start))),
            end: lineEnd(bytes, edit.end),
            text: "",
          },
        ];
      if (edit.start === node.start && /[\r\n]/.test(editor.source.latin1[edit.end] ?? ""))
        while (bytes[edit.start - 1] === Byte.Space) edit.start--;
      return [edit];
    });
    yield* this.become(text, edits, !comment);
  }

  /** Whether the next command will find these items in `text`. */
  private readsAs(text: string, items: string[], item?: string): boolean {
    const { speller, keys } = this.editor;
    const path = this.place.found.filter((step) => typeof step === "string");
    const list = speller.textList?.(text, path, { keys, item });
    const read = list ? new ItemText(text, list).items : [];
    return read.length === items.length && read.every((own, index) => own === items[index]);
  }

  /** The value as the file has it, a character for each byte, with its comments and continuations blanked. */
  private written(): ItemText | undefined {
    const { editor, node, value } = this;
    if (node.kind === "table" || node.bare === undefined) return undefined;
    const bytes = Buffer.from(editor.bytes.subarray(node.start, node.end));
    for (const { start, end } of editor.commentSpansIn(node.start, node.end))
      if (end <= node.end) bytes.fill(" ", start - node.start, end - node.start);
    const text = bytes.toString("latin1");
    const joined = value.text.includes("\n") ? text : text.replace(/\\\r?\n/g, (gap) => " ".repeat(gap.length));
    const written = new ItemText(joined, value.list);
    return written.spans.length === this.count ? written : undefined;
  }

  private inFile({ start, end, text }: Edit): Edit {
    return { start: this.node.start + start, end: this.node.start + end, text };
  }

  private *become(text: string, smallest: Edit[] | undefined, mayRespell = true): Generator<TextAttempt> {
    const { editor, place, node } = this;
    const name = place.found.findLast((step) => typeof step === "string") as string;
    const scalar = (own: string): Node => {
      const value = newScalar("string", own, node.source, node.start, node.end);
      if (node.kind !== "table" && node.bare === undefined) return value;
      value.bare = own;
      editor.format.typing?.infer(value, name);
      return value;
    };
    const lines = text.split("\n").filter((line) => line !== "");
    const block = newList(lines.map(scalar), node.source, node.start, node.end);
    // Lines that start below their key are a list in some dialects, and one text in others.
    const values = isBlock(node) ? [block] : [scalar(text.trimStart()), ...(text.startsWith("\n") ? [block] : [])];
    for (const value of smallest ? values : [])
      yield { edits: smallest as Edit[], changes: [{ path: place.found, value }] };
    for (const edits of mayRespell ? replaceValue(editor, place, values[0]) : [])
      yield { edits: editor.rescueComments(edits), changes: [{ path: place.found, value: values[0] }] };
  }
}
