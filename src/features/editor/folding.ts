// The stretches of a file that an editor may fold away.

import { startsLine } from "../../core/bytes";
import { isScalar, type Node } from "../../core/document";
import { membersOf } from "../../core/locate";
import type { Span } from "../../core/source";
import type { Parsed } from "../../syntax/format";
import { type OutlineItem, outlineOf } from "./outline";

/** Lines count from 1, and both belong to the fold. */
export interface Fold {
  firstLine: number;
  lastLine: number;
  isComment: boolean;
}

/** Sections, values of several lines and runs of comments, in file order. */
export function foldsOf(parsed: Parsed): Fold[] {
  const { source } = parsed;
  // An editor has room for one fold on a line, and the outermost comes first.
  const byFirstLine = new Map<number, Fold>();
  const add = ({ start, end }: Span, isComment = false): boolean => {
    const [firstLine, lastLine] = [source.line(start), source.line(Math.max(start, end - 1))];
    if (lastLine > firstLine && !byFirstLine.has(firstLine))
      byFirstLine.set(firstLine, { firstLine, lastLine, isComment });
    return lastLine > firstLine;
  };
  const addItem = (item: OutlineItem): void => {
    if (add(item) && item.kind === "section") item.children.forEach(addItem);
  };
  const addValue = (node: Node): void => {
    if (isScalar(node) || (node.kind === "array" && node.repeated)) return;
    for (const member of membersOf(node)) if (add(member)) addValue(member);
  };

  outlineOf(parsed).forEach(addItem);
  for (const entry of parsed.outlined.outline) if (entry.kind === "assignment") addValue(entry.node);
  for (const run of commentRuns(parsed)) add(run, true);
  return [...byFirstLine.values()].sort((a, b) => a.firstLine - b.firstLine);
}

function commentRuns({ source, outlined }: Parsed): Span[] {
  const runs: Span[] = [];
  for (const { kind, start, end } of outlined.outline) {
    if (kind !== "comment" || !startsLine(source.padded, start)) continue;
    const last = runs.at(-1);
    if (last && source.line(last.end) + 1 === source.line(start)) last.end = end;
    else runs.push({ start, end });
  }
  return runs;
}
