// The groups of items, within one value, that can be sorted among themselves.

import { Byte, isLineEnd, lineEnd, lineStart, skipSpace, startsLine, trimEnd } from "../../core/bytes";
import type { Source, Span } from "../../core/source";
import type { Sortable, SortKey } from "./order";

/** An item of a list, or a key of an inline table. Without a key it stays, and parts the others. */
export interface Member extends Span {
  key: SortKey | undefined;
}

export interface SortableMember extends Sortable {
  /** Its place among all the members. */
  index: number;
}

const GAP = /^[\s,;]*$/;
const BLANK_LINE = /\n[ \t\r]*\n/;

/** A blank line parts groups. A member that has a line to itself takes its comments along; any other comment parts groups too. */
export function findGroups(source: Source, members: Member[]): SortableMember[][] {
  const groups: SortableMember[][] = [];
  const owned = members.map((member, index) => withComments(source, member, members[index - 1]?.end ?? 0));
  const hasOwnLines = owned.every((pieces) => pieces !== undefined);
  let end = -1;
  for (const [index, member] of members.entries()) {
    const pieces = hasOwnLines ? (owned[index] as Span[]) : [member];
    const hasComment =
      !hasOwnLines && /^[ \t]*,?[ \t]*#/.test(source.text(member.end, members[index + 1]?.start ?? member.end));
    const gap = end < 0 ? undefined : source.text(end, pieces[0].start);
    end = member.key && !hasComment ? pieces[pieces.length - 1].end : -1;
    if (!member.key || hasComment) continue;
    if (gap === undefined || !GAP.test(gap) || BLANK_LINE.test(gap)) groups.push([]);
    groups[groups.length - 1].push({ key: member.key, pieces, index });
  }
  return groups;
}

/** The comment lines above with the member, and the comment beside it. Undefined if it shares its line. */
function withComments({ padded: bytes }: Source, { start, end }: Span, previousEnd: number): Span[] | undefined {
  if (!startsLine(bytes, start)) return undefined;
  const mark = skipSpace(bytes, end);
  const rest = bytes[mark] === Byte.Comma ? mark + 1 : end;
  const next = bytes[skipSpace(bytes, rest)];
  if (!isLineEnd(next) && !isCommentMark(next)) return undefined;
  let first = lineStart(bytes, start);
  while (first > previousEnd) {
    const above = lineStart(bytes, first - (bytes[first - 2] === Byte.Return ? 2 : 1));
    if (above < previousEnd || !isCommentMark(bytes[skipSpace(bytes, above)])) break;
    first = above;
  }
  return [
    { start: first, end },
    { start: rest, end: trimEnd(bytes, rest, lineEnd(bytes, rest)) },
  ];
}

const isCommentMark = (byte: number): boolean => byte === Byte.Hash || byte === Byte.Semicolon;
