// One view of what a key table or a schema says of a place in a file, so that no feature has to know which it is.

import type { Diagnostic } from "../../../core/diagnostic";
import { type Node, newList, newScalar } from "../../../core/document";
import type { KeyPath } from "../../../core/key-path";
import type { Source } from "../../../core/source";
import type { Input } from "../../../formats/input";
import type { PlainValue } from "../../../keys/typing";
import type { Parsed, Typing } from "../../../syntax/format";

export interface Choice {
  value: string | number | boolean;
  description?: string;
}

export interface Knowledge {
  readonly description: string | undefined;
  /** Completes "it takes …". */
  readonly takes: string | undefined;
  /** What may stand here. Several may be true. */
  readonly isScalar: boolean;
  readonly isTable: boolean;
  readonly isList: boolean;
  readonly isDeprecated: boolean;
  /** Each assignment adds to the earlier ones. */
  readonly repeats: boolean;
  /** The values that are worth offering. */
  choices(): Choice[];
  /** The keys that are worth offering. */
  names(): string[];
  requiredNames(): string[];
  member(name: string): Knowledge | undefined;
  item(index: number): Knowledge | undefined;
  /** An INI value with the type that its program gives it. `node` stays as it is. */
  read(node: Node, typing: Typing): Node;
}

/** An index may be missing or spare: in INI, a list of one item looks like the item. */
export function knowledgeAt(top: Knowledge | undefined, path: KeyPath): Knowledge | undefined {
  return path.reduce<Knowledge | undefined>(
    (outer, step) => outer && (typeof step === "number" ? (outer.item(step) ?? outer) : tableOf(outer).member(step)),
    top,
  );
}

/** Whether it is a list of tables, as `[[name]]` writes one. */
export function isTableList(knowledge: Knowledge): boolean {
  const item = knowledge.item(0);
  return item?.isTable === true && !item.isScalar;
}

/** The table whose keys stand under a name: its own, or that of an item. */
export function tableOf(knowledge: Knowledge): Knowledge {
  const item = knowledge.isTable ? undefined : knowledge.item(0);
  return item?.isTable ? item : knowledge;
}

export function nodeOf(value: PlainValue, source: Source): Node {
  if (Array.isArray(value))
    return newList(
      value.map((item) => nodeOf(item, source)),
      source,
      0,
      0,
    );
  const numberKind = Number.isSafeInteger(value) ? "integer" : "float";
  const kind = typeof value === "number" ? numberKind : typeof value === "boolean" ? "boolean" : "string";
  return newScalar(kind, String(value), source, 0, 0);
}

/** What the editor features work on: one text after `check`, which may have found it broken. */
export interface CheckedFile {
  input: Input;
  parsed: Parsed;
  /** In file order. */
  findings: Diagnostic[];
  /** Of the top level. Undefined if neither a schema nor a key table covers the file. */
  knowledge: Knowledge | undefined;
}
