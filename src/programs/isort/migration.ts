// To refresh: CONFIG_SOURCES and `_get_config_data` in isort/settings.py.

import type { Node, Table } from "../../core/document";
import { FileKeys } from "../../keys/file-keys";
import type { Migration } from "../python/migration/move";
import { put, scalarNode, sectionNode, tableNode, typedNode } from "../python/migration/nodes";
import type { Tool } from "../python/migration/tool";
import { migrationOf } from "../python/migration/tool";
import { valuesOf } from "../python/migration/values";
import { isortKeys } from "./keys";

const isortTool: Tool = {
  name: "isort",
  // It reads these only with --settings-file.
  ownFiles: { "isort.toml": ["tool", "isort"], ".isort.toml": ["tool", "isort"] },
  // `.editorconfig` comes last, where no move can bring it into effect.
  files: [".isort.cfg", "pyproject.toml", "setup.cfg", "tox.ini"],
  reader: { interpolates: true },
  fileOptions: "--settings(?:-path|-file)?|--sp",
  sections: (file) =>
    file.sections.filter(
      ({ name }) => name === "isort" || name === (file.name === ".isort.cfg" ? "settings" : "tool:isort"),
    ),
  endsSearch: (sections) => sections.some(({ settings }) => settings.length > 0),
  skipsEmptyFiles: true,
  tableEndsSearch: ({ entries }) => entries.size > 0,

  translate(sections) {
    const keys = new FileKeys(isortKeys, "options").root;
    const parent = tableNode("implicit", sections[0]);
    for (const section of sections) {
      const entries = valuesOf(section, isortTool.reader).map((value): [string, Node] => {
        const node = typedNode(value, keys.find(value.name));
        // To this key the text "true" means 2, and the boolean 1.
        return [value.name, value.name === "force_grid_wrap" && node.kind === "boolean" ? scalarNode(value) : node];
      });
      put(parent, ["isort"], sectionNode(section, entries));
    }
    return parent.entries.get("isort") as Table;
  },
};

export const isortMigration: Migration = migrationOf(isortTool);
