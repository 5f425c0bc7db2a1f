// Ranges that take entries out and leave tidy text behind.

import {
  Byte,
  isLineEnd,
  lineBreaks,
  lineEnd,
  lineStart,
  nextLine,
  skipSpace,
  startsLine,
  trimEnd,
} from "../../core/bytes";
import type { List, Node, Table } from "../../core/document";
import type { Edit } from "../../core/edit";
import { membersOf } from "../../core/locate";
import type { Span } from "../../core/source";
import type { Editor } from "./editor";

/** Removes the lines that `spans`, in file order, cover. No doubled blank line is left where they were. */
export function removeLines(editor: Editor, spans: Span[]): Edit[] {
  const { bytes, source } = editor;
  const edits: Edit[] = [];
  for (const span of spans) {
    if (!startsLine(bytes, span.start)) {
      edits.push({ start: trimEnd(bytes, 0, span.start), end: span.end, text: "" });
      continue;
    }
    let start = lineStart(bytes, span.start);
    let end = nextLine(bytes, span.end);
    if (start <= (edits.at(-1)?.end ?? -1)) start = (edits.pop() as Edit).start;
    const followsGap = start === 0 || editor.isBlankLine(editor.lineAbove(start));
    if (followsGap && editor.isBlankLine(end)) end = nextLine(bytes, end);
    else if (end === source.bytes.length && start > 0) {
      if (followsGap) start = editor.lineAbove(start);
      if (start <= (edits.at(-1)?.end ?? -1)) start = (edits.pop() as Edit).start;
      if (!isLineEnd(bytes[end - 1]) && start > 0) start = lineEnd(bytes, editor.lineAbove(start));
    }
    edits.push({ start, end, text: "" });
  }
  return edits;
}

/** Removes members of an inline table or a list, each with one separator. */
export function removeMembers(editor: Editor, container: Table | List, removed: Node[]): Edit[] {
  const { bytes } = editor;
  const members = membersOf(container);
  const gone = new Set(removed);
  const lastKept = members.findLastIndex((member) => !gone.has(member));
  const isBracketed = bytes[container.start] === Byte.OpenBracket || bytes[container.start] === Byte.OpenBrace;
  if (lastKept < 0 && members.length > 1 && isBracketed && lineBreaks(bytes, container.start, container.end) === 0)
    return [{ start: container.start + 1, end: container.end - 1, text: "" }];
  return members.flatMap((member, index): Edit[] => {
    if (!gone.has(member)) return [];
    const cut = (start: number, end: number): Edit => ({ start, end, text: "" });
    const comma = skipSpace(bytes, member.end);
    const after = bytes[comma] === Byte.Comma ? skipSpace(bytes, comma + 1) : comma;
    if (startsLine(bytes, member.keyStart) && (isLineEnd(bytes[after]) || bytes[after] === Byte.Hash)) {
      const lines = cut(lineEnd(bytes, editor.lineAbove(firstOwnLine(editor, member))), lineEnd(bytes, after));
      // Without a trailing comma here, the member before should not be left with one.
      const previousComma =
        index > 0 && index === lastKept + 1 && bytes[comma] !== Byte.Comma
          ? skipSpace(bytes, members[lastKept].end)
          : -1;
      return bytes[previousComma] === Byte.Comma ? [cut(previousComma, previousComma + 1), lines] : [lines];
    }
    if (index < lastKept) return [cut(member.keyStart, after)];
    if (index > 0) return [cut(members[index - 1].end, member.end)];
    const isOnly = members.length === 1 && after === container.end - 1;
    return [isOnly ? cut(container.start + 1, after) : cut(member.keyStart, members.length === 1 ? after : member.end)];
  });
}

/** The start of the first of the comment lines that touch `member` from above. */
function firstOwnLine(editor: Editor, member: Node): number {
  const above = member.above ?? [];
  let start = lineStart(editor.bytes, member.keyStart);
  for (let index = above.length - 1; typeof above[index] === "string"; index--) {
    const line = editor.lineAbove(start);
    if (!/^[ \t]*[#;]/.test(editor.source.text(line, start))) break;
    start = line;
  }
  return start;
}

/** Removes the entries at `indexes`, in file order, but not their comments, which get lines of their own. */
export function removeStatements(editor: Editor, indexes: number[]): Edit[] {
  const { bytes } = editor;
  const replaced: Edit[] = [];
  const removed: Span[] = [];
  for (const index of indexes) {
    const { start } = editor.outline[index];
    const { end } = editor.owned(index);
    const comments = editor.commentsIn(start, end);
    if (comments.length === 0 && isLineEnd(bytes[skipSpace(bytes, end)])) removed.push({ start, end });
    else replaced.push({ start, end, text: comments.join(editor.newlineAt(start) + editor.indentAt(start)) });
  }
  return [...replaced, ...removeLines(editor, removed)];
}
