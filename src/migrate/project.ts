// The files of one Python project, each read and parsed at most once.

import { Diagnostics, NO_WARNINGS } from "../core/diagnostic";
import type { Node } from "../core/document";
import type { Parsed } from "../formats/format";
import { type Input, openInput, parseInput } from "../formats/input";
import { type IniFile, readSections } from "./ini-file";
import { PYPROJECT } from "./names";
import { nodeAt } from "./nodes";

/** The project's folder. Paths are relative to it, with `/` between their names. */
export interface Folder {
  /** Undefined if there is no such file. */
  read(path: string): Buffer | undefined;
  /** For a file that is only searched. Undefined also if it is unreadable, or too large for a script. */
  readScript(path: string): string | undefined;
  /** The names in a folder. None if it is missing. */
  list(path: string): string[];
  /** The path as messages show it. */
  show(path: string): string;
}

export interface OpenedFile {
  input: Input;
  /** Undefined if the file does not exist yet. */
  stored: Buffer | undefined;
  /** Undefined if it has errors. */
  parsed: Parsed | undefined;
}

export class Project {
  readonly diagnostics = new Diagnostics(undefined, NO_WARNINGS);
  readonly opened = new Map<string, OpenedFile>();
  readonly iniFiles: IniFile[] = [];
  private readonly texts = new Map<string, string | undefined>();

  constructor(
    readonly folder: Folder,
    iniNames: string[],
  ) {
    this.open(PYPROJECT, "toml", folder.read(PYPROJECT));
    for (const name of iniNames) {
      const stored = folder.read(name);
      const parsed = stored && this.open(name, "python", stored);
      if (parsed) this.iniFiles.push({ name, parsed, sections: readSections(parsed) });
    }
  }

  /** It is empty if the file does not exist. Ask only while `diagnostics` has no errors. */
  get pyproject(): Parsed {
    return this.opened.get(PYPROJECT)?.parsed as Parsed;
  }

  ini(name: string): IniFile | undefined {
    return this.iniFiles.find((file) => file.name === name);
  }

  /** What pyproject.toml has at `path` before the migration. */
  existing(...path: string[]): Node | undefined {
    return nodeAt(this.pyproject.outlined.root, path);
  }

  text(path: string): string | undefined {
    if (!this.texts.has(path)) this.texts.set(path, this.folder.read(path)?.toString());
    return this.texts.get(path);
  }

  private open(name: string, from: string, stored: Buffer | undefined): Parsed | undefined {
    const { diagnostics, folder } = this;
    const input = openInput(folder.show(name), name, stored ?? Buffer.alloc(0), { from }, diagnostics, "toml");
    const result = parseInput(input, diagnostics);
    const parsed = result?.isValid ? result : undefined;
    this.opened.set(name, { input, stored, parsed });
    return parsed;
  }
}
