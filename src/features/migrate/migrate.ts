// Moves the INI settings of a Python project into its pyproject.toml, as new texts for its files.

import type { Diagnostics } from "../../core/diagnostic";
import { listWords } from "../../core/suggest";
import { migratedFiles } from "../../formats/catalog.precomputed";
import { PROGRAMS } from "../../programs";
import type { Folder, IniSection } from "../../programs/python/migration/ini-file";
import { commentLines, type IniFile, type IniPart } from "../../programs/python/migration/ini-file";
import type { Mentions } from "../../programs/python/migration/mentions";
import type { Move } from "../../programs/python/migration/move";
import { PYPROJECT, SHARED_FILES } from "../../programs/python/migration/move";
import { type OpenedFile, ProjectFiles } from "./project";
import { removeParts } from "./remove-parts";
import { adoptStrayComments } from "./stray-comments";
import { writePyproject } from "./write-pyproject";

export interface FileChange extends OpenedFile {
  name: string;
  /** Undefined if the file is removed. */
  text: Buffer | undefined;
}

/** Sections or keys of one file, with the tool that they move for or the reason that they stay. */
export interface PartGroup {
  file: string;
  names: string[];
  about: string;
}

export interface MigrationPlan {
  /** With errors here, the rest is empty. */
  diagnostics: Diagnostics;
  /** Applied in this order, they leave each tool with its settings after every step. */
  changes: FileChange[];
  moved: PartGroup[];
  stayed: PartGroup[];
  notes: string[];
}

/** `only` names the tools to move. Without it, all do. */
export function migrate(folder: Folder, only?: string[]): MigrationPlan {
  const migrations = Object.keys(migratedFiles())
    .filter((name) => only?.includes(name) ?? true)
    .flatMap((name) => PROGRAMS[name]().program.migration?.() ?? []);
  // No write may uncover settings that are about to go, and every program prefers its own file to a shared one.
  const searched = migrations.flatMap(({ files }) => files);
  const project = new ProjectFiles(folder, [
    ...new Set([...SHARED_FILES.filter((name) => searched.includes(name)), ...searched]),
  ]);
  const { diagnostics } = project;
  const migration: MigrationPlan = { diagnostics, changes: [], moved: [], stayed: [], notes: [] };
  if (diagnostics.errorCount > 0) return migration;
  const { mentions } = project;
  const moves = migrations.map(({ plan }) => plan(project));
  if (diagnostics.errorCount > 0) return migration;

  migration.notes = moves.flatMap(({ notes }) => notes);
  const leaving = new Set(moves.flatMap((move) => move.leaving));
  const headings = new Map<Move, string[]>();
  for (const file of project.iniFiles) {
    const { source } = file.parsed;
    const tool = (part: IniPart): string | undefined => moves.find((move) => move.leaving.includes(part))?.tool;
    migration.moved.push(...groupParts(file, tool));
    migration.stayed.push(...groupParts(file, (part) => whyItStays(part, file, moves, only === undefined)));
    const move = moves.find((candidate) => candidate.leaving.some((part) => part.source === source));
    if (!move) continue;
    const isRemoved =
      file.sections.every((section) => leaving.has(section)) && mayRemove(file, mentions, migration.notes);
    const heading = isRemoved ? commentLines(source, { start: 0, end: file.sections[0].extent.start - 1 }) : [];
    headings.set(move, [...(headings.get(move) ?? []), ...heading]);
    migration.changes.push(changeOf(project, file.name, isRemoved ? undefined : removeParts(file, leaving)));
  }
  for (const move of moves) adoptStrayComments(move, headings.get(move) ?? []);
  if (startsIsolatedBuilds(project, moves))
    migration.notes.push(`once there is a ${PYPROJECT}, pip runs setup.py in an environment with only setuptools`);
  const { bytes } = writePyproject(project.pyproject, moves).source;
  if (!bytes.equals(project.pyproject.source.bytes)) migration.changes.unshift(changeOf(project, PYPROJECT, bytes));
  return migration;
}

function startsIsolatedBuilds(project: ProjectFiles, moves: Move[]): boolean {
  const isCreated = !project.opened.get(PYPROJECT)?.stored && moves.some(({ additions }) => additions);
  const statesNeeds = moves.some(({ additions }) => additions?.entries.has("build-system"));
  return isCreated && !statesNeeds && project.text("setup.py") !== undefined;
}

function changeOf({ opened }: ProjectFiles, name: string, text: Buffer | undefined): FileChange {
  return { ...(opened.get(name) as OpenedFile), name, text };
}

/** An emptied file stays if some command would miss it. */
function mayRemove({ name }: IniFile, mentions: Mentions, notes: string[]): boolean {
  const needed = SHARED_FILES.includes(name) ? mentions.givenTo("--?[a-z][\\w-]*|COVERAGE_\\w+", name) : undefined;
  const paths = [...new Set(mentions.of(name).map(({ path }) => path))].filter((path) => path !== name);
  if (needed) notes.push(`${name} is kept with no settings in it, since ${needed.path} passes it to a command`);
  else if (paths.length > 0) notes.push(`${name} goes, but is still named in ${listWords(paths, "and")}`);
  return !needed;
}

function whyItStays(part: IniPart, file: IniFile, moves: Move[], explainsAll: boolean): string | undefined {
  const reason = moves.map(({ staying }) => staying.get(part)).find(Boolean);
  const section = file.sections.find((candidate) => candidate === part);
  const isPlanned = (inner: IniPart): boolean =>
    moves.some(({ leaving, staying }) => leaving.includes(inner) || staying.has(inner));
  const isLeftOver = explainsAll && section && ![section, ...section.settings].some(isPlanned);
  return reason ?? (isLeftOver ? whyLeftOver(section) : undefined);
}

/** The parts of `file` about which there is the same to say. */
function groupParts({ name: file, sections }: IniFile, about: (part: IniPart) => string | undefined): PartGroup[] {
  const groups = new Map<string, string[]>();
  for (const section of sections)
    for (const part of [section, ...section.settings]) {
      const text = about(part);
      const name = part === section ? `[${section.name}]` : `${section.name}.${part.name}`;
      if (text !== undefined) groups.set(text, [...(groups.get(text) ?? []), name]);
    }
  return [...groups].map(([text, names]) => ({ file, names, about: text }));
}

// Why a section stays that none of the covered tools reads.

const SETUP_COMMANDS =
  /^(?:aliases|global|wheel|[bs]dist(?:_\w+)?|build(?:_\w+)?|install(?:_\w+)?|develop|easy_install|egg_info|upload(?:_\w+)?)$/;

/** The first that fits the name of the section counts. */
const REASONS: [section: RegExp, reason: string][] = [
  [/^flake8\b/, "flake8 does not read pyproject.toml"],
  [/^(?:pycodestyle|pep8)$/, "pycodestyle does not read pyproject.toml"],
  [
    /^(?:tox(?:$|:)|testenv\b|pkgenv$|gh(?:-actions)?\b)/,
    "tox has no TOML form before 4.21, and no exact one for its factors and substitutions",
  ],
  [SETUP_COMMANDS, "setuptools reads a command's options from pyproject.toml only as an experiment"],
  [/^(?:tool:)?pytest$/, "pytest does not read a section of this name in this file"],
  [/^mypy(?:$|-)/, "mypy does not look in this file"],
  [/^coverage:/, "it is neither a section of coverage nor that of a plug-in in use"],
];

export function whyLeftOver({ name }: IniSection): string {
  const known = REASONS.find(([pattern]) => pattern.test(name))?.[1];
  return known ?? "cfgtool knows no place in pyproject.toml for such settings";
}
