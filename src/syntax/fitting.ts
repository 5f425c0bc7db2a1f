// Helpers for writers, which first reshape a document into what their format can hold.

import { joinTrivia } from "../core/comments";
import { isScalar, type Node, type Scalar, type Trivia } from "../core/document";
import type { WriteContext } from "./format";

/** Offers every scalar to `fit`. Those for which it returns undefined are removed, and their comments stay. */
export function replaceUnheld(node: Node, fit: (scalar: Scalar) => Scalar | undefined): void {
  if (isScalar(node)) return;
  let orphans: readonly Trivia[] | undefined;
  const keep = (child: Node): boolean => {
    if (isScalar(child) && !fit(child)) {
      orphans = joinTrivia(orphans, child.above, child.trailing);
      return false;
    }
    if (orphans) child.above = joinTrivia(orphans, child.above);
    orphans = undefined;
    replaceUnheld(child, fit);
    return true;
  };
  if (node.kind === "array") node.items = node.items.filter(keep);
  else {
    node.entries.forEach((child, name) => {
      if (!keep(child)) node.entries.delete(name);
    });
  }
  if (orphans) node.footer = joinTrivia(orphans, node.footer);
}

/** Bytes as printable text, with `\xHH` for the rest. */
export function showBytes(latin1: string): string {
  return latin1.replace(/[^ -~]|['\\]/g, (byte) => `\\x${byte.charCodeAt(0).toString(16).padStart(2, "0")}`);
}

export function escapeBytes(node: Scalar, target: string, context: WriteContext): Scalar {
  context.loss(node, `${target} can't hold bytes that are not UTF-8`, "with --lossy they are written as \\xHH text");
  node.kind = "string";
  node.text = showBytes(node.text);
  return node;
}
