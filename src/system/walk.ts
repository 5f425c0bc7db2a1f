// Finds the config files in a folder.

import { normalize, resolve, sep } from "node:path";
import { hasVagueName, isConfigFile } from "../formats/detect";
import { STORE_FOLDER } from "../workspace/schema-store";
import type { Workspace } from "../workspace/workspace";
import { systemFailure } from "./errors";
import { IgnoreRules } from "./git/ignore";
import type { FolderEntry } from "./paths";
import { listFolder, pathKind } from "./paths";
import type { FileReader } from "./read";
import { readStart } from "./read";
import { isSideFolder } from "./side-files";

export interface Target {
  /** Undefined for stdin. */
  path: string | undefined;
  /** Its path within the folder or glob that named it. Absent if it was named itself. */
  found?: string;
  /** stdin is read only because no path was given. */
  isImplied?: boolean;
}

const SKIPPED_FOLDERS = [".git", "node_modules", STORE_FOLDER];

/** What all the walks of one command share. */
export interface Search {
  workspace: Workspace;
  reader: FileReader;
  /** Reports a failure of `work`, and goes on. */
  attempt(work: () => void): void;
  /** The command only reads, so its walks take the names that others leave alone too. */
  onlyChecks: boolean;
  /** The absolute paths of files that may hold settings, and that no walk took. */
  passedOver: Set<string>;
}

export class Walk {
  private readonly matches: ((path: string) => boolean) | undefined;
  private readonly targets: Target[] = [];
  private prefix = "";

  constructor(
    private readonly search: Search,
    matches?: (path: string) => boolean,
    private readonly takesAnyName = false,
    private readonly maxDepth = Number.POSITIVE_INFINITY,
  ) {
    this.matches = matches;
  }

  through(folder: string): Target[] {
    const shown = normalize(folder).replaceAll(sep, "/").replace(/\/?$/, "/");
    this.prefix = shown === "./" ? "" : shown;
    this.visit(resolve(folder), "", IgnoreRules.above(resolve(folder)), 1);
    return this.targets;
  }

  private visit(folder: string, inside: string, outerRules: IgnoreRules, depth: number): void {
    const { workspace, reader, attempt, passedOver } = this.search;
    const entries = list(folder, this.prefix + inside || ".");
    const names = entries.map(({ name }) => name);
    workspace.noteListing(folder, names);
    const project = workspace.projects.forFolder(folder);
    const rules = outerRules.withOwn(folder, (wanted) => names.includes(wanted));
    const isUndisturbed = !names.some(isSideFolder);
    for (const entry of entries) {
      const absolute = (folder.endsWith(sep) ? folder : folder + sep) + entry.name;
      const found = inside + entry.name;
      const { isFolder } = entry;
      const isWanted = isFolder
        ? depth < this.maxDepth && !SKIPPED_FOLDERS.includes(entry.name) && !isSideFolder(entry.name)
        : (this.matches?.(found) ?? true);
      if (!isWanted) continue;
      const isTaken = isFolder || this.takesAnyName || this.isConfig(absolute) || project?.includes(absolute);
      if (!isTaken && !hasVagueName(entry.name)) continue;
      if (rules.ignores(entry.name, isFolder) || project?.excludes(absolute)) continue;
      if (isFolder) attempt(() => this.visit(absolute, `${found}/`, rules.below(entry.name), depth + 1));
      else if (!entry.isFile && pathKind(absolute) !== "file") continue;
      else if (!isTaken) passedOver.add(absolute);
      else {
        const path = this.prefix + found;
        this.targets.push({ path, found });
        workspace.noteAbsolutePath(path, absolute);
        if (isUndisturbed) reader.expectUndisturbed(path);
      }
    }
  }

  private isConfig(path: string): boolean {
    // Opening a pipe would wait for its writer.
    const read = (length: number): Buffer | undefined =>
      pathKind(path) === "file" ? readStart(path, length) : undefined;
    return isConfigFile(path, !this.search.onlyChecks, read);
  }
}

function list(folder: string, name: string): FolderEntry[] {
  try {
    return listFolder(folder).sort((a, b) => (a.name < b.name ? -1 : 1));
  } catch (problem) {
    throw systemFailure(problem, `read ${name}`);
  }
}
