// Alembic reads the settings of its source from `[tool.alembic]`, and leaves those of a deployment in alembic.ini.
// To refresh: alembic/config.py.

import { cite } from "../../core/diagnostic";
import type { Node, Table } from "../../core/document";
import { newList } from "../../core/document";
import { reportClashes, settingsOf } from "../python/migration/existing";
import type { IniFile, IniPart, IniSection } from "../python/migration/ini-file";
import { CannotMove, tryToMove } from "../python/migration/ini-file";
import type { Migration, Move, PythonProject } from "../python/migration/move";
import { noMove } from "../python/migration/move";
import { plainNode, put, scalarNode, tableNode } from "../python/migration/nodes";
import type { IniValue } from "../python/migration/values";
import { requirePlainFile, valuesOf } from "../python/migration/values";

const NAME = "alembic";
const FILE = "alembic.ini";
const TEXTS = ["script_location", "file_template", "timezone", "output_encoding", "truncate_slug_length"];
const SWITCHES = ["revision_environment", "sourceless", "recursive_version_locations"];
const PATHS = ["prepend_sys_path", "version_locations"];
const SEPARATOR_KEYS = ["path_separator", "version_path_separator"];
const SEPARATORS: Record<string, string> = { space: " ", newline: "\n", os: ":", ":": ":", ";": ";" };
const WORDS = /, *| +/;
const DEPLOYMENT = "Alembic reads the database's URL, logging and what env.py asks for only from alembic.ini";

const isMovable = (name: string): boolean =>
  [TEXTS, SWITCHES, PATHS, SEPARATOR_KEYS].some((names) => names.includes(name));

function plan(project: PythonProject): Move {
  const file = project.ini(FILE);
  const main = file?.sections.find(({ name }) => name === NAME);
  if (!file || !main) return noMove(NAME);
  const move = tryToMove(() => split(project, file, main));
  return move instanceof CannotMove ? noMove(NAME, file.sections, move.message) : move;
}

function split(project: PythonProject, file: IniFile, main: IniSection): Move {
  const values = valuesOf(main, {});
  const moving = values.filter(({ name }) => isMovable(name));
  const hooks = file.sections.find(({ name }) => name === "post_write_hooks");
  const leaving: IniPart[] = [...moving.map(({ setting }) => setting), ...(hooks ? [hooks] : [])];
  const staying = [...main.settings, ...file.sections.filter((section) => section !== main)].filter(
    (part) => !leaving.includes(part),
  );
  const move = noMove(NAME, staying, DEPLOYMENT);
  if (leaving.length === 0) return move;
  requireAlone(project, file, main, moving);
  const table = tableNode(
    "header",
    main,
    moving.flatMap((value): [string, Node][] => {
      const node = convert(value, values);
      return node ? [[value.name, node]] : [];
    }),
  );
  const hookTables = hooks ? hooksOf(hooks) : [];
  if (hookTables.length > 0)
    table.entries.set("post_write_hooks", newList(hookTables, main.source, main.start, main.end));
  if (reportClashes(settingsOf(table), settingsOf(project.existing("tool", NAME)), project.diagnostics)) return move;
  const additions = tableNode("header", main);
  put(additions, ["tool", NAME], table);
  const note =
    '[tool.alembic] needs Alembic 1.16 or later; code that makes a Config of its own must also pass toml_file="pyproject.toml"';
  return { ...move, leaving, additions, notes: [note] };
}

/** Refuses where something else needs the keys to stay. */
function requireAlone({ mentions }: PythonProject, file: IniFile, main: IniSection, moving: IniValue[]): void {
  requirePlainFile(file, {});
  const mention = mentions.of(FILE).find(({ isInCode }) => isInCode);
  if (mention) throw new CannotMove(`${mention.path} reads this file by itself, and would miss what moves`);
  const other = file.sections.find(
    (section) => section !== main && section.settings.some(({ name }) => name === "script_location"),
  );
  if (other) throw new CannotMove(`[${other.name}] is a second environment, and [tool.alembic] would apply to both`);
  const texts = valuesOf(main, {}).map(({ text }) => text.replaceAll("%%", ""));
  const used = moving.find(({ name }) => texts.some((text) => text.includes(`%(${name})s`)));
  if (used) throw new CannotMove(`another key refers to ${cite(used.name)}; write its value out`);
}

/** TOML has `%(here)s` and `%%`, but no other references. */
function plainText({ text, setting }: IniValue): string {
  const reference = /%(?:\([^)]*\)s?)?/.exec(text.replace(/%%|%\(here\)s/g, ""))?.[0];
  if (reference)
    throw new CannotMove(
      `line ${setting.source.line(setting.start)}: ${cite(reference)} has no meaning in [tool.alembic]; write the value out`,
    );
  return text;
}

function convert(value: IniValue, all: IniValue[]): Node | undefined {
  const { name } = value;
  const text = plainText(value);
  // Only this very word is true.
  if (SWITCHES.includes(name)) return scalarNode(value, text === "true");
  if (TEXTS.includes(name))
    return scalarNode(value, name === "truncate_slug_length" && /^\d{1,9}$/.test(text) ? Number(text) : text);
  if (!PATHS.includes(name) || text === "") return undefined;
  const keys = name === "version_locations" ? SEPARATOR_KEYS : SEPARATOR_KEYS.slice(0, 1);
  const [named] = keys.flatMap((key) => all.find((other) => other.name === key)?.text ?? []);
  if (named !== undefined && !Object.hasOwn(SEPARATORS, named))
    throw new CannotMove(`${cite(named)} is no separator that Alembic knows`);
  if (named === "os" && text.includes(";")) throw new CannotMove(`how ${cite(name)} is split depends on the platform`);
  const separator = named !== undefined ? SEPARATORS[named] : name === "version_locations" ? WORDS : /, *| +|:/;
  return scalarNode(
    value,
    text.split(separator).flatMap((path) => path.trim() || []),
  );
}

function hooksOf(section: IniSection): Table[] {
  const values = valuesOf(section, {});
  const names =
    values
      .find(({ name }) => name === "hooks")
      ?.text.split(WORDS)
      .filter((name) => name !== "") ?? [];
  const unused = values.find(({ name }) => name !== "hooks" && !names.some((hook) => name.startsWith(`${hook}.`)));
  if (unused)
    throw new CannotMove(`${cite(unused.name)} belongs to no hook that is in use; delete it, or comment it out`);
  return names.map((hook) =>
    tableNode("header", section, [
      ["name", plainNode(hook, section)],
      ...values
        .filter(({ name }) => name.startsWith(`${hook}.`))
        .map((value): [string, Node] => [value.name.slice(hook.length + 1), scalarNode(value, plainText(value))]),
    ]),
  );
}

export const alembicMigration: Migration = { files: [FILE], isOnRequest: true, plan };
