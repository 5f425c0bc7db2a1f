import { dirname, join, relative, resolve } from "node:path";
import { Refusal } from "../core/refusal";
import { CONFIG_NAMES, parseConfig } from "../project/config";
import { Project } from "../project/project";
import { pathKind, readFile } from "./read-file";

/** Finds the project config that governs each folder, and reads each config once. */
export class Projects {
  /** A path, false for none, or undefined to search. */
  private readonly chosen: string | false | undefined;
  private readonly byFolder = new Map<string, Project | Refusal | undefined>();

  constructor(chosen: string | false | undefined) {
    this.chosen = chosen;
  }

  forFolder(folder: string): Project | undefined {
    const found = this.chosen === false ? undefined : this.search(this.chosen === undefined ? folder : ".");
    if (found instanceof Refusal) throw found;
    return found;
  }

  private search(folder: string): Project | Refusal | undefined {
    if (this.byFolder.has(folder)) return this.byFolder.get(folder);
    const absolute = resolve(folder);
    let found: Project | Refusal | undefined;
    if (absolute !== folder) {
      found = this.search(absolute);
    } else {
      const path =
        this.chosen ||
        CONFIG_NAMES.map((name) => join(folder, name)).find((candidate) => pathKind(candidate) === "file");
      found = path ? load(path) : dirname(folder) === folder ? undefined : this.search(dirname(folder));
    }
    this.byFolder.set(folder, found);
    return found;
  }
}

function load(path: string): Project | Refusal {
  const name = relative(".", path);
  try {
    return new Project(name, dirname(resolve(path)), parseConfig(name, readFile(path)));
  } catch (problem) {
    if (problem instanceof Refusal) return problem;
    throw problem;
  }
}
