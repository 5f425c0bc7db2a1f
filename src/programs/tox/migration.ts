// Tox reads the first of tox.ini, setup.cfg, `[tool.tox]` and `legacy_tox_ini`. Any tox.ini ends its search, so that file has to go.

import { groupBy } from "../../core/collections";
import { joinTrivia } from "../../core/comments";
import { sameData } from "../../core/compare";
import type { Node, Scalar, Table } from "../../core/document";
import { Source } from "../../core/source";
import { iniFormat } from "../../syntax/ini";
import { configparser } from "../python";
import type { IniFile, IniSection } from "../python/migration/ini-file";
import { CannotMove, readSections, tryToMove } from "../python/migration/ini-file";
import { describeMention, FILE_OPTIONS } from "../python/migration/mentions";
import type { Migration, Move, PythonProject } from "../python/migration/move";
import { noMove, PYPROJECT } from "../python/migration/move";
import { nodeAt, plainNode, put, tableNode } from "../python/migration/nodes";
import { requirePlainFile } from "../python/migration/values";
import { lineOf } from "./lines";
import { ToxTables, toxSections } from "./tables";

const NAME = "tox";
const TABLE = ["tool", NAME];
const LEGACY = "legacy_tox_ini";

/** Where other tools' sections can go instead, and the places that would win over tox.ini or be uncovered. */
const OTHER_HOMES: [section: RegExp, file: string, rivals: string[], table?: string][] = [
  [/^flake8(?:$|:)/, ".flake8", ["setup.cfg"]],
  [/^pytest$/, "pytest.ini", [".pytest.ini", "pytest.toml", ".pytest.toml"], "pytest"],
  [/^coverage:/, ".coveragerc", [".coveragerc.toml", "setup.cfg"]],
  [/^isort$/, ".isort.cfg", ["setup.cfg"], "isort"],
  [/^(?:pep8|pycodestyle|pep257|pydocstyle|doc8|check-manifest)$/, "setup.cfg", []],
];

function translate(file: IniFile, notes: string[], prefix: string[]): Table | undefined {
  const sections = toxSections(file);
  if (sections.length === 0) return undefined;
  requirePlainFile(file, {});
  return new ToxTables(file, sections, prefix, notes).make();
}

function plan(project: PythonProject): Move {
  const legacy = legacyFile(project);
  const holders = [project.ini("tox.ini"), project.ini("setup.cfg"), legacy].flatMap((file) =>
    file && toxSections(file).length > 0 ? file : [],
  );
  const [live, next] = holders;
  if (!live) return noMove(NAME);
  const move = tryToMove(() => moveLive(project, live, next, live === legacy));
  const result = move instanceof CannotMove ? noMove(NAME, toxSections(live), move.message) : move;
  for (const section of holders.slice(1).flatMap(toxSections))
    result.staying.set(section, `tox reads ${live.name} instead, so this has no effect`);
  return { ...result, embedded: legacy };
}

function moveLive(project: PythonProject, live: IniFile, next: IniFile | undefined, isLegacy: boolean): Move {
  if (live.name !== "tox.ini" && project.ini("tox.ini")?.sections.some((section) => !project.isLeaving(section)))
    throw new CannotMove("tox reads tox.ini instead, so this has no effect");
  if (next) throw new CannotMove(`tox's settings in ${next.name} are now ignored; delete them first`);
  const mention = project.mentions.givenTo(live.name === "tox.ini" ? FILE_OPTIONS : "tox .*(?:-c|--conf)", live.name);
  if (mention) throw new CannotMove(describeMention(mention));
  const move = noMove(NAME);
  const table = translate(live, move.notes, TABLE) as Table;
  keepUnpackaged(project, table, move.notes);
  move.leaving = toxSections(live);
  const others = live.sections.filter((section) => !move.leaving.includes(section) && !project.isLeaving(section));
  if (isLegacy && others.length > 0)
    throw new CannotMove(`no tool reads [${others[0].name}] there; delete it, or move it to tox.ini`);
  if (live.name === "tox.ini") move.rehomed = groupBy(others, (section) => homeOf(section, project));
  const existing = project.existing(...TABLE);
  const native = existing?.kind === "table" && {
    ...existing,
    entries: new Map([...existing.entries].filter(([name]) => name !== LEGACY)),
  };
  // An interrupted run has written the same table already.
  if (native && native.entries.size > 0 && !sameData(native, table))
    throw new CannotMove(
      isLegacy
        ? "tox 4.41 and later read the other keys of [tool.tox] instead; delete one of the two"
        : `tox now ignores [tool.tox], which has other settings; delete it first`,
    );
  if (isLegacy) {
    const { above, trailing } = project.existing(...TABLE, LEGACY) as Node;
    table.above = joinTrivia(above, trailing, table.above);
    move.edits = [{ unset: [...TABLE, LEGACY] }];
  }
  move.additions = tableNode("header", table);
  put(move.additions, TABLE, table);
  return move;
}

/** Tox builds a package only in a folder that has one of these files, and pyproject.toml is about to be there. */
function keepUnpackaged(project: PythonProject, table: Table, notes: string[]): void {
  const path = ["env_run_base", "package"];
  const isPackaged = [PYPROJECT, "setup.py", "setup.cfg"].some((name) => project.text(name) !== undefined);
  const isOff = (table.entries.get("no_package") as Scalar | undefined)?.text === "true";
  if ((isPackaged && !project.existing(...TABLE, ...path)) || nodeAt(table, path) || isOff) return;
  if (!table.entries.has(path[0])) table.entries.set(path[0], tableNode("header", table));
  put(table, path, plainNode("skip", table));
  notes.push('`package = "skip"` keeps tox from building this folder, now that it has a pyproject.toml');
}

function homeOf(section: IniSection, project: PythonProject): string {
  const stays = (advice: string): CannotMove =>
    new CannotMove(
      `line ${lineOf(section)}: [${section.name}] keeps tox.ini in place, and tox would go on reading that; ${advice}`,
    );
  const [pattern, file, rivals = [], table] = OTHER_HOMES.find(([name]) => name.test(section.name)) ?? [];
  if (!pattern || !file) throw stays("move that section to its tool's own file, or delete it");
  const own = section.source.text(section.extent.start, section.extent.end);
  if (project.text(file)?.includes(own)) return file;
  const rival = [file, ...rivals].find((name) =>
    name === "setup.cfg"
      ? project.ini(name)?.sections.some((other) => pattern.test(other.name.replace(/^tool:/, "")))
      : project.text(name) !== undefined,
  );
  if (rival || (table && project.existing("tool", table)))
    throw stays(`${rival ?? PYPROJECT} has such settings too, so join the two`);
  return file;
}

function legacyFile(project: PythonProject): IniFile | undefined {
  const node = project.existing(...TABLE, LEGACY);
  if (node?.kind !== "string") return undefined;
  // Blank lines stand in for those above the string, so that messages give the lines of pyproject.toml.
  const skipped =
    node.source.line(node.start) - Number(!/^(?:"{3}|'{3})\r?\n/.test(node.source.text(node.start, node.end)));
  const source = Source.of(node.source.name, "\n".repeat(skipped) + node.text);
  const parsed = iniFormat(configparser).parse(source, {}, project.diagnostics);
  return parsed.isValid ? { name: LEGACY, parsed, sections: readSections(parsed) } : undefined;
}

export const toxMigration: Migration = {
  files: ["tox.ini", "setup.cfg"],
  isOnRequest: true,
  ownFiles: { "tox.toml": [] },
  plan,
  translate(file, notes, path) {
    const table = translate(file, notes, path);
    return table && { table, sections: toxSections(file) };
  },
};
