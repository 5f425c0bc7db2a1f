// Ways to change an existing value, the smallest first.

import { isLineEnd, isSpace, skipSpace } from "../../core/bytes";
import { type Definition, isScalar, type List, type Node, type Table } from "../../core/document";
import type { Edit } from "../../core/edit";
import type { Resolution } from "../../core/key-path";
import type { Editor } from "./editor";
import { removeLines } from "./remove";

export function* replaceValue(editor: Editor, resolution: Resolution, value: Node): Generator<Edit[]> {
  const { nodes, found } = resolution;
  const depth = nodes.length - 1;
  const [parent, old] = [nodes[depth - 1], nodes[depth]];
  const name = found.findLast((part) => typeof part === "string") as string;
  const lines = linesOfKey(editor, resolution);
  const own = lines.length > 1 ? editor.lineOf(old) : lines.find((index) => editor.definition(index).node === old);
  editor.refuseIfAmbiguous(own === undefined ? lines : [own]);
  for (const text of spellings(editor, value, name, editor.source.text(old.start, old.end).replace(/^\r\n?/, "\n"))) {
    if (own === undefined)
      yield [{ start: old.start, end: old.end, text: text.replaceAll("\n", editor.newlineAt(old.start)) }];
    else yield* overwrite(editor, editor.definition(own), text);
  }
  if (parent.kind === "array")
    yield* respell(editor, resolution, depth - 1, parent.items.with(found[depth - 1] as number, value));
  else yield* rewriteKey(editor, parent as Table, name, value);
}

/** The assignments to the key that a resolution ends in, or ends inside of. */
export function linesOfKey(editor: Editor, { nodes, found }: Resolution): number[] {
  const depth = found.findLastIndex((step) => typeof step === "string");
  return editor.linesOf(nodes[depth], found[depth] as string);
}

/** The value as the user typed it, then as the format prefers, then in quotes. */
export function spellings(editor: Editor, value: Node, name: string, like?: string): Set<string> {
  const { speller } = editor;
  const typed = isScalar(value) ? speller.asTyped?.(value, like) : undefined;
  const all = [typed, speller.value(value, name, like), speller.value(value, name, '"')];
  return new Set(all.filter((text) => text !== undefined));
}

export function* overwrite(
  editor: Editor,
  { start, keyEnd, valueStart, node }: Definition,
  text: string,
): Generator<Edit[]> {
  const { end } = node;
  const { bytes, speller } = editor;
  let [lead, tail] = ["", ""];
  if (valueStart === keyEnd) lead = speller.delimiter;
  else if (
    (valueStart === end || isLineEnd(bytes[valueStart])) &&
    isSpace(bytes[keyEnd]) &&
    !isSpace(bytes[valueStart - 1]) &&
    /^[^\n]/.test(text)
  )
    lead = " ";
  if (valueStart === end && !isLineEnd(bytes[skipSpace(bytes, end)]) && !isSpace(bytes[end])) tail = " ";
  // Continuation lines follow their key's indentation, but the lines of a quoted string must not.
  for (const indent of new Set([editor.indentAt(start), ""])) {
    yield [{ start: valueStart, end, text: lead + text.replaceAll("\n", editor.newlineAt(start) + indent) + tail }];
  }
}

/** Writes the whole list at `depth` of the resolution again, with `items`. */
export function* respell(
  editor: Editor,
  { nodes, found }: Resolution,
  depth: number,
  items: Node[],
): Generator<Edit[]> {
  const [parent, list] = [nodes[depth - 1], nodes[depth] as List];
  if (parent.kind === "table") yield* rewriteKey(editor, parent, found[depth - 1] as string, { ...list, items });
}

/** Replaces every line that assigns the key. */
function* rewriteKey(editor: Editor, parent: Table, name: string, value: Node): Generator<Edit[]> {
  const [first, ...others] = editor.linesOf(parent, name);
  if (first === undefined) return;
  const definition = editor.definition(first);
  const removals = removeLines(
    editor,
    others.map((index) => editor.definition(index)),
  );
  for (const text of spellings(editor, value, name))
    for (const edits of overwrite(editor, definition, text)) yield [...edits, ...removals];
  const { start, end } = definition;
  const lines = editor.speller.assignment([name], value, editor.speller.delimiter);
  if (lines !== undefined)
    yield [{ start, end, text: lines.replaceAll("\n", editor.newlineAt(start) + editor.indentAt(start)) }, ...removals];
}
