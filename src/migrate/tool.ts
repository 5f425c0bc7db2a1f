// A tool that takes all its settings from the first file that has any, as data.

import type { Node, Table } from "../core/document";
import type { Settings } from "./existing";
import type { IniFile, Section } from "./ini-file";
import type { Reader } from "./values";

export interface Tool {
  /** Also that of its table under `[tool]`. */
  name: string;
  /** In the order in which it looks, with pyproject.toml among them. */
  files: string[];
  reader: Reader;
  /** A pattern for the options and variables that send it to a file. */
  fileOptions: string;
  /** Its sections in `file`, whether or not it reads that file. */
  sections(file: IniFile): Section[];
  /** Whether these `sections` of a file that it shares end its search. Default: any do. */
  endsSearch?(sections: Section[]): boolean;
  /** That test applies to its own file too. */
  skipsEmptyFiles?: boolean;
  /** Whether its `table` in pyproject.toml ends its search. Default: any does. */
  tableEndsSearch?(table: Table): boolean;
  /** Its table. Throws `CannotMove`. */
  translate(sections: Section[], file: IniFile, notes: string[]): Table;
  /** Default: each value goes by its path. */
  settingsOf?(table: Node): Settings;
  /** The names of the settings whose order counts. */
  ordered?: RegExp;
  /** Any section of its table may hold any key. */
  sectionsAreLabels?: boolean;
}
