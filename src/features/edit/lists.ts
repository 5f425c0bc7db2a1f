// A list that replaces another takes its form.

import { sameData } from "../../core/compare";
import type { List, Node } from "../../core/document";
import { isScalar } from "../../core/document";
import type { Resolution } from "../../core/key-path";
import type { Attempt } from "./apply";
import type { Editor } from "./editor";
import { insertAfter } from "./placement";
import { removeLines } from "./remove";
import { linesOfKey, overwrite } from "./replace";
import { TextItems } from "./text-items";

/** Ways to put `value` at `place`, which exists. None, unless what stands there is a list in a form of its own. */
export function* replaceList(editor: Editor, place: Resolution, value: Node): Generator<Attempt> {
  const old = place.nodes[place.nodes.length - 1];
  if (
    editor.format.family !== "ini" ||
    value.kind !== "array" ||
    value.items.length === 0 ||
    !value.items.every(isScalar)
  )
    return;
  editor.refuseIfAmbiguous(linesOfKey(editor, place));
  if (old.kind === "array" && old.repeated) yield* replaceRepeats(editor, place, value);
  const name = place.found.at(-1) as string;
  const items = value.items.map((item) =>
    item.kind === "string" ? item.text : (editor.speller.value(item, name) ?? item.text),
  );
  yield* TextItems.replaced(editor, place)?.replaceAll(items) ?? [];
}

/** Each line gets the item of its rank. */
function* replaceRepeats(editor: Editor, place: Resolution, value: List): Generator<Attempt> {
  const { source, speller } = editor;
  const name = place.found.at(-1) as string;
  const lines = linesOfKey(editor, place).map((index) => editor.definition(index));
  const last = lines[lines.length - 1];
  const texts = value.items.map((item, at) => {
    const { node } = lines[at] ?? last;
    const like = source.text(node.start, node.end);
    return sameData(item, node) ? like : speller.value(item, name, like);
  });
  if (texts.includes(undefined)) return;
  const added = texts
    .slice(lines.length)
    .map((text) => editor.indentAt(last.start) + source.text(last.start, last.valueStart) + text);
  const edits = [
    ...lines
      .slice(0, texts.length)
      .flatMap((line, at) =>
        sameData(value.items[at], line.node) ? [] : overwrite(editor, line, texts[at] as string).next().value,
      ),
    ...removeLines(editor, lines.slice(texts.length)),
    ...(added.length > 0 ? insertAfter(editor, last.end, added.join("\n")) : []),
  ];
  yield { edits, changes: [{ path: place.found, value }] };
}
