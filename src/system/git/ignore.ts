// What git ignores. Paths and patterns have one character for each byte.

import { lstatSync, readFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { optional, systemFailure } from "../errors";
import { realPath, systemPath } from "../paths";
import { readIfPresent } from "../read";
import { asBytes, compileGlob } from "./glob";
import { Repository } from "./repository";

interface IgnorePattern {
  isNegated: boolean;
  needsFolder: boolean;
  /** Where the part of a path that it looks at starts. Undefined if it looks at the last name alone. */
  start: number | undefined;
  matches: (text: string) => boolean;
}

/** The rules for the entries of one folder. */
export class IgnoreRules {
  private constructor(
    private readonly repository: Repository | undefined,
    /** The folder's path from the top, with a slash at its end unless it is empty. */
    private readonly prefix: string,
    /** Strongest first. */
    private readonly patterns: readonly IgnorePattern[],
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
    return new IgnoreRules(this.repository, `${this.prefix}${bytes}/`, this.patterns, this.excludes(bytes, true));
  }

  /** A tracked file is never ignored, and nor is a folder on the way to one. */
  ignores(name: string, isFolder: boolean): boolean {
    if (this.patterns.length === 0) return false;
    const bytes = asBytes(name);
    return this.excludes(bytes, isFolder) && !this.repository?.tracks(this.prefix + bytes);
  }

  private excludes(name: string, isFolder: boolean): boolean {
    if (this.isAllIgnored) return true;
    const path = this.prefix + name;
    const decisive = this.patterns.find(
      ({ needsFolder, start, matches }) =>
        (isFolder || !needsFolder) && matches(start === undefined ? name : path.slice(start)),
    );
    return decisive?.isNegated === false;
  }

  private with(file: Buffer | undefined): IgnoreRules {
    if (!file) return this;
    const ignoresCase = this.repository?.settings.ignoresCase ?? false;
    const lines = file
      .toString("latin1")
      .replace(/^\xef\xbb\xbf/, "")
      .split("\n");
    const added = lines.flatMap((line) => parsePattern(line, this.prefix.length, ignoresCase) ?? []);
    return new IgnoreRules(this.repository, this.prefix, added.reverse().concat(this.patterns));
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

function parsePattern(line: string, prefixLength: number, ignoresCase: boolean): IgnorePattern | undefined {
  const text = trimEnd(line);
  if (text === "" || text.startsWith("#")) return undefined;
  const isNegated = text.startsWith("!");
  const needsFolder = text.endsWith("/");
  const glob = text.slice(isNegated ? 1 : 0, needsFolder ? -1 : undefined);
  const start = glob.includes("/") ? prefixLength : undefined;
  return { isNegated, needsFolder, start, matches: matcher(glob.startsWith("/") ? glob.slice(1) : glob, ignoresCase) };
}

/** Drops a carriage return, and the spaces that no backslash protects. */
function trimEnd(line: string): string {
  const length = line.endsWith("\r") ? line.length - 1 : line.length;
  let end = 0;
  for (let at = 0; at < length; at++) {
    if (line[at] === " ") continue;
    if (line[at] === "\\") at++;
    end = Math.min(at + 1, length);
  }
  return line.slice(0, end);
}

/** Most patterns are a name or an extension, and compiling hundreds of them would take longer than a small walk. */
function matcher(glob: string, ignoresCase: boolean): (text: string) => boolean {
  const [, star, plain] = (!ignoresCase && /^(\*?)([^*?[\\]*)$/.exec(glob)) || [];
  if (star === "") return (text) => text === plain;
  if (star === "*" && !plain.includes("/")) return (text) => text.endsWith(plain) && !text.includes("/");
  const expression = compileGlob(glob, ignoresCase);
  return (text) => expression.test(text);
}
