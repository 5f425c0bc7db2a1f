import { join, resolve } from "node:path";
import { decodeName, pathKind } from "../paths";
import { readIfPresent } from "../read";
import { type GitFolders, type GitSettings, gitSettings } from "./config";
import { trackedPaths } from "./tracked";

/** One working tree of git's. */
export class Repository {
  readonly settings: GitSettings;
  private tracked: Set<string> | undefined = undefined;

  private constructor(private readonly folders: GitFolders) {
    this.settings = gitSettings(folders);
  }

  /** The one whose top is `root`, if there is one. */
  static at(root: string): Repository | undefined {
    const dotGit = join(root, ".git");
    const kind = pathKind(dotGit);
    if (kind === undefined) return undefined;
    // A worktree and a submodule have a file there, which points to the folder.
    const own = kind === "file" ? resolve(root, readLine(dotGit).replace(/^gitdir: /, "")) : dotGit;
    return new Repository({ root, own, common: resolve(own, readLine(join(own, "commondir"))) });
  }

  /** The files of patterns for the whole tree, weakest first. */
  get excludeFiles(): string[] {
    const { excludesFile } = this.settings;
    return [...(excludesFile === undefined ? [] : [excludesFile]), join(this.folders.common, "info", "exclude")];
  }

  /** Whether `path`, from the root and as bytes, is a tracked file or leads to one. */
  tracks(path: string): boolean {
    this.tracked ??= trackedPaths(this.folders.own, this.settings.hashSize);
    return this.tracked.has(path);
  }
}

function readLine(path: string): string {
  const bytes = readIfPresent(path);
  return bytes ? decodeName(bytes).replace(/[\r\n]+$/, "") : "";
}
