// From setup.cfg to `[tool.setuptools]`.

import { joinTrivia } from "../../../core/comments";
import { cite } from "../../../core/diagnostic";
import type { Node, Scalar, Table } from "../../../core/document";
import type { IniSection } from "../../python/migration/ini-file";
import { CannotMove } from "../../python/migration/ini-file";
import {
  plainNode,
  type StringList,
  scalarNode,
  sectionNode,
  tableNode,
  withComments,
} from "../../python/migration/nodes";
import type { Declaration } from "./declarations";
import { itemsNode, listsNode, type Mapping, type Placement, pairsNode, single } from "./forms";

const TOOL = ["tool", "setuptools"];

/** These decide together which packages there are and where, and `attr:` looks for its module by them. */
export const PACKAGE_LAYOUT = [
  "options.packages",
  "[options.packages.find]",
  "options.package_dir",
  "options.py_modules",
];

export const toolMappings = (): Mapping[] => [
  { from: PACKAGE_LAYOUT, convert: layout },
  option("options.include_package_data", "include-package-data", flag),
  option("options.zip_safe", "zip-safe", flag),
  option("options.scripts", "script-files", itemsNode),
  option("options.eager_resources", "eager-resources", itemsNode),
  option("options.cmdclass", "cmdclass", (declaration) => pairsNode(declaration, undefined, "module name")),
  option("metadata.platforms", "platforms", itemsNode),
  option("metadata.provides", "provides", (declaration) => itemsNode(declaration, "name")),
  option("metadata.obsoletes", "obsoletes", (declaration) => itemsNode(declaration, "name")),
  { from: ["metadata.license_files", "metadata.license_file"], convert: licenceFiles },
  option("[options.package_data]", "package-data", (declaration) => listsNode(declaration, "package pattern")),
  option("[options.exclude_package_data]", "exclude-package-data", (declaration) =>
    listsNode(declaration, "package pattern"),
  ),
  option("[options.data_files]", "data-files", (declaration) => listsNode(declaration, undefined)),
];

function option(from: string, name: string, convert: (declaration: Declaration) => Node): Mapping {
  return single(from, (declaration) => [[[...TOOL, name], convert(declaration)]]);
}

/** Any other word is false, even `on`. */
function flag({ values: [value] }: Declaration): Node {
  return scalarNode(value, /^(?:1|true|yes)$/i.test(value.text));
}

function licenceFiles([several, one]: (Declaration | undefined)[]): Placement[] {
  const value = one?.values[0];
  const list = several ? itemsNode(several) : (plainNode([], (one as Declaration).part) as StringList);
  if (value?.text && !list.items.some(({ text }) => text === value.text))
    list.items.push(plainNode(value.text, value.setting) as Scalar);
  return [[[...TOOL, "license-files"], value ? withComments(list, value) : list]];
}

function layout([packages, find, folders, modules]: (Declaration | undefined)[], notes: string[]): Placement[] {
  const directive = /^find(_namespace)?:$/.exec(packages?.values[0].text.trim() ?? "");
  if (find && !directive)
    throw new CannotMove("[options.packages.find] has no effect without `packages = find:`; delete it");
  const placements: Placement[] = [];
  const folderTable = folders && pairsNode(folders, "module name");
  if (folderTable) placements.push([[...TOOL, "package-dir"], inlineIfShort(folderTable)]);
  if (modules) placements.push([[...TOOL, "py-modules"], itemsNode(modules, "module name")]);
  if (!packages) return placements;
  if (!directive) return [...placements, [[...TOOL, "packages"], itemsNode(packages, "module name")]];
  const table = find ? findTable(find, notes) : tableNode("header", packages.part);
  const where = (table.entries.get("where") as StringList | undefined)?.items[0].text;
  // In TOML the search also adds its folder to a `package-dir` that does not lead there.
  if (
    where !== undefined &&
    !/^\.\/?$/.test(where) &&
    folderTable?.entries.size &&
    (folderTable.entries.get("") as Scalar | undefined)?.text.replace(/^\.\/|\/$/g, "") !==
      where.replace(/^\.\/|\/$/g, "")
  )
    throw new CannotMove(`\`package_dir\` does not make ${cite(where)} the root, which pyproject.toml would do`);
  table.entries.set("namespaces", scalarNode(packages.values[0], directive[1] !== undefined));
  return [...placements, [[...TOOL, "packages", "find"], table]];
}

function findTable(find: Declaration, notes: string[]): Table {
  const entries = find.values.flatMap(({ name }, index): [string, Node][] => {
    if (!["where", "include", "exclude"].includes(name))
      throw new CannotMove(`setuptools ignores ${cite(name)} in [options.packages.find]; delete it`);
    const list = itemsNode(find, undefined, index);
    if (name === "where" && list.items.length > 1)
      throw new CannotMove(
        "setup.cfg searches only the first folder of `where`, and pyproject.toml all; delete the others",
      );
    // In TOML an empty `include` would match nothing.
    if (list.items.length === 0)
      notes.push(`the empty ${cite(name)} of [options.packages.find] had no effect, and is left out`);
    return list.items.length === 0 ? [] : [[name, list]];
  });
  return sectionNode(find.part as IniSection, entries);
}

/** One pair reads best on the line of its key. */
function inlineIfShort(table: Table): Table {
  const [first, second] = table.entries.values();
  if (second || first?.above?.some((piece) => piece !== null) || table.footer) return table;
  return { ...table, style: "inline", above: joinTrivia(table.above) };
}
