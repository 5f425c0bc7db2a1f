// Tox's keys for `check` and the editor, made from the list that the migration reads.
// To refresh: the `add_config` calls in tox's source.

import { once } from "../../core/collections";
import { cite } from "../../core/diagnostic";
import type { Node, Scalar, Table } from "../../core/document";
import { partsOf, repeatedItem, tableIn, tablesIn, textOf, unknownName } from "../../keys/relations";
import type { KeyTable, Mismatch, Problem } from "../../keys/table";
import { coverageKeys } from "../coverage/keys";
import { flake8Keys } from "../flake8/keys";
import { isortKeys } from "../isort/keys";
import { OTHER_HEADERS, pytestKeys } from "../pytest/keys";
import { exactly, lowerInIni } from "../python/keys";
import { pipLineProblem, shifted } from "../python/requirements";
import type { SettingKind, ToxSetting } from "./settings";
import { coreSettings, envSettings, REMOVED_KEYS, settingNamed } from "./settings";

const INI_TYPES: Record<SettingKind, string> = {
  text: "<any>",
  table: "<any>",
  labels: "<any>",
  command: "<any>",
  bool: "<switch>",
  number: "<any>",
  envs: "[<text>] split:comma-or-line",
  list: "[<text>] split:line-else-comma",
  lines: "[<dependency>] split:line",
  commands: "[<text>] split:line",
  variables: "[<text>] split:line",
};

// Any value may also be a `{ replace = ... }`.
const TOML_TYPES: Record<SettingKind, string> = {
  text: "<text>|{free}",
  table: "{free}",
  labels: "{free}",
  command: "{free}|[<text>|{free}]",
  bool: "<bool>|{free}",
  number: "<number>|{free}",
  envs: "{free}|[<text>|{free}]",
  list: "{free}|[<text>|{free}] set",
  lines: "<text>|{free}|[<dependency>|{free}] set",
  commands: "{free}|[{free}|[<text>|{free}]]",
  variables: "<any>",
};

const ORDERED_KINDS: SettingKind[] = ["command", "commands", "envs", "variables"];

function notationOf(settings: Map<string, ToxSetting>): string {
  const lines = [...settings].flatMap(([spelling, { name, kind }]) => {
    const isOrdered = ORDERED_KINDS.includes(kind) || name.endsWith("base_python");
    const flags = (spelling === name ? "" : " old") + (isOrdered ? " ordered" : "");
    const ini = name === "pass_env" ? "[<variable>] split:line-else-comma" : INI_TYPES[kind];
    const toml = name.endsWith("base_python") ? `<text>|${TOML_TYPES[kind]}` : TOML_TYPES[kind];
    return [`${spelling} = ${ini} ini-only${flags}`, `${spelling} = ${toml} toml-only${flags}`];
  });
  return [...lines, `${REMOVED_KEYS.join(" ")} = <any> old`].join("\n");
}

/** The text of a line after its condition and before its comment, and where that starts. */
function content(line: string): [string, number] {
  const start = /^[\w.,{}!\s-]*:(?:\s+|$)/.exec(line)?.[0].length ?? 0;
  return [line.slice(start).replace(/\s*#.*/s, ""), start];
}

function checkDependency(line: string, node: Scalar): Problem | undefined {
  const [text, start] = node.bare === undefined ? [line, 0] : content(line);
  if (text === "" || /[{}]/.test(text) || /\\$/m.test(node.text)) return undefined;
  const problem = shifted(pipLineProblem(text), start);
  return problem && { ...problem, isSure: problem.isSure && node.bare !== undefined };
}

function checkVariable(line: string): Problem | undefined {
  const [text, index] = content(line);
  if (!/^[\w*]+(?:[ \t]+[\w*]+)+$/.test(text)) return undefined;
  return {
    message: "tox 4 rejects names with only a space between them",
    help: "put each on a line of its own, or commas between them",
    part: { index, text },
  };
}

function checkReferences(root: Table): Mismatch[] {
  const sections = tablesIn(root);
  const isTox = ([name]: [string, Table]): boolean => /^(?:tox$|testenv\b|pkgenv$)/.test(name);
  const generatesNames = sections.some(([name]) => /[{,]/.test(name));
  const lowerKeys = new Map(
    sections.map(([name, { entries }]) => [
      name,
      once(() => new Set([...entries.keys()].map((key) => key.toLowerCase()))),
    ]),
  );
  const inValue = (node: Node): Mismatch[] =>
    [...textOf(node).matchAll(/(?<!\\)\{\[([^\]{}]+)\]([\w-]+)\}/g)].flatMap(({ 1: name, 2: key, index }) => {
      const section = tableIn(root, name);
      // An environment has all of tox's keys, and may have a generated name.
      const isEnv =
        name.startsWith("testenv:") && (section !== undefined || generatesNames || mentionsEnv(root, name.slice(8)));
      if (
        (isEnv && (settingNamed(key) || !section)) ||
        (name === "tox" && settingNamed(key)) ||
        lowerKeys.get(name)?.().has(key.toLowerCase())
      )
        return [];
      return section
        ? unknownName(
            node,
            { index: index + name.length + 3, text: key },
            `[${name}] has no key ${cite(key)}, so tox keeps the braces as text`,
            section.entries.keys(),
            `add it under [${name}]`,
          )
        : unknownName(
            node,
            { index: index + 2, text: name },
            `there is no section [${name}]`,
            root.entries.keys(),
            "add it, or correct the name",
          );
    });
  const list = envListOf(root);
  const seen = new Set<string>();
  // Generated names often overlap on purpose.
  const repeated = partsOf(list, "comma-outside-braces")
    .flatMap(({ text, index }) =>
      [...text.matchAll(/^[\w.-]+$/gm)].map((name) => ({ text: name[0], index: index + name.index })),
    )
    .filter(({ text }) => seen.size === seen.add(text).size);
  return [
    ...sections.filter(isTox).flatMap(([, { entries }]) => [...entries.values()].flatMap(inValue)),
    ...repeated.map((part) => repeatedItem(list as Node, "envlist", part.text, part)),
  ];
}

const envListOf = (root: Table): Node | undefined =>
  tableIn(root, "tox")?.entries.get("envlist") ?? tableIn(root, "tox")?.entries.get("env_list");
const mentionsEnv = (root: Table, name: string): boolean =>
  name.split(/-|(?<=\D)(?=\d)/).every((factor) => textOf(envListOf(root)).includes(factor));

export const toxKeys = (): KeyTable => ({
  program: "tox",
  follows: "4.50",
  uses: { coverage: coverageKeys, flake8: flake8Keys, isort: isortKeys, pytest: pytestKeys },
  fold: lowerInIni,
  kinds: {
    switch: {
      expects: "a boolean",
      usual: ["true", "false"],
      holds: "anything",
      test: /^(?:true|false|yes|no|on|off|0|1)$|[:{]/i,
    },
    dependency: { expects: "a requirement such as `name>=1.0`", test: checkDependency, knowsVariables: true },
    variable: { expects: "the name of a variable", test: checkVariable },
  },
  groups: {
    file: {
      isShared: true,
      fold: exactly,
      strays: OTHER_HEADERS,
      relations: checkReferences,
      keys: `
        ...pytest.sections
        ...coverage.shared-file
        ...isort.sections
        ...flake8.sections
        tox = {core} # Settings for the whole run
        testenv testenv:* = {env} # Settings for an environment
        pkgenv = {env}`,
    },
    native: {
      isShared: true,
      keys: `
        ...core
        env_run_base = {env} # What all environments start from
        env_pkg_base = {env}
        env env_base = {envs} # Environments, by name
        legacy_tox_ini = <text> old`,
    },
    core: { isShared: true, keys: notationOf(coreSettings) },
    env: { isShared: true, keys: notationOf(envSettings) },
    envs: "* = {env}",
    free: "* = <any>",
  },
});
