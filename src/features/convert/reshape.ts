// Takes a part of a document, or puts it under a key.

import { hoistTrailing, joinTrivia } from "../../core/comments";
import { cite } from "../../core/diagnostic";
import { type Document, describeKind, type Node, newTable, topLevel } from "../../core/document";
import { JobFailed, Refusal } from "../../core/failure";
import {
  formatKeyPath,
  type KeyPath,
  type Naming,
  NEXT_ITEM,
  type Resolution,
  resolve,
  resolveInherited,
  sectionsWith,
} from "../../core/key-path";
import { closest, plural } from "../../core/suggest";

/** The answer for a path that leads nowhere. */
export function absentKey(name: string, { nodes, found, missing }: Resolution, { suggestsPath = false } = {}): Refusal {
  const last = nodes[nodes.length - 1];
  const [step] = missing;
  const where = cite(formatKeyPath(found));
  let help: string | undefined;
  if (step === NEXT_ITEM) help = "`[]` adds an item with `set`; `[-1]` is the last one";
  else if (last.kind === "array")
    help = `${where} has ${plural(last.items.length, "item")}; pick one with an index, as in ${formatKeyPath([...found, 0])}`;
  else if (last.kind !== "table" || typeof step === "number") help = `${where} is ${describeKind(last)}`;
  else {
    const [section] = found.length === 0 ? sectionsWith(last, missing.join(".")) : [];
    const near = closest(step, last.entries.keys());
    if (section !== undefined) help = `did you mean ${cite(formatKeyPath([section, missing.join(".")]))}?`;
    else if (near !== undefined)
      help = `did you mean ${cite(suggestsPath ? formatKeyPath([...found, near, ...missing.slice(1)]) : near)}?`;
  }
  return new Refusal(`${name} has no key ${cite(formatKeyPath([...found, ...missing]))}`, help);
}

/** The answer for an index past the `count` items in the text at `place`. */
export function absentItem(name: string, { found }: Resolution, path: KeyPath, count: number): Refusal {
  return new Refusal(
    `${name} has no key ${cite(formatKeyPath([...found, ...path.slice(-1)]))}`,
    `${cite(formatKeyPath(found))} has ${plural(count, "item")}`,
  );
}

function findNode(document: Document, path: KeyPath, naming: Naming | undefined): Node {
  const resolution = resolveInherited(document.root, path, naming);
  if (resolution.missing.length > 0) throw absentKey(document.source.name, resolution);
  return resolution.nodes[resolution.nodes.length - 1];
}

/** The names in the table at `path`, with those that it inherits. */
export function namesIn(document: Document, path: KeyPath, naming: Naming | undefined): string[] {
  const node = path.length === 0 ? topLevel(document) : findNode(document, path, naming);
  if (node.kind !== "table") {
    const what = path.length === 0 ? "the top level" : cite(formatKeyPath(path));
    throw new Refusal(
      `${what} is ${describeKind(node)}, and has no keys`,
      node.kind === "array" ? "pick an item with an index, as in [0]" : undefined,
    );
  }
  const isSection = node !== document.root && naming?.inheritsFrom !== undefined;
  const defaults = isSection ? document.root.entries.get(naming.inheritsFrom as string) : undefined;
  const inherited = defaults?.kind === "table" ? [...defaults.entries.keys()] : [];
  return [
    ...node.entries.keys(),
    ...inherited.filter((name) => resolve(document.root, [...path, name], naming).missing.length > 0),
  ];
}

/** A document whose top level is `node`. Anything but a table can stand under `name` instead. */
export function documentOf(document: Document, node: Node, name?: string): Document {
  if (node === document.root) return document;
  if (node.kind === "table") {
    node.style = "header";
    hoistTrailing(node);
    return { ...document, root: node, outline: undefined, wrapsValue: false };
  }
  const root = newTable("header", node.source, node.start, node.end);
  root.entries.set(name ?? "value", node);
  return { ...document, root, outline: undefined, wrapsValue: name === undefined };
}

export function selectSection(
  document: Document,
  path: KeyPath,
  index: number | undefined,
  naming: Naming | undefined,
): Document {
  const section = findNode(document, path, naming);
  const picksItem = index !== undefined && !(index === 0 && section.kind === "table");
  const node = picksItem ? findNode(document, [...path, index], naming) : section;
  if (node.kind === "table") return documentOf(document, node);
  const isRepeated = node.kind === "array" && node.items[0]?.kind === "table";
  throw new Refusal(
    `${cite(formatKeyPath(path))} is ${isRepeated ? `an array of ${plural(node.items.length, "table")}` : `${describeKind(node)}, not a section`}`,
    isRepeated ? "pick one with --index, counting from 0" : "`cfgtool get` prints single values",
  );
}

export function addPrefix(document: Document, path: KeyPath): Document {
  if (path.some((part) => typeof part === "number")) throw new JobFailed("--prefix takes names, not indexes");
  const { root, source } = document;
  const footer = root.footer;
  let inner = topLevel(document);
  root.footer = undefined;
  root.start = 0;
  root.style = [...root.entries.values()].some(
    (node) => node.kind === "table" && node.style !== "inline" && node.style !== "dotted",
  )
    ? "implicit"
    : "header";
  for (const name of path.toReversed()) {
    const outer = newTable("implicit", source, 0, 0);
    outer.entries.set(name as string, inner);
    inner = outer;
  }
  const top = inner as Document["root"];
  top.footer = joinTrivia(footer);
  return { ...document, root: top, outline: undefined, wrapsValue: false };
}
