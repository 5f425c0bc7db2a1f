import { basename, dirname, isAbsolute, join, relative, resolve, sep } from "node:path";
import type { Host } from "../core/host";
import { loadPicomatch } from "../core/libraries";
import { Cache } from "./cache";
import type { ProjectConfig } from "./config";
import { CONFIG_NAMES, parseConfig } from "./config";
import type { Settings } from "./settings";

type PathTest = (path: string) => boolean;

/** A project config, applied to the files below its folder. All paths given to it are absolute. */
export class Project {
  private readonly excluded: PathTest;
  private readonly groupMatchers: PathTest[];

  constructor(
    readonly name: string,
    private readonly folder: string,
    private readonly config: ProjectConfig,
  ) {
    this.excluded = matcher(config.exclude.flatMap((glob) => [glob, `${anchor(glob)}/**`]));
    this.groupMatchers = config.groups.map(({ match }) => matcher(match));
  }

  excludes(path: string): boolean {
    return this.config.exclude.length > 0 && path !== this.folder && this.excluded(this.relative(path));
  }

  /** Whether a `[[files]]` group names this file, which brings it into a walk. */
  includes(path: string): boolean {
    return this.groupMatchers.some((matches) => matches(this.relative(path)));
  }

  /** Later groups override earlier ones. */
  settingsFor(path: string | undefined): Settings {
    let { settings } = this.config;
    this.config.groups.forEach((group, index) => {
      if (path === undefined || !this.groupMatchers[index](this.relative(path))) return;
      const { schema } = group.settings;
      const isRelative = schema !== undefined && !isAbsolute(schema) && !schema.includes("://");
      settings = overlaySettings(
        settings,
        isRelative ? { ...group.settings, schema: join(this.folder, schema) } : group.settings,
      );
    });
    return settings;
  }

  private relative(path: string): string {
    const { folder } = this;
    const isInside = path.startsWith(folder) && path[folder.length] === sep;
    return (isInside ? path.slice(folder.length + 1) : relative(folder, path)).replaceAll(sep, "/");
  }
}

export function overlaySettings<T extends Settings>(base: Settings, over: T): T {
  return {
    ...base,
    ...over,
    rules: { ...base.rules, ...over.rules },
    as: base.as && over.as ? [...base.as, ...over.as] : (over.as ?? base.as),
  };
}

/** As in `.gitignore`, a glob with no slash in it matches at any depth. */
function anchor(glob: string): string {
  const bare = glob.replace(/\/+$/, "");
  return bare.includes("/") ? bare.replace(/^\.?\//, "") : `**/${bare}`;
}

/** Most globs are a name or an ending, and loading the library for those would add a fifth to a small run. */
function matcher(globs: string[]): PathTest {
  const tests = globs.map((glob): PathTest => {
    const [, star, name] = /^(\*?)((?!\.+$)[\w.-]+)$/.exec(glob) ?? [];
    if (name === undefined) return loadPicomatch()(anchor(glob) || "**", { dot: true });
    return star ? (path) => path.endsWith(name) : (path) => path === name || path.endsWith(`/${name}`);
  });
  return (path) => tests.some((matches) => matches(path));
}

/** Finds the project config that governs each folder, and reads each config once. */
export class Projects {
  private readonly byFolder = new Cache<Project | undefined>();

  /** `chosen` is a path, false for none, or undefined to search. */
  constructor(
    private readonly host: Host,
    private readonly chosen: string | false | undefined,
    private readonly mayHoldConfig: (folder: string) => boolean,
  ) {}

  forFolder(folder: string): Project | undefined {
    return this.chosen === false ? undefined : this.search(this.chosen === undefined ? folder : ".");
  }

  isConfig(path: string): boolean {
    return this.chosen ? resolve(path) === resolve(this.chosen) : CONFIG_NAMES.includes(basename(path));
  }

  /** Returns whether `path` is a project config. */
  forget(path: string): boolean {
    const isConfig = this.isConfig(path);
    if (isConfig) this.byFolder.clear();
    return isConfig;
  }

  private search(folder: string): Project | undefined {
    return this.byFolder.get(folder, () => {
      if (!this.chosen && !this.mayHoldConfig(folder) && dirname(folder) !== folder)
        return this.search(dirname(folder));
      if (resolve(folder) !== folder) return this.search(resolve(folder));
      const path =
        this.chosen ||
        CONFIG_NAMES.map((name) => join(folder, name)).find((place) => this.host.pathKind(place) === "file");
      if (!path) return dirname(folder) === folder ? undefined : this.search(dirname(folder));
      const name = relative(".", path);
      return new Project(name, dirname(resolve(path)), parseConfig(name, this.host.readFile(path)));
    });
  }
}
