// The editor features' results in the protocol's terms, as far as each client can take them.

import {
  type ClientCapabilities,
  type CodeAction,
  CodeActionKind,
  type CodeActionParams,
  type CompletionItem,
  CompletionItemKind,
  CompletionItemTag,
  type DocumentSymbol,
  type FoldingRange,
  FoldingRangeKind,
  type Hover,
  InsertTextFormat,
  type MarkupContent,
  MarkupKind,
  type SymbolInformation,
  SymbolKind,
  type TextDocumentPositionParams,
  type TextEdit,
} from "vscode-languageserver";
import { printable } from "../core/characters";
import { type Completion, completionsAt } from "../features/editor/completion";
import { foldsOf } from "../features/editor/folding";
import type { Paragraph } from "../features/editor/hover";
import { hoverAt } from "../features/editor/hover";
import type { CheckedFile } from "../features/editor/knowledge/knowledge";
import { type OutlineItem, outlineOf } from "../features/editor/outline";
import { fixAll, type QuickFix, quickFixesIn } from "../features/editor/quick-fixes";
import { smallEdits } from "../features/editor/small-edits";
import { describeFinding } from "./diagnostics";
import type { Snapshot } from "./documents";

export interface Question extends Snapshot {
  checked: CheckedFile;
  client: NonNullable<ClientCapabilities["textDocument"]>;
}

export const FIX_ALL = `${CodeActionKind.SourceFixAll}.cfgtool`;

const COMPLETION_KINDS: Record<Completion["kind"], CompletionItemKind> = {
  section: CompletionItemKind.Module,
  key: CompletionItemKind.Property,
  value: CompletionItemKind.Value,
};

// These are all from the protocol's first version, which every client knows.
const SYMBOL_KINDS: Partial<Record<OutlineItem["kind"], SymbolKind>> = {
  section: SymbolKind.Namespace,
  array: SymbolKind.Array,
  string: SymbolKind.String,
  integer: SymbolKind.Number,
  float: SymbolKind.Number,
  boolean: SymbolKind.Boolean,
};

export function codeActions(question: Question, { range, context }: CodeActionParams): CodeAction[] {
  const { checked, positions, uri } = question;
  const isAskedFor = (kind: string): boolean =>
    context?.only?.some((wanted) => wanted === "" || `${kind}.`.startsWith(`${wanted}.`)) ?? true;
  const describe = (kind: string, { title, edits, finding, isPreferred }: QuickFix): CodeAction => ({
    title,
    kind,
    isPreferred,
    diagnostics: finding && [describeFinding(finding, question)],
    edit: { changes: { [uri]: edits.map((edit) => positions.textEdit(edit)) } },
  });
  const fixes = isAskedFor(CodeActionKind.QuickFix) ? quickFixesIn(checked, positions.spanOf(range)) : [];
  // In a menu it is worth a line only beside a repair, and if there are others.
  const repairCount = checked.findings.filter(({ fix }) => fix).length;
  const isUseful = context?.only ? repairCount > 0 : repairCount > 1 && fixes.some(({ finding }) => finding?.fix);
  const all = isUseful && isAskedFor(FIX_ALL) ? fixAll(checked) : undefined;
  return [...fixes.map((fix) => describe(CodeActionKind.QuickFix, fix)), ...(all ? [describe(FIX_ALL, all)] : [])];
}

/** The editor's own options count for nothing, so that `format --check` agrees with the result. */
export function formatting({ format, checked, positions }: Question): TextEdit[] {
  const tidy = format();
  return tidy ? smallEdits(checked.input.source, tidy).map((edit) => positions.textEdit(edit)) : [];
}

export function completion(question: Question, { position }: TextDocumentPositionParams): CompletionItem[] {
  const { checked, positions, client } = question;
  const formats = client.completion?.completionItem?.documentationFormat;
  return completionsAt(checked, positions.offsetAt(position)).map((found, index) => {
    const { kind, label, edit, extraEdit, takes, description, isRequired, isDeprecated } = found;
    const documentation = description ? markupOf([{ style: "text", text: description }], formats) : undefined;
    return {
      label: printable(label),
      kind: COMPLETION_KINDS[kind],
      detail: takes,
      documentation: formats ? documentation : documentation?.value,
      tags: isDeprecated ? [CompletionItemTag.Deprecated] : undefined,
      // Tables and schemas list the important keys first.
      sortText: `${isRequired ? 0 : isDeprecated ? 2 : 1}${String(index).padStart(5, "0")}`,
      // No text is a snippet, so a `$` in a name or a value stays what it is.
      insertTextFormat: InsertTextFormat.PlainText,
      textEdit: positions.textEdit(edit),
      additionalTextEdits: extraEdit && [positions.textEdit(extraEdit)],
    };
  });
}

export function hover(
  { checked, positions, client }: Question,
  { position }: TextDocumentPositionParams,
): Hover | null {
  const found = hoverAt(checked, positions.offsetAt(position));
  if (!found) return null;
  return { contents: markupOf(found.paragraphs, client.hover?.contentFormat), range: positions.rangeOf(found) };
}

export function symbols({ checked, positions, client, uri }: Question): DocumentSymbol[] | SymbolInformation[] {
  const kindOf = (item: OutlineItem): SymbolKind => SYMBOL_KINDS[item.kind] ?? SymbolKind.Property;
  const nested = (item: OutlineItem): DocumentSymbol => ({
    name: item.name,
    detail: item.detail,
    kind: kindOf(item),
    range: positions.rangeOf(item),
    selectionRange: positions.rangeOf(item.nameSpan),
    children: item.children.map(nested),
  });
  const flat = (item: OutlineItem, containerName?: string): SymbolInformation[] => [
    { name: item.name, kind: kindOf(item), location: { uri, range: positions.rangeOf(item) }, containerName },
    ...item.children.flatMap((child) => flat(child, item.name)),
  ];
  const outline = outlineOf(checked.parsed);
  return client.documentSymbol?.hierarchicalDocumentSymbolSupport
    ? outline.map(nested)
    : outline.flatMap((item) => flat(item));
}

export function folding({ checked, client }: Question): FoldingRange[] {
  return foldsOf(checked.parsed)
    .slice(0, client.foldingRange?.rangeLimit ?? undefined)
    .map(({ firstLine, lastLine, isComment }) => ({
      startLine: firstLine - 1,
      endLine: lastLine - 1,
      kind: isComment ? FoldingRangeKind.Comment : undefined,
    }));
}

const AS_MARKDOWN: Record<Paragraph["style"], (text: string) => string> = {
  phrase: (text) => text.replace(/`[^`]+`|[^`]+|`/g, (piece) => (/^`.+`$/.test(piece) ? piece : escapeMarkdown(piece))),
  // Indentation would start a block of code, and a lone line break would count for nothing.
  text: (text) =>
    text
      .trim()
      .split(/\r\n?|\n/)
      .map((line) => escapeMarkdown(line.trim()).replace(/^(\d*)([-+=.):])/, "$1\\$2"))
      .join("\n")
      .replace(/(?<=.)\n(?=.)/g, "  \n"),
  verbatim(text) {
    const longestRun = (text.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 2);
    const fence = "`".repeat(longestRun + 1);
    return `${fence}text\n${text}\n${fence}`;
  },
};

/** `formats` are those that the client can show, with its favourite first. */
export function markupOf(paragraphs: Paragraph[], formats: MarkupKind[] | undefined): MarkupContent {
  const kind = formats?.[0] === MarkupKind.Markdown ? MarkupKind.Markdown : MarkupKind.PlainText;
  const texts = paragraphs.map(({ style, text }) => (kind === MarkupKind.Markdown ? AS_MARKDOWN[style](text) : text));
  return { kind, value: texts.join("\n\n") };
}

/** An underscore between letters starts nothing, and some editors show every backslash. */
function escapeMarkdown(text: string): string {
  return text.replace(/[\\`*[\]<>&~|#$]|(?<![a-z\d])_|_(?![a-z\d])/gi, "\\$&");
}
