// Walks a document beside its key tables, and reports what the file's program would reject or ignore.

import type { Code } from "../core/codes";
import { cite, type Diagnostics, type Place, place } from "../core/diagnostic";
import { isScalar, isTableArray, keyPlace, type Node, newBareString, type Table } from "../core/document";
import { checkUnknownName } from "./check-name";
import { checkIniValue, checkTomlValue, isPlainlyRight } from "./check-value";
import type { FileKeys } from "./file-keys";
import type { KeyGroup, KeySpec, ValueType } from "./group";
import { checkList, textOf } from "./relations";
import type { KeyTable, Mismatch, Problem, TextPart } from "./table";

/** With `isValid` false only spellings are checked: a broken file's values and places are guesses. */
export function checkKeys(root: Table, keys: FileKeys, isValid: boolean, diagnostics: Diagnostics): void {
  new KeyChecker(root, isValid, diagnostics).checkTable(root, keys.root, "");
}

class KeyChecker {
  constructor(
    private readonly root: Table,
    private readonly isValid: boolean,
    private readonly diagnostics: Diagnostics,
  ) {}

  checkTable(table: Table, group: KeyGroup, tableName: string): void {
    const misspelt: string[] = [];
    table.entries.forEach((node, name) => {
      this.checkEntry(node, name, group, misspelt);
    });
    if (!this.isValid) return;
    if (group.data.lacks || group.requiredNames().length > 0) this.checkRequired(table, group, tableName, misspelt);
    for (const relation of group.relations) this.reportAll(relation(table, this.root));
  }

  /** Adds the name that was probably meant, if any, to `misspelt`. */
  private checkEntry(node: Node, name: string, group: KeyGroup, misspelt: string[]): void {
    const { isToml, data } = group;
    const isSection = node.kind === "table" || isTableArray(node);
    const entry = group.find(name);
    // In INI, a pattern for sections does not cover keys.
    if (!entry || (!isToml && !isSection && entry.type.group && entry.name.includes("*"))) {
      this.checkUnknown(node, name, isSection, group, misspelt);
      return;
    }
    const problem = isSection ? data.checkName?.(name) : undefined;
    if (problem) this.report("invalid-value", keyPlace(node), name, problem);
    if (this.isValid && entry.isSet) this.reportAll(checkList(node, name, isToml ? undefined : entry.split));
    if (isToml)
      this.checkToml(node, entry.type, entry, name, data.convertsNothing ? undefined : entry.table.convertsInToml);
    else this.checkIni(node, entry, name, group);
  }

  private checkUnknown(node: Node, name: string, isSection: boolean, group: KeyGroup, misspelt: string[]): void {
    const problem = checkUnknownName(name, isSection, group);
    // A broken header leaves its keys in the section above.
    if (problem?.code === "misplaced-key" && !this.isValid) return;
    if (problem) for (const key of assignmentsOf(node)) this.report(problem.code, keyPlace(key), name, problem);
    if (problem?.replacement) misspelt.push(problem.replacement);
    if (!this.isValid || group.isToml || isSection || group.data.keys === "") return;
    const fault = group.table.checkText?.(textOf(node));
    if (fault) this.report("invalid-value", node, textOf(node), fault);
  }

  private reportAll(mismatches: Mismatch[]): void {
    for (const found of mismatches) {
      const { node, part, replacement } = found;
      this.report(
        found.code,
        node.kind === "table" && node.style !== "inline" ? keyPlace(node) : node,
        part || replacement ? textOf(node) : undefined,
        found,
      );
    }
  }

  private checkRequired(table: Table, group: KeyGroup, tableName: string, misspelt: string[]): void {
    const absent = group.requiredNames().filter((name) => !table.entries.has(name));
    for (const name of [...absent, ...(group.data.lacks?.(table, this.root) ?? [])]) {
      if (misspelt.includes(name)) continue;
      const description = group.find(name)?.description;
      this.diagnostics.warn(
        "required-key",
        keyPlace(table),
        `${cite(tableName)} needs the key ${cite(name)}`,
        description ? `add it: ${description[0].toLowerCase()}${description.slice(1)}` : "add it",
      );
    }
  }

  private checkToml(
    node: Node,
    type: ValueType,
    entry: KeySpec,
    name: string,
    converts: KeyTable["convertsInToml"],
  ): void {
    if (node.kind === "table" && type.group) this.checkTable(node, type.group(), name);
    else if (node.kind === "array" && type.items) {
      const { items } = node;
      for (let at = 0; at < items.length; at++) this.checkToml(items[at], type.items, entry, name, converts);
    } else if (this.isValid && !isPlainlyRight(node, type, entry.table)) {
      const problem = checkTomlValue(node, type, entry, name, converts);
      if (!problem) return;
      const hasHeader = (node.kind === "table" && node.style !== "inline") || isTableArray(node);
      // A word replaces the text between a string's quotes, and another type replaces all of it.
      const isWord =
        isScalar(node) && node.kind === "string" && (problem.part || type.words.includes(problem.replacement ?? ""));
      this.report("invalid-value", hasHeader ? keyPlace(node) : node, isWord ? node.text : undefined, problem);
    }
  }

  private checkIni(node: Node, entry: KeySpec, name: string, group: KeyGroup): void {
    const { type } = entry;
    if (node.kind === "table") {
      const keys = group.inner(name);
      if (keys) this.checkTable(node, keys, name);
    } else if (node.kind === "array" && node.bare === undefined)
      for (const item of node.items) this.checkIni(item, entry, name, group);
    else if (this.isValid && (!type.group || type.kinds.length > 0)) {
      const scalar = isScalar(node) ? node : newBareString(node.bare as string, node.source, node.start, node.end);
      const text = scalar.bare ?? scalar.text;
      const problem = checkIniValue(text, scalar, entry, name);
      if (problem) this.report("invalid-value", node, text, problem);
    }
  }

  /** `text` is what `whole` holds, after any quotes and escapes. Without it, the problem is about all of `whole`. */
  private report(code: Code, whole: Place, text: string | undefined, problem: Problem): void {
    const { message, help, replacement, part, isSure } = problem;
    const exact =
      text === undefined || problem.replacesQuotes ? whole : findPart(whole, text, part ?? { index: 0, text });
    const suggestion =
      exact && replacement !== undefined ? { start: exact.start, end: exact.end, text: replacement } : undefined;
    this.diagnostics.warn(
      code,
      exact ?? whole,
      message,
      isSure && suggestion && exact?.source.text(exact.start, exact.end) === (part?.text ?? text)
        ? { help, fix: suggestion }
        : { help, suggestion },
    );
  }
}

function assignmentsOf(node: Node): Node[] {
  return node.kind === "array" && (node.repeated || isTableArray(node)) ? node.items : [node];
}

/** Where a part of a value or name stands in the source. Undefined if escapes have changed its spelling. */
function findPart({ source, start, end }: Place, text: string, part: TextPart): Place | undefined {
  const written = source.text(start, end);
  const offset = written.lastIndexOf(text);
  const index = offset >= 0 ? offset + part.index : sameOccurrence(written, text, part);
  if (index < 0 || !written.startsWith(part.text, index)) return undefined;
  const from = start + Buffer.byteLength(written.slice(0, index));
  return place(source, from, from + Buffer.byteLength(part.text));
}

/** A value of several lines has lost its indentation and its comments, so `part` is found by its line. */
function sameOccurrence(written: string, text: string, part: TextPart): number {
  let at = 0;
  let lineStart = 0;
  for (const line of text.split("\n")) {
    let found = written.indexOf(line, at);
    while (
      found >= 0 &&
      line !== "" &&
      lineStart > 0 &&
      /[#;]/.test(written.slice(written.lastIndexOf("\n", found) + 1, found))
    )
      found = written.indexOf(line, found + 1);
    if (found < 0) break;
    if (part.index < lineStart + line.length) return found + part.index - lineStart;
    [at, lineStart] = [found + line.length, lineStart + line.length + 1];
  }
  return written.indexOf(part.text, part.index);
}
