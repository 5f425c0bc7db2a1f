// A file's sections and keys as a tree.

import { printable } from "../../core/characters";
import { excerpt } from "../../core/diagnostic";
import { type Definition, isScalar, type Node } from "../../core/document";
import { membersOf } from "../../core/locate";
import type { Source, Span } from "../../core/source";
import type { Parsed } from "../../syntax/format";

/** The span runs from the name to the end of all that belongs to it. */
export interface OutlineItem extends Span {
  name: string;
  nameSpan: Span;
  kind: "section" | Node["kind"];
  /** The value of a key, as it is written. */
  detail?: string;
  children: OutlineItem[];
}

const BROKEN_HEADER = /^([ \t]*)\[[^\r\n]*/gm;
const LONGEST_NAME = 200;

export function outlineOf(parsed: Parsed): OutlineItem[] {
  const { source } = parsed;
  const top: OutlineItem[] = [];
  /** The sections that are open, the outermost first. A broken header has no path. */
  let open: { item: OutlineItem; path: string[] | undefined }[] = [];
  const add = (item: OutlineItem): void => {
    (open.at(-1)?.item.children ?? top).push(item);
    for (const section of open) section.item.end = item.end;
  };
  const enter = ({ start, end }: Span, path?: string[]): void => {
    open = open.filter((outer) => isInside(path, outer.path));
    const name = nameFrom(source.text(start, end).replace(/^\[+|\]+$/g, ""));
    const item: OutlineItem = { start, end, name, nameSpan: { start, end }, kind: "section", children: [] };
    add(item);
    open.push({ item, path });
  };

  // A header that could not be read is in no entry, but its keys still belong together.
  let read = 0;
  const skipTo = (offset: number): void => {
    if (parsed.isValid) return;
    for (const { 0: line, 1: indent, index } of source.latin1.slice(read, offset).matchAll(BROKEN_HEADER))
      if (read === 0 || index > 0) enter({ start: read + index + indent.length, end: read + index + line.length });
  };
  for (const entry of parsed.outlined.outline) {
    if (entry.kind === "ignored") continue;
    skipTo(entry.start);
    read = Math.max(read, entry.end);
    if (entry.kind === "header") enter(entry, entry.path);
    else if (entry.kind === "assignment") add(keyItem(source, entry));
  }
  skipTo(source.bytes.length);
  return top;
}

function isInside(path: string[] | undefined, outer: string[] | undefined): boolean {
  if (!path || !outer || outer.length === 0) return false;
  return outer.length < path.length && outer.every((name, depth) => name === path[depth]);
}

function keyItem(source: Source, line: Pick<Definition, "start" | "keyEnd" | "end" | "node">): OutlineItem {
  const { start, keyEnd, node } = line;
  const end = Math.max(line.end, keyEnd);
  const members = node.kind === "table" ? membersOf(node) : [];
  return {
    start,
    end,
    name: nameFrom(source.text(start, keyEnd)),
    nameSpan: { start, end: keyEnd },
    kind: node.kind,
    detail: isScalar(node) ? excerpt(/^.*/.exec(source.text(node.start, node.end))?.[0] ?? "") : undefined,
    children: members
      .filter((member) => member.keyStart >= keyEnd && member.end <= end)
      .map((member) =>
        keyItem(source, { start: member.keyStart, keyEnd: member.keyEnd, end: member.end, node: member }),
      ),
  };
}

/** Some editors reject a whole outline for one blank name. */
function nameFrom(text: string): string {
  return printable(excerpt(text.trim(), LONGEST_NAME)) || "(no name)";
}
