// The values of setup.cfg as nodes. pyproject.toml is validated and setup.cfg is not, so each must pass that test.

import { joinTrivia } from "../../../core/comments";
import { cite } from "../../../core/diagnostic";
import type { Node, Table } from "../../../core/document";
import { FileKeys } from "../../../keys/file-keys";
import type { ListSplit } from "../../../keys/lists";
import type { IniSection, ValueLine } from "../../python/migration/ini-file";
import { CannotMove } from "../../python/migration/ini-file";
import {
  listNode,
  plainNode,
  type StringList,
  scalarNode,
  sectionNode,
  tableNode,
  withComments,
} from "../../python/migration/nodes";
import { cutComment, type IniValue } from "../../python/migration/values";
import { CLASSIFIER, PYTHON_VERSION, rangeProblem, requirementProblem } from "../../python/requirements";
import { setuptoolsKeys } from "../keys";
import type { Declaration } from "./declarations";

const NAME = String.raw`[a-z\d](?:[\w.-]*[a-z\d])?`;
const MODULE = String.raw`[\p{L}_][\p{L}\p{N}_]*(?:\.[\p{L}_][\p{L}\p{N}_]*)*`;
const EXTRAS = String.raw`(?:\s*\[\s*(?:${NAME}\s*(?:,\s*${NAME}\s*)*)?\])?`;

/** By the noun that a message has for each. */
const FORMS = {
  name: NAME,
  "module name": MODULE,
  "package pattern": String.raw`\*|${MODULE}`,
  version: PYTHON_VERSION,
  "range of versions": (text: string) => text !== "" && !rangeProblem(text),
  requirement: (text: string) => !requirementProblem(text),
  classifier: CLASSIFIER,
  "email address": String.raw`[^@\n]+@[^@\n]+\.[^@\n]+`,
  URL: String.raw`[a-z][a-z\d+.-]*://[^/\s].*|[^:/\\@\s][^:@\n]*`,
  "entry-point group": String.raw`\w+(?:\.\w+)*`,
  "entry point": String.raw`${MODULE}(?:\s*:\s*${MODULE}${EXTRAS})?`,
};

export type ValueForm = keyof typeof FORMS;

export function requireForm(text: string, form: ValueForm | undefined): string {
  const test = form && FORMS[form];
  if (!test || (typeof test === "string" ? new RegExp(`^(?:${test})$`, "iu").test(text) : test(text))) return text;
  throw new CannotMove(text === "" ? "it is empty" : `pyproject.toml does not take ${cite(text)} as a valid ${form}`);
}

export function textNode(value: IniValue, form?: ValueForm): Node {
  return scalarNode(value, requireForm(value.text.trim(), form));
}

/** The value of `declaration` at `index`, split as setuptools splits that key. */
export function itemsNode(declaration: Declaration, form?: ValueForm, index = 0): StringList {
  const { id, values } = declaration;
  const path = id[0] === "[" ? [id.slice(1, -1), values[index].name] : id.split(".");
  const split: ListSplit = new FileKeys(setuptoolsKeys, "file").entryAt(path)?.split ?? "line-else-comma";
  const list = listNode(form === "requirement" ? requirementLines(values[index]) : values[index], split);
  for (const { text } of list.items) requireForm(text, form);
  return list;
}

/** A requirement may end in a comment, or go on after a backslash. */
function requirementLines(value: IniValue): IniValue {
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
export function pairsNode(declaration: Declaration, keys: ValueForm | undefined, form?: ValueForm, index = 0): Table {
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
export function listsNode(declaration: Declaration, keys: ValueForm | undefined, form?: ValueForm): Table {
  return sectionNode(
    declaration.part as IniSection,
    declaration.values.map(({ name }, index) => [requireForm(name, keys), itemsNode(declaration, form, index)]),
  );
}

/** The paths after `file:`, if the value starts with that. */
export function filesOf({ text }: IniValue): string[] | undefined {
  return text.startsWith("file:")
    ? text
        .slice("file:".length)
        .split(",")
        .map((path) => path.trim())
    : undefined;
}

export function inlineNode(value: IniValue, members: Record<string, string | string[]>): Table {
  const entries = Object.entries(members).map(([name, plain]): [string, Node] => [
    name,
    plainNode(plain, value.setting),
  ]);
  return withComments(tableNode("inline", value.setting, entries), value);
}

/** `{ file = … }` for a `file:` directive. */
export function fileNode(value: IniValue, more: Record<string, string> = {}): Table | undefined {
  const files = filesOf(value);
  return files && inlineNode(value, { file: files.length === 1 ? files[0] : files, ...more });
}

export type Placement = [path: string[], node: Node];

/** How some declarations of setup.cfg, which move together or not at all, are written in pyproject.toml. */
export interface Mapping {
  /** The ids of the declarations. */
  from: string[];
  /** Those of them that mean nothing without the first. */
  companions?: string[];
  /** The fields of `[project]` that must be listed as dynamic while it is declared anywhere else. */
  fields?: string[];
  /** Gets a declaration or undefined for each of `from`. Throws `CannotMove`. */
  convert(declarations: (Declaration | undefined)[], notes: string[]): Placement[];
}

/** A mapping for one declaration. */
export function single(from: string, convert: (declaration: Declaration) => Placement[], fields?: string[]): Mapping {
  return { from: [from], fields, convert: ([declaration]) => convert(declaration as Declaration) };
}
