// Whether a value is one that its key takes.

import { cite } from "../core/diagnostic";
import { describeKind, isScalar, type Node, type Scalar } from "../core/document";
import { closest, listWords } from "../core/suggest";
import type { KeySpec, ValueType } from "./group";
import { type ListSplit, splitList } from "./lists";
import type { KeyTable, Problem } from "./table";
import { readBoolean, readInteger, readNumber, takesKind } from "./typing";
import { digitsOf } from "./typos";

const PLACEHOLDER = /@[\w.-]+@|%%?[A-Z_]{3,}%|\{[{%#]|[#%]\{|<%|^<[\w -]+>$|\b__\w+__\b|^\{\w*\}$/;
const VARIABLE = /\$[\w({]|%\(\w+\)|\{\w[^{}]*\}/;
const EXPECTS: Record<string, string> = { text: "a string", bool: "a boolean", int: "an integer", number: "a number" };
const NOT_STRINGS = ["bool", "int", "number"];
const MOST_WORDS_LISTED = 12;
const MOST_KEYS_LISTED = 4;
// Patterns are not worth their time on more than this.
const LONGEST_CHECKED = 10_000;

/** The fault in an INI value, whose text is `text`. */
export function checkIniValue(text: string, node: Scalar, entry: KeySpec, name: string): Problem | undefined {
  const { type, table } = entry;
  const faultIn = (value: string): Problem | undefined =>
    value === "" ? undefined : (table.checkText?.(value) ?? checkText(value, node, type, entry, name));
  const problem = text.length > LONGEST_CHECKED ? undefined : faultIn(text);
  if (!problem || PLACEHOLDER.test(text)) return undefined;
  // A comment in a value has a warning of its own.
  return faultIn(text.replace(/[ \t]#[ \t].*/g, "").trimEnd()) || /\s$/.test(text) ? problem : undefined;
}

/** Passes nearly every TOML value that is right, with none of the work that a message needs. */
export function isPlainlyRight(node: Node, { kinds, words }: ValueType, table: KeyTable): boolean {
  for (let at = 0; at < kinds.length; at++) {
    const kind = kinds[at];
    if (kind === "any" || (kind === "bool" && node.kind === "boolean")) return true;
    if (node.kind !== "string") continue;
    if (kind === "text") return true;
    const test = node.text.length > LONGEST_CHECKED ? undefined : table.kinds?.[kind]?.test;
    if (test && (typeof test === "function" ? !test(node.text, node) : test.test(node.text))) return true;
  }
  return node.kind === "string" && words.includes(node.text);
}

/** The fault in a TOML value that is not plainly right, and that `type` has no keys or items for. */
export function checkTomlValue(
  node: Node,
  type: ValueType,
  entry: KeySpec,
  name: string,
  convertsInToml: KeyTable["convertsInToml"],
): Problem | undefined {
  const subject = (): string => (type === entry.type ? cite(name) : `an item of ${cite(name)}`);
  if (!isScalar(node)) return wrongType(node, type, entry.table, subject());
  const { text, kind } = node;
  const isConverted =
    convertsInToml === "all" ? !type.group && !type.items?.group : convertsInToml && kind === "string" && !type.items;
  if (text.length > LONGEST_CHECKED) return undefined;
  let problem: Problem | undefined;
  if (isConverted) problem = checkText(text, node, type, entry, name);
  else if (!takesKind(type, kind, entry.table)) problem = wrongType(node, type, entry.table, subject());
  else if (kind !== "boolean") {
    const kinds = kind === "string" ? type.kinds.filter((wanted) => !NOT_STRINGS.includes(wanted)) : type.kinds;
    problem = checkText(text, node, { ...type, kinds, items: undefined }, entry, name, type);
    if (problem && /^(?:true|false|0|[1-9]\d*)$/.test(text) && !checkText(text, node, type, entry, name))
      problem = needlessQuotes(text, name, type) ?? problem;
  }
  return problem && !PLACEHOLDER.test(text) ? problem : undefined;
}

/** `shown` is the type that help describes. */
function checkText(
  text: string,
  node: Scalar,
  type: ValueType,
  entry: KeySpec,
  name: string,
  shown = type,
): Problem | undefined {
  const { table, split } = entry;
  if (type.kinds.includes("text") || type.kinds[0] === "any" || isWord(text, type, table)) return undefined;
  let own: Problem | undefined;
  let knowsVariables = false;
  for (const kindName of type.kinds) {
    const kind = table.kinds?.[kindName];
    knowsVariables ||= kind?.knowsVariables === true;
    if (typeof kind?.test === "function") {
      own = kind.test(text, node);
      if (!own) return undefined;
    } else if (kind ? kind.test.test(text) : isOfKind(text, kindName, type, table)) return undefined;
  }
  if (type.items && split) return checkItems(text, split, node, type.items, entry, name);
  if (!knowsVariables && (VARIABLE.test(text) || table.alwaysValid?.test(text))) return undefined;
  if (own) return own;
  const booleans = type.kinds.includes("bool") ? ["true", "false", "yes", "no"] : [];
  const guesses = [...type.words, ...booleans.filter((word) => readBoolean(word, table) !== undefined)];
  // Another program's word for a boolean, such as `yes` in a desktop entry.
  const meant = booleans.length > 0 ? readBoolean(text, { ...table, booleans: undefined }) : undefined;
  // `utf-32le` is no typo for `utf-16le`.
  const alike = guesses.filter((word) => digitsOf(word) === digitsOf(text));
  const replacement = meant?.toString() ?? (/[a-z]/i.test(text) && text.length > 2 ? closest(text, alike) : undefined);
  const takes = `it takes ${describeType({ ...shown, group: undefined }, table)}`;
  return {
    message: text === "" ? `${cite(name)} can't be empty` : `${cite(text)} is not a value for ${cite(name)}`,
    help: replacement
      ? `did you mean ${cite(replacement)}?`
      : /\s[#;]/.test(text)
        ? `${takes}; a comment needs a line of its own`
        : takes,
    replacement,
  };
}

function checkItems(
  text: string,
  split: ListSplit,
  node: Scalar,
  type: ValueType,
  entry: KeySpec,
  name: string,
): Problem | undefined {
  if (type.kinds[0] === "text") return undefined;
  let index = 0;
  for (const item of splitList(text, split)) {
    index = Math.max(index, text.indexOf(item, index));
    const problem = checkText(item, node, type, entry, name);
    if (problem)
      return { ...problem, part: { index: index + (problem.part?.index ?? 0), text: problem.part?.text ?? item } };
    index += item.length;
  }
  return undefined;
}

function isWord(text: string, { words }: ValueType, table: KeyTable): boolean {
  return table.ignoresWordCase ? words.some((word) => word.toLowerCase() === text.toLowerCase()) : words.includes(text);
}

function isOfKind(text: string, kind: string, { range }: ValueType, table: KeyTable): boolean {
  if (kind === "bool") return readBoolean(text, table) !== undefined;
  if (kind === "number") return readNumber(text.replaceAll("_", "")) !== undefined;
  if (kind !== "int") return true;
  const value = readInteger(text);
  return value !== undefined && (!range || (value >= range[0] && value <= range[1]));
}

/** For a key that takes some strings, but `text` only as a boolean or a number. */
function needlessQuotes(text: string, name: string, { kinds }: ValueType): Problem | undefined {
  if (!kinds.includes(/\d/.test(text) ? "int" : "bool")) return undefined;
  return {
    message: `${cite(name)} takes ${cite(text)} only without quotes`,
    help: "delete the quotes",
    replacement: text,
  };
}

function wrongType(node: Node, type: ValueType, table: KeyTable, subject: string): Problem {
  const message = `${subject} can't be ${describeKind(node)}`;
  const takes = `it takes ${describeType(type, table)}${keysOfSmallTable(type)}`;
  if (node.kind === "table" && node.style !== "inline" && type.items?.group && type.items.kinds.length === 0)
    return { message, help: "it is a list of tables, so each header needs [[double brackets]]" };
  if (!isScalar(node)) return { message, help: takes };
  const spelling = node.source.text(node.start, node.end);
  const [isString, { kinds, words, items }] = [node.kind === "string", type];
  let replacement: string | undefined;
  if (!isString && (words.includes(spelling) || kinds.some((kind) => kind === "text" || table.kinds?.[kind])))
    replacement = node.kind === "boolean" ? undefined : `"${spelling}"`;
  else if (isString && kinds.includes("bool") && /^(?:true|false)$/i.test(node.text))
    replacement = node.text.toLowerCase();
  else if (isString && kinds.includes("int") && /^(?:0|[1-9]\d*)$/.test(node.text)) replacement = node.text;
  else if (isString && items && !items.group && !/[,\n]/.test(node.text)) replacement = `[${spelling}]`;
  return { message, help: replacement ? `did you mean ${cite(replacement)}?` : takes, replacement };
}

/** Names the keys where `type` is, or lists, nothing but a table of a few. */
function keysOfSmallTable(type: ValueType): string {
  const { group, kinds, words } = type.items ?? type;
  const names = kinds.length + words.length === 0 ? (group?.().names() ?? []) : [];
  return names.length === 0 || names.length > MOST_KEYS_LISTED ? "" : ` with ${listWords(names.map(cite))}`;
}

/** A phrase such as "a boolean or `auto`". */
export function describeType({ kinds, words, range, items, group }: ValueType, table: KeyTable): string {
  const bounds = range && (Number.isFinite(range[1]) ? ` from ${range[0]} to ${range[1]}` : ` of at least ${range[0]}`);
  const choices = [
    ...kinds
      .filter((kind) => !table.kinds?.[kind])
      .map((kind) => (EXPECTS[kind] ?? "anything") + (kind === "int" ? (bounds ?? "") : "")),
    ...words.slice(0, MOST_WORDS_LISTED).map(cite),
    // These are long phrases, and the rarer choice beside words.
    ...kinds.flatMap((kind) => table.kinds?.[kind]?.expects ?? []),
  ];
  if (words.length > MOST_WORDS_LISTED) choices.push(`one of ${words.length - MOST_WORDS_LISTED} more words`);
  if (group) choices.push("a table");
  if (items) choices.push(`a list in which each item is ${describeType(items, table)}`);
  return listWords(choices);
}
