// The few of git's settings that bear on what is ignored.

import { dirname, join, resolve, sep } from "node:path";
import { PADDING, seal } from "../../core/bytes";
import { Diagnostics, NO_WARNINGS } from "../../core/diagnostic";
import { isScalar } from "../../core/document";
import { loadPicomatch } from "../../core/libraries";
import { openInput, parseInput } from "../../formats/input";
import { optional } from "../errors";
import { realPath } from "../paths";
import { readIfPresent } from "../read";

export interface GitFolders {
  /** The top of the working tree. */
  root: string;
  /** This working tree's own `.git`. */
  own: string;
  /** The one that all worktrees share. */
  common: string;
}

export interface GitSettings {
  excludesFile: string | undefined;
  ignoresCase: boolean;
  hashSize: number;
}

/** The key is in lower case, but for its subsection. */
type GitSetting = [key: string, value: string];

/** Git's own limit. */
const MAX_INCLUDE_DEPTH = 10;
/** Most config files have none of these, and need no parsing. */
const RELEVANT = /excludesfile|ignorecase|objectformat|worktreeconfig|\[include/i;

export function gitSettings(folders: GitFolders): GitSettings {
  const { GIT_CONFIG_SYSTEM, GIT_CONFIG_NOSYSTEM, GIT_CONFIG_GLOBAL, XDG_CONFIG_HOME } = process.env;
  const userFolder = XDG_CONFIG_HOME ? join(XDG_CONFIG_HOME, "git") : expandHome("~/.config/git");
  const files = [
    ...(isTrue(GIT_CONFIG_NOSYSTEM) ? [] : [GIT_CONFIG_SYSTEM ?? "/etc/gitconfig"]),
    ...(GIT_CONFIG_GLOBAL === undefined
      ? [join(userFolder, "config"), expandHome("~/.gitconfig")]
      : [GIT_CONFIG_GLOBAL]),
    join(folders.common, "config"),
  ];
  const stored = files.flatMap((path) => readSettings(path, folders, 0));
  if (isTrue(new Map(stored).get("extensions.worktreeconfig")))
    stored.push(...readSettings(join(folders.own, "config.worktree"), folders, 0));
  const settings = new Map([...stored, ...environmentSettings()]);
  const excludesFile = settings.get("core.excludesfile") ?? join(userFolder, "ignore");
  return {
    excludesFile: excludesFile === "" ? undefined : resolve(folders.root, expandHome(excludesFile)),
    ignoresCase: isTrue(settings.get("core.ignorecase")),
    hashSize: settings.get("extensions.objectformat") === "sha256" ? 32 : 20,
  };
}

function readSettings(path: string, folders: GitFolders, depth: number): GitSetting[] {
  const bytes = depth > MAX_INCLUDE_DEPTH ? undefined : readIfPresent(path);
  if (!bytes || !RELEVANT.test(bytes.toString("latin1"))) return [];
  return parseSettings(path, bytes).flatMap(([key, value]): GitSetting[] => {
    const condition = /^includeif\.(.*)\.path$/s.exec(key)?.[1];
    const isIncluded = key === "include.path" || (condition !== undefined && isMet(condition, path, folders));
    return isIncluded ? readSettings(resolve(dirname(path), expandHome(value)), folders, depth + 1) : [[key, value]];
  });
}

function parseSettings(path: string, bytes: Buffer): GitSetting[] {
  const diagnostics = new Diagnostics(undefined, NO_WARNINGS);
  const stored = seal(Buffer.concat([bytes], bytes.length + PADDING), bytes.length);
  const input = openInput(path, path, stored, { from: "git" }, diagnostics, "toml");
  const outline = parseInput(input, diagnostics, { keeps: "everything" })?.outlined.outline ?? [];
  return outline.flatMap((entry): GitSetting[] => {
    if (entry.kind !== "assignment" || !isScalar(entry.node)) return [];
    const names = entry.path.map((name, at, all) => (at === 1 && all.length === 3 ? name : name.toLowerCase()));
    return [[names.join("."), entry.node.bare ?? entry.node.text]];
  });
}

function environmentSettings(): GitSetting[] {
  const { env } = process;
  const settings: GitSetting[] = [];
  for (let at = 0; at < Number(env.GIT_CONFIG_COUNT) && env[`GIT_CONFIG_KEY_${at}`]; at++)
    settings.push([(env[`GIT_CONFIG_KEY_${at}`] as string).toLowerCase(), env[`GIT_CONFIG_VALUE_${at}`] ?? ""]);
  return settings;
}

/** The condition of an `includeIf` in the file at `path`. */
function isMet(condition: string, path: string, { own }: GitFolders): boolean {
  const [, kind, glob] = /^(gitdir|gitdir\/i|onbranch):(.*)$/s.exec(condition) ?? [];
  if (kind === undefined) return false;
  const matches = (pattern: string, text: string): boolean =>
    loadPicomatch().isMatch(text, pattern.replace(/\/$/, "/**"), {
      dot: true,
      nobrace: true,
      noext: true,
      nocase: kind === "gitdir/i",
    });
  if (kind === "onbranch") {
    const branch = /^ref: refs\/heads\/(.*)/.exec(readIfPresent(join(own, "HEAD"))?.toString() ?? "")?.[1];
    return branch !== undefined && matches(glob, branch);
  }
  const real = (place: string): string => (optional(() => realPath(place)) ?? place).replaceAll(sep, "/");
  const full = glob.replace(/^[~.](?=\/)/, (mark) => (mark === "~" ? real(expandHome("~")) : dirname(real(path))));
  return matches(/^(\/|[A-Za-z]:)/.test(full) ? full : `**/${full}`, real(own));
}

function expandHome(path: string): string {
  const home = process.env.HOME ?? process.env.USERPROFILE;
  return home === undefined ? path : path.replace(/^~(?=\/|$)/, () => home);
}

function isTrue(value: string | undefined): boolean {
  return value !== undefined && /^(true|yes|on|-?0*[1-9]\d*)$/i.test(value);
}
