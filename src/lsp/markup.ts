import { type MarkupContent, MarkupKind } from "vscode-languageserver";
import type { Paragraph } from "../editor/hover";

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
