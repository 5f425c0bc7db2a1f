import { cite } from "../../core/diagnostic";
import type { List, Table } from "../../core/document";
import type { Edit } from "../../core/edit";
import { AnswerIsNo } from "../../core/failure";
import { formatKeyPath, type KeyPath, type Resolution, resolve } from "../../core/key-path";
import { membersOf } from "../../core/locate";
import type { Span } from "../../core/source";
import type { Attempt, Operation } from "../apply";
import { absentKey } from "../reshape";
import type { Editor } from "./editor";
import { removeLines, removeMembers } from "./remove";
import { linesOfKey, respell } from "./replace";

/** Removes `path` with its own comments. */
export function unsetKey(editor: Editor, path: KeyPath): Operation {
  const { format, source, root } = editor;
  const resolution = resolve(root, path, format.naming);
  if (resolution.missing.length > 0) throw absentKey(source.name, resolution);
  function* attempts(from: Resolution): Generator<Attempt> {
    for (const edits of removals(editor, from)) yield { edits, changes: [{ path: from.found }] };
    // A dialect with no empty lists or blocks loses the key with its last item.
    const list = from.nodes.at(-2);
    const isBlock = format.speller?.().blockIndent?.(from.found.slice(0, -1) as string[]) !== undefined;
    if (list?.kind === "array" ? list.items.length === 1 : isBlock && (list as Table).entries.size === 1)
      yield* attempts(resolve(root, from.found.slice(0, -1)));
  }
  return {
    attempts: attempts(resolution),
    failure: () =>
      new AnswerIsNo(
        `${cite(formatKeyPath(path))} can't be removed without changing other data, so ${source.name} is unchanged`,
        "edit the file by hand",
      ),
  };
}

function* removals(editor: Editor, resolution: Resolution): Generator<Edit[]> {
  const { nodes } = resolution;
  const depth = nodes.length - 1;
  const [parent, node] = [nodes[depth - 1], nodes[depth]];
  const isItem = parent.kind === "array";
  const own = linesOfKey(editor, resolution).filter((index) => !isItem || editor.definition(index).node === node);
  const lines = [...new Set([...own, ...editor.linesWithin(node)])].sort((a, b) => a - b);
  if (lines.length > 0) {
    editor.refuseIfAmbiguous(lines);
    yield removeLines(editor, ownedSpans(editor, lines));
    return;
  }
  const brackets = nodes
    .slice(0, -1)
    .findLast((outer) => outer.kind === "array" || (outer.kind === "table" && outer.style !== "dotted")) as
    | Table
    | List;
  yield removeMembers(editor, brackets, node.kind === "table" && node.style === "dotted" ? membersOf(node) : [node]);
  if (parent.kind === "array")
    yield* respell(
      editor,
      resolution,
      depth - 1,
      parent.items.filter((item) => item !== node),
    );
}

/** Each entry with its comments. Under a header that goes too, so does everything between its keys, but for directives. */
function ownedSpans(editor: Editor, indexes: number[]): Span[] {
  const spans: Span[] = [];
  let isUnderHeader = false;
  indexes.forEach((index, position) => {
    const span = editor.owned(index);
    const between = position > 0 ? editor.outline.slice(indexes[position - 1] + 1, index) : [];
    const isHeader = editor.definition(index).kind === "header";
    isUnderHeader &&= !between.some(({ kind }) => kind === "header");
    if (isUnderHeader && !isHeader && between.every(({ kind }) => kind === "comment" || kind === "ignored"))
      spans[spans.length - 1].end = span.end;
    else spans.push(span);
    isUnderHeader ||= isHeader;
  });
  return spans;
}
