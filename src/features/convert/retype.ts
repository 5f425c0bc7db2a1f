// Gives values the types that `--as KEY=TYPE` asks for.

import { Byte } from "../../core/bytes";
import { hoistComments } from "../../core/comments";
import type { Diagnostics } from "../../core/diagnostic";
import { cite, place } from "../../core/diagnostic";
import type { Document, List, Node, Scalar, Table } from "../../core/document";
import { inPlaceOf, isScalar, isTableArray, newBareString, newList, newScalar } from "../../core/document";
import { formatKeyPath, matchesWildcards, parseKeyPath } from "../../core/key-path";
import { didYouMean } from "../../core/suggest";
import type { ListSyntax } from "../../keys/lists";
import { itemSpans, shownSyntax } from "../../keys/lists";
import type { Typing } from "../../syntax/format";
import type { KeyType } from "../../syntax/options";

export interface KeyedValue {
  /** From the root, without the indexes of tables. */
  names: string[];
  parent: Table;
  node: Scalar | List;
}

/** Every value that is no table, in the order of the document. */
export function valuesIn(table: Table, above: string[] = [], found: KeyedValue[] = []): KeyedValue[] {
  for (const [name, node] of table.entries) {
    const names = [...above, name];
    if (node.kind === "table") valuesIn(node, names, found);
    else if (!isTableArray(node)) found.push({ names, parent: table, node });
    else for (const item of node.items) valuesIn(item, names, found);
  }
  return found;
}

export function replaceWith({ names, parent }: KeyedValue, node: Node): void {
  parent.entries.set(names[names.length - 1], node);
}

/** `text` in the place of `node`, untyped. */
export function asText(node: Node, text: string): Scalar {
  if (!isScalar(node)) hoistComments(node);
  return inPlaceOf(node, newBareString(text, node.source, node.start, node.end));
}

/** A list of `texts` in the place of `node`. An item in quotes is a string, and the others are left bare. */
export function asList(node: Scalar, texts: string[]): List {
  const { source, start, end } = node;
  const items = texts.map((text) =>
    /^("[^"]*"|'[^']*')$/.test(text)
      ? newScalar("string", text.slice(1, -1), source, start, end)
      : newBareString(text, source, start, end),
  );
  const list = inPlaceOf(node, newList(items, source, start, end));
  list.bare = node.bare;
  list.spread = texts.length > 1 && source.bytes.subarray(start, end).includes(Byte.LineFeed);
  return list;
}

export const QUOTED_ITEM = String.raw`(?<!\w)(?:"[^"]*"|'[^']*')`;

export function itemTexts(text: string, syntax: Pick<ListSyntax, "marks" | "guard">, keepsEmpty = false): string[] {
  return itemSpans(text, syntax, keepsEmpty).map(({ start, end }) => text.slice(start, end));
}

/** Of several rules that match a key, the last counts. */
export function applyTypeRules(
  document: Document,
  rules: KeyType[],
  typing: Typing,
  ignoresCase: boolean,
  diagnostics: Diagnostics,
): void {
  const fold = (text: string): string => (ignoresCase ? text.toLowerCase() : text);
  const patterns = rules.map(({ key }) => fold(parseKeyPath(key).join(".")));
  const unmatched = new Set(rules);
  const values = valuesIn(document.root);
  for (const value of values) {
    const key = fold(value.names.join("."));
    const matching = rules.filter((_, index) => matchesWildcards(patterns[index], key));
    for (const rule of matching) unmatched.delete(rule);
    if (matching.length > 0)
      replaceWith(value, retyped(value.node, matching[matching.length - 1].type, value.names, typing, diagnostics));
  }
  for (const { key, type } of unmatched)
    diagnostics.warn(
      "unmatched-key",
      place(document.source, 0, 0),
      `no value has the key ${cite(key)}, so nothing became ${type === "integer" ? "an" : "a"} ${type}`,
      didYouMean(
        key,
        values.map(({ names }) => names.join(".")),
      ) ?? "give the key with its section, or start it with *",
    );
}

function retyped(node: Node, type: KeyType["type"], names: string[], typing: Typing, diagnostics: Diagnostics): Node {
  if (node.kind === "table" || node.kind === type) return node;
  if (node.kind === "array") {
    if (type === "string" && node.bare !== undefined && !node.repeated)
      return asText(node, node.bare.replace(/^\n/, ""));
    if (type !== "list") node.items = node.items.map((item) => retyped(item, type, names, typing, diagnostics));
    return node;
  }
  const text = node.bare ?? node.text;
  if (type === "list") {
    const marks = text.includes("\n") && /,$/m.test(text) ? ",\n" : (shownSyntax(text)?.marks ?? "");
    const list = asList(node, itemTexts(text, { marks, guard: QUOTED_ITEM }));
    for (const item of list.items as Scalar[]) if (item.bare !== undefined) typing.infer(item, names[names.length - 1]);
    return list;
  }
  const typed = asText(node, text);
  if (type === "string") return typed;
  if (typing.coerce(typed, type === "float" ? "number" : type) && !(type === "float" && /^0[xob]/.test(typed.text)))
    return type === "float" && typed.kind === "integer" ? { ...typed, kind: "float", text: `${typed.text}.0` } : typed;
  diagnostics.error(
    "wrong-type",
    node,
    `${text === "" ? "an empty value" : cite(text)} is not ${type === "integer" ? "an" : "a"} ${type}`,
    `correct it, or give this key another type, as in --as ${formatKeyPath(names)}=string`,
  );
  return node;
}
