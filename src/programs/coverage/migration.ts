// To refresh: coverage/config.py and coverage/tomlconfig.py.

import { cite } from "../../core/diagnostic";
import { isScalar, type Node } from "../../core/document";
import { FileKeys } from "../../keys/file-keys";
import type { KeyGroup, KeySpec } from "../../keys/group";
import { splitList } from "../../keys/lists";
import type { IniSection } from "../python/migration/ini-file";
import { CannotMove } from "../python/migration/ini-file";
import type { Migration } from "../python/migration/move";
import { put, sectionNode, sortTables, tableNode, typedNode } from "../python/migration/nodes";
import type { Tool } from "../python/migration/tool";
import { migrationOf } from "../python/migration/tool";
import { type IniValue, valuesOf } from "../python/migration/values";
import { coverageKeys } from "./keys";

const PREFIX = /^coverage:/;
const VARIABLE = /\$[\w{$]/;
/** INI is split after its variables are replaced, and TOML before. That counts where one may hold several items. */
const LIST_VARIABLE = /^\$(?:\w+|\{[^}]*\})$|\$\{[^}]*$/;

const shortName = ({ name }: IniSection): string => name.replace(PREFIX, "");
const keysOf = (name: string): KeyGroup | undefined => new FileKeys(coverageKeys, "sections").groupAt([name]);

const coverageTool: Tool = {
  name: "coverage",
  files: [".coveragerc", ".coveragerc.toml", "setup.cfg", "tox.ini", "pyproject.toml"],
  ownFiles: { ".coveragerc.toml": ["tool", "coverage"] },
  reader: {},
  fileOptions: "--cov-config|--rcfile|COVERAGE_(?:PROCESS_START|RCFILE|FORCE_CONFIG)|config_file",
  ordered: /^paths\./,

  sections(file) {
    const visible = file.sections.filter(({ name }) => file.name === ".coveragerc" || PREFIX.test(name));
    const run = visible.find((section) => shortName(section) === "run");
    const listed = run && valuesOf(run, coverageTool.reader).find(({ name }) => name === "plugins");
    const plugins = splitList(listed?.text ?? "", "comma-or-line");
    return visible.filter((section) => keysOf(shortName(section)) || plugins.includes(shortName(section)));
  },

  endsSearch: (sections) =>
    sections.some((section) => section.settings.some(({ name }) => keysOf(shortName(section))?.find(name))),

  translate(sections, _file, notes) {
    notes.push("before Python 3.11, coverage reads pyproject.toml only if it is installed as `coverage[toml]`");
    const table = tableNode("implicit", sections[0]);
    for (const section of sections) {
      const name = shortName(section);
      const twin = sections.find((other) => other !== section && shortName(other) === name);
      if (twin) throw new CannotMove(`coverage reads only one of [${section.name}] and [${twin.name}]; join them`);
      const keys = keysOf(name);
      const entries = valuesOf(section, coverageTool.reader).map((value): [string, Node] => {
        if (!keys && VARIABLE.test(value.text)) throw variableProblem(value);
        return [value.name, convert(value, keys?.find(value.name))];
      });
      put(table, name.split("."), sectionNode(section, entries));
    }
    return sortTables(table);
  },
};

export const coverageMigration: Migration = migrationOf(coverageTool);

function convert(value: IniValue, entry: KeySpec | undefined): Node {
  const node = typedNode(value, entry);
  if (node.kind === "array" && node.items.some((item) => isScalar(item) && LIST_VARIABLE.test(item.text)))
    throw variableProblem(value);
  // Unlike the other tools, coverage 6 converts no text in TOML.
  if (node.kind === "string" && entry && !entry.type.kinds.includes("text"))
    throw VARIABLE.test(value.text)
      ? variableProblem(value)
      : new CannotMove(`${cite(value.text)} is no valid value for ${cite(value.name)}`);
  return node;
}

function variableProblem({ name }: IniValue): CannotMove {
  return new CannotMove(`the variable in ${cite(name)} would not be replaced in the same way in TOML`);
}
