// Compares what would move with what pyproject.toml has already.

import { sameData } from "../../../core/compare";
import { cite, type Diagnostics, relatedAt } from "../../../core/diagnostic";
import { isScalar, keyPlace, type Node } from "../../../core/document";
import { formatKeyPath, type KeyPath } from "../../../core/key-path";

/** Values by a name that is the same wherever the tool would take them for one setting. */
export type ToolSettings = Map<string, Node>;

export function settingsOf(node: Node | undefined, path: KeyPath = []): ToolSettings {
  if (node?.kind !== "table") return new Map(node ? [[formatKeyPath(path), node]] : []);
  return new Map([...node.entries].flatMap(([name, inner]) => [...settingsOf(inner, [...path, name])]));
}

/** The tools also take a list, a number or a boolean as the text that INI would have. */
export function isSameValue(a: Node, b: Node): boolean {
  if (a.kind === b.kind) return sameData(a, b);
  const words = (node: Node): string[] => {
    if (node.kind === "array") return node.items.flatMap(words);
    if (!isScalar(node)) return ["{}"];
    return /^(?:true|false)$/i.test(node.text) ? [node.text.toLowerCase()] : (node.text.match(/[^\s,]+/g) ?? []);
  };
  return words(a).join(" ") === words(b).join(" ");
}

export function namesOnlyIn(settings: ToolSettings, other: ToolSettings): string[] {
  return [...settings.keys()].filter((name) => !other.has(name));
}

export function areSame(a: ToolSettings, b: ToolSettings): boolean {
  return a.size === b.size && [...a].every(([name, node]) => b.has(name) && isSameValue(node, b.get(name) as Node));
}

/** Reports each setting that has two values, and returns whether there was one. */
export function reportClashes(moving: ToolSettings, existing: ToolSettings, diagnostics: Diagnostics): boolean {
  const clashes = [...moving].filter(
    ([name, node]) => existing.has(name) && !isSameValue(node, existing.get(name) as Node),
  );
  for (const [name, node] of clashes) {
    const other = existing.get(name) as Node;
    diagnostics.error("migration-clash", keyPlace(node), `${cite(name)} has another value in ${other.source.name}`, {
      related: relatedAt(keyPlace(other), "the other value is here"),
      help: "make the two agree, or delete one of them",
    });
  }
  return clashes.length > 0;
}
