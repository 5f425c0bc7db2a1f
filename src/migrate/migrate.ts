// Moves the INI settings of a Python project into its pyproject.toml, as new texts for its files.

import type { Diagnostics } from "../core/diagnostic";
import { listWords } from "../core/suggest";
import { commentLines, type IniFile, type Part } from "./ini-file";
import { whyLeftOver } from "./leftovers";
import { Mentions } from "./mentions";
import type { Move } from "./move";
import { INI_FILES, PYPROJECT, SHARED_FILES } from "./names";
import { planTool } from "./plan-tool";
import { type Folder, type OpenedFile, Project } from "./project";
import { removeParts } from "./remove-parts";
import { adoptStrayComments } from "./stray-comments";
import { coverage } from "./tools/coverage";
import { isort } from "./tools/isort";
import { mypy } from "./tools/mypy";
import { pylint } from "./tools/pylint";
import { pytest } from "./tools/pytest";
import { planSetuptools } from "./tools/setuptools";
import { writePyproject } from "./write-pyproject";

export interface FileChange extends OpenedFile {
  name: string;
  /** Undefined if the file is removed. */
  text: Buffer | undefined;
}

/** Sections or keys of one file, with the tool that they move for or the reason that they stay. */
export interface Group {
  file: string;
  names: string[];
  about: string;
}

export interface Migration {
  /** With errors here, the rest is empty. */
  diagnostics: Diagnostics;
  /** Applied in this order, they leave each tool with its settings after every step. */
  changes: FileChange[];
  moved: Group[];
  stayed: Group[];
  notes: string[];
}

const TOOLS = [coverage, isort, mypy, pylint, pytest];

/** `only` names the tools to move. Without it, all do. */
export function migrate(folder: Folder, only?: string[]): Migration {
  const isWanted = (name: string): boolean => only?.includes(name) ?? true;
  const tools = TOOLS.filter(({ name }) => isWanted(name));
  const searched = [...tools.flatMap(({ files }) => files), ...(isWanted("setuptools") ? ["setup.cfg"] : [])];
  const project = new Project(
    folder,
    INI_FILES.filter((name) => searched.includes(name)),
  );
  const { diagnostics } = project;
  const migration: Migration = { diagnostics, changes: [], moved: [], stayed: [], notes: [] };
  if (diagnostics.errorCount > 0) return migration;
  const mentions = new Mentions(project);
  const moves = tools.map((tool) => planTool(tool, project, mentions));
  if (isWanted("setuptools")) moves.push(planSetuptools(project, mentions));
  if (diagnostics.errorCount > 0) return migration;

  migration.notes = moves.flatMap(({ notes }) => notes);
  const leaving = new Set(moves.flatMap((move) => move.leaving));
  const headings = new Map<Move, string[]>();
  for (const file of project.iniFiles) {
    const { source } = file.parsed;
    const tool = (part: Part): string | undefined => moves.find((move) => move.leaving.includes(part))?.tool;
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

function startsIsolatedBuilds(project: Project, moves: Move[]): boolean {
  const isCreated = !project.opened.get(PYPROJECT)?.stored && moves.some(({ additions }) => additions);
  const statesNeeds = moves.some(({ additions }) => additions?.entries.has("build-system"));
  return isCreated && !statesNeeds && project.text("setup.py") !== undefined;
}

function changeOf({ opened }: Project, name: string, text: Buffer | undefined): FileChange {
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

function whyItStays(part: Part, file: IniFile, moves: Move[], explainsAll: boolean): string | undefined {
  const reason = moves.map(({ staying }) => staying.get(part)).find(Boolean);
  const section = file.sections.find((candidate) => candidate === part);
  const isPlanned = (inner: Part): boolean =>
    moves.some(({ leaving, staying }) => leaving.includes(inner) || staying.has(inner));
  const isLeftOver = explainsAll && section && ![section, ...section.settings].some(isPlanned);
  return reason ?? (isLeftOver ? whyLeftOver(section) : undefined);
}

/** The parts of `file` about which there is the same to say. */
function groupParts({ name: file, sections }: IniFile, about: (part: Part) => string | undefined): Group[] {
  const groups = new Map<string, string[]>();
  for (const section of sections)
    for (const part of [section, ...section.settings]) {
      const text = about(part);
      const name = part === section ? `[${section.name}]` : `${section.name}.${part.name}`;
      if (text !== undefined) groups.set(text, [...(groups.get(text) ?? []), name]);
    }
  return [...groups].map(([text, names]) => ({ file, names, about: text }));
}
