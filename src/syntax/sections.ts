// The order in which a document's tables and keys are written. TOML and INI writers share it.

import { TextWriter } from "../core/byte-writer";
import { BLANK_LINE, spellTrivia } from "../core/comments";
import { type Document, isTableArray, type Node, type Table, type Trivia } from "../core/document";

export interface Section {
  path: string[];
  table: Table;
  isArrayItem: boolean;
}

export interface Entry {
  /** Relative to the section: more than one part for a dotted key. */
  key: string[];
  node: Node;
  parent: Table;
}

export interface SectionSyntax {
  commentMark: string;
  keyIndent: string;
  keepsDirectives: boolean;
  /** A line to put above the top-level keys. */
  rootHeader?: string;
  /** If the table at `path` is a block within its parent's section, the indentation of its keys. */
  blockIndent?(path: string[]): string | undefined;
  /** If headers nest by their order, the indentation of the lines inside the table at `path`. */
  levelIndent?(path: string[]): string | undefined;
  /** The header's line, with its trailing comment. It may move that comment into `table.above`. */
  header(section: Section): string;
  /** The entry's lines, indented and with its trailing comment. It may move comments into `node.above`. */
  assignment(entry: Entry, indent: string): string;
}

export function writeSections(document: Document, syntax: SectionSyntax, isContinuation = false): Buffer {
  const output = new TextWriter();
  const writeTrivia = (trivia: readonly Trivia[] | undefined, indent: string): void => {
    if (!trivia) return;
    const text = trivia === BLANK_LINE ? "\n" : spellTrivia(trivia, syntax.commentMark, indent, syntax.keepsDirectives);
    output.write(output.isEmpty && !isContinuation && text[0] === "\n" ? text.slice(1) : text);
  };

  for (const section of listSections(document)) {
    const { table } = section;
    const isRoot = table === document.root;
    const entries = listEntries(table, document.inSourceOrder);
    const blockIndent = syntax.blockIndent?.(section.path);
    const holdsBlocks = syntax.blockIndent?.([...section.path, ""]) !== undefined;
    if (isRoot) {
      writeTrivia(table.above, "");
      if (entries.length > 0 && syntax.rootHeader) output.write(syntax.rootHeader);
    } else if (entries.length > 0 || holdsBlocks || needsHeader(section)) {
      const line = syntax.header(section);
      if (blockIndent === undefined && !table.above?.includes(null)) writeTrivia(BLANK_LINE, "");
      const outer = syntax.levelIndent?.(section.path.slice(0, -1)) ?? "";
      writeTrivia(table.above, outer);
      output.write(outer + line);
    }
    const indent =
      isRoot && !syntax.rootHeader ? "" : (blockIndent ?? syntax.levelIndent?.(section.path) ?? syntax.keyIndent);
    for (const entry of entries) {
      const lines = syntax.assignment(entry, indent);
      writeTrivia(entry.node.above, indent);
      output.write(lines);
    }
    if (!isRoot) writeTrivia(table.footer, indent);
  }
  writeTrivia(document.root.footer, "");
  return output.finish();
}

function needsHeader({ table, isArrayItem }: Section): boolean {
  const hasComments = table.trailing !== undefined || table.footer || table.above?.some((piece) => piece !== null);
  return isArrayItem || table.style === "header" || table.entries.size === 0 || Boolean(hasComments);
}

function listSections(document: Document): Section[] {
  const sections: Section[] = [];
  const visit = (table: Table, path: string[], isArrayItem: boolean): void => {
    table.source.countAllocation();
    if (table.style !== "dotted") sections.push({ path, table, isArrayItem });
    table.entries.forEach((node, name) => {
      if (node.kind === "table" && node.style !== "inline") visit(node, [...path, name], false);
      else if (isTableArray(node)) for (const item of node.items) visit(item as Table, [...path, name], true);
    });
  };
  visit(document.root, [], false);
  if (!document.inSourceOrder) return sections;
  const rank = ({ table }: Section): number => (table === document.root ? -1 : table.start);
  return sections.sort((a, b) => rank(a) - rank(b));
}

function listEntries(section: Table, inSourceOrder: boolean): Entry[] {
  const entries: Entry[] = [];
  let hasDottedKeys = false;
  const visit = (parent: Table, prefix: string[]): void => {
    parent.entries.forEach((node, name) => {
      const key = prefix.length === 0 ? [name] : [...prefix, name];
      if (node.kind === "table" && node.style === "dotted" && node.entries.size > 0) {
        hasDottedKeys = true;
        visit(node, key);
      } else if (node.kind === "table" ? node.style === "inline" || node.style === "dotted" : !isTableArray(node)) {
        node.source.countAllocation();
        entries.push({ key, node, parent });
      }
    });
  };
  visit(section, []);
  return hasDottedKeys && inSourceOrder ? entries.sort((a, b) => a.node.keyStart - b.node.keyStart) : entries;
}
