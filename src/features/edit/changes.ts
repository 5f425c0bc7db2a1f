// The data that a file should hold once it has been edited.

import { isTableArray, type List, type Node, newList, newTable, type Table } from "../../core/document";
import type { KeyPath } from "../../core/key-path";

/** Sets `path`, as the document spells it, to `value`. With no value, it removes the key. */
export interface Change {
  path: KeyPath;
  value?: Node;
}

type Container = Table | List;

/** `root` after `changes`. It stays as it is: only the containers on their paths are copied. */
export function withChanges(root: Table, changes: Change[]): Table {
  const copies = new Set<Node>();
  const own = (node: Container): Container => {
    if (copies.has(node)) return node;
    const copy =
      node.kind === "table" ? { ...node, entries: new Map(node.entries) } : { ...node, items: [...node.items] };
    copies.add(copy);
    return copy;
  };
  const top = own(root) as Table;
  const containersOn = (path: KeyPath): Container[] => {
    const containers: Container[] = [top];
    path.slice(0, -1).forEach((step, depth) => {
      const child = own(asContainer(childOf(containers[depth], step), path[depth + 1], root));
      containers.push(put(containers[depth], step, child));
    });
    return containers;
  };
  // Removals come last, and go by node, since each shifts the indexes of the items after it.
  const removals = changes.flatMap(({ path, value }) => {
    const containers = containersOn(path);
    const [parent, step] = [containers[containers.length - 1], path[path.length - 1]];
    if (value) put(parent, step, value);
    return value ? [] : { path, nodes: [...containers, childOf(parent, step) as Node] };
  });
  const removed = new Map<Node, Set<Node>>();
  for (const { path, nodes } of removals) remove(path, nodes, removed);
  for (const [list, items] of removed) (list as List).items = (list as List).items.filter((item) => !items.has(item));
  return top;
}

function childOf(container: Container, step: string | number): Node | undefined {
  return container.kind === "table" ? container.entries.get(step as string) : container.items[step as number];
}

function put<Child extends Node>(container: Container, step: string | number, child: Child): Child {
  if (container.kind === "table") container.entries.set(step as string, child);
  else container.items[step as number] = child;
  return child;
}

/** Where keys repeat, one value is a list of one. */
function asContainer(existing: Node | undefined, next: string | number, { source }: Table): Container {
  if (typeof next === "string") return existing?.kind === "table" ? existing : newTable("implicit", source, 0, 0);
  return existing?.kind === "array" ? existing : newList(existing ? [existing] : [], source, 0, 0);
}

/** Removes the last of `nodes`, and each container that existed only for its sake. Items are only noted in `removed`. */
function remove(path: KeyPath, nodes: Node[], removed: Map<Node, Set<Node>>): void {
  for (let depth = path.length - 1; depth >= 0; depth--) {
    const container = nodes[depth] as Container;
    if (container.kind === "table") {
      container.entries.delete(path[depth] as string);
      if (container.style === "header" || container.style === "inline" || container.entries.size > 0) return;
    } else {
      const items = (removed.get(container) ?? new Set()).add(nodes[depth + 1]);
      removed.set(container, items);
      if (items.size < container.items.length || !(container.repeated || isTableArray(container as Node))) return;
    }
  }
}
