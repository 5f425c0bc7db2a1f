// Assignments that have been turned into comments, as files show their defaults.

import { lineBreaks, lineEnd, lineStart, startsLine } from "../../core/bytes";
import { isDefinition, type Table } from "../../core/document";
import type { Edit } from "../../core/edit";
import type { Span } from "../../core/source";
import type { Editor } from "./editor";

// More than one space after the mark is an example in prose. So is a colon, unless the file's keys have one.
const COMMENTED_KEY = /^[#;]+ ?\t?([^\s#;=][^=]*?)(?:\[\])?[ \t]*(?:=[ \t]*(.*))?$/;
const COMMENTED_COLON_KEY = /^[#;]+ ?\t?([^\s#;:=][^:=]*?)[ \t]*[:=][ \t]*(.*)$/;
const COMMENTED_HEADER = /^[#;]+\s*\[[^\]=,]+\]\]?\s*$/;

/** Finds the commented-out assignments of each section, by their keys. */
export class CommentedKeys {
  private readonly bySection = new Map<Table, Map<string, number[]>>();
  private readonly pattern: RegExp;

  constructor(private readonly editor: Editor) {
    const first = editor.outline.find((entry) => entry.kind === "assignment");
    const usesColons = first && isDefinition(first) && editor.source.text(first.keyEnd, first.valueStart).includes(":");
    this.pattern = usesColons ? COMMENTED_COLON_KEY : COMMENTED_KEY;
  }

  /** The outline's last entry of the commented-out `key` in `section`. Of several, that with `value` is preferred. */
  find(section: Table, key: string, value: string | undefined): number | undefined {
    const { outline } = this.editor;
    const found = this.keysOf(section).get(this.fold(key)) ?? [];
    // One word is a sentence as often as it is a flag.
    const fitting = found.filter((index) => this.read(index)?.[2] !== undefined || value === "true");
    const index =
      fitting.find((candidate) => this.read(candidate)?.[2]?.replace(/^"(.*)"$/, "$1") === value) ?? fitting.at(-1);
    if (index === undefined) return undefined;
    const last = this.lastLineOf(index);
    const next = outline.slice(last + 1, last + 200).find(isDefinition);
    return next?.mayContinue ? undefined : last;
  }

  /** The word before the key of the commented-out assignment at `index`, such as `export `. */
  prefixAt(index: number): string {
    return this.editor.speller.prefixOf?.(this.read(index)?.[1] ?? "") ?? "";
  }

  /** Whether the line right above the assignment at `index` is its own commented-out default. */
  standsAbove(index: number): boolean {
    const { start, keyEnd } = this.editor.definition(index);
    const key = this.read(index - 1)?.[1];
    return (
      key !== undefined &&
      this.read(index - 1)?.[2] !== undefined &&
      this.fold(key) === this.fold(this.editor.source.text(start, keyEnd))
    );
  }

  private keysOf(section: Table): Map<string, number[]> {
    const known = this.bySection.get(section);
    if (known) return known;
    const { editor } = this;
    const keys = new Map<string, number[]>();
    const headers = editor.linesUnder(section).filter((index) => editor.outline[index].kind === "header");
    for (const header of section === editor.root ? [-1, ...headers] : headers) {
      const end = editor.headerAfter(header) ?? editor.outline.length;
      let isInCommentedSection = false;
      for (let index = header + 1; index < end; index++) {
        if (editor.outline[index].kind !== "comment") isInCommentedSection = false;
        else isInCommentedSection ||= COMMENTED_HEADER.test(this.textOf(index));
        const key = isInCommentedSection ? undefined : this.read(index)?.[1];
        if (key === undefined) continue;
        const name = this.fold(key);
        if (keys.has(name)) keys.get(name)?.push(index);
        else keys.set(name, [index]);
      }
    }
    this.bySection.set(section, keys);
    return keys;
  }

  /** A commented-out value goes on in lines that are indented further, that close it, or that follow a backslash. */
  private lastLineOf(index: number): number {
    const { outline, bytes } = this.editor;
    const depth = (at: number): number => (/^[#;]+\s*/.exec(this.textOf(at)) as RegExpExecArray)[0].length;
    let last = index;
    while (
      outline[last + 1]?.kind === "comment" &&
      lineBreaks(bytes, outline[last].end, outline[last + 1].start) === 1
    ) {
      const next = this.textOf(last + 1);
      const isDeeper = /^[#;]/.test(next) && depth(last + 1) > depth(index) + 1 && depth(last + 1) < next.length;
      if (!isDeeper && !/^[#;]+\s*[\]}]/.test(next) && !this.textOf(last).endsWith("\\")) break;
      last++;
    }
    return last;
  }

  private read(index: number): RegExpExecArray | null {
    const entry = this.editor.outline[index];
    const isOwnLine = entry?.kind === "comment" && startsLine(this.editor.bytes, entry.start);
    return isOwnLine ? this.pattern.exec(this.textOf(index).slice(0, 400)) : null;
  }

  private textOf(index: number): string {
    const { start, end } = this.editor.outline[index];
    return this.editor.source.text(start, end).trimEnd();
  }

  private fold(key: string): string {
    return this.editor.format.naming?.fold?.(key, 2, false) ?? key;
  }
}

/** Turns the lines that `spans` touch into comments. */
export function commentOut(editor: Editor, spans: Span[]): Edit[] {
  const { bytes, source, commentMark } = editor;
  const lines = spans.map(({ start, end }) => ({ start: lineStart(bytes, start), end: lineEnd(bytes, end) }));
  return lines
    .filter(({ start }, index) => index === 0 || start > lines[index - 1].end)
    .map(({ start, end }) => {
      const text = source.text(start, end);
      const indent = /^[ \t]*/.exec(text)?.[0] ?? "";
      const commented = text.replace(
        /[^\r\n]+/g,
        (line) => `${indent}${commentMark} ${line.startsWith(indent) ? line.slice(indent.length) : line}`,
      );
      return { start, end, text: commented };
    });
}
