// No comment is lost: one whose line has no counterpart in TOML goes above the first table of its tool.

import { joinTrivia } from "../../core/comments";
import { children, isScalar, isTableArray, type Node, type Table, walk } from "../../core/document";
import { commentLines, type IniPart, type IniSection } from "../../programs/python/migration/ini-file";
import type { Move } from "../../programs/python/migration/move";
import { tableNode } from "../../programs/python/migration/nodes";

/** `heading` has the comments that open a file which is removed. */
export function adoptStrayComments(move: Move, heading: string[]): void {
  const placed = new Set<unknown>();
  for (const root of [move.additions, move.appended])
    if (root)
      walk(root, (node) => {
        for (const piece of joinTrivia(node.above, node.trailing, isScalar(node) ? undefined : node.footer) ?? [])
          placed.add(piece);
      });
  const stray = move.leaving.flatMap(commentsOf).filter((comment) => !placed.has(comment));
  if (heading.length + stray.length === 0) return;
  move.additions ??= tableNode("header", move.leaving[0]);
  const tables = [...move.additions.entries].flatMap(([name, node]) => (name === "build-system" ? [] : node));
  const first = tables.every(({ kind }) => kind === "table")
    ? tables.flatMap((table) => firstWithKeys(table as Table) ?? [])[0]
    : move.additions;
  if (first)
    first.above = joinTrivia(
      heading,
      heading.length > 0 ? [null] : [],
      stray,
      first.above?.filter((piece, at) => at > 0 || piece !== null),
    );
  else move.additions.footer = [...heading, ...stray];
}

function commentsOf(part: IniPart): string[] {
  const { trailing } = part as Partial<IniSection>;
  return [...(trailing === undefined ? [] : [trailing]), ...commentLines(part.source, part.extent)];
}

function firstWithKeys(table: Table): Table | undefined {
  const inner = [...children(table)].map((node) => (isTableArray(node) ? node.items[0] : node));
  const isSection = (node: Node): node is Table => node.kind === "table" && node.style !== "inline";
  return table.style === "header" || inner.length === 0 || !inner.every(isSection) ? table : firstWithKeys(inner[0]);
}
