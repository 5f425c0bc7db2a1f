// Moves the INI settings of a Python project into its pyproject.toml, as new texts for its files.

import type { Diagnostics } from "../../core/diagnostic";
import { listWords } from "../../core/suggest";
import { migratedFiles } from "../../formats/catalog.precomputed";
import { PROGRAMS } from "../../programs";
import type { Folder, IniSection } from "../../programs/python/migration/ini-file";
import { commentLines, type IniFile, type IniPart } from "../../programs/python/migration/ini-file";
import type { Mentions } from "../../programs/python/migration/mentions";
import { FILE_OPTIONS } from "../../programs/python/migration/mentions";
import type { Migration, Move } from "../../programs/python/migration/move";
import { PYPROJECT, SHARED_FILES } from "../../programs/python/migration/move";
import type { PartGroup } from "./left-over";
import { otherFiles, whyLeftOver } from "./left-over";
import { type OpenedFile, ProjectFiles } from "./project";
import { removeParts } from "./remove-parts";
import { adoptStrayComments } from "./stray-comments";
import { writePyproject } from "./write-pyproject";

export interface FileChange extends OpenedFile {
  name: string;
  /** Undefined if the file is removed. */
  text: Buffer | undefined;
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

/** `only` names the tools to move. Without it, those in `also` do, and all that need no asking. */
export function migrate(folder: Folder, only?: string[], also: string[] = []): MigrationPlan {
  const migrations = Object.keys(migratedFiles()).flatMap((name) => {
    const migration = PROGRAMS[name]().program.migration?.() as Migration;
    return also.includes(name) || (only?.includes(name) ?? !migration.isOnRequest) ? migration : [];
  });
  // No write may uncover settings that are about to go, and every program prefers its own file to a shared one.
  const searched = migrations.flatMap(({ files }) => files);
  const project = new ProjectFiles(folder, [
    ...new Set([...SHARED_FILES.filter((name) => searched.includes(name)), ...searched]),
  ]);
  const { diagnostics } = project;
  const migration: MigrationPlan = { diagnostics, changes: [], moved: [], stayed: [], notes: [] };
  if (diagnostics.errorCount > 0) return migration;
  const { mentions } = project;
  const { leaving } = project;
  // Tox comes last by its name, and has to: it can leave only a file that the others have left.
  const moves = migrations.map(({ plan }) => {
    const move = plan(project);
    for (const part of move.leaving) leaving.add(part);
    return move;
  });
  if (diagnostics.errorCount > 0) return migration;

  migration.notes = moves.flatMap(({ notes }) => notes);
  const rehomed = new Map(moves.flatMap((move) => [...(move.rehomed ?? [])]));
  for (const section of [...rehomed.values()].flat()) leaving.add(section);
  const headings = new Map<Move, string[]>();
  const embedded = moves.flatMap((move) => move.embedded ?? []);
  for (const file of [...project.iniFiles, ...embedded]) {
    const { source } = file.parsed;
    const tool = (part: IniPart): string | undefined => moves.find((move) => move.leaving.includes(part))?.tool;
    migration.moved.push(...groupParts(file, tool));
    migration.stayed.push(
      ...groupParts(file, (part) =>
        leaving.has(part) ? undefined : whyItStays(part, file, moves, only === undefined),
      ),
    );
    const move = moves.find((candidate) => candidate.leaving.some((part) => part.source === source));
    if (!move) continue;
    const isRemoved =
      file.sections.every((section) => leaving.has(section)) &&
      (embedded.includes(file) || mayRemove(file, mentions, migration.notes));
    const heading = isRemoved ? commentLines(source, { start: 0, end: file.sections[0].extent.start - 1 }) : [];
    headings.set(move, [...(headings.get(move) ?? []), ...heading]);
    if (!embedded.includes(file))
      migration.changes.push(changeOf(project, file.name, isRemoved ? undefined : removeParts(file, leaving)));
  }
  for (const [name, sections] of rehomed) rehome(project, migration, name, sections);
  if (only === undefined) migration.stayed.push(...otherFiles(project, also));
  for (const move of moves) adoptStrayComments(move, headings.get(move) ?? []);
  if (startsIsolatedBuilds(project, moves))
    migration.notes.push(`once there is a ${PYPROJECT}, pip runs setup.py in an environment with only setuptools`);
  const { bytes } = writePyproject(project.pyproject, moves).source;
  if (!bytes.equals(project.pyproject.source.bytes)) migration.changes.unshift(changeOf(project, PYPROJECT, bytes));
  return migration;
}

/** Adds `sections` to the file `name`, before the one that they leave is changed. */
function rehome(project: ProjectFiles, { changes, notes }: MigrationPlan, name: string, sections: IniSection[]): void {
  project.openForAdding(name);
  const at = changes.findIndex((change) => change.name === name);
  const old = (at < 0 ? project.opened.get(name)?.input.source.bytes : changes.splice(at, 1)[0].text)?.toString() ?? "";
  const [{ source }] = sections;
  const texts = sections
    .map(({ extent }) => source.text(extent.start, extent.end))
    .filter((text) => !old.includes(text));
  const text = [old.trimEnd(), ...texts].filter((part) => part !== "").join(source.newline.repeat(2)) + source.newline;
  if (texts.length > 0 || at >= 0) changes.unshift(changeOf(project, name, Buffer.from(text)));
  const names = listWords(
    sections.map((section) => `[${section.name}]`),
    "and",
  );
  notes.push(`${name} gets ${names} unchanged, since tox would go on reading any tox.ini`);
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
  const needed = SHARED_FILES.includes(name) ? mentions.givenTo(FILE_OPTIONS, name) : undefined;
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
