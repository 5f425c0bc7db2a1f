// To refresh: find_default_config_files.py and config_file_parser.py in pylint/config.

import type { Node } from "../../core/document";
import { FileKeys } from "../../keys/file-keys";
import type { IniFile, IniSection } from "../python/migration/ini-file";
import { CannotMove } from "../python/migration/ini-file";
import type { Migration } from "../python/migration/move";
import { SHARED_FILES } from "../python/migration/move";
import { put, sectionNode, sortTables, tableNode, typedNode } from "../python/migration/nodes";
import type { Tool } from "../python/migration/tool";
import { migrationOf } from "../python/migration/tool";
import { valuesOf } from "../python/migration/values";
import { pylintKeys } from "./keys";

const pylintTool: Tool = {
  name: "pylint",
  files: ["pylintrc", "pylintrc.toml", ".pylintrc", ".pylintrc.toml", "pyproject.toml", "setup.cfg", "tox.ini"],
  ownFiles: { "pylintrc.toml": ["tool", "pylint"], ".pylintrc.toml": ["tool", "pylint"] },
  reader: { interpolates: true, hasInlineComments: true, skipsByteOrderMark: true },
  fileOptions: "--rcfile|PYLINTRC",
  ordered: /^/,
  sectionsAreLabels: true,
  sections: (file) =>
    file.sections.filter(({ name }) => !SHARED_FILES.includes(file.name) || name.startsWith("pylint")),
  endsSearch: (sections) => sections.some(({ name }) => /^pylint(?:$|\.)/.test(name)),

  translate(sections, file) {
    requireAgreeingVersions(sections, file);
    const keys = new FileKeys(pylintKeys, "options").root;
    const table = tableNode("implicit", sections[0]);
    const settings: string[] = [];
    for (const section of sections) {
      const values = valuesOf(section, pylintTool.reader);
      if (values.some(({ name, text }) => name === "init-hook" && /find_pylintrc|PYLINTRC/.test(text)))
        throw new CannotMove("`init-hook` asks pylint for its pylintrc, and would find none");
      const label = section.name.toLowerCase().replace(/^pylint\b\.?/, "") || "main";
      if (table.entries.has(label)) throw new CannotMove(`two sections would become [tool.pylint.${label}]; join them`);
      const entries = values.map((value): [string, Node] => [value.name, typedNode(value, keys.find(value.name))]);
      put(table, [label], sectionNode(section, entries));
      settings.push(...new Set(values.map(({ name }) => keys.find(name)?.setting ?? name)));
    }
    // Pylint applies its keys from top to bottom, so sections that act on one setting must keep their order.
    return new Set(settings).size === settings.length ? sortTables(table) : table;
  },

  settingsOf(table) {
    const top = table.kind === "table" ? [...table.entries] : [];
    return new Map(
      top.flatMap(([name, node]): [string, Node][] => (node.kind === "table" ? [...node.entries] : [[name, node]])),
    );
  },
};

export const pylintMigration: Migration = migrationOf(pylintTool);

function requireAgreeingVersions(sections: IniSection[], file: IniFile): void {
  if (!SHARED_FILES.includes(file.name)) return;
  if (file.name === "tox.ini" || !sections.some(({ name }) => name.startsWith("pylint.")))
    throw new CannotMove("pylint 2 ignores this and later versions read it; to move it, put it into .pylintrc first");
  const master = file.sections.find(({ name }) => name.toLowerCase() === "master");
  if (master) throw new CannotMove(`only pylint 2 also reads [${master.name}] here; rename that to [pylint.main]`);
}
