// The sections, keys and values that may stand at the cursor.

import { Byte, byteSet, lineStart, skipSpace, startsLine } from "../../core/bytes";
import { isScalar, type Node } from "../../core/document";
import type { Edit } from "../../core/edit";
import { type KeyPath, resolve } from "../../core/key-path";
import { escapedString, literalString } from "../../core/quoting";
import type { Parsed, Speller } from "../../syntax/format";
import { type Caret, cursorAt } from "./cursor";
import type { CheckedFile } from "./knowledge/knowledge";
import { isTableList, type Knowledge, knowledgeAt, nodeOf, tableOf } from "./knowledge/knowledge";

export interface Completion {
  kind: "section" | "key" | "value";
  label: string;
  edit: Edit;
  /** The second bracket that a header needs to become `[[name]]`. */
  extraEdit?: Edit;
  takes?: string;
  description?: string;
  isRequired?: boolean;
  isDeprecated?: boolean;
}

// A schema may contain itself, and then its sections nest without end.
const DEEPEST_SECTION = 3;
const MOST_SECTIONS = 1000;
const ENDS_STATEMENT = byteSet("\r\n\0,}#;");
const SEPARATES_ITEMS = byteSet(" \t,;[");

export function completionsAt(file: CheckedFile, offset: number): Completion[] {
  const speller = file.parsed.format.speller?.();
  const cursor = speller && file.knowledge && cursorAt(file, offset);
  const knowledge = cursor && knowledgeAt(file.knowledge, cursor.path);
  if (!knowledge) return [];
  const completer = new Completer(file.parsed, speller, cursor, offset);
  const found = completer.complete(knowledge, file.knowledge as Knowledge);
  // Of equal ones, the first has the description.
  const byText = new Map<string, Completion>();
  for (const completion of found) if (!byText.has(completion.edit.text)) byText.set(completion.edit.text, completion);
  return [...byText.values()];
}

class Completer {
  private readonly bytes: Buffer;
  private readonly isToml: boolean;
  /** The next thing on the line after the cursor's word. */
  private readonly next: number;

  constructor(
    private readonly parsed: Parsed,
    private readonly speller: Speller,
    private readonly cursor: Caret,
    private readonly offset: number,
  ) {
    this.bytes = parsed.source.padded;
    this.isToml = parsed.format.family === "toml";
    this.next = skipSpace(this.bytes, cursor.end + Number(cursor.quote?.isClosed === true));
  }

  complete(knowledge: Knowledge, top: Knowledge): Completion[] {
    const { part } = this.cursor;
    if (part === "value") return this.isToml ? this.tomlValues(knowledge) : this.iniValues(knowledge);
    if (part === "header") return this.isToml ? this.tomlHeaders(tableOf(knowledge)) : this.iniHeaders(top);
    const keys = this.keys(tableOf(knowledge));
    // Most INI files must start with a header, and an empty list would not tell which.
    const needsHeader = keys.length === 0 && !this.isToml && this.cursor.path.length === 0;
    return needsHeader && startsLine(this.bytes, this.cursor.start) ? this.iniHeaders(top) : keys;
  }

  private keys(table: Knowledge): Completion[] {
    const { format } = this.parsed;
    const fold = (name: string): string => format.naming?.fold?.(name, this.cursor.path.length, false) ?? name;
    const taken = new Set(this.namesTaken().map(fold));
    const required = table.requiredNames();
    const delimiter =
      ENDS_STATEMENT[this.bytes[this.next]] === 1 && !this.cursor.quote?.isClosed ? this.delimiter() : "";
    return table.names().flatMap((name): Completion[] => {
      const member = table.member(name);
      const isValue = !member || member.isScalar || (member.isList && (this.isToml || !isTableList(member)));
      const spelling = this.cursor.quote ? this.inQuotes(name) : this.speller.key([name]);
      if (spelling === undefined || !(isValue || this.isToml) || (taken.has(fold(name)) && !member?.repeats)) return [];
      // The name of a table may be followed by a dot instead.
      const edit = this.replacement(spelling + (isValue ? delimiter : ""));
      return [{ kind: "key", label: name, edit, isRequired: required.includes(name), ...factsOf(member) }];
    });
  }

  /** The keys of the cursor's table that are set elsewhere, and that a dotted key can't add to. */
  private namesTaken(): string[] {
    const table = this.nodeAt(this.cursor.path);
    if (table?.kind !== "table") return [];
    return [...table.entries].flatMap(([name, node]) =>
      (node.kind === "table" && node.style === "dotted") || this.isBeingTyped(node) ? [] : name,
    );
  }

  /** As the assignment above has it, since a file's habit counts for more than its dialect's. */
  private delimiter(): string {
    const { source, outlined } = this.parsed;
    const line = lineStart(this.bytes, this.offset);
    const above = outlined.outline.findLast((entry) => entry.kind === "assignment" && entry.end < line);
    const written = above?.kind === "assignment" ? source.text(above.keyEnd, above.valueStart) : "";
    return /^(?: [=:] |[=:]|: )$/.test(written) ? written : this.speller.delimiter;
  }

  private tomlHeaders(table: Knowledge): Completion[] {
    const opener = skipSpace(this.bytes, lineStart(this.bytes, this.offset));
    const isDouble = this.bytes[opener + 1] === Byte.OpenBracket;
    const goesOn = this.bytes[this.next] === Byte.Dot || this.cursor.quote?.isClosed === true;
    const closers = this.closersTyped();
    return table.names().flatMap((name): Completion[] => {
      const member = table.member(name);
      const spelling = this.cursor.quote ? this.inQuotes(name) : this.speller.key([name]);
      if (!member || spelling === undefined || !(member.isTable || isTableList(member))) return [];
      const becomesDouble = !isDouble && !member.isTable && !goesOn;
      // Between double brackets, a plain table is only the way to an array below it.
      const isLast = !goesOn && (!isDouble || member.isList);
      if (isDouble && !member.isList && !sectionsUnder(member).some(([, inner]) => isTableList(inner))) return [];
      const missing = isLast ? Math.max((isDouble || becomesDouble ? 2 : 1) - closers, 0) : 0;
      const edit = this.replacement(spelling + "]".repeat(missing));
      const extraEdit = becomesDouble ? { start: opener, end: opener, text: "[" } : undefined;
      return [{ kind: "section", label: name, edit, extraEdit, ...factsOf(member) }];
    });
  }

  private iniHeaders(top: Knowledge): Completion[] {
    const hasOpener = this.cursor.part === "header";
    const opener = skipSpace(this.bytes, lineStart(this.bytes, this.offset));
    const closer = this.bytes[opener + 1] === Byte.OpenBracket ? "]]" : "]";
    return sectionsUnder(top).flatMap(([path, section]): Completion[] => {
      const header = this.speller.header(path, false);
      const existing = this.nodeAt(path);
      const isTaken = existing?.kind === "table" && existing.style === "header" && !this.isBeingTyped(existing);
      if (header === undefined || (isTaken && section.isTable)) return [];
      const label = header.slice(1, -1);
      const edit = this.replacement(hasOpener ? label + closer.slice(this.closersTyped()) : header);
      return [{ kind: "section", label, edit, ...factsOf(section) }];
    });
  }

  private closersTyped(): number {
    const { bytes, next } = this;
    return bytes[next] !== Byte.CloseBracket ? 0 : bytes[next + 1] === Byte.CloseBracket ? 2 : 1;
  }

  private tomlValues(knowledge: Knowledge): Completion[] {
    const { start, quote } = this.cursor;
    const spell = (node: Node): string | undefined => this.speller.value(node, "");
    const item = quote || knowledge.isScalar ? undefined : knowledge.item(0);
    return item ? this.values(item, start, (node) => `[${spell(node)}]`) : this.values(knowledge, start, spell);
  }

  private iniValues(knowledge: Knowledge): Completion[] {
    const name = this.cursor.path.findLast((step) => typeof step === "string") ?? "";
    const { hasTypes } = this.parsed.format.typing ?? {};
    // Without types, quotes would only tell our own reader that a word such as `no` is text.
    const spell = (node: Node): string | undefined =>
      !hasTypes && isScalar(node) && /^[\w.+/@:-]+$/.test(node.text) ? node.text : this.speller.value(node, name);
    const item = knowledge.item(0);
    if (!item) return this.values(knowledge, this.cursor.start, spell);
    let start = this.offset;
    while (start > this.cursor.start && SEPARATES_ITEMS[this.bytes[start - 1]] === 0) start--;
    return [...(start === this.cursor.start ? [knowledge] : []), item].flatMap((one) => this.values(one, start, spell));
  }

  private values(knowledge: Knowledge, start: number, spell: (node: Node) => string | undefined): Completion[] {
    const { quote, end } = this.cursor;
    return knowledge.choices().flatMap(({ value, description }): Completion[] => {
      const inQuotes = typeof value === "string" || !this.isToml ? this.inQuotes(String(value)) : undefined;
      const text = quote ? inQuotes : spell(nodeOf(value, this.parsed.source));
      if (text === undefined || /[\r\n]/.test(text)) return [];
      return [{ kind: "value", label: String(value) || '""', edit: { start, end, text }, description }];
    });
  }

  /** What follows the quote that is open at the cursor. Undefined if `text` can't stand in it. */
  private inQuotes(text: string): string | undefined {
    const { mark = '"', isClosed = false } = this.cursor.quote ?? {};
    // INI dialects differ in their escapes.
    if (!this.isToml && /["'\\$%\p{Cc}]/u.test(text)) return undefined;
    return (mark === '"' ? escapedString(text, mark) : literalString(text))?.slice(1, isClosed ? -1 : undefined);
  }

  private nodeAt(path: KeyPath): Node | undefined {
    const { nodes, missing } = resolve(this.parsed.outlined.root, path, this.parsed.format.naming);
    return missing.length === 0 ? nodes.at(-1) : undefined;
  }

  private isBeingTyped({ keyStart, keyEnd }: Node): boolean {
    return keyStart <= this.cursor.end && this.cursor.start <= keyEnd;
  }

  private replacement(text: string): Edit {
    return { start: this.cursor.start, end: this.cursor.end, text };
  }
}

/** The outer ones come first. */
function sectionsUnder(top: Knowledge): [path: string[], section: Knowledge][] {
  const found: [string[], Knowledge][] = [[[], top]];
  // An array's loop also visits what is added during it.
  for (const [path, section] of found) {
    if (path.length === DEEPEST_SECTION || found.length > MOST_SECTIONS) break;
    const table = tableOf(section);
    for (const name of table.names()) {
      const member = table.member(name);
      const isSection = member && (isTableList(member) || (member.isTable && (!member.isScalar || path.length === 0)));
      if (isSection) found.push([[...path, name], member]);
    }
  }
  return found.slice(1);
}

function factsOf(knowledge: Knowledge | undefined): Pick<Completion, "takes" | "description" | "isDeprecated"> {
  return { takes: knowledge?.takes, description: knowledge?.description, isDeprecated: knowledge?.isDeprecated };
}
