// Reads `cfgtool.toml`.

import { CODES, codeInfo, isCode } from "../core/codes";
import { type Advice, BrokenInput, cite, Diagnostics, type Place } from "../core/diagnostic";
import { describeKind, isScalar, itemsOf, keyPlace, type Node, type Table } from "../core/document";
import { adviseOnTypo, listWords } from "../core/suggest";
import type { RuleLevels } from "../features/check/policy";
import { requireDocument } from "../syntax/parsed";
import { toml } from "../syntax/toml";
import {
  AS,
  BadValue,
  DIALECT,
  EXTRAS,
  LAYOUT,
  MAX_DIAGNOSTICS,
  OUTPUT,
  oneOf,
  propertyOf,
  READING,
  type Setting,
  type Settings,
  TYPES,
} from "./settings";

export const CONFIG_NAMES = ["cfgtool.toml", ".cfgtool.toml"];

export interface FileGroup {
  match: string[];
  settings: Settings;
}

export interface ProjectConfig {
  exclude: string[];
  settings: Settings;
  groups: FileGroup[];
}

export const PER_FILE = [
  ...READING,
  ...DIALECT,
  ...OUTPUT.map((setting) => (setting.name === EXTRAS.name ? EXTRAS : setting)),
  MAX_DIAGNOSTICS,
];
// These would apply to the config itself, and to every other file.
export const GROUP_ONLY = [
  "from",
  ...OUTPUT.map(({ name }) => name).filter((name) => name !== TYPES.name && name !== EXTRAS.name),
];
export const LEVEL: Setting = { name: "", argument: "level", help: "", ...oneOf(["error", "warning", "off"]) };

export function parseConfig(name: string, stored: Buffer): ProjectConfig {
  const [problem, help] = [`the project config ${name} has errors`, "correct it, or pass --no-config"];
  const diagnostics = new Diagnostics();
  const config = new ConfigReader(diagnostics).read(requireDocument(name, stored, toml, problem, help).root);
  if (diagnostics.errorCount > 0) throw new BrokenInput(problem, help, diagnostics);
  return config;
}

class ConfigReader {
  constructor(private readonly diagnostics: Diagnostics) {}

  read(root: Table): ProjectConfig {
    const settings = this.section(
      root,
      PER_FILE.filter(({ name }) => !GROUP_ONLY.includes(name)),
      ["exclude", "files"],
    );
    const files = root.entries.get("files");
    const groups = files
      ? this.expect(files, "array", "write each group under a [[files]] header")?.items.flatMap((item) =>
          this.group(item),
        )
      : undefined;
    return { exclude: this.globs(root.entries.get("exclude")), settings, groups: groups ?? [] };
  }

  private group(node: Node): FileGroup[] {
    const table = this.expect(node, "table", "write each group under a [[files]] header");
    if (!table) return [];
    if (!table.entries.has("match"))
      this.error(table, "this group does not say which files it is for", 'add match = ["*.conf"]');
    return [{ match: this.globs(table.entries.get("match")), settings: this.section(table, PER_FILE, ["match"]) }];
  }

  /** The settings of the top level or of a group, with those of its `format` and `rules` tables. */
  private section(table: Table, known: Setting[], otherKeys: string[]): Settings {
    const [format, rules] = ["format", "rules"].map((name) => {
      const node = table.entries.get(name);
      return node && this.expect(node, "table", `write it as a [${name}] table`);
    });
    return {
      ...this.settings(table, known, [...otherKeys, "format", "rules"]),
      ...(format && this.settings(format, LAYOUT, [])),
      ...(rules && { rules: this.rules(rules) }),
    };
  }

  private settings(table: Table, known: Setting[], otherKeys: string[]): Settings {
    const settings: Record<string, unknown> = {};
    for (const [name, node] of table.entries) {
      const setting = known.find((candidate) => candidate.name === name || candidate.name === `no-${name}`);
      if (setting) {
        const value =
          setting === AS
            ? this.keyTypes(node, [])
            : setting.repeats
              ? itemsOf(node).map((item) => this.value(name, item, setting))
              : this.value(name, node, setting);
        // A switch that is left as it was counts as not given.
        const isUnset = OUTPUT.includes(setting) && value === !name.includes(setting.name);
        settings[propertyOf(setting)] = isUnset ? undefined : name.startsWith("no-") ? !value : value;
      } else if (!otherKeys.includes(name)) {
        const names = [...known.map((candidate) => candidate.name), ...otherKeys];
        const home = LAYOUT.some((layout) => layout.name === name)
          ? "[format]"
          : GROUP_ONLY.includes(name)
            ? "[[files]]"
            : isCode(name)
              ? "[rules]"
              : undefined;
        this.error(
          keyPlace(node),
          `${cite(name)} is not a setting here`,
          home ? `put it under ${home}` : (adviseOnTypo(keyPlace(node), name, names) ?? `write ${listWords(names)}`),
        );
      }
    }
    return settings;
  }

  private value(name: string, node: Node, setting: Setting): unknown {
    if (!setting.argument) return this.expect(node, "boolean", "write true or false")?.text === "true";
    if (!isScalar(node) || node.kind === "boolean")
      return this.error(
        node,
        `${cite(name)} can't be ${describeKind(node)}`,
        setting.choices && `write ${listWords(setting.choices.map((choice) => `"${choice}"`))}`,
      );
    try {
      return setting.parse ? setting.parse(node.text) : node.text;
    } catch (problem) {
      if (!(problem instanceof BadValue)) throw problem;
      const suggestion = adviseOnTypo(node, node.text, setting.choices ?? [])?.suggestion;
      return this.error(node, `${cite(name)} ${problem.message}`, { suggestion });
    }
  }

  private keyTypes(node: Node, names: string[]): unknown[] {
    if (names.length > 0 && isScalar(node))
      return [this.value("as", { ...node, text: `${names.join(".")}=${node.text}` }, AS)];
    const table = this.expect(node, "table", 'write a table, as in { "app.port" = "integer" }');
    return [...(table?.entries ?? [])].flatMap(([name, inner]) => this.keyTypes(inner, [...names, name]));
  }

  private rules(table: Table): RuleLevels {
    const levels: Record<string, unknown> = {};
    for (const [code, node] of table.entries) {
      if (!isCode(code))
        this.error(
          keyPlace(node),
          `${cite(code)} is not a rule`,
          adviseOnTypo(keyPlace(node), code, Object.keys(CODES)) ?? "`cfgtool explain` lists them",
        );
      else if (codeInfo(code).kind === "error")
        this.error(keyPlace(node), `${cite(code)} is always an error, and has no level to set`);
      else levels[code] = this.value(code, node, LEVEL);
    }
    return levels;
  }

  private globs(node: Node | undefined): string[] {
    const help = 'write a list of globs, as in ["vendor/**"]';
    const items = node?.kind === "string" ? [node] : ((node && this.expect(node, "array", help)?.items) ?? []);
    return items.flatMap((item) => this.expect(item, "string", help)?.text || []);
  }

  private expect<Kind extends Node["kind"]>(node: Node, kind: Kind, help: string): (Node & { kind: Kind }) | undefined {
    return node.kind === kind
      ? (node as Node & { kind: Kind })
      : this.error(node, `this can't be ${describeKind(node)}`, help);
  }

  private error(place: Place, message: string, help?: Advice | string): undefined {
    this.diagnostics.error("invalid-config", place, message, help);
    return undefined;
  }
}
