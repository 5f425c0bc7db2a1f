import { dirname, join, relative, sep } from "node:path";
import type { Ignore } from "ignore";
import { loadIgnore } from "../core/libraries";
import { FileReader, pathKind } from "./read-file";

interface Layer {
  folder: string;
  rules: Ignore;
}

/** The `.gitignore` files that apply in a folder, outermost first. Folders and paths are absolute. */
export type IgnoreRules = readonly Layer[];

/** The rules that reach `folder` from above, up to the root of its repository. */
export function inheritedRules(folder: string): IgnoreRules {
  const parents: string[] = [];
  let current = folder;
  while (pathKind(join(current, ".git")) === undefined) {
    if (dirname(current) === current) return [];
    current = dirname(current);
    parents.unshift(current);
  }
  const rules = parents.reduce(
    (outer: IgnoreRules, parent) => withFile(outer, parent, ".gitignore"),
    withFile([], current, ".git/info/exclude"),
  );
  // A folder that the user named is walked even if it is ignored.
  return isIgnored(rules, folder, true) ? [] : rules;
}

export function withFile(outer: IgnoreRules, folder: string, name: string): IgnoreRules {
  const path = join(folder, name);
  if (pathKind(path) !== "file") return outer;
  return [
    ...outer,
    {
      folder,
      rules: loadIgnore()({ ignorecase: false, allowRelativePaths: true }).add(new FileReader().read(path).toString()),
    },
  ];
}

export function isIgnored(layers: IgnoreRules, path: string, isFolder: boolean): boolean {
  for (const { folder, rules } of layers.toReversed()) {
    const inside = relative(folder, path).replaceAll(sep, "/");
    const verdict = inside === "" ? undefined : rules.test(isFolder ? `${inside}/` : inside);
    if (verdict?.ignored || verdict?.unignored) return verdict.ignored;
  }
  return false;
}
