// Where a project names its config files, as in `--cov-config=setup.cfg`. A tool that is sent to a file stays there.

import { cite } from "../../../core/diagnostic";
import type { Folder, IniFile, IniSection } from "./ini-file";
import { CannotMove } from "./ini-file";

export interface Mention {
  /** The file that has it. */
  path: string;
  /** The command or the line up to the name, without the folder before it. */
  before: string;
  /** The option or the word before the name, and the name. */
  quote: string;
  /** Python code has the name as a string, and may do anything with it. */
  isInCode: boolean;
}

/** Where scripts live. Deeper folders hold test data and other projects, whose files only have the same names. */
const FOLDERS = ". .vscode bin dev docker docs docs/source doc doc/source hack script scripts tasks tools utils";
/** These are searched with the folders inside them. */
const CI_FOLDERS =
  ".azure .azure-pipelines .buildkite .ci .circleci .devcontainer .github .gitlab .kokoro .travis .woodpecker ci";
const CI_DEPTH = 2;
const SCRIPTS_AND_SETTINGS =
  /\.(?:cfg|ini|toml|ya?ml|py|sh|bash|bat|cmd|ps1|mk|in)$|^(?:\.?(?:coveragerc|pylintrc|envrc|env)|settings\.json|\w*(?:make|just|docker|jenkins|pip)file)$/i;
/** `./`, or a variable for the project's folder such as `{toxinidir}/`. */
const OWN_FOLDER = /(?:(?:\.\.?|\$\w+|\$?\{+[^{}]*\}+|\$\([^()]*\)|%\w+%)(?:[/\\]|\{\/\}))+$/;
const COMMENT = /(?:^[ \t]*;|(?:^|[ \t])#).*/gm;

export class Mentions {
  private texts: [path: string, text: string][] | undefined = undefined;

  constructor(private readonly files: Pick<Folder, "list" | "readScript">) {}

  of(name: string): Mention[] {
    const pattern = new RegExp(`(?<![\\w.])${name.replaceAll(".", "\\.")}(?![\\w-]|\\.\\w)`, "g");
    return this.searched().flatMap(([path, text]) =>
      [...text.matchAll(pattern)].flatMap(({ index }) => {
        // An option may end the line above, as in a list of arguments.
        const lead = text.slice(Math.max(0, index - 200), index).match(/(?:-[\w-]+["',\\ ]*\r?\n)?.*$/)?.[0] ?? "";
        const before = lead.replace(OWN_FOLDER, "");
        const isInCode = path.endsWith(".py") && /["']/.test(text[index + name.length]) && /["'/]$/.test(lead);
        if (/[/\\]$/.test(before) && !isInCode) return [];
        const quote = ((lead.match(/(?:-[\w-]+["',\\\s]+|\w+ ?[?:]?= )?[^\s"'([]*$/)?.[0] ?? "") + name).replace(
          /["',\\]*\s+["']?/g,
          " ",
        );
        return { path, before, quote, isInCode };
      }),
    );
  }

  /** The first place where `name` is the argument of an option or a variable that matches `options`. */
  givenTo(options: string, name: string): Mention | undefined {
    const pattern = new RegExp(`(?<![\\w-])(?:${options})[\\s=:,"'\\\\[-]*(?:f["'])?$`);
    return this.of(name).find(({ before }) => pattern.test(before));
  }

  private searched(): [string, string][] {
    this.texts ??= [
      ...FOLDERS.split(" ").flatMap((folder) => this.scriptsIn(folder, 0)),
      ...CI_FOLDERS.split(" ").flatMap((folder) => this.scriptsIn(folder, CI_DEPTH)),
    ];
    return this.texts;
  }

  private scriptsIn(folder: string, depth: number): [string, string][] {
    const { files } = this;
    return files.list(folder).flatMap((name): [string, string][] => {
      const path = folder === "." ? name : `${folder}/${name}`;
      const isScript = SCRIPTS_AND_SETTINGS.test(name) || (folder !== "." && !name.includes("."));
      const text = isScript ? files.readScript(path) : undefined;
      if (text !== undefined) return [[path, text.replace(COMMENT, "")]];
      return depth > 0 ? this.scriptsIn(path, depth - 1) : [];
    });
  }
}

export function describeMention({ path, quote }: Mention): string {
  return `${path} names this file in ${cite(quote)}; remove that, or have it name pyproject.toml`;
}

/** Tox can take a value from any section of its own file, as `{[pytest]addopts}`. */
export function requireNoToxReference(file: IniFile, leaving: IniSection[]): void {
  const lines = file.sections.flatMap(({ settings }) => settings.flatMap((setting) => setting.lines));
  const used = leaving.find(({ name }) => lines.some(({ text }) => text.includes(`{[${name}]`)));
  if (used) throw new CannotMove(`tox takes a value from it with ${cite(`{[${used.name}]…}`)}; write that value out`);
}

/** Any option that may pass a file to a command. */
export const FILE_OPTIONS = "--?[a-z][\\w-]*|COVERAGE_\\w+";
