import { basename, dirname, join, relative, resolve } from "node:path";
import type { Host } from "../core/host";
import { CONFIG_NAMES, parseConfig } from "../project/config";
import { Project } from "../project/project";
import { Cache } from "./cache";

/** Finds the project config that governs each folder, and reads each config once. */
export class Projects {
  private readonly byFolder = new Cache<Project | undefined>();

  /** `chosen` is a path, false for none, or undefined to search. */
  constructor(
    private readonly host: Host,
    private readonly chosen: string | false | undefined,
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
