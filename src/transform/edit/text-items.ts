// Lists that are one text to the parser: the lines of a block, `a, b` or `A;B;`.

import { lineBreaks } from "../../core/bytes";
import { isScalar, newScalar, type Scalar } from "../../core/document";
import type { Resolution } from "../../core/key-path";
import type { TextList } from "../../formats/format";
import type { Attempt } from "../apply";
import type { Editor } from "./editor";
import { insertAfter } from "./placement";
import { replaceValue } from "./replace";

const BLOCK_INDENT = "    ";

export class TextItems {
  readonly items: string[];
  private readonly text: string;

  private constructor(
    private readonly editor: Editor,
    private readonly place: Resolution,
    private readonly node: Scalar,
    private readonly list: TextList,
  ) {
    this.text = node.bare ?? node.text;
    this.items = this.split(this.text)
      .map((piece) => this.itemOf(piece))
      .filter((item) => item !== "");
  }

  /** The items of the value that `place` leads to, if it is such a list. */
  static at(editor: Editor, place: Resolution): TextItems | undefined {
    const [parent, node] = place.nodes.slice(-2);
    if (parent.kind !== "table" || !node || !isScalar(node) || node.bare === undefined || node.start === node.end)
      return undefined;
    const path = place.found.filter((step) => typeof step === "string");
    const list = editor.speller.textList?.(editor.source.text(node.start, node.end), path);
    return list && new TextItems(editor, { ...place, missing: [] }, node, list);
  }

  has(item: string): boolean {
    return this.items.includes(item);
  }

  *append(item: string): Generator<Attempt> {
    const { editor, node, text } = this;
    const { separator, isTerminated } = this.list;
    if (item.trim() !== item || item === "" || item.includes(this.mark)) return;
    const addition = isTerminated ? (text.endsWith(separator) ? "" : separator) + item + separator : separator + item;
    const isBlock = lineBreaks(editor.bytes, node.keyStart, node.end) > 0;
    const indent = editor.indentAt(node.end) + (isBlock ? "" : BLOCK_INDENT);
    const edits =
      separator === "\n"
        ? insertAfter(editor, node.end, indent + item)
        : [{ start: node.end, end: node.end, text: addition }];
    yield* this.become(text + addition, edits);
  }

  /** `item` must not be the only one. */
  *remove(item: string): Generator<Attempt> {
    const { start, end } = this.node;
    const without = (text: string): string => {
      const kept = this.split(text)
        .filter((piece) => this.itemOf(piece) !== item)
        .join("");
      return this.list.isTerminated ? kept : kept.replace(/\s*$/, "").replace(this.mark === "," ? /,$/ : /$/, "");
    };
    yield* this.become(without(this.text).trim(), [{ start, end, text: without(this.editor.source.text(start, end)) }]);
  }

  private *become(text: string, smallest: Attempt["edits"]): Generator<Attempt> {
    const { editor, place, node } = this;
    const value = { ...newScalar("string", text, node.source, node.start, node.end), bare: text };
    const typed = { ...value };
    editor.format.typing?.infer(typed, place.found.at(-1) as string);
    const changes = [{ path: place.found, value: typed }];
    yield { edits: smallest, changes };
    for (const edits of replaceValue(editor, place, typed)) yield { edits: editor.rescueComments(edits), changes };
  }

  private get mark(): string {
    return this.list.separator.trim() || "\n";
  }

  /** Each piece is an item with the separator after it. A backslash protects a separator. */
  private split(text: string): string[] {
    return text.split(this.mark === "\n" ? /(?<=\n)/ : new RegExp(`(?<=(?<!\\\\)[${this.mark}] ?)(?! )`));
  }

  private itemOf(piece: string): string {
    const text = piece.trim();
    return text.endsWith(this.mark) ? text.slice(0, -1) : text;
  }
}
