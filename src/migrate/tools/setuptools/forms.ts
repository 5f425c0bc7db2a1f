// The values of setup.cfg as nodes. pyproject.toml is validated and setup.cfg is not, so each must pass that test.

import { joinTrivia } from "../../../core/comments";
import { cite } from "../../../core/diagnostic";
import type { Node, Table } from "../../../core/document";
import { FileKeys, type ListSplit } from "../../../keys";
import type { Section, ValueLine } from "../../ini-file";
import { CannotMove } from "../../move";
import { listNode, plainNode, scalarNode, sectionNode, type TextList, tableNode, withComments } from "../../nodes";
import { cutComment, type Value } from "../../values";
import type { Declaration } from "./declarations";

const NAME = String.raw`[a-z\d](?:[\w.-]*[a-z\d])?`;
const MODULE = String.raw`[\p{L}_][\p{L}\p{N}_]*(?:\.[\p{L}_][\p{L}\p{N}_]*)*`;
const RELEASE = String.raw`v?(?:\d+!)?\d+(?:\.\d+)*`;
const SUFFIXES = String.raw`(?:[-_.]?(?:alpha|beta|preview|pre|rc|a|b|c)[-_.]?\d*)?(?:-\d+|[-_.]?(?:post|rev|r)[-_.]?\d*)?(?:[-_.]?dev[-_.]?\d*)?`;
const VERSION = String.raw`${RELEASE}${SUFFIXES}(?:\+[a-z\d]+(?:[-_.][a-z\d]+)*)?`;
const SPECIFIER = String.raw`\s*(?:[=!]=\s*${RELEASE}\.\*|(?:[<>]=?|[~!=]=)\s*${VERSION}|===\s*[^\s,;)]+)\s*`;
const SPECIFIERS = `${SPECIFIER}(?:,${SPECIFIER})*`;
const EXTRAS = String.raw`(?:\s*\[\s*(?:${NAME}\s*(?:,\s*${NAME}\s*)*)?\])?`;
const OPERAND = String.raw`\s*(?:[a-z][a-z_.]*|"[^"]*"|'[^']*')\s*`;
const COMPARISON = String.raw`[\s(]*${OPERAND}(?:[<>]=?|[~!=]=|===|(?:not\s+)?in\b)${OPERAND}(?:\)\s*)*`;
const MARKER = String.raw`${COMPARISON}(?:(?:and|or)\b${COMPARISON})*`;
const CLASSIFIER_ROOTS =
  "Development Status|Environment|Framework|Intended Audience|License|Natural Language|Operating System|Private|Programming Language|Topic|Typing";

/** By the noun that a message has for each. */
const FORMS = {
  name: NAME,
  "module name": MODULE,
  "package pattern": String.raw`\*|${MODULE}`,
  version: VERSION,
  "range of versions": SPECIFIERS,
  requirement: String.raw`${NAME}${EXTRAS}\s*(?:@\s*\S+|\(${SPECIFIERS}\)|${SPECIFIERS})?\s*(?:;${MARKER})?`,
  classifier: `(?:${CLASSIFIER_ROOTS}) :: .+`,
  "email address": String.raw`[^@\n]+@[^@\n]+\.[^@\n]+`,
  URL: String.raw`[a-z][a-z\d+.-]*://[^/\s].*|[^:/\\@\s][^:@\n]*`,
  "entry-point group": String.raw`\w+(?:\.\w+)*`,
  "entry point": String.raw`${MODULE}(?:\s*:\s*${MODULE}${EXTRAS})?`,
};

export type Form = keyof typeof FORMS;

export function requireForm(text: string, form: Form | undefined): string {
  if (form === undefined || new RegExp(`^(?:${FORMS[form]})$`, "iu").test(text)) return text;
  throw new CannotMove(text === "" ? "it is empty" : `pyproject.toml does not take ${cite(text)} as a valid ${form}`);
}

export function textNode(value: Value, form?: Form): Node {
  return scalarNode(value, requireForm(value.text.trim(), form));
}

/** The value of `declaration` at `index`, split as setuptools splits that key. */
export function itemsNode(declaration: Declaration, form?: Form, index = 0): TextList {
  const { id, values } = declaration;
  const path = id[0] === "[" ? [id.slice(1, -1), values[index].name] : id.split(".");
  const split: ListSplit = new FileKeys("setuptools.file", false).entryAt(path)?.split ?? "line-else-comma";
  const list = listNode(form === "requirement" ? requirementLines(values[index]) : values[index], split);
  for (const { text } of list.items) requireForm(text, form);
  return list;
}

/** A requirement may end in a comment, or go on after a backslash. */
function requirementLines(value: Value): Value {
  const lines: ValueLine[] = [];
  for (const line of value.lines.flatMap(splitExpansion).map((piece) => cutComment(piece, / #/))) {
    const last = lines.at(-1);
    if (last?.text.endsWith("\\")) {
      // Setuptools also drops the character before the backslash.
      last.text = `${last.text.slice(0, -2).trim()} ${line.text}`;
      last.above = [...last.above, ...line.above];
      last.trailing ??= line.trailing;
    } else lines.push({ ...line });
  }
  // One line of a text that had several must still be split by lines.
  const start = value.text.includes("\n") ? "\n" : "";
  return { ...value, lines, text: start + lines.map(({ text }) => text).join("\n") };
}

/** A `%(name)s` may have put several lines in the place of one. */
function splitExpansion(line: ValueLine): ValueLine[] {
  const texts = line.text.includes("\n") ? line.text.split("\n").filter(Boolean) : [line.text];
  return texts.map((text, index) => ({ text, above: index === 0 ? line.above : [] }));
}

/** A list of `KEY = VALUE` as a table. */
export function pairsNode(declaration: Declaration, keys: Form | undefined, form?: Form, index = 0): Table {
  const list = itemsNode(declaration, undefined, index);
  const table = tableNode("header", list);
  for (const item of list.items) {
    const [, key, text] = /^([^=]*)=(.*)$/s.exec(item.text)?.map((part) => part.trim()) ?? [];
    if (key === undefined) throw new CannotMove(`${cite(item.text)} has no \`=\``);
    if (table.entries.has(key)) throw new CannotMove(`${cite(key)} is there twice`);
    table.entries.set(key === "" ? key : requireForm(key, keys), { ...item, text: requireForm(text, form) });
  }
  table.above = joinTrivia(list.above, list.trailing);
  table.footer = list.footer;
  return table;
}

/** A section whose keys each hold a list. */
export function listsNode(declaration: Declaration, keys: Form | undefined, form?: Form): Table {
  return sectionNode(
    declaration.part as Section,
    declaration.values.map(({ name }, index) => [requireForm(name, keys), itemsNode(declaration, form, index)]),
  );
}

/** The paths after `file:`, if the value starts with that. */
export function filesOf({ text }: Value): string[] | undefined {
  return text.startsWith("file:")
    ? text
        .slice("file:".length)
        .split(",")
        .map((path) => path.trim())
    : undefined;
}

export function inlineNode(value: Value, members: Record<string, string | string[]>): Table {
  const entries = Object.entries(members).map(([name, plain]): [string, Node] => [
    name,
    plainNode(plain, value.setting),
  ]);
  return withComments(tableNode("inline", value.setting, entries), value);
}

/** `{ file = … }` for a `file:` directive. */
export function fileNode(value: Value, more: Record<string, string> = {}): Table | undefined {
  const files = filesOf(value);
  return files && inlineNode(value, { file: files.length === 1 ? files[0] : files, ...more });
}
