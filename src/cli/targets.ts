// From the paths on the command line to the files to work on.

import { basename, dirname, resolve, sep } from "node:path";
import { JobFailed } from "../core/failure";
import { loadPicomatch } from "../core/libraries";
import { plural } from "../core/suggest";
import { LOCK_FILE } from "../formats/detect";
import { pathKind } from "../system/paths";
import type { Search, Target } from "../system/walk";
import { Walk } from "../system/walk";
import type { Run } from "./run";

export function singleTarget(path: string): Target {
  return { path: path === "-" ? undefined : path };
}

export function isFoundLockFile({ found }: Target): boolean {
  return found !== undefined && LOCK_FILE.test(found);
}

export function findTargets(run: Run, paths: string[], { onlyChecks = false } = {}): Target[] {
  if (paths.length === 0) return [{ path: undefined, isImplied: true }];
  const search = newSearch(run, onlyChecks);
  const targets = paths.flatMap((path) => run.attempt(() => expand(run, search, path)) ?? []);
  const byPath =
    paths.length > 1 ? new Map(targets.map((target) => [target.path && resolve(target.path), target])) : undefined;
  const count = [...search.passedOver].filter((path) => !byPath?.has(path)).length;
  if (count > 0)
    run.closingNote = `passed over ${plural(count, "*.conf, *.cfg or *.cnf file")}; to include one, name it, or match it under [[files]] in cfgtool.toml`;
  return byPath ? [...byPath.values()] : targets;
}

/** The files that `format` would take, of which there may be none. */
export function walkFolder(run: Run, folder: string): Target[] {
  return new Walk(newSearch(run, false)).through(folder);
}

function newSearch(run: Run, onlyChecks: boolean): Search {
  const { workspace, reader } = run;
  return { workspace, reader, attempt: (work) => run.attempt(work), onlyChecks, passedOver: new Set() };
}

function expand(run: Run, search: Search, path: string): Target[] {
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
