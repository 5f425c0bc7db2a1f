import { dirname, isAbsolute, join, relative, resolve } from "node:path";
import { JobFailed } from "../core/failure";
import type { Host } from "../core/host";
import { Schema } from "../schema/schema";
import { Cache } from "./cache";
import type { OpenFile } from "./open-file";

const REMOTE = /^[a-z][a-z0-9+.-]+:\/\//i;

/** Finds each file's schema, and loads each schema once. */
export class Schemas {
  private readonly byPath = new Cache<Schema>();
  /** Every file that a schema was read from or looked for in. */
  private readonly consulted = new Set<string>();

  constructor(private readonly host: Host) {}

  forFile({ name, path: own, settings, schemaName }: OpenFile): Schema | undefined {
    if (schemaName === undefined) return undefined;
    const { host } = this;
    const chosen = settings.schema;
    const folder = dirname(own ?? "-");
    if (REMOTE.test(schemaName)) {
      const help = "cfgtool never uses the network; save a copy, and name it with --schema or in cfgtool.toml";
      if (chosen !== undefined) throw new JobFailed(`the schema ${schemaName} is not a local file`, help);
      host.note(`${name} was not validated against ${schemaName}: ${help}`);
      return undefined;
    }
    const path = relative(".", chosen ?? resolve(folder, schemaName)) || ".";
    if (chosen === undefined && host.pathKind(path) === undefined)
      throw new JobFailed(
        `the #:schema line of ${name} names ${path}, which does not exist`,
        "correct the line; its path starts from that file's folder",
      );
    const schema = this.byPath.get(path, () => this.load(path));
    schema.formats.paths = {
      pathKind: (path) => (path === "" ? undefined : host.pathKind(resolve(folder, path))),
      pathPermissions: (path) => (path === "" ? undefined : host.pathPermissions(resolve(folder, path))),
    };
    return schema;
  }

  dependOn(path: string): boolean {
    return this.consulted.has(resolve(path));
  }

  /** Returns whether a schema depended on `path`. */
  forget(path: string): boolean {
    if (!this.dependOn(path)) return false;
    this.byPath.clear();
    this.consulted.clear();
    return true;
  }

  private load(path: string): Schema {
    const { host, consulted } = this;
    consulted.add(resolve(path));
    return new Schema(path, host.readFile(path), {
      readBeside(from, relativePath) {
        const name = isAbsolute(relativePath) ? relativePath : join(dirname(from), relativePath);
        consulted.add(resolve(name));
        return host.pathKind(name) === "file" ? { name, bytes: host.readFile(name) } : undefined;
      },
    });
  }
}
