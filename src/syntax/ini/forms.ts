// What a file of an unknown program shows of its syntax, and which of its lines readers disagree on.

import { Byte, isLineEnd } from "../../core/bytes";
import { type Definition, isDefinition, isScalar, type OutlineEntry } from "../../core/document";
import type { Source, Span } from "../../core/source";

/** Forms that some INI programs know and others don't, named as a message would. */
export enum Form {
  Header = "sections",
  DottedHeader = "dots in a header",
  ArrayHeader = "[[double brackets]]",
  DottedKey = "dots in a key",
  QuotedName = "quotes in a name",
  Appending = "`key[]`",
  Repeat = "a repeated key",
  Quotes = "quotes around a value",
  Brackets = "a list in brackets",
  Continuation = "a value of several lines",
  ShellWords = "a bare value that a shell would split or run",
}

const SHELL_SYNTAX = /[ \t&|;<>()`"']/;

/** Each form that the file uses, with its first line. A file with no settings rules out only what would break a shell. */
export function formsIn(source: Source, outline: OutlineEntry[]): Map<Form, Span> {
  if (!outline.some(isDefinition))
    return new Map(
      Object.values(Form).flatMap((form) => (form === Form.ShellWords ? [] : [[form, { start: 0, end: 0 }]])),
    );
  const forms = new Map<Form, Span>();
  const mayBeForShell = !/\.ini$/i.test(source.name) && outline.every(({ kind }) => kind !== "header");
  for (const entry of outline)
    if (isDefinition(entry))
      for (const form of formsOf(source, entry, mayBeForShell)) if (form && !forms.has(form)) forms.set(form, entry);
  return forms;
}

function formsOf(
  source: Source,
  { kind, start, keyEnd, valueStart, end, node, parent, name, appends }: Definition,
  mayBeForShell: boolean,
): (Form | false | undefined)[] {
  const key = source.text(start, keyEnd);
  const quoted = /["']/.test(key) && Form.QuotedName;
  if (kind === "header")
    return [Form.Header, quoted, key.includes(".") && Form.DottedHeader, key.startsWith("[[") && Form.ArrayHeader];
  const value = source.text(valueStart, end);
  const stored = parent.entries.get(name);
  const isBare = node.kind !== "table" && node.bare !== undefined;
  return [
    quoted,
    key.includes(".") && Form.DottedKey,
    appends ? Form.Appending : stored?.kind === "array" && stored.repeated && Form.Repeat,
    !isBare && (isScalar(node) || value[0] !== "[" ? Form.Quotes : Form.Brackets),
    /[\r\n]/.test(value) && Form.Continuation,
    isBare && mayBeForShell && valueStart === keyEnd + 1 && SHELL_SYNTAX.test(value) && Form.ShellWords,
  ];
}

const PLAIN_ASSIGNMENT = /^[\w.\x80-\uffff-]+(?:\[[\w.@-]*\])?[ \t]*=(?![=>~])/;

/** The stretches of lines that must stay byte for byte, in file order. */
export function disputedLines(source: Source, outline: OutlineEntry[]): Span[] {
  const spans: Span[] = [];
  const keep = (start: number, end: number): void => {
    const last = spans.at(-1);
    if (last && start <= last.end) Object.assign(last, { start: Math.min(start, last.start), end });
    else spans.push({ start, end });
  };
  /** The start of a value that, to some readers, a backslash or an open quote carries on to the next lines. */
  let openFrom = -1;
  let isInQuotes = false;
  for (const entry of outline) {
    const { start, end } = entry;
    const text = source.text(start, end);
    if (isDefinition(entry) && entry.mayContinue) keep(entry.mayContinue.start, end);
    else if (entry.kind === "assignment" && !PLAIN_ASSIGNMENT.test(text)) keep(start, end);
    if (openFrom >= 0) keep(openFrom, end);
    if (entry.kind === "comment" && !isInQuotes) continue;
    const opensQuote =
      entry.kind === "assignment" &&
      source.padded[entry.valueStart] === Byte.Quote &&
      entry.node.kind !== "table" &&
      entry.node.bare !== undefined;
    if ((isInQuotes || opensQuote) && text.split('"').length % 2 === 0) isInQuotes = !isInQuotes;
    const goesOn = isInQuotes || (text.endsWith("\\") && isLineEnd(source.padded[end]));
    openFrom = !goesOn ? -1 : openFrom < 0 ? start : openFrom;
    // Space after a backslash is what stops it from joining lines.
    if (text.endsWith("\\")) keep(start, end);
  }
  return spans;
}
