// Lets a schema decide the types of INI values.

import { hoistComments, joinTrivia } from "../core/comments";
import { inPlaceOf, isScalar, type List, type Node, newBareString, newList, type Scalar } from "../core/document";
import type { Typing } from "../syntax/format";
import type { Shape } from "./shape";

/** Returns `node`, or what takes its place, with the types that `shape` asks for where the text allows them. */
export function applyTypes(node: Node, shape: Shape, typing: Typing): Node {
  if (shape.parts.length === 0) return node;
  const types = shape.types();
  const wants = (type: string, other: string): boolean => types.has(type) && !types.has(other);
  if (isScalar(node)) return types.size === 0 ? node : typeScalar(node, types, shape, typing);
  if (node.kind === "table") {
    if (wants("array", "object") && node.style === "header" && node.keyEnd > 0)
      return applyTypes(newList([node], node.source, node.keyStart, node.keyEnd), shape, typing);
    for (const [name, child] of node.entries) node.entries.set(name, applyTypes(child, shape.property(name), typing));
    return node;
  }
  if (wants("string", "array") && node.bare !== undefined && !node.repeated) {
    hoistComments(node);
    return asBareString(node, node.bare);
  }
  return typeItems(node, shape, typing);
}

function typeItems(list: List, shape: Shape, typing: Typing): List {
  const isFlat = list.items.length > 0 && list.items.every(isScalar);
  const itemTypes = typing.group ? [...shape.item(0).types()] : [];
  if (isFlat && itemTypes.join() === "array") typing.group?.(list);
  // Repeated lines are inner lists only to an option that asks for them.
  if (list.repeated && itemTypes.length > 0 && !itemTypes.includes("array")) list.items = list.items.flatMap(ungroup);
  list.items = list.items.map((item, index) => applyTypes(item, shape.item(index), typing));
  return list;
}

function ungroup(node: Node): Node[] {
  if (node.kind !== "array" || node.items.length === 0) return [node];
  const [first, last] = [node.items[0], node.items[node.items.length - 1]];
  first.above = joinTrivia(node.above, first.above, node.footer);
  last.trailing ??= node.trailing;
  return node.items;
}

function typeScalar(node: Scalar, types: ReadonlySet<string>, shape: Shape, typing: Typing): Node {
  const isDate = node.kind.startsWith("date") || node.kind === "time-local";
  const fits = isDate
    ? shape.parts.some(({ format }) => /date|time/.test(String(format)))
    : types.has(node.kind) || (types.has("number") && /integer|float/.test(node.kind));
  if (fits || node.kind === "bytes") return node;
  const text = node.bare ?? (node.kind === "string" && !typing.quotedIsText ? node.text : undefined);
  if (text !== undefined) {
    const string = asBareString(node, text);
    for (const type of ["integer", "number", "boolean"] as const)
      if (types.has(type) && typing.coerce(string, type)) return string;
    if (types.has("string")) return string;
  }
  if (!types.has("array")) return node;
  const items = typing.split(node) ?? [{ ...node, above: undefined, trailing: undefined }];
  return typeItems(inPlaceOf(node, newList(items, node.source, node.start, node.end)), shape, typing);
}

function asBareString(node: Node, text: string): Scalar {
  return inPlaceOf(node, newBareString(text, node.source, node.start, node.end));
}
