// The lines of a layer, as they should look in the base file.

import { lineBreaks } from "../../core/bytes";
import { type Definition, isDefinition, type OutlineEntry } from "../../core/document";
import type { Editor } from "../edit/editor";
import type { LineStyle } from "../edit/placement";

/** How a value is carried over: indented as its new key is, byte for byte, or spelled afresh. */
export const COPY_MODES = ["shifted", "verbatim", "respelled"] as const;
export type CopyMode = (typeof COPY_MODES)[number];

const normalize = (comment: string): string => comment.replace(/^[#;]+\s*/, "").trimEnd();

/** `own` is the layer, which is in the format of `base`. */
export class LayerText {
  private known: Set<string> | undefined = undefined;
  private readonly mark: string;
  private readonly hasModels: boolean;

  constructor(
    readonly own: Editor,
    readonly base: Editor,
  ) {
    this.mark = base.commentMark;
    this.hasModels = base.outline.some(({ kind }) => kind === "assignment");
  }

  /** The comments and directives between the entry at `index` and the definition before it. A blank line is empty. */
  above(index: number): string[] {
    const { outline, bytes, root } = this.own;
    // A header such as CLI11's `[default]` is not copied, so its comments go with the key below it.
    const isRootHeader = (at: number): boolean =>
      outline[at].kind === "header" && this.own.definition(at).node === root;
    const isLeading = (at: number): boolean =>
      isDefinition(outline[at]) ? isRootHeader(at) : !this.isTrailing(at) || isRootHeader(at - 1);
    let first = index;
    while (first > 0 && isLeading(first - 1)) first--;
    const lines: string[] = [];
    for (let at = first; at <= index && at < outline.length; at++) {
      if (at > 0 && lineBreaks(bytes, outline[at - 1].end, outline[at].start) > 1) lines.push("");
      if (at < index && !isRootHeader(at)) lines.push(this.trivia(outline[at]));
    }
    return lines;
  }

  trailing(index: number): string | undefined {
    const next = this.own.outline[index + 1];
    return next && !isDefinition(next) && this.isTrailing(index + 1)
      ? this.own.source.text(next.start, next.end)
      : undefined;
  }

  /** Those of `lines` that the base does not have yet, so that a second merge adds nothing. */
  unsaid(lines: (string | undefined)[]): string[] {
    const { source, outline, parsed } = this.base;
    this.known ??= new Set(
      [...parsed.comments, ...outline.filter((entry) => !isDefinition(entry))].map(({ start, end }) =>
        normalize(source.text(start, end)),
      ),
    );
    const texts = lines.filter((line): line is string => Boolean(line));
    const fresh = texts.filter(
      (line) =>
        !line.split("\n").every((part) => this.known?.has(normalize(part))) && !this.known?.has(normalize(line)),
    );
    return fresh.map((line) => this.withBaseMark(line));
  }

  /** The text of the value at `index`, for a key that is indented by `indent`. */
  value(index: number, mode: CopyMode, indent: string): string | undefined {
    const { own, base } = this;
    const { start, valueStart, end, node, name } = own.definition(index);
    if (mode === "respelled") return base.speller.value(node, name);
    const text = own.source.text(valueStart, end).replace(/\r\n?/g, "\n");
    const isText = node.kind !== "table" && node.bare !== undefined;
    return mode === "shifted" && isText
      ? text.replaceAll(`\n${own.indentAt(start)}`, `\n${indent}`).replace(/\n[ \t]+(?=\n)/g, "\n")
      : text;
  }

  /** The definition at `index` and its comments as whole lines. `key` stands in for its own. */
  lines(index: number, style: LineStyle, mode: CopyMode, key?: string): string | undefined {
    const line = this.own.definition(index);
    const indent = line.kind === "header" ? "" : style.indent || (line.isInBlock ? this.own.indentAt(line.start) : "");
    const statement =
      line.kind === "header" ? this.own.source.text(line.start, line.end) : this.assignment(index, style, mode, key);
    if (statement === undefined) return undefined;
    const trailing = this.trailing(index);
    const staysBeside = trailing !== undefined && mode !== "respelled" && this.base.speller.takesTrailingComments;
    const above = [
      ...this.above(index),
      ...(trailing === undefined || staysBeside ? [] : [this.withBaseMark(trailing)]),
    ];
    return [
      ...above.map((text) => text && indent + text),
      indent + statement + (staysBeside ? ` ${trailing}` : ""),
    ].join("\n");
  }

  assignment(index: number, style: LineStyle, mode: CopyMode, key?: string): string | undefined {
    const line = this.own.definition(index);
    const name = key ?? this.own.source.text(line.start, line.keyEnd);
    if (line.valueStart === line.keyEnd && mode !== "respelled") return name;
    const value = this.value(index, mode, style.indent);
    if (value === undefined) return undefined;
    const delimiter = mode === "respelled" ? this.base.speller.delimiter : this.delimiter(line, name, style);
    return name + (/^(?:\n|$)/.test(value) ? delimiter.trimEnd() : delimiter) + value;
  }

  /** Only a plain assignment takes its new neighbours' spacing. */
  private delimiter({ keyEnd, valueStart }: Definition, key: string, style: LineStyle): string {
    const { source, format } = this.own;
    const isPlain =
      format.family === "toml" || (/^[\w.[\]-]+$/.test(key) && !/[=>~]/.test(source.text(valueStart, valueStart + 1)));
    return isPlain && this.hasModels ? style.delimiter(key.length) : source.text(keyEnd, valueStart);
  }

  private isTrailing(index: number): boolean {
    const { outline, bytes } = this.own;
    return index > 0 && lineBreaks(bytes, outline[index - 1].end, outline[index].start) === 0;
  }

  private trivia({ kind, start, end }: OutlineEntry): string {
    const text = this.own.source.text(start, end).replace(/\r\n?/g, "\n");
    return kind === "comment" ? this.withBaseMark(text) : text;
  }

  private withBaseMark(comment: string): string {
    return /^[#;]$/.test(this.mark)
      ? comment.replace(/^(?:#+|;+)/, (marks) => this.mark.repeat(marks.length))
      : comment;
  }
}
