// What a migration is given, and what it plans for one tool.

import type { Diagnostics } from "../../../core/diagnostic";
import type { Node, Table } from "../../../core/document";
import type { KeyEdit } from "../../../syntax/options";
import type { Folder, IniFile, IniPart, IniSection } from "./ini-file";
import type { Mentions } from "./mentions";

export interface Move {
  tool: string;
  /** The sections that leave their files, and the settings that leave a section that stays. */
  leaving: IniPart[];
  /** With the reason for each. */
  staying: Map<IniPart, string>;
  /** A root table with all that pyproject.toml gains. A key that it has already only gains its comments. */
  additions?: Table;
  /** A root table with items to add to lists that pyproject.toml has. */
  appended?: Table;
  /** Changes to values that pyproject.toml has. */
  edits?: KeyEdit[];
  /** Other tools' sections that have to leave too, by the INI file that gets them. */
  rehomed?: Map<string, IniSection[]>;
  /** INI text that pyproject.toml holds in a string. */
  embedded?: IniFile;
  notes: string[];
}

export function noMove(tool: string, parts: IniPart[] = [], reason = ""): Move {
  return { tool, leaving: [], staying: new Map(parts.map((part) => [part, reason])), notes: [] };
}

export const PYPROJECT = "pyproject.toml";

/** Any other file belongs to one tool, and ends that tool's search even if it is empty. */
export const SHARED_FILES = ["tox.ini", "setup.cfg"];

/** The files of one Python project, before any has changed. */
export interface PythonProject {
  readonly folder: Folder;
  readonly diagnostics: Diagnostics;
  /** Where its scripts and settings name a file. */
  readonly mentions: Mentions;
  ini(name: string): IniFile | undefined;
  /** What pyproject.toml has at `path`. */
  existing(...path: string[]): Node | undefined;
  text(path: string): string | undefined;
  /** Whether a tool that has been planned already takes `part` away. */
  isLeaving(part: IniPart): boolean;
}

/** How the settings of one program move into pyproject.toml. */
export interface Migration {
  /** The INI files that it may leave. A file comes before those that hide it from the program. */
  files: string[];
  /** It moves only if it is named. */
  isOnRequest?: boolean;
  /** The program's own TOML files, each with the path of its table there. */
  ownFiles?: Record<string, string[]>;
  plan(project: PythonProject): Move;
  /** Its table, to stand at `path`, and the sections that went into it. Undefined if `file` has none. Throws `CannotMove`. */
  translate?(file: IniFile, notes: string[], path: string[]): { table: Table; sections: IniSection[] } | undefined;
}
