// To refresh: _pytest/config/findpaths.py.

import { cite } from "../../core/diagnostic";
import type { Node, Table } from "../../core/document";
import { inPlaceOf } from "../../core/document";
import { listWords } from "../../core/suggest";
import { FileKeys } from "../../keys/file-keys";
import { splitList } from "../../keys/lists";
import { CannotMove } from "../python/migration/ini-file";
import type { Migration } from "../python/migration/move";
import { plainNode, scalarNode, sectionNode, tableNode, typedNode } from "../python/migration/nodes";
import type { Tool } from "../python/migration/tool";
import { migrationOf } from "../python/migration/tool";
import { valuesOf } from "../python/migration/values";
import { pytestKeys } from "./keys";

/** What Python's `shlex.split` accepts: no quote is left open, and no backslash ends it. */
const SHELL_TEXT = /^(?:[^"'\\]|\\.|"(?:[^"\\]|\\.)*"|'[^']*')*$/s;

const pytestTool: Tool = {
  name: "pytest",
  files: ["pytest.toml", ".pytest.toml", "pytest.ini", ".pytest.ini", "pyproject.toml", "tox.ini", "setup.cfg"],
  ownFiles: { "pytest.toml": ["pytest"], ".pytest.toml": ["pytest"] },
  inOwnFile,
  reader: { isIniconfig: true },
  fileOptions: "(?:py\\.?test|PYTEST|addopts).*[\\s\"'=](?:-c|--config-file)",
  sections: (file) =>
    file.sections.filter(({ name }) => name === (file.name === "setup.cfg" ? "tool:pytest" : "pytest")),
  tableEndsSearch: ({ entries }) => entries.size > 0,

  // Only pytest 9 reads [tool.pytest] itself, and there it wants to know the types of the plug-ins' keys.
  translate([section]) {
    const keys = new FileKeys(pytestKeys, "options").root;
    const entries = valuesOf(section, pytestTool.reader).map((value): [string, Node] => {
      const entry = keys.find(value.name);
      const cannotSplit = entry?.split === "shell" && !SHELL_TEXT.test(value.text);
      return [value.name, cannotSplit ? scalarNode(value) : typedNode(value, entry)];
    });
    return tableNode("implicit", section, [["ini_options", sectionNode(section, entries)]]);
  },
};

export const pytestMigration: Migration = migrationOf(pytestTool);

/** Keys of well-known plug-ins that take a list of lines, a list of words, or a boolean. */
const PLUGIN_LINES = /^(?:env|env_files|flake8-ignore|pep8ignore|qt_log_ignore|doctest_subpackage_requires)$/;
const PLUGIN_WORDS = /^(?:doctest_norecursedirs|looponfailroots|rsyncdirs|rsyncignore)$/;
const PLUGIN_TEXT =
  /^(?:asyncio_\w+|DJANGO_SETTINGS_MODULE|DJANGO_CONFIGURATION|django_debug_mode|timeout|timeout_method|doctest_plus|text_file_format|qt_api)$/;

/** In its own TOML file, pytest converts nothing. */
function inOwnFile(table: Table, notes: string[]): Table {
  const options = table.entries.get("ini_options") as Table;
  const keys = new FileKeys(pytestKeys, "options").root;
  const guessed: string[] = [];
  for (const [name, node] of options.entries) {
    const type = keys.find(name)?.type;
    if (node.kind !== "string" || PLUGIN_TEXT.test(name)) continue;
    if (type?.items || type?.kinds.includes("bool"))
      throw new CannotMove(`${cite(node.text)} is no valid value for ${cite(name)}`);
    if (type) continue;
    const split = PLUGIN_WORDS.test(name)
      ? "shell"
      : PLUGIN_LINES.test(name) || node.text.includes("\n")
        ? "line"
        : undefined;
    const value = split
      ? splitList(node.text, split)
      : /^(?:true|false)$/i.test(node.text)
        ? /^t/i.test(node.text)
        : node.text;
    options.entries.set(name, inPlaceOf(node, plainNode(value, node)));
    if (!PLUGIN_WORDS.test(name) && !PLUGIN_LINES.test(name)) guessed.push(cite(name));
  }
  notes.push("pytest reads this file from version 9");
  if (guessed.length > 0)
    notes.push(`only a plug-in knows the type of ${listWords(guessed, "and")}; pytest will say if it wants another`);
  return options;
}
