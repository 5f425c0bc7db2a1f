// The files of one Python project, each read and parsed at most once.

import { Diagnostics, NO_WARNINGS } from "../../core/diagnostic";
import type { Node } from "../../core/document";
import { type Input, openInput, parseInput } from "../../formats/input";
import type { Folder, IniPart } from "../../programs/python/migration/ini-file";
import { type IniFile, readSections } from "../../programs/python/migration/ini-file";
import { Mentions } from "../../programs/python/migration/mentions";
import type { PythonProject } from "../../programs/python/migration/move";
import { PYPROJECT } from "../../programs/python/migration/move";
import { nodeAt } from "../../programs/python/migration/nodes";
import type { Parsed } from "../../syntax/format";

export interface OpenedFile {
  input: Input;
  /** Undefined if the file does not exist yet. */
  stored: Buffer | undefined;
  /** Undefined if it has errors. */
  parsed: Parsed | undefined;
}

export class ProjectFiles implements PythonProject {
  readonly mentions: Mentions;
  readonly diagnostics = new Diagnostics(undefined, NO_WARNINGS);
  readonly opened = new Map<string, OpenedFile>();
  readonly iniFiles: IniFile[] = [];
  readonly leaving = new Set<IniPart>();
  private readonly texts = new Map<string, string | undefined>();

  constructor(
    readonly folder: Folder,
    iniNames: string[],
  ) {
    this.mentions = new Mentions(folder);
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

  isLeaving(part: IniPart): boolean {
    return this.leaving.has(part);
  }

  /** A file that gains text, and may not exist yet. */
  openForAdding(name: string): void {
    if (!this.opened.has(name)) this.open(name, "python", this.folder.read(name));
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
