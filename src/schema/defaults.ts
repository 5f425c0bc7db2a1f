// Completes and documents a config from its schema.

import { joinTrivia } from "../core/comments";
import {
  type Document,
  isScalar,
  isTableArray,
  type Node,
  newTable,
  type Table,
  type Trivia,
  walk,
} from "../core/document";
import type { Speller } from "../syntax/format";
import { spellFlat } from "../syntax/toml/spelling";
import type { JsonObject } from "./plain";
import type { Shape } from "./shape";

/** Adds each missing key that has a default. Returns the nodes that it added. */
export function addDefaults(node: Node, shape: Shape, outer: JsonObject[] = [], added = new Set<Node>()): Set<Node> {
  if (node.kind === "array")
    node.items.forEach((item, index) => void (isScalar(item) || addDefaults(item, shape.item(index), [], added)));
  if (node.kind !== "table") return added;
  for (const [name, child] of node.entries) if (!isScalar(child)) addDefaults(child, shape.property(name), [], added);
  for (const name of shape.names(shape.certain)) {
    const value = node.entries.has(name)
      ? undefined
      : defaultOf(shape.property(name), [...outer, ...shape.certain], node);
    if (!value) continue;
    node.entries.set(name, value);
    added.add(value);
  }
  return added;
}

/** The schema's own default, or a table of the defaults below. `outer` ends the descent in a schema that contains itself. */
function defaultOf(shape: Shape, outer: JsonObject[], parent: Table): Node | undefined {
  const own = shape.certain.map((part) => shape.set.nodeOf(part, "default")).find(Boolean);
  const isRecursive = shape.certain.some((part) => part.properties && outer.includes(part));
  if (own?.kind === "null" || (!own && isRecursive)) return undefined;
  const value = own ? copyNode(own) : newTable("implicit", parent.source, parent.keyStart, parent.keyEnd);
  if (!isRecursive) addDefaults(value, shape, outer);
  if (own || value.kind !== "table") return value;
  // A table that would lack a required key is better left out.
  const isComplete = shape.certain.every(
    ({ required }) => !Array.isArray(required) || required.every((name) => value.entries.has(name)),
  );
  return value.entries.size > 0 && isComplete ? value : undefined;
}

export function copyNode(node: Node): Node {
  if (node.kind === "array") return { ...node, items: node.items.map(copyNode) };
  return node.kind === "table"
    ? { ...node, entries: new Map([...node.entries].map(([name, child]) => [name, copyNode(child)])) }
    : { ...node };
}

/** Puts each key's description above it, unless it is there already. */
export function addDescriptions(node: Node, shape: Shape): void {
  if (isTableArray(node)) node.items.forEach((item, index) => void addDescriptions(item, shape.item(index)));
  if (node.kind !== "table") return;
  for (const [name, child] of node.entries) {
    const inner = shape.property(name);
    addDescriptions(child, inner);
    const text = inner.certain
      .map(({ description, title }) => description ?? title)
      .find((found) => typeof found === "string");
    const lines = text
      ?.trim()
      .split(/\r\n?|\n/)
      .map((line) => ` ${line}`.trimEnd());
    const holder = commentHolder(child);
    if (lines && !holder.above?.includes(lines[0])) holder.above = joinTrivia(holder.above, lines);
  }
}

/** The node on whose line a key's comments are written. */
function commentHolder(node: Node): Node {
  if (isTableArray(node)) return node.items[0];
  const [first] = node.kind === "table" && node.style === "dotted" ? node.entries.values() : [];
  return first ? commentHolder(first) : node;
}

/** Turns the `added` defaults into comments, each in the section where it would stand. */
export function commentOut(document: Document, added: Set<Node>, speller: Speller | undefined): void {
  const { root } = document;
  // A second run must not repeat what the first one wrote.
  const known = new Set<Trivia>();
  walk(root, (node) => {
    for (const piece of joinTrivia(node.above, isScalar(node) ? undefined : node.footer) ?? []) known.add(piece);
  });
  const assignment = (key: string[], node: Node): Trivia[] => {
    const text = speller?.assignment(key, node, speller.delimiter) ?? `${key.join(".")} = ${spellFlat(node)}`;
    const lines = text.split("\n").map((line) => ` ${line}`);
    return known.has(lines[0]) ? [] : [...(node.above ?? []), ...lines];
  };
  const section = (path: string[], table: Table): Trivia[] => {
    const entries = [...table.entries];
    const keys = entries.flatMap(([name, node]) => (node.kind === "table" ? [] : assignment([name], node)));
    const header =
      keys.length > 0 || table.above || entries.length === 0
        ? [null, ...(table.above ?? []), ` ${speller?.header(path, false) ?? `[${path.join(".")}]`}`]
        : [];
    return [
      ...header,
      ...keys,
      ...entries.flatMap(([name, node]) => (node.kind === "table" ? section([...path, name], node) : [])),
    ];
  };

  const visit = (table: Table, path: string[], prefix: string[], keys: Trivia[], sections: Trivia[]): void => {
    for (const [name, node] of table.entries) {
      if (added.has(node)) {
        table.entries.delete(name);
        if (node.kind === "table") sections.push(...section([...path, ...prefix, name], node));
        else keys.push(...assignment([...prefix, name], node));
      } else if (node.kind === "table" && (node.style === "dotted" || node.style === "inline")) {
        visit(node, path, [...prefix, name], keys, sections);
      } else {
        for (const inner of node.kind === "array" ? node.items : [node])
          if (inner.kind === "table") finishSection(inner, [...path, ...prefix, name]);
      }
    }
  };
  const finishSection = (table: Table, path: string[]): void => {
    const [keys, sections]: Trivia[][] = [[], []];
    visit(table, path, [], keys, sections);
    // The top level's footer is the end of the file, which is the wrong place for its keys if a section follows.
    const next = table === root && keys.length > 0 ? [...root.entries.values()].find(hasHeader) : undefined;
    if (next) commentHolder(next).above = joinTrivia(keys, [null], commentHolder(next).above);
    table.footer = joinTrivia(next ? undefined : keys, table.footer, sections);
  };
  finishSection(root, []);
}

function hasHeader(node: Node): boolean {
  return isTableArray(node) || (node.kind === "table" && (node.style === "header" || node.style === "implicit"));
}
