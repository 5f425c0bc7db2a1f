// Turns tox's INI sections into its TOML tables. To refresh: ini.py and toml_pyproject.py in tox/config/source.

import { joinTrivia, passCommentsDown, removeComments } from "../../core/comments";
import { sameData } from "../../core/compare";
import { cite } from "../../core/diagnostic";
import type { Node, Table } from "../../core/document";
import { listWords, plural } from "../../core/suggest";
import type { IniFile, IniSection, IniSetting } from "../python/migration/ini-file";
import { CannotMove } from "../python/migration/ini-file";
import { plainNode, put, scalarNode, sectionNode, tableNode } from "../python/migration/nodes";
import { valuesOf } from "../python/migration/values";
import type { VariableCase, Variables } from "./commands";
import type { Condition } from "./factors";
import { joined, not } from "./factors";
import type { SettingReference, ToxLine } from "./lines";
import { atLine, conditionNames, conditionsIn, lineOf, ToxLines } from "./lines";
import type { SettingKind, ToxSetting } from "./settings";
import { coreSettings, envSettings, OTHERS_SECTION, REMOVED_KEYS } from "./settings";
import { envNames, inOrderOfEffect, readVariable, ToxValues } from "./values";
import { requireVersion } from "./version";

const BASES: Record<string, string> = { testenv: "env_run_base", pkgenv: "env_pkg_base" };
/** The table for the lists that environments only refer to. */
const SHARED = "shared";
/** The sections of tox-gh and tox-gh-actions. */
const PLUGIN_SECTION = /^gh(?:-actions(?::env)?)?$/;
const OTHER_PLUGIN_KEY = /^(?:docker|conda_|poetry_|locked_deps|install_project_deps|pdm_|groups$)/;
/** A generated section with more lines than this is written once, and inherited. */
const MOST_REPEATED_LINES = 4;

export const isCore = ({ name }: IniSection, file: IniFile): boolean =>
  name === (file.name === "setup.cfg" ? "tox:tox" : "tox");

/** Tox's own sections, those of its plug-ins, and those that only hold text for them. */
export function toxSections(file: IniFile): IniSection[] {
  const isOwn = (section: IniSection): boolean =>
    isCore(section, file) ||
    /^(?:testenv(?::|$)|pkgenv$|docker:)/.test(section.name) ||
    PLUGIN_SECTION.test(section.name);
  const text = file.parsed.source.latin1;
  const holdsText = ({ name }: IniSection): boolean =>
    text.includes(`{[${name}]`) && !OTHERS_SECTION.test(name) && file.name !== "setup.cfg";
  return file.sections.some((section) => isCore(section, file)) || file.name !== "setup.cfg"
    ? file.sections.filter((section) => isOwn(section) || holdsText(section))
    : [];
}

export class ToxTables {
  private readonly core: IniSection | undefined;
  private readonly base: IniSection | undefined;
  /** For each name, the first section that has it. Tox reads no other. */
  private readonly envSections = new Map<string, IniSection>();
  private readonly lines: ToxLines;
  private readonly envTables = new Map<string, Table>();
  /** The sections that only hold text, with those of their lists that TOML refers to. */
  private readonly textTables = new Map<string, Table>();
  private readonly unsplit = new Set<string>();
  private envs: string[] = [];

  /** `prefix` is where the table will stand in its file. */
  constructor(
    file: IniFile,
    private readonly sections: IniSection[],
    private readonly prefix: string[],
    private readonly notes: string[],
  ) {
    this.core = sections.find((section) => isCore(section, file));
    this.base = sections.find(({ name }) => name === "testenv");
    this.lines = new ToxLines(new Map(file.sections.map((section) => [section.name, section])), this.envSections);
  }

  make(): Table {
    const { sections, core } = this;
    for (const section of sections) atLine(lineOf(section), () => this.register(section));
    const unlisted = this.findEnvs();
    const root = core ? this.table(core, "") : tableNode("header", sections[0]);
    for (const section of sections) {
      if (Object.hasOwn(BASES, section.name)) root.entries.set(BASES[section.name], this.table(section, undefined));
      else if (section.name.startsWith("testenv:")) this.addEnvs(section);
    }
    for (const name of unlisted) this.envTable(name);
    if (unlisted.length > 0)
      this.notes.push(
        `[env] lists ${plural(unlisted.length, "name")} such as ${cite(unlisted[0])}, which only a condition has, so that -e still takes them`,
      );
    if (this.envTables.size > 0) root.entries.set("env", this.envsTable());
    for (const [name, table] of this.textTables) put(root, [SHARED, name], table);
    for (const section of sections.filter(({ name }) => PLUGIN_SECTION.test(name)))
      root.entries.set(section.name, this.pluginTable(section));
    this.dropUnusedKeys(root);
    if (this.unsplit.size > 0)
      this.notes.push(
        `in tox's commands, ${listWords([...this.unsplit].map(cite), "and")} from outside will no longer be split at spaces`,
      );
    requireVersion(root, this.notes);
    return root;
  }

  private register(section: IniSection): void {
    if (section.name.startsWith("docker:")) throw new CannotMove(`tox-docker has no TOML form for [${section.name}]`);
    if (!section.name.startsWith("testenv:")) return;
    const names = envNames(section.name.slice("testenv:".length)).filter((name) => !this.envSections.has(name));
    if (names.length === 0)
      throw new CannotMove(`tox passes over [${section.name}], since a section above has its name; delete it`);
    for (const name of names) this.envSections.set(name, section);
  }

  /** Returns the environments that only a condition names. */
  private findEnvs(): string[] {
    const list = this.ownSetting(this.core, coreSettings.get("env_list"));
    const listed = list
      ? this.lines.of(list, { env: "" }).flatMap((line) => atLine(line.number, () => envNames(line.text)))
      : [];
    const named = [...listed, ...this.envSections.keys()];
    const factors = new Set(named.flatMap((name) => name.split("-")));
    const searched = this.sections.filter(
      (section) =>
        section === this.core ||
        (section.name.startsWith("testenv") && (section !== this.base || this.core?.name !== "tox:tox")),
    );
    const inConditions = searched
      .flatMap(({ settings }) => settings.flatMap(conditionNames))
      .map((name) => name.replaceAll("!", ""));
    const unlisted = [
      ...new Set(inConditions.filter((name) => name !== "" && name.split("-").some((factor) => !factors.has(factor)))),
    ];
    this.envs = [...new Set([...named, ...unlisted])];
    return unlisted;
  }

  private namesIn(section: IniSection): string[] {
    return [...this.envSections].flatMap(([name, own]) => (own === section ? name : []));
  }

  private addEnvs(section: IniSection): void {
    const [first, ...others] = this.namesIn(section);
    const lines = section.settings.map((setting) => this.lines.of(setting, { env: undefined }));
    const isShared =
      others.length > 0 &&
      lines.flat().length > MOST_REPEATED_LINES &&
      !coreSettings.has(first) &&
      !["env", "base", SHARED].includes(first) &&
      lines.flat().every(({ when }) => when === true) &&
      !section.settings.some(usesVariables);
    this.addEnv(first, this.table(section, first));
    const bare = { ...section, above: [], below: [], trailing: undefined };
    for (const name of others) {
      const table = isShared
        ? sectionNode(bare, [["base", plainNode([first, BASES.testenv], section)]])
        : this.table(bare, name);
      this.addEnv(name, table);
    }
  }

  /** The keys that were moved down from the base count only where the section leaves them open. */
  private addEnv(name: string, table: Table): void {
    const inherited = this.envTables.get(name)?.entries ?? [];
    for (const [key, node] of inherited) if (!table.entries.has(key)) table.entries.set(key, node);
    this.envTables.delete(name);
    this.envTables.set(name, table);
  }

  private envTable(name: string): Table {
    if (!this.envTables.has(name)) this.envTables.set(name, tableNode("inline", this.sections[0]));
    return this.envTables.get(name) as Table;
  }

  private envsTable(): Table {
    const hasKeys = [...this.envTables.values()].some(({ style }) => style === "inline");
    return tableNode(hasKeys ? "header" : "implicit", this.sections[0], this.envTables);
  }

  /** `env` is empty for the core, and undefined for a base. */
  private table(section: IniSection, env: string | undefined): Table {
    const table = sectionNode(section, []);
    for (const setting of section.settings)
      atLine(lineOf(setting), () => {
        const key = setting.name.toLowerCase();
        const known = (section.name === this.core?.name ? coreSettings : envSettings).get(key);
        if (key === "base" || (!known && OTHER_PLUGIN_KEY.test(key)))
          throw new CannotMove(`cfgtool knows no TOML form for ${cite(key)}`);
        if (known && this.ownSetting(section, known) !== setting)
          throw new CannotMove(`${cite(known.name)} is set under two spellings; keep one`);
        const node = known
          ? this.value(section, setting, known, env)
          : plainNode(
              setting.lines
                .map(({ text }) => text.trim())
                .join("\n")
                .trim(),
              setting,
            );
        if (!node) return;
        node.above = joinTrivia(setting.above, node.above, node.kind === "array" ? undefined : setting.below);
        if (node.kind === "array") node.footer = joinTrivia(setting.below);
        if (node.kind === "array" && setting.lines.length === 1 && node.items.length > 0)
          [node.trailing, (node.items.at(-1) as Node).trailing] = [node.items.at(-1)?.trailing, undefined];
        if (node.kind === "table" && node.style === "dotted") passCommentsDown(node);
        table.entries.set(known?.name ?? key, node);
      });
    return table;
  }

  private ownSetting(section: IniSection | undefined, known: ToxSetting | undefined): IniSetting | undefined {
    const settings = section?.name === this.core?.name ? coreSettings : envSettings;
    return section?.settings.find(({ name }) => settings.get(name.toLowerCase()) === known);
  }

  /** Undefined if none of its lines applies, so that the key is inherited. */
  private value(
    section: IniSection,
    setting: IniSetting,
    known: ToxSetting,
    env: string | undefined,
  ): Node | undefined {
    const keeps = (reference: SettingReference): boolean => this.mayRefer(reference, known, setting);
    const lines = this.lines.of(setting, { env, keepsParts: known.kind === "commands", keeps });
    const values = new ToxValues(setting, this.variablesFor(env, known), (reference) => this.pathOf(reference, known));
    const own = conditionsIn(setting, env);
    const mayVanish = own.length > 0 && !own.includes(true);
    if (mayVanish && own.every((when) => when === false)) return undefined;
    if (mayVanish && env !== undefined && this.ownSetting(this.base, known))
      throw new CannotMove(`whether ${cite(known.name)} is inherited depends on the platform`);
    const isOneValue = ["text", "bool", "number", "command"].includes(known.kind);
    const conditional = lines.filter(({ when }) => when !== true).length;
    const hasNoForm = isOneValue
      ? conditional > 0 &&
        (known.fallback === undefined ||
          conditional < lines.length ||
          (known.name === "description" && conditional > 1))
      : mayVanish && known.fallback === undefined;
    if (!hasNoForm) return values.of(lines, known, own.filter((when) => when === true).length > 1);
    if (section !== this.base) throw new CannotMove(`TOML can't leave ${cite(known.name)} unset under a condition`);
    return this.moveDown(setting, known);
  }

  /** TOML can't leave a key unset under a condition, so each environment gets its own value. Returns that for any other. */
  private moveDown(setting: IniSetting, known: ToxSetting): Node | undefined {
    const section = { ...(this.base as IniSection) };
    const [plain, ...nodes] = ["", ...this.envs].map((env) => this.value(section, setting, known, env));
    const usual = nodes.includes(undefined) ? undefined : plain;
    for (const [index, node] of nodes.entries()) {
      const table = node && !(usual && sameData(usual, node)) ? this.envTable(this.envs[index]) : undefined;
      if (node) removeComments(node);
      if (node && table && !table.entries.has(known.name)) table.entries.set(known.name, node);
    }
    this.notes.push(
      `tox's ${cite(known.name)} has moved to each environment, since TOML can't leave it unset under a condition; a new one won't get it`,
    );
    return usual;
  }

  /** Whether the TOML for `reference` gives, in any environment, what its text gives there. */
  private mayRefer({ section, setting }: SettingReference, known: ToxSetting, from: IniSetting): boolean {
    const kinds: SettingKind[] = ["lines", "list", "commands", "variables"];
    if (
      !kinds.includes(known.kind) ||
      known.fallback === undefined ||
      envSettings.get(setting.name.toLowerCase())?.kind !== known.kind ||
      section === this.core
    )
      return false;
    const lines = this.lines.of(setting, { env: undefined });
    const isPlain = lines.every(({ when }) => when === true);
    const texts = [...lines, ...from.lines].map(({ text }) => text);
    if (
      envSettings.get(setting.name.toLowerCase())?.fallback === undefined ||
      (known.kind === "list" && texts.some((text) => text.includes(",")))
    )
      return false;
    // Only a plain table of variables can be an item of a list.
    if (known.kind === "variables" && (!isPlain || setting.lines.some(({ text }) => /^\s*(?:\{\[|file\|)/.test(text))))
      return false;
    if (known.kind === "commands" && usesVariables({ lines })) return false;
    if (section === this.base) return true;
    const [name, other] = this.namesIn(section);
    if (name !== undefined)
      return other === undefined && !name.includes(".") && isPlain && conditionNames(setting).length === 0;
    return this.sections.includes(section) && lines.length > 1 && !/^(?:pkgenv|testenv:.*)$/.test(section.name);
  }

  private pathOf({ section, setting }: SettingReference, known: ToxSetting): string[] {
    const target = envSettings.get(setting.name.toLowerCase()) ?? known;
    const [name] = this.namesIn(section);
    if (section === this.base || name !== undefined)
      return [...this.prefix, ...(name === undefined ? [BASES.testenv] : ["env", name]), target.name];
    const table = this.textTables.get(section.name) ?? sectionNode(section, []);
    this.textTables.set(section.name, table);
    if (!table.entries.has(target.name))
      for (const [key, node] of this.table({ ...section, settings: [setting] }, undefined).entries)
        table.entries.set(key, node);
    return [...this.prefix, SHARED, section.name, target.name];
  }

  private variablesFor(env: string | undefined, known: ToxSetting): Variables {
    const setEnv = envSettings.get("set_env");
    const linesFor = (name: string | undefined): ToxLine[] => {
      const own = name === undefined ? undefined : this.ownSetting(this.envSections.get(name), setEnv);
      const conditions = own ? conditionsIn(own, name) : [false];
      const setting =
        conditions.length > 0 && conditions.every((when) => when === false) ? this.ownSetting(this.base, setEnv) : own;
      return setting ? inOrderOfEffect(this.lines.of(setting, { env: name })) : [];
    };
    const casesIn = (lines: ToxLine[], name: string, within: Condition): VariableCase[] => {
      const cases: VariableCase[] = [];
      let rest = within;
      for (const { when, text } of lines.toReversed()) {
        const [key, value, marker] = readVariable(text) ?? [];
        if (text.startsWith("file|") || (key === name && marker))
          throw new CannotMove(`how many arguments ${cite(name)} gives is only known when tox runs`);
        if (key !== name) continue;
        cases.push({ when: joined("and", [rest, when]), text: value });
        rest = joined("and", [rest, not(when)]);
      }
      return [...cases, { when: rest }].filter(({ when }) => when !== false);
    };
    const baseLines = (name: string): ToxLine[] => {
      const setting = this.ownSetting(this.base, setEnv);
      return setting ? inOrderOfEffect(this.lines.of(setting, { env: name })) : [];
    };
    return {
      casesOf: (name) => {
        if (env !== undefined) return casesIn(linesFor(env), name, true);
        const heirs = [...this.envSections].filter(([, section]) => {
          const own = this.ownSetting(section, known);
          return !own || conditionNames(own).length > 0;
        });
        const differing = heirs
          .map(([heir]) => heir)
          .filter(
            (heir) =>
              JSON.stringify(casesIn(linesFor(heir), name, true)) !==
              JSON.stringify(casesIn(baseLines(heir), name, true)),
          );
        const is = (heir: string, operator: string): Condition => ({ test: `env_name ${operator} '${heir}'` });
        return [
          ...differing.flatMap((heir) => casesIn(linesFor(heir), name, is(heir, "=="))),
          ...casesIn(
            linesFor(undefined),
            name,
            joined(
              "and",
              differing.map((heir) => is(heir, "!=")),
            ),
          ),
        ];
      },
      isOwn: (name) =>
        [undefined, ...this.envSections.keys()].some((other) =>
          linesFor(other).some(({ text }) => readVariable(text)?.[0] === name),
        ),
      onUnsplit: (name) => this.unsplit.add(name),
    };
  }

  /** tox-gh takes a table of lists. tox-gh-actions reads its text by itself, in either format. */
  private pluginTable(section: IniSection): Table {
    const entries = valuesOf(section, {}).map((value): [string, Node] => {
      if (section.name !== "gh")
        return [
          value.name,
          scalarNode(value, /^(?:true|false)$/i.test(value.text) ? /^t/i.test(value.text) : value.text.trim()),
        ];
      const { setting } = value;
      const table = atLine(lineOf(setting), () =>
        new ToxValues(setting, this.variablesFor("", envSettings.get("labels") as ToxSetting), () => []).of(
          this.lines.of(setting, { env: "" }),
          { name: value.name, kind: "labels" },
        ),
      );
      return [value.name, table];
    });
    return sectionNode(section, entries);
  }

  /** Keys that tox does not know: those that only held text go, and those of tox 3 become comments. */
  private dropUnusedKeys(root: Table): void {
    const copied = new Set([...this.lines.copied].map(({ start }) => start));
    const [removed, kept] = [new Set<string>(), new Set<string>()];
    const tables = [
      root,
      ...Object.values(BASES).flatMap((name) => root.entries.get(name) ?? []),
      ...this.envTables.values(),
    ] as Table[];
    for (const table of tables)
      for (const [key, node] of table.entries) {
        if (node.kind !== "string" || (table === root ? coreSettings : envSettings).has(key)) continue;
        if (REMOVED_KEYS.includes(key) || copied.has(node.start)) table.entries.delete(key);
        if (REMOVED_KEYS.includes(key)) removed.add(key);
        else if (!copied.has(node.start)) kept.add(key);
      }
    const unused = this.sections
      .filter((section) => section !== this.core && !/^(?:testenv|pkgenv|gh)/.test(section.name))
      .flatMap(({ name, settings }) =>
        settings
          .filter(
            (setting) =>
              !this.lines.copied.has(setting) &&
              !this.textTables.get(name)?.entries.has(envSettings.get(setting.name.toLowerCase())?.name ?? ""),
          )
          .map((setting) => `${name}.${setting.name}`),
      );
    const names = (keys: Iterable<string>): string => listWords([...keys].map(cite), "and");
    if (removed.size + unused.length > 0)
      this.notes.push(`left out, since tox 4 makes no use of them: ${names([...removed, ...unused])}`);
    if (kept.size > 0) this.notes.push(`copied as text, since tox itself does not know them: ${names(kept)}`);
  }
}

const usesVariables = ({ lines }: { lines: { text: string }[] }): boolean =>
  lines.some(({ text }) => text.includes("{env:"));
