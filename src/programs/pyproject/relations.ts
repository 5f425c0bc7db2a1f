// The fields of pyproject.toml that depend on each other.

import { cite } from "../../core/diagnostic";
import type { Scalar, Table } from "../../core/document";
import { itemsOf } from "../../core/document";
import { MAX_DEPTH } from "../../core/limits";
import { stringsIn, tableIn, textOf, unknownName } from "../../keys/relations";
import type { Mismatch, Problem } from "../../keys/table";
import { misspeltWord } from "../../keys/typos";

const BACKENDS =
  `setuptools.build_meta setuptools.build_meta:__legacy__ hatchling.build hatchling.ouroboros flit_core.buildapi
poetry.core.masonry.api pdm.backend scikit_build_core.build uv_build maturin mesonpy`.replaceAll("\n", " ");

/** Names of extras and groups are compared in this form. */
const normal = (name: string): string => name.toLowerCase().replace(/[-_.]+/g, "-");

export function checkBackend(text: string): Problem | undefined {
  const replacement = "setuptools.build_meta";
  if (text.startsWith("setuptools.") && !text.startsWith(replacement))
    return {
      message: `setuptools has no backend ${cite(text)}`,
      help: `did you mean ${cite(replacement)}?`,
      replacement,
    };
  return misspeltWord(text, BACKENDS, "there is no backend");
}

export function checkProject(project: Table, root: Table): Mismatch[] {
  const { entries } = project;
  const both = stringsIn(entries.get("dynamic")).filter(({ text }) => entries.has(text));
  const mismatches = both.map(
    (node): Mismatch => ({
      code: "invalid-value",
      node,
      message: `${cite(node.text)} is listed as dynamic, but [project] gives it`,
      help: "delete one of the two",
    }),
  );
  const usesSetuptools = textOf(tableIn(root, "build-system")?.entries.get("build-backend")).startsWith("setuptools.");
  const classifier =
    usesSetuptools && entries.get("license")?.kind === "string"
      ? stringsIn(entries.get("classifiers")).find(({ text }) => text.startsWith("License ::"))
      : undefined;
  if (classifier)
    mismatches.push({
      code: "invalid-value",
      node: classifier,
      message: "setuptools rejects this classifier beside a licence expression",
      help: "delete it",
    });
  return [...mismatches, ...unknownExtras(project)];
}

/** An extra may ask for others, as in `all = ["name[a,b]"]`. */
function unknownExtras(project: Table): Mismatch[] {
  const extras = tableIn(project, "optional-dependencies")?.entries;
  if (!extras) return [];
  const asking: Scalar[] = [];
  for (const list of extras.values())
    for (const node of stringsIn(list)) if (node.text.includes("[")) asking.push(node);
  if (asking.length === 0) return [];
  const [name, known] = [normal(textOf(project.entries.get("name"))), new Set([...extras.keys()].map(normal))];
  return asking.flatMap((node) => {
    const [, owner, asked] = /^([\w.-]+)\s*\[([^\]]*)\]/.exec(node.text) ?? [];
    const unknown =
      owner && normal(owner) === name
        ? asked
            .split(/\s*,\s*/)
            .map((text) => text.trim())
            .filter((text) => text !== "" && !known.has(normal(text)))
        : [];
    return unknown.map((text) =>
      unknownName(
        node,
        { index: node.text.indexOf(text, owner?.length), text },
        `this project has no extra ${cite(text)}`,
        extras.keys(),
        "add it, or delete the name",
      ),
    );
  });
}

export function checkGroups({ entries }: Table): Mismatch[] {
  const includes = new Map(
    [...entries].map(([name, list]) => [
      normal(name),
      itemsOf(list)
        .filter((item) => item.kind === "table")
        .flatMap((item) => stringsIn(item.entries.get("include-group"))),
    ]),
  );
  const mismatches: Mismatch[] = [];
  const [open, done] = [new Set<string>(), new Set<string>()];
  const visit = (name: string): void => {
    if (done.has(name) || open.size > MAX_DEPTH) return;
    open.add(name);
    for (const node of includes.get(name) ?? []) {
      const { text } = node;
      if (!includes.has(normal(text)))
        mismatches.push(
          unknownName(
            node,
            { index: 0, text },
            `there is no group ${cite(text)}`,
            entries.keys(),
            "add it, or delete this item",
          ),
        );
      else if (open.has(normal(text)))
        mismatches.push({
          code: "invalid-value",
          node,
          message: `the group ${cite(text)} includes itself by this`,
          help: "delete this item",
        });
      else visit(normal(text));
    }
    open.delete(name);
    done.add(name);
  };
  for (const name of includes.keys()) visit(name);
  return mismatches;
}
