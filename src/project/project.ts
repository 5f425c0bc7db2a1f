import { isAbsolute, join, relative, sep } from "node:path";
import { loadPicomatch } from "../core/libraries";
import type { ProjectConfig } from "./config";
import type { Settings } from "./settings";

type Matcher = (path: string) => boolean;

/** A project config, applied to the files below its folder. All paths given to it are absolute. */
export class Project {
  private readonly excluded: Matcher;
  private readonly groupMatchers: Matcher[];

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
    return relative(this.folder, path).replaceAll(sep, "/");
  }
}

export function overlaySettings<T extends Settings>(base: Settings, over: T): T {
  return { ...base, ...over, rules: { ...base.rules, ...over.rules } };
}

/** As in `.gitignore`, a glob with no slash in it matches at any depth. */
function anchor(glob: string): string {
  const bare = glob.replace(/\/+$/, "");
  return bare.includes("/") ? bare.replace(/^\.?\//, "") : `**/${bare}`;
}

function matcher(globs: string[]): Matcher {
  return globs.length === 0
    ? () => false
    : loadPicomatch()(
        globs.map((glob) => anchor(glob) || "**"),
        { dot: true },
      );
}
