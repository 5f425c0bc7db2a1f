// The parts of Cargo.toml that name each other.

import { chain } from "../../core/collections";
import { cite } from "../../core/diagnostic";
import type { Node, Scalar, Table } from "../../core/document";
import { itemsOf } from "../../core/document";
import { didYouMean } from "../../core/suggest";
import { stringsIn, tableIn, tablesIn, textOf, unknownName } from "../../keys/relations";
import type { Mismatch } from "../../keys/table";

const KINDS = ["dependencies", "build-dependencies", "build_dependencies", "dev-dependencies", "dev_dependencies"];
const TARGETS = ["bin", "example", "test", "bench"];
const SOURCES = ["version", "path", "git", "workspace"];
const MOST_KEYWORDS = 5;

interface Dependency {
  name: string;
  node: Table;
}

export function checkManifest(root: Table): Mismatch[] {
  const platforms = [root, ...tablesIn(tableIn(root, "target")).map(([, platform]) => platform)];
  // Only one that is a table can be optional, or be at fault.
  const all = new Set<string>();
  const detailed: Dependency[] = [];
  const collect = (node: Node, name: string): void => {
    all.add(name);
    if (node.kind === "table") detailed.push({ name, node });
  };
  for (const platform of platforms) for (const kind of KINDS) tableIn(platform, kind)?.entries.forEach(collect);
  const shared = tableIn(tableIn(root, "workspace"), "dependencies")?.entries;
  const mismatches = checkFeatures(root, all, detailed);
  for (const { name, node } of detailed) {
    // A misspelt key has its own warning.
    if (
      !SOURCES.some((key) => node.entries.has(key)) &&
      [...node.entries.keys()].every((key) => /^(?:features|optional|default.features|package)$/.test(key))
    )
      mismatches.push({
        code: "invalid-value",
        node,
        message: `${cite(name)} has no version, path or repository`,
        help: "add one, or `workspace = true`",
      });
    else if (node.entries.has("workspace") && root.entries.has("workspace") && !shared?.has(name))
      mismatches.push({
        code: "unknown-reference",
        node,
        message: `[workspace.dependencies] has no ${cite(name)}`,
        help: didYouMean(name, shared?.keys() ?? []) ?? "add it there",
      });
  }
  const crate = tableIn(root, "package");
  const extra =
    textOf(crate?.entries.get("publish")) === "false"
      ? undefined
      : stringsIn(crate?.entries.get("keywords"))[MOST_KEYWORDS];
  if (extra)
    mismatches.push({
      code: "invalid-value",
      node: extra,
      message: `crates.io takes at most ${MOST_KEYWORDS} keywords`,
      help: "delete some",
    });
  return mismatches;
}

function checkFeatures(root: Table, all: Set<string>, detailed: Dependency[]): Mismatch[] {
  const features = tableIn(root, "features")?.entries ?? new Map<string, Node>();
  const items: Scalar[] = [];
  for (const list of features.values()) for (const item of stringsIn(list)) items.push(item);
  for (const kind of TARGETS)
    for (const target of root.entries.has(kind) ? itemsOf(root.entries.get(kind) as Node) : [])
      if (target.kind === "table")
        for (const item of stringsIn(target.entries.get("required-features"))) items.push(item);
  if (items.length === 0) return [];
  const optional = new Set(
    detailed.filter(({ node }) => textOf(node.entries.get("optional")) === "true").map(({ name }) => name),
  );

  const own = textOf(tableIn(root, "package")?.entries.get("name"));
  return items.flatMap((node) => {
    const [, prefix = "", text, weak, slash] = /^(dep:)?([^/?]*)(\?)?(\/)?/.exec(node.text) as RegExpExecArray;
    const known = prefix || weak ? optional : slash ? all : undefined;
    if ((known ? known.has(text) : features.has(text) || optional.has(text)) || (slash && text === own)) return [];
    const part = { index: prefix.length, text };
    if (all.has(text))
      return {
        code: "unknown-reference",
        node,
        part,
        message: `the dependency ${cite(text)} is not optional`,
        help: "give it `optional = true`, or delete this item",
      } as const;
    return unknownName(
      node,
      part,
      `there is no ${known ? "dependency" : "feature or optional dependency"} ${cite(text)}`,
      known ?? chain(features.keys(), optional),
      "add it, or delete this item",
    );
  });
}
