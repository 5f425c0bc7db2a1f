// To refresh: mypy/config_parser.py, and the file names in mypy/defaults.py.

import { sameData } from "../../core/compare";
import { cite } from "../../core/diagnostic";
import { isScalar, itemsOf, type List, type Node, newList, type Table } from "../../core/document";
import { FileKeys } from "../../keys/file-keys";
import { settingsOf, type ToolSettings } from "../python/migration/existing";
import type { IniSection } from "../python/migration/ini-file";
import { CannotMove } from "../python/migration/ini-file";
import type { Migration } from "../python/migration/move";
import { plainNode, scalarNode, sectionNode, tableNode, typedNode } from "../python/migration/nodes";
import type { Tool } from "../python/migration/tool";
import { migrationOf } from "../python/migration/tool";
import { type IniValue, valuesOf } from "../python/migration/values";
import { mypyKeys } from "./keys";

const OWN_SECTION = /^mypy(?:$|-)/;
const TARGET_KEYS = ["files", "modules", "packages"];

const mypyTool: Tool = {
  name: "mypy",
  // It reads these only with --config-file.
  ownFiles: { "mypy.toml": ["tool", "mypy"], ".mypy.toml": ["tool", "mypy"] },
  files: ["mypy.ini", ".mypy.ini", "pyproject.toml", "setup.cfg"],
  reader: {},
  fileOptions: "--config-file|mypy\\b.*--config",
  ordered: /^overrides/,
  sections: ({ sections }) => sections.filter(({ name }) => OWN_SECTION.test(name)),
  endsSearch: (sections) => sections.some(({ name }) => name === "mypy"),

  translate(sections, file, notes) {
    const plugin = file.sections.find(({ name }) => name.includes("mypy") && !OWN_SECTION.test(name));
    if (plugin)
      throw new CannotMove(`a plug-in looks for [${plugin.name}] in the file that mypy reads; move both yourself`);
    const global = sections.find(({ name }) => name === "mypy");
    const table = global ? sectionNode(global, entriesOf(global)) : tableNode("implicit", sections[0]);
    const perModule = sections.filter((section) => section !== global);
    const overrides = perModule.map((section, index) => {
      const patterns = livePatterns(section, perModule.slice(index + 1), notes);
      const module = plainNode(patterns.length === 1 ? patterns[0] : patterns, section);
      return sectionNode(section, [["module", module], ...entriesOf(section)]);
    });
    if (overrides.length > 0) table.entries.set("overrides", newList(overrides, table.source, table.start, table.end));
    return table;
  },

  settingsOf(table) {
    const settings = settingsOf(table);
    const overrides = settings.get("overrides");
    if (overrides?.kind !== "array") return settings;
    settings.delete("overrides");
    return new Map([...settings, ...overrideSettings(overrides)]);
  },
};

export const mypyMigration: Migration = migrationOf(mypyTool);

function entriesOf(section: IniSection): [string, Node][] {
  const keys = new FileKeys(mypyKeys, "global").root;
  return valuesOf(section, mypyTool.reader).map((value) => {
    const { name, text } = value;
    if (name === "module" || name === "overrides" || (name === "exclude" && text === ""))
      throw new CannotMove(`${cite(name)} in [${section.name}] would mean something else in TOML; remove it`);
    const entry = keys.find(name);
    if (!entry && /^(?:true|false)$/i.test(text)) return [name, scalarNode(value, text.toLowerCase() === "true")];
    // Mypy 1.0 keeps an empty item of these and later versions drop it, in a text as they did in INI.
    if (TARGET_KEYS.includes(name) && /(?:^|,)\s*(?:,|$)/.test(text)) return [name, scalarNode(value)];
    return [name, name === "mypy_path" ? searchPath(value, typedNode(value, entry)) : typedNode(value, entry)];
  });
}

/** An empty item puts the current folder on the path. */
function searchPath(value: IniValue, usual: Node): Node {
  const items = value.text.split(/[,:]/).map((item) => item.trim());
  return items.includes("") ? scalarNode(value, items) : usual;
}

const patternsOf = ({ name }: IniSection): string[] => name.slice("mypy-".length).split(",");

/** In INI a later section replaces all that an earlier one said of a pattern. In TOML the two add up. */
function livePatterns(section: IniSection, later: IniSection[], notes: string[]): string[] {
  const all = patternsOf(section);
  const own = new Map(entriesOf(section));
  const rivalFor = (pattern: string): IniSection | undefined =>
    later.find((other) => patternsOf(other).includes(pattern) && !includesAll(new Map(entriesOf(other)), own));
  const replaced = all.filter(rivalFor);
  // A pattern with an inner `*` ranks by its first mention.
  const stuck = replaced.length === all.length ? all[0] : replaced.find((pattern) => /\*./.test(pattern));
  if (stuck !== undefined)
    throw new CannotMove(
      `[${rivalFor(stuck)?.name}] replaces what [${section.name}] says of ${cite(stuck)}; keep one of them`,
    );
  for (const pattern of replaced)
    notes.push(`${cite(pattern)} is left out of the override for [${section.name}], since a later section replaced it`);
  for (const pattern of all.filter((text) => text !== text.trim()))
    notes.push(`the space in the mypy pattern ${cite(pattern)} is kept, and so it still matches no module`);
  return all.filter((pattern) => !replaced.includes(pattern));
}

function includesAll(outer: ToolSettings, inner: ToolSettings): boolean {
  return [...inner].every(([name, node]) => outer.has(name) && sameData(node, outer.get(name) as Node));
}

function overrideSettings({ items }: List): [string, Node][] {
  const tables = items.filter((item): item is Table => item.kind === "table");
  return tables.flatMap(({ entries }) => {
    const module = entries.get("module");
    const settings = [...entries].filter(([name]) => name !== "module");
    return (module ? itemsOf(module).filter(isScalar) : []).flatMap(({ text }) =>
      settings.map(([name, node]): [string, Node] => [`overrides[${text}].${name}`, node]),
    );
  });
}
