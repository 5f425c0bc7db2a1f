// What stands at an offset of a file.

import { children, type Document, isDefinition, isScalar, type Node, type OutlineEntry } from "./document";
import type { KeyPath } from "./key-path";
import type { Span } from "./source";

export interface Location extends Span {
  /** `none` is white space, or text that could not be read. Its span is empty. */
  part: "header" | "key" | "value" | "comment" | "directive" | "none";
  /** Of the header, key or value. For the other parts, of the section around them. */
  path: KeyPath;
  node: Node;
}

/** Returns a function from an offset to its location. An offset at the end of something still counts as inside it. */
export function locator({ root, outline = [] }: Document, comments: Span[]): (offset: number) => Location {
  const paths = new Map<Node, KeyPath>();
  const record = (node: Node, path: KeyPath): void => {
    paths.set(node, path);
    if (isScalar(node)) return;
    for (const [step, child] of node.kind === "array" ? node.items.entries() : node.entries)
      record(child, [...path, step]);
  };
  record(root, []);

  return (offset) => {
    const index = outline.findLastIndex(({ start }) => start <= offset);
    const entry: OutlineEntry | undefined = outline[index];
    const isInside = entry !== undefined && offset <= entry.end;
    if (!isInside || !isDefinition(entry)) {
      const header = outline.findLast((above, at) => at <= index && above.kind === "header");
      const [node, path] = header?.kind === "header" ? [header.node, header.path] : [root, []];
      const part = isInside && (entry.kind === "comment" || entry.kind === "directive") ? entry.kind : "none";
      const { start, end } = part === "none" ? { start: offset, end: offset } : entry;
      return { part, start, end, node, path: paths.get(node) ?? path };
    }
    // A repeated key, or one under a broken header, is not in the document.
    let { node } = entry;
    let path = paths.get(node) ?? entry.path;
    if (entry.kind === "header") return { part: "header", start: entry.start, end: entry.end, node, path };
    if (offset <= entry.keyEnd) return { part: "key", start: entry.start, end: entry.keyEnd, node, path };
    for (let inner = memberAt(node, offset); inner; inner = memberAt(node, offset)) {
      [node, path] = [inner, paths.get(inner) ?? path];
      if (node.keyStart < node.start && offset <= node.keyEnd)
        return { part: "key", start: node.keyStart, end: node.keyEnd, node, path };
    }
    const comment = comments.find(({ start, end }) => start < offset && offset <= end);
    if (comment) return { part: "comment", start: comment.start, end: comment.end, node, path };
    return { part: "value", start: Math.min(node.start, offset), end: Math.max(node.end, offset), node, path };
  };
}

function memberAt(container: Node, offset: number): Node | undefined {
  return membersOf(container).find(({ keyStart, end }) => keyStart <= offset && offset <= end);
}

/** The values that are written between a container's brackets, in file order. Dotted keys have no brackets of their own. */
export function membersOf(container: Node): Node[] {
  const members = [...children(container)].flatMap((node) =>
    node.kind === "table" && node.style === "dotted" ? membersOf(node) : node,
  );
  return members.sort((a, b) => a.start - b.start);
}
