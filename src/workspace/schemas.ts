import { dirname, isAbsolute, join, relative, resolve, sep } from "node:path";
import { JobFailed } from "../core/failure";
import type { Host } from "../core/host";
import type { SchemaFiles } from "../schema/addresses";
import { Schema, schemaDirective } from "../schema/schema";
import { Cache } from "./cache";
import type { OpenFile } from "./open-file";
import { INDEX_NAME, isRemote, SchemaStore, STORE_FOLDER, schemaAt } from "./schema-store";

/** Finds each file's schema, and loads each schema once. */
export class Schemas {
  private readonly byPath = new Cache<Schema | undefined>();
  private readonly stores = new Cache<SchemaStore | undefined>();
  /** Every file that a schema was read from or looked for in. */
  private readonly consulted = new Set<string>();

  constructor(
    private readonly host: Host,
    private readonly mayHoldConfig: (folder: string) => boolean,
  ) {}

  forFile(file: OpenFile): Schema | undefined {
    const { name, path: own, settings, schemaName } = file;
    if (schemaName === undefined) return undefined;
    const { host } = this;
    const chosen = settings.schema;
    const folder = dirname(own ?? "-");
    if (isRemote(schemaName)) {
      const copy = this.copyOf(schemaName, this.storeFor(resolve(folder)));
      const help =
        "run `cfgtool schemas fetch` to keep a copy, or pass --schema with a file; no other command uses the network";
      if (!copy && chosen !== undefined) throw new JobFailed(`the schema ${schemaName} is not a local file`, help);
      if (!copy) host.note(`${name} was not validated against ${schemaName}: ${help}`);
      return copy;
    }
    const path = relative(".", chosen ?? resolve(folder, schemaName)) || ".";
    if (this.hasBrokenLine(file)) {
      const fault = `the #:schema line of ${name} names ${path}, which does not exist`;
      const isInCatalog = own && this.storeFor(resolve(folder))?.urlFor(resolve(own));
      if (!isInCatalog) throw new JobFailed(fault, "correct the line; its path starts from that file's folder");
      host.note(`${fault}, so the catalog's schema stands in`);
      return undefined;
    }
    const schema = this.byPath.get(path, () =>
      this.load(
        path,
        this.copyReader(() => this.storeFor(resolve(folder))),
      ),
    ) as Schema;
    schema.formats.paths = {
      pathKind: (path) => (path === "" ? undefined : host.pathKind(resolve(folder, path))),
      pathPermissions: (path) => (path === "" ? undefined : host.pathPermissions(resolve(folder, path))),
    };
    return schema;
  }

  /** The file names no schema that exists, and does not say `#:schema none`. */
  takesCatalogSchema(file: OpenFile): boolean {
    return (file.settings.schema ?? schemaDirective(file.input.source)) === undefined || this.hasBrokenLine(file);
  }

  private hasBrokenLine({ path, settings, schemaName }: OpenFile): boolean {
    const isLocalLine = settings.schema === undefined && schemaName !== undefined && !isRemote(schemaName);
    return isLocalLine && this.host.pathKind(resolve(dirname(path ?? "-"), schemaName)) === undefined;
  }

  /** `path` is the file's absolute one. */
  fromCatalog(file: OpenFile, path: string): Schema | undefined {
    const store = this.storeFor(dirname(path));
    const url = store && this.takesCatalogSchema(file) ? store.urlFor(path) : undefined;
    const schema = url === undefined ? undefined : this.copyOf(url, store);
    if (url !== undefined && !schema) this.host.note(`the copy of ${url} is missing; run \`cfgtool schemas fetch\``);
    return schema;
  }

  /** The nearest at or above the absolute `folder`. */
  storeFor(folder: string): SchemaStore | undefined {
    return this.stores.get(folder, () => {
      if (this.mayHoldConfig(folder)) {
        const index = `${folder}${sep}${STORE_FOLDER}${sep}${INDEX_NAME}`;
        this.consulted.add(index);
        if (this.host.pathKind(index) === "file") return new SchemaStore(folder, this.host);
      }
      return dirname(folder) === folder ? undefined : this.storeFor(dirname(folder));
    });
  }

  dependOn(path: string): boolean {
    return this.consulted.has(resolve(path));
  }

  /** Returns whether a schema depended on `path`. */
  forget(path: string): boolean {
    if (!this.dependOn(path)) return false;
    this.byPath.clear();
    this.stores.clear();
    this.consulted.clear();
    return true;
  }

  private copyOf(url: string, store: SchemaStore | undefined): Schema | undefined {
    return (
      store &&
      this.byPath.get(`${store.root} ${url}`, () =>
        schemaAt(
          url,
          this.copyReader(() => store),
          true,
        ),
      )
    );
  }

  private copyReader(store: () => SchemaStore | undefined): NonNullable<SchemaFiles["readCopy"]> {
    return (address) => {
      const name = store()?.pathOf(address);
      if (name !== undefined) this.consulted.add(resolve(name));
      return name === undefined ? undefined : { name, bytes: this.host.readFile(name) };
    };
  }

  /** The schema in the local file `path`. */
  load(path: string, readCopy: SchemaFiles["readCopy"]): Schema {
    const { host, consulted } = this;
    consulted.add(resolve(path));
    return new Schema(path, host.readFile(path), {
      readCopy,
      readBeside(from, relativePath) {
        const name = isAbsolute(relativePath) ? relativePath : join(dirname(from), relativePath);
        consulted.add(resolve(name));
        return host.pathKind(name) === "file" ? { name, bytes: host.readFile(name) } : undefined;
      },
    });
  }
}
