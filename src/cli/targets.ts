// From the paths on the command line to the files to work on.

import { basename, dirname, normalize, resolve, sep } from "node:path";
import { JobFailed } from "../core/failure";
import { loadPicomatch } from "../core/libraries";
import { plural } from "../core/suggest";
import { hasVagueName, isConfigFile } from "../formats/detect";
import { systemFailure } from "../system/errors";
import { IgnoreRules } from "../system/git/ignore";
import { type FolderEntry, listFolder, pathKind } from "../system/paths";
import { readStart } from "../system/read";
import { isSideFolder } from "../system/side-files";
import type { Run } from "./run";

export interface Target {
  /** Undefined for stdin. */
  path: string | undefined;
  /** Its path within the folder or glob that named it. Absent if it was named itself. */
  found?: string;
  /** stdin is read only because no path was given. */
  isImplied?: boolean;
}

const SKIPPED_FOLDERS = [".git", "node_modules"];

export function singleTarget(path: string): Target {
  return { path: path === "-" ? undefined : path };
}

/** What all the walks of one command share. */
interface Search {
  run: Run;
  /** The command only reads, so its walks take the names that others leave alone too. */
  onlyChecks: boolean;
  /** The absolute paths of files that may hold settings, and that no walk took. */
  passedOver: Set<string>;
}

export function findTargets(run: Run, paths: string[], { onlyChecks = false } = {}): Target[] {
  if (paths.length === 0) return [{ path: undefined, isImplied: true }];
  const search: Search = { run, onlyChecks, passedOver: new Set() };
  const targets = paths.flatMap((path) => run.attempt(() => expand(search, path)) ?? []);
  const byPath =
    paths.length > 1 ? new Map(targets.map((target) => [target.path && resolve(target.path), target])) : undefined;
  const count = [...search.passedOver].filter((path) => !byPath?.has(path)).length;
  if (count > 0)
    run.closingNote = `passed over ${plural(count, "*.conf, *.cfg or *.cnf file")}; to include one, name it, or match it under [[files]] in cfgtool.toml`;
  return byPath ? [...byPath.values()] : targets;
}

function expand(search: Search, path: string): Target[] {
  const { run } = search;
  if (path === "-") return [singleTarget(path)];
  const kind = pathKind(path);
  const project =
    kind === undefined ? undefined : run.workspace.projects.forFolder(kind === "directory" ? path : dirname(path));
  if (project?.excludes(resolve(path))) {
    run.note(`skipped ${path}: ${project.name} excludes it`);
    return [];
  }
  if (kind === "directory") return orRefuse(new Walk(search).through(path), `there is no config file in ${path}`);
  if (kind === undefined && /[*?[{]/.test(path))
    return orRefuse(expandGlob(search, path), `no config file matches ${path}`);
  return [{ path }];
}

function orRefuse(targets: Target[], message: string): Target[] {
  if (targets.length === 0)
    throw new JobFailed(message, "`cfgtool formats` lists the names that count; name any other file itself");
  return targets;
}

function expandGlob(search: Search, pattern: string): Target[] {
  const picomatch = loadPicomatch();
  const { base, glob } = picomatch.scan(pattern.replaceAll(sep, "/"));
  if (glob === "" || pathKind(base || ".") !== "directory") return [];
  const depth = glob.includes("**") ? Number.POSITIVE_INFINITY : glob.split("/").length;
  // `conf/*.conf` asks for those files, whatever they are. `conf/*` asks for the config files there.
  return new Walk(search, picomatch(glob, { dot: true }), !basename(glob).endsWith("*"), depth).through(base || ".");
}

class Walk {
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
    const { run, passedOver } = this.search;
    const entries = list(folder, this.prefix + inside || ".");
    const project = run.workspace.projects.forFolder(folder);
    const rules = outerRules.withOwn(folder, (wanted) => entries.some(({ name }) => name === wanted));
    const isUndisturbed = !entries.some(({ name }) => isSideFolder(name));
    for (const entry of entries) {
      const absolute = folder + sep + entry.name;
      const found = inside + entry.name;
      const { isFolder } = entry;
      const isWanted = isFolder
        ? depth < this.maxDepth && !SKIPPED_FOLDERS.includes(entry.name) && !isSideFolder(entry.name)
        : (this.matches?.(found) ?? true);
      if (!isWanted) continue;
      const isTaken = isFolder || this.takesAnyName || this.isConfig(absolute) || project?.includes(absolute);
      if (!isTaken && !hasVagueName(entry.name)) continue;
      if (rules.ignores(entry.name, isFolder) || project?.excludes(absolute)) continue;
      if (isFolder) run.attempt(() => this.visit(absolute, `${found}/`, rules.below(entry.name), depth + 1));
      else if (!entry.isFile && pathKind(absolute) !== "file") continue;
      else if (!isTaken) passedOver.add(absolute);
      else {
        const path = this.prefix + found;
        this.targets.push({ path, found });
        if (isUndisturbed) run.reader.expectUndisturbed(path);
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
