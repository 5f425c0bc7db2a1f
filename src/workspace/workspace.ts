import { dirname, resolve } from "node:path";
import type { Host } from "../core/host";
import { EditorConfigs } from "./editorconfig";
import type { Surroundings } from "./open-file";
import { OpenFile, type OpenOptions } from "./open-file";
import { overlaySettings, Projects } from "./project";
import { Schemas } from "./schemas";
import type { Settings } from "./settings";

// Some file systems ignore letter case.
const CONFIG_PLACE = /^(?:\.?cfgtool|\.editorconfig)/i;

/** Owns all that is remembered between files. A command has one for its run, and a server one for its life. */
export class Workspace {
  readonly projects: Projects;
  readonly schemas: Schemas;
  private readonly editorConfigs: EditorConfigs;
  private readonly surroundings: Surroundings;
  private readonly plainFolders = new Set<string>();
  private readonly absolutePaths = new Map<string, string>();
  private readonly files = new Map<string | undefined, OpenFile>();

  /** `overrides` win over each project config. Its `config` names the one to use, or is false for none. */
  constructor(
    private readonly host: Host,
    private readonly overrides: Settings & { config?: string | false } = {},
  ) {
    const mayHoldConfig = (folder: string): boolean => !this.plainFolders.has(folder);
    this.projects = new Projects(host, overrides.config, mayHoldConfig);
    this.schemas = new Schemas(host, mayHoldConfig);
    this.editorConfigs = new EditorConfigs(host, mayHoldConfig);
    this.surroundings = {
      indentFor: (path) => this.editorConfigs.indentFor(this.absolutePath(path)),
      absolutePath: (path) => this.absolutePath(path),
      schemaFor: (file) => this.schemas.forFile(file),
      catalogSchemaFor: (file) =>
        file.path ? this.schemas.fromCatalog(file, this.absolutePath(file.path)) : undefined,
      note: (message) => host.note(message),
    };
  }

  /** The file at `path`, which is read only once. `stored` replaces its content, and is needed if there is no path. */
  open(path: string | undefined, options: OpenOptions = {}, stored?: Buffer): OpenFile {
    const known = stored ? undefined : this.files.get(path);
    if (known) return known;
    const absolute = path && this.absolutePath(path);
    const project = this.projects.forFolder(absolute === undefined ? "." : dirname(absolute));
    const settings = project ? overlaySettings(project.settingsFor(absolute), this.overrides) : this.overrides;
    const file = new OpenFile(path, stored ?? this.host.readFile(path as string), settings, options, this.surroundings);
    this.files.set(path, file);
    return file;
  }

  /** A listing of the absolute `folder` shows which names it holds, which saves looking for each config there. */
  noteListing(folder: string, names: string[]): void {
    if (!names.some((name) => CONFIG_PLACE.test(name))) this.plainFolders.add(folder);
  }

  /** A walk knows this already, and `resolve` takes as long as parsing a few lines. */
  noteAbsolutePath(path: string, absolute: string): void {
    this.absolutePaths.set(path, absolute);
  }

  private absolutePath(path: string): string {
    return this.absolutePaths.get(path) ?? resolve(path);
  }

  /** Lets go of a file that is no longer needed. */
  close(path: string | undefined): void {
    this.files.delete(path);
  }

  /** Whether a change at `path` may bear on any file, since a project config or a schema is or was looked for there. */
  dependsOn(path: string): boolean {
    return this.projects.isConfig(path) || this.schemas.dependOn(path) || this.editorConfigs.dependOn(resolve(path));
  }

  /** Drops all that came from `path`, which has changed. It may be a project config or a schema, and so bear on any file. */
  forget(path: string): void {
    this.editorConfigs.forget(resolve(path));
    const isShared = [this.projects.forget(path), this.schemas.forget(path)].includes(true);
    for (const known of this.files.keys())
      if (isShared || (known && resolve(known) === resolve(path))) this.close(known);
  }
}
