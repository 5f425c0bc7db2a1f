import { joinTrivia } from "../../core/comments";
import type { Scalar, Table } from "../../core/document";
import { spellFlat } from "../../syntax/toml/spelling";
import type { StringList } from "../python/migration/nodes";
import { plainNode } from "../python/migration/nodes";
import { withLowestVersion } from "../python/migration/requirements";

/** The first release of tox that reads each of these rightly, latest first. */
const RELEASES: [version: string, sign: RegExp][] = [
  ["4.50", /condition = "[^"]*(?:\[|env_name)/],
  ["4.43", /\bproduct = /],
  ["4.42", /condition = "[^"]*factor\./],
  ["4.40", /replace = "if"/],
  ["4.39", /\bbase = \[|set_env = \[/],
  ["4.37", /install_command = |"env_run_base"|env = \{.*"[^" ]*\.[^" ]*" = \{/],
  ["4.33", /marker = /],
  ["4.25", /\bfile = /],
  ["4.22", /dependency_groups = /],
  ["4.21", /^/],
];

/** Puts the oldest tox that will do into `requires`, in place of `min_version`. */
export function requireVersion(root: Table, notes: string[]): void {
  const text = spellFlat(root);
  const [needed] = RELEASES.find(([, sign]) => sign.test(text)) as [string, RegExp];
  const stated = root.entries.get("min_version") as Scalar | undefined;
  const isOlder = (version: string): boolean => version.localeCompare(needed, "en", { numeric: true }) < 0;
  if (stated && !isOlder(stated.text)) return;
  const list = (root.entries.get("requires") ?? plainNode([], root)) as StringList;
  const own = list.items.find((item) => /^tox(?![\w.-])/i.test(item.text ?? ""));
  const requirement = withLowestVersion(own?.text ?? "tox", needed, "its TOML");
  if (own) own.text = requirement;
  else list.items.unshift(plainNode(requirement, root) as Scalar);
  list.above = joinTrivia(stated?.above, stated?.trailing, list.above);
  root.entries.delete("min_version");
  if (!root.entries.has("requires")) root.entries = new Map([["requires", list], ...root.entries]);
  notes.push(`this TOML needs tox ${needed} or later, and \`requires\` says so`);
}
