// Lets a key's type overrule what the spelling of a value suggests.

import { isScalar, type Node, type Scalar, type ScalarKind, type Table } from "../core/document";
import type { KeyPath } from "../core/key-path";
import type { FileKeys } from "./file-keys";
import type { KeyGroup, KeySpec, ValueType } from "./group";
import { splitList } from "./lists";
import type { KeyTable } from "./table";

/** Whether a value of `type` may be a scalar of this kind. */
export function takesKind({ kinds, words }: ValueType, kind: ScalarKind, table: KeyTable): boolean {
  const isNumber = kind === "integer" || kind === "float";
  if (kind === "string" && words.length > 0) return true;
  return kinds.some((name) => {
    const own = table.kinds?.[name];
    if (name === "any" || own?.holds === "anything") return true;
    if (own) return kind === "string" || (isNumber && own.holds === "numbers");
    return name === "number" ? isNumber : kind === { text: "string", bool: "boolean", int: "integer" }[name];
  });
}

/** Turns the bare INI values that only look like booleans, numbers or dates back into text. */
export function keepText(root: Table, keys: FileKeys): void {
  eachValue(root, keys.root, (node, entry) => {
    // A flag has no text of its own.
    if (node.kind === "string" || node.bare === undefined || node.start === node.end) return;
    if (!isOnlyText(node.bare, node.kind, entry)) return;
    node.kind = "string";
    node.text = node.bare;
  });
}

/** Marks the strings whose keys take nothing but text, so that a writer need not guard their type with quotes. */
export function markText(root: Table, keys: FileKeys): void {
  eachValue(root, keys.root, (node, entry) => {
    if (node.kind === "string" && isOnlyText(node.text, "boolean", entry)) node.isOnlyText = true;
  });
}

/** The kind that `text` should get at `path` in TOML, if the tables say. `spelt` is the kind that it looks like. */
export function kindAt(keys: FileKeys, path: KeyPath, spelt: ScalarKind): ScalarKind | undefined {
  const [entry, type] = [keys.entryAt(path), keys.typeAt(path)];
  if (!entry || !type || type.kinds.includes("any")) return undefined;
  // Where both a free string and the other kind would do, the value that is there decides.
  if (takesKind(type, spelt, entry.table)) return type.kinds.includes("text") ? undefined : spelt;
  return takesKind(type, "string", entry.table) ? "string" : undefined;
}

function isOnlyText(text: string, spelt: ScalarKind, { type, table }: KeySpec): boolean {
  const types = type.items ? [type, type.items] : [type];
  const takes = (kind: ScalarKind): boolean => types.some((choice) => takesKind(choice, kind, table));
  // To the program `1` may be a boolean, and a word such as PHP's `Off` is never text.
  const isMeant = takes(spelt) || takes("boolean") || type.words.includes(text) || table.alwaysValid?.test(text);
  return takes("string") && !isMeant;
}

function eachValue(table: Table, group: KeyGroup, visit: (node: Scalar, entry: KeySpec) => void): void {
  const follow = (name: string, node: Node): void => {
    if (node.kind === "array") for (const item of node.items) follow(name, item);
    const inner = node.kind === "table" ? group.inner(name) : undefined;
    if (inner) eachValue(node as Table, inner, visit);
    const entry = isScalar(node) ? group.find(name) : undefined;
    if (entry) visit(node as Scalar, entry);
  };
  for (const [name, node] of table.entries) follow(name, node);
}

// What a program makes of the text of an INI value.

const CONFIGPARSER_BOOLEANS: KeyTable["booleans"] = [/^(?:1|yes|true|on)$/i, /^(?:0|no|false|off)$/i];

export type PlainValue = boolean | number | string | PlainValue[];

export function readBoolean(text: string, table: KeyTable): boolean | undefined {
  const [yes, no] = table.booleans ?? (CONFIGPARSER_BOOLEANS as [RegExp, RegExp]);
  return yes.test(text) ? true : no.test(text) ? false : undefined;
}

export function readInteger(text: string): number | undefined {
  return /^[+-]?(?:\d+(?:_\d+)*|0x[\da-f]+)$/i.test(text) ? Number(text.replace(/[_+]/g, "")) : undefined;
}

export function readNumber(text: string): number | undefined {
  return /^[+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?$/i.test(text) ? Number(text) : undefined;
}

/** `text`, after any interpolation, split and typed as the key's program does it. What fits no type stays text. */
export function readValue(text: string, { type, split, table }: KeySpec): PlainValue {
  const { items } = type;
  if (!items || !split || type.words.includes(text)) return readScalar(text, type, table);
  return splitList(text, split).map((item) => readScalar(item, items, table));
}

function readScalar(text: string, { kinds }: ValueType, table: KeyTable): PlainValue {
  return (
    (kinds.includes("int") ? readInteger(text) : undefined) ??
    (kinds.includes("number") ? readNumber(text) : undefined) ??
    (kinds.includes("bool") ? readBoolean(text, table) : undefined) ??
    text
  );
}
