// What git ignores. Paths and patterns have one character for each byte.

import { lstatSync, readFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import type { Ignore } from "ignore";
import { loadIgnore } from "../../core/libraries";
import { optional, systemFailure } from "../errors";
import { encodeName, realPath, systemPath } from "../paths";
import { readIfPresent } from "../read";
import { Repository } from "./repository";

/** The patterns of one file. Trying hundreds of them on each path would slow a walk by half, so it tries only those that may match. */
class IgnoreFile {
  private readonly compiled = new Map<string, Ignore>();
  /** For each line, a text that is part of every path that it matches. */
  private readonly clues: string[];

  /** `start` is where the part of a path that the `lines` look at starts. */
  constructor(
    private readonly lines: string[],
    private readonly start: number,
    private readonly ignoreCase: boolean,
  ) {
    const longest = (parts: string[]): string => parts.reduce((a, b) => (b.length > a.length ? b : a));
    this.clues = lines.map((line) =>
      longest(
        line
          .toLowerCase()
          .replace(/[[\\].*/s, "")
          .split(/[*?/!\s]/),
      ),
    );
  }

  /** Undefined if no pattern speaks of `path`. A folder's ends in a slash. */
  ignores(path: string): boolean | undefined {
    const own = path.slice(this.start);
    const lower = own.toLowerCase();
    const text = this.lines.filter((_, at) => lower.includes(this.clues[at])).join("\n");
    if (text === "") return undefined;
    const { ignoreCase } = this;
    if (!this.compiled.has(text))
      this.compiled.set(text, loadIgnore()({ ignoreCase, allowRelativePaths: true }).add(text));
    const { ignored, unignored } = (this.compiled.get(text) as Ignore).test(own);
    return ignored || (unignored ? false : undefined);
  }

  /** For the inside of a `folder` that is walked. If a stronger file has taken it back, this one must not ignore all in it. */
  entering(folder: string): IgnoreFile {
    if (!this.ignores(folder)) return this;
    const negation = `!/${folder.slice(this.start).replace(/[\\*?[]/g, "\\$&")}`;
    return new IgnoreFile([...this.lines, negation], this.start, this.ignoreCase);
  }
}

/** The rules for the entries of one folder. */
export class IgnoreRules {
  private constructor(
    private readonly repository: Repository | undefined,
    /** The folder's path from the top, with a slash at its end unless it is empty. */
    private readonly prefix: string,
    /** Strongest first. */
    private readonly files: readonly IgnoreFile[],
    /** No pattern can take back what lies in an ignored folder. */
    private readonly isAllIgnored = false,
  ) {}

  /** The rules that reach `folder` from above, up to the top of its repository. */
  static above(folder: string): IgnoreRules {
    const none = new IgnoreRules(undefined, "", []);
    const steps: string[] = [];
    let top = optional(() => realPath(folder)) ?? folder;
    while (!optional(() => lstatSync(systemPath(join(top, ".git")), { throwIfNoEntry: false }))) {
      if (dirname(top) === top) return none;
      steps.unshift(top);
      top = dirname(top);
    }
    const rules = steps.reduce((outer, step) => outer.withOwn(dirname(step), () => true).below(basename(step)), none);
    // A folder that the user named is walked even if it is ignored.
    return rules.isAllIgnored ? none : rules;
  }

  /** Adds what `folder` itself says. `mayHold` saves looking for a name that is not there. */
  withOwn(folder: string, mayHold: (name: string) => boolean): IgnoreRules {
    const nested = mayHold(".git") ? Repository.at(folder) : undefined;
    const rules = nested
      ? nested.excludeFiles.reduce((outer, path) => outer.with(readIfPresent(path)), new IgnoreRules(nested, "", []))
      : this;
    return mayHold(".gitignore") && !rules.isAllIgnored ? rules.with(readGitignore(folder)) : rules;
  }

  /** The rules that reach the subfolder `name`. */
  below(name: string): IgnoreRules {
    const bytes = asBytes(name);
    const prefix = `${this.prefix}${bytes}/`;
    const isAllIgnored = this.excludes(bytes, true);
    const files = isAllIgnored ? this.files : this.files.map((file) => file.entering(prefix));
    return new IgnoreRules(this.repository, prefix, files, isAllIgnored);
  }

  /** A tracked file is never ignored, and nor is a folder on the way to one. */
  ignores(name: string, isFolder: boolean): boolean {
    if (this.files.length === 0) return false;
    const bytes = asBytes(name);
    return this.excludes(bytes, isFolder) && !this.repository?.tracks(this.prefix + bytes);
  }

  private excludes(name: string, isFolder: boolean): boolean {
    if (this.isAllIgnored) return true;
    const path = this.prefix + name + (isFolder ? "/" : "");
    return this.files.reduce<boolean | undefined>((verdict, file) => verdict ?? file.ignores(path), undefined) === true;
  }

  private with(file: Buffer | undefined): IgnoreRules {
    if (!file) return this;
    const lines = file
      .toString("latin1")
      .replace(/^\xef\xbb\xbf/, "")
      .split(/\r?\n/)
      .filter((line) => line !== "" && line[0] !== "#");
    const added = new IgnoreFile(lines, this.prefix.length, this.repository?.settings.ignoresCase ?? false);
    return new IgnoreRules(this.repository, this.prefix, [added, ...this.files]);
  }
}

function readGitignore(folder: string): Buffer | undefined {
  const path = join(folder, ".gitignore");
  try {
    // Git follows no link here.
    const isFile = lstatSync(systemPath(path), { throwIfNoEntry: false })?.isFile();
    return isFile ? readFileSync(systemPath(path)) : undefined;
  } catch (problem) {
    throw systemFailure(problem, `read ${path}`);
  }
}

function asBytes(name: string): string {
  return /^[\0-\x7f]*$/.test(name) ? name : encodeName(name).toString("latin1");
}
