// To refresh: _pytest/config/findpaths.py.

import type { Node } from "../../core/document";
import { FileKeys } from "../../keys/file-keys";
import type { Migration } from "../python/migration/move";
import { scalarNode, sectionNode, tableNode, typedNode } from "../python/migration/nodes";
import type { Tool } from "../python/migration/tool";
import { migrationOf } from "../python/migration/tool";
import { valuesOf } from "../python/migration/values";
import { pytestKeys } from "./keys";

/** What Python's `shlex.split` accepts: no quote is left open, and no backslash ends it. */
const SHELL_TEXT = /^(?:[^"'\\]|\\.|"(?:[^"\\]|\\.)*"|'[^']*')*$/s;

const pytestTool: Tool = {
  name: "pytest",
  files: ["pytest.toml", ".pytest.toml", "pytest.ini", ".pytest.ini", "pyproject.toml", "tox.ini", "setup.cfg"],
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
