// The copies of published schemas that a project keeps in `.cfgtool/`.

import { basename, join, relative, sep } from "node:path";
import { JobFailed } from "../core/failure";
import type { Host } from "../core/host";
import { matchesWildcards } from "../core/key-path";
import { loadPicomatch } from "../core/libraries";
import type { SchemaFiles } from "../schema/addresses";
import { Schema } from "../schema/schema";

export const STORE_FOLDER = ".cfgtool";
export const INDEX_NAME = "schemas.json";
export const COPIES_FOLDER = "schemas";
/** Nothing that an index says can lead out of the folder. */
const COPY_NAME = /^\w[\w.-]{0,100}\.json$/;

/** As SchemaStore's catalog has it. */
export interface CatalogEntry {
  fileMatch: string[];
  url: string;
}

export interface StoreIndex {
  version: 1;
  catalog: string;
  /** The catalog's entries that the project uses. */
  schemas: CatalogEntry[];
  /** The name of each URL's copy. */
  copies: Record<string, string>;
}

export const isRemote = (name: string): boolean => /^[a-z][a-z0-9+.-]+:\/\//i.test(name);
const withoutFragment = (url: string): string => (URL.canParse(url) ? new URL(url).href : url).split("#")[0];

export function entriesOf(catalog: unknown): CatalogEntry[] | undefined {
  const { schemas } = (catalog ?? {}) as { schemas?: Partial<CatalogEntry>[] };
  if (!Array.isArray(schemas)) return undefined;
  return schemas.flatMap((entry) => {
    const { fileMatch, url } = entry ?? {};
    return Array.isArray(fileMatch) && typeof url === "string"
      ? { fileMatch: fileMatch.filter((glob) => typeof glob === "string" && glob.length <= 200), url }
      : [];
  });
}

function matchesGlob(glob: string, path: string): boolean {
  const bare = glob.replace(/^(?:\*\*\/|\/)/, "");
  if (!/[/{[?(]/.test(bare)) return matchesWildcards(bare, basename(path));
  // Most are ruled out by their ending, and then the library is not loaded.
  const ending = bare.split(/[*?)}\]]/).at(-1) as string;
  return (
    path.endsWith(ending) && bare.split("*").length < 12 && loadPicomatch().isMatch(path, `**/${bare}`, { dot: true })
  );
}

/** The entry for `path`, which starts from the project's folder. One with the very name wins over a pattern. */
export function entryFor(entries: CatalogEntry[], path: string): CatalogEntry | undefined {
  const matching = entries.filter(
    ({ fileMatch }) =>
      fileMatch.some((glob) => glob[0] !== "!" && matchesGlob(glob, path)) &&
      !fileMatch.some((glob) => glob[0] === "!" && matchesGlob(glob.slice(1), path)),
  );
  return matching.find(({ fileMatch }) => fileMatch.includes(basename(path))) ?? matching[0];
}

export class SchemaStore {
  readonly index: StoreIndex;

  /** `root` is the project's folder, as an absolute path. */
  constructor(
    readonly root: string,
    private readonly host: Host,
  ) {
    const name = relative(".", join(root, STORE_FOLDER, INDEX_NAME));
    const index = parseJson(host.readFile(name)) as Partial<StoreIndex> | undefined;
    const [schemas, copies] = [entriesOf(index), Object.values(index?.copies ?? [""])];
    if (
      index?.version !== 1 ||
      !schemas ||
      typeof index.catalog !== "string" ||
      !copies.every((copy) => COPY_NAME.test(copy))
    )
      throw new JobFailed(
        `${name} is not an index of schemas that this version reads`,
        "run `cfgtool schemas fetch` to write it anew",
      );
    this.index = { ...(index as StoreIndex), schemas };
  }

  /** The URL that the catalog gave for the file at the absolute `path`. */
  urlFor(path: string): string | undefined {
    return entryFor(this.index.schemas, relative(this.root, path).replaceAll(sep, "/"))?.url;
  }

  pathOf(url: string): string | undefined {
    const { copies } = this.index;
    const address = withoutFragment(url);
    const path = Object.hasOwn(copies, address)
      ? relative(".", join(this.root, STORE_FOLDER, COPIES_FOLDER, copies[address]))
      : undefined;
    return path !== undefined && this.host.pathKind(path) === "file" ? path : undefined;
  }
}

export function parseJson(bytes: Buffer): unknown {
  try {
    return JSON.parse(bytes.toString().replace(/^\ufeff/, ""));
  } catch {
    return undefined;
  }
}

/** The schema at `url`, from copies alone. A fragment names a part of one. */
export function schemaAt(
  url: string,
  readCopy: NonNullable<SchemaFiles["readCopy"]>,
  isChecked: boolean,
): Schema | undefined {
  const origin = withoutFragment(url);
  const copy = readCopy(origin);
  const disk = { readBeside: () => undefined, readCopy, isChecked };
  if (!copy) return undefined;
  if (!/#./.test(url)) return new Schema(copy.name, copy.bytes, { ...disk, origin });
  const { $schema } = (parseJson(copy.bytes) ?? {}) as { $schema?: string };
  return new Schema(url, Buffer.from(JSON.stringify({ $schema, $ref: url })), disk);
}
