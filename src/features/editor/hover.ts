// What a key is for, and what its program makes of its value.

import { printable } from "../../core/characters";
import { excerpt } from "../../core/diagnostic";
import { type Definition, describeKind, isScalar, type Node, type Scalar } from "../../core/document";
import { formatKeyPath } from "../../core/key-path";
import { plainText } from "../../core/scalars";
import type { Span } from "../../core/source";
import { plural } from "../../core/suggest";
import type { Format } from "../../syntax/format";
import { spellFlat } from "../../syntax/toml/spelling";
import type { CheckedFile } from "./knowledge/knowledge";
import { type Knowledge, knowledgeAt } from "./knowledge/knowledge";

/** A `phrase` is our own wording, with `code` between backticks. `text` and `verbatim` may be anybody's, and have no markup. */
export interface Paragraph {
  style: "phrase" | "text" | "verbatim";
  text: string;
}

export interface Hover extends Span {
  paragraphs: Paragraph[];
}

const MOST_CHARACTERS = 2000;
const MOST_ITEMS = 30;

export function hoverAt({ parsed, findings, knowledge: top }: CheckedFile, offset: number): Hover | undefined {
  const { part, start, end, path, node } = parsed.locate(offset);
  if ((part !== "header" && part !== "key" && part !== "value") || path.length === 0) return undefined;
  const line = parsed.outlined.outline.findLast((entry) => entry.start <= offset) as Definition;
  // A line that repeats a key is an item of our document, but a whole value to its program.
  const stored = line.parent.entries.get(line.name);
  const isRepeat = node === line.node && stored?.kind === "array" && stored.repeated && !line.appends;
  const ownPath = isRepeat && typeof path.at(-1) === "number" ? path.slice(0, -1) : path;
  const keyPath = path.slice(0, path.findLastIndex((step) => typeof step === "string") + 1);
  const [key, own] = [knowledgeAt(top, keyPath), knowledgeAt(top, ownPath)];

  const paragraphs: Paragraph[] = [{ style: "verbatim", text: printable(excerpt(formatKeyPath(ownPath), 200)) }];
  const description = own?.description ?? key?.description;
  if (description) paragraphs.push({ style: "text", text: description });
  if (key?.isDeprecated) paragraphs.push(phrase("It is deprecated."));
  if (part === "header") return paragraphs.length > 1 ? { start, end, paragraphs } : undefined;
  if (own?.takes) paragraphs.push(phrase(`It takes ${own.takes}.`));
  // In INI, a pattern for sections also matches keys, of which it says nothing.
  const typed = own?.isScalar || own?.isList ? own : undefined;
  // After an error, the value is only the parser's guess.
  const isGuess =
    !parsed.isValid &&
    findings.some((found) => !found.canBeIgnored && found.start <= node.end && found.end >= node.start);
  if (!isGuess && node.kind !== "null") paragraphs.push(...describeValue(node, typed, parsed.format));
  if (node === line.node && parsed.isValid) paragraphs.push(...describeRepeats(line, stored));
  return paragraphs.length > 1 ? { start, end, paragraphs } : undefined;
}

function describeValue(node: Node, knowledge: Knowledge | undefined, format: Format): Paragraph[] {
  const { owner, typing } = format;
  if (isScalar(node) && node.isEvaluated) return [phrase(`${owner} works out its value from:`), verbatim(node.text)];
  // As for `get`, a dialect with no types has only its text. A flag has none.
  const bare = typing?.hasTypes === false && node.kind !== "table" && node.start < node.end ? node.bare : undefined;
  const untyped: Node = bare === undefined ? node : ({ ...node, kind: "string", text: bare } as Scalar);
  const value = typing && knowledge ? knowledge.read(untyped, typing) : untyped;
  const lead = owner === undefined || format.name === "ini" ? "It reads as" : `${owner} reads it as`;
  // Nothing says whether the program asks for this key's text or for its truth.
  if (!knowledge && bare !== undefined && node.kind === "boolean")
    return [phrase(`${lead} this word, which as a boolean is ${node.text}:`), verbatim(bare)];
  if (value.kind === "table") return [phrase(`${lead} a table of ${plural(value.entries.size, "key")}.`)];
  if (value.kind === "array") {
    const { length } = value.items;
    if (length === 0) return [phrase(`${lead} an empty list.`)];
    const shown = value.items.slice(0, MOST_ITEMS).map(spellFlat);
    return [
      phrase(`${lead} a list of ${plural(length, "item")}:`),
      verbatim([...shown, ...(length > MOST_ITEMS ? ["…"] : [])].join("\n")),
    ];
  }
  if (value.kind !== "string") return [phrase(`${lead} ${describeKind(value)}:`), verbatim(plainText(value))];
  if (value.text === "") return [phrase(`${lead} an empty string.`)];
  const hidden = /^\s|\s$/.test(value.text) ? ", with white space at its start or end" : "";
  return [phrase(`${lead} a string${hidden}:`), verbatim(value.text)];
}

function describeRepeats({ node }: Definition, stored: Node | undefined): Paragraph[] {
  if (!stored || stored === node || stored.kind === "table") return [];
  const items = stored.kind === "array" && stored.repeated ? stored.items : [];
  if (items.includes(node))
    return items.length < 2
      ? []
      : [phrase(`This is value ${items.indexOf(node) + 1} of ${items.length} for this key.`)];
  const final = stored.bare ?? (isScalar(stored) ? stored.text : spellFlat(stored));
  return [phrase("Another line sets this key too, so it ends up as:"), verbatim(final)];
}

function phrase(text: string): Paragraph {
  return { style: "phrase", text };
}

function verbatim(text: string): Paragraph {
  return { style: "verbatim", text: excerpt(text, MOST_CHARACTERS).split("\n").map(printable).join("\n") };
}
