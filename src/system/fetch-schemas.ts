// Fetches schemas with all that they refer to, and keeps the copies in a project's store.

import { lstatSync } from "node:fs";
import { join, relative } from "node:path";
import { JobFailed } from "../core/failure";
import type { SchemaFiles } from "../schema/addresses";
import type { StoreIndex } from "../workspace/schema-store";
import { COPIES_FOLDER, INDEX_NAME, parseJson, STORE_FOLDER } from "../workspace/schema-store";
import { download } from "./download";
import { systemPath } from "./paths";
import { readIfPresent } from "./read";
import { removeFile, writeFile } from "./write";

const MOST_FILES = 200;
const MOST_TOTAL_BYTES = 64 * 2 ** 20;
const MOST_MINUTES = 5;

/** Loading a schema has met an address that is not fetched yet. */
class Missing extends Error {}

export class Fetcher {
  /** The copies of the schemas that could be loaded whole. */
  readonly copies = new Map<string, Buffer>();
  private readonly results = new Map<string, Buffer | JobFailed>();
  private readonly deadline = Date.now() + MOST_MINUTES * 60_000;
  private size = 0;

  constructor(private readonly onProgress: (url: string) => void) {}

  async get(url: string): Promise<Buffer> {
    let result = this.results.get(url);
    if (result === undefined) {
      const limit =
        this.results.size >= MOST_FILES
          ? `${MOST_FILES} files`
          : this.size > MOST_TOTAL_BYTES
            ? `${MOST_TOTAL_BYTES / 2 ** 20} MiB`
            : Date.now() > this.deadline
              ? `${MOST_MINUTES} minutes`
              : undefined;
      if (limit) throw new JobFailed(`can't fetch ${url}: one run stops at ${limit}`);
      this.onProgress(url);
      result = await download(url).catch((problem: JobFailed) => problem);
      if (!(result instanceof JobFailed) && parseJson(result) === undefined)
        result = new JobFailed(`can't use ${url}: it is not JSON`);
      this.size += result instanceof JobFailed ? 0 : result.length;
      this.results.set(url, result);
    }
    if (result instanceof JobFailed) throw result;
    return result;
  }

  /** Calls `load` until it has all that it asks for. So exactly that is fetched, and it is known to work. */
  async complete(load: (readCopy: NonNullable<SchemaFiles["readCopy"]>) => unknown): Promise<void> {
    const own = new Map<string, Buffer>();
    const readCopy = (name: string): { name: string; bytes: Buffer } | undefined => {
      const bytes = own.get(name);
      if (!bytes && !name.startsWith("cfgtool:")) throw new Missing(name);
      return bytes && { name, bytes };
    };
    for (;;) {
      try {
        load(readCopy);
        break;
      } catch (problem) {
        if (!(problem instanceof Missing)) throw problem;
        own.set(problem.message, await this.get(problem.message));
      }
    }
    for (const [url, bytes] of own) this.copies.set(url, bytes);
  }
}

/** Only the letters of a URL's last part count, and its hash tells equal names apart. */
function copyName(url: string): string {
  const stem = url
    .replace(/\?.*/s, "")
    .replace(/.*\//s, "")
    .replace(/\.json$/, "")
    .replace(/[^\w-]+/g, "-")
    .replace(/^-+/, "")
    .slice(0, 60);
  const hash = (require("node:crypto") as typeof import("node:crypto")).createHash("sha256").update(url).digest("hex");
  return `${stem || "schema"}-${hash.slice(0, 12)}.json`;
}

/** `old` loses the copies that `index` and `copies` no longer name. The index is written after the copies that it names. */
export async function saveStore(
  root: string,
  index: StoreIndex,
  copies: Map<string, Buffer>,
  old: StoreIndex | undefined,
): Promise<void> {
  const folder = join(relative(".", root), STORE_FOLDER);
  const pathOf = (name: string): string => join(folder, COPIES_FOLDER, name);
  const names = Object.entries({
    ...index.copies,
    ...Object.fromEntries([...copies.keys()].map((url) => [url, copyName(url)])),
  }).sort();
  const stale = Object.values(old?.copies ?? {}).filter((name) => !names.some(([, kept]) => kept === name));
  const paths = [
    folder,
    join(folder, COPIES_FOLDER),
    join(folder, INDEX_NAME),
    ...names.map(([, name]) => pathOf(name)),
  ];
  const link = paths.find((path) => lstatSync(systemPath(path), { throwIfNoEntry: false })?.isSymbolicLink());
  if (link) throw new JobFailed(`${link} is a symbolic link, so no schema was written`, "delete it");
  for (const [url, bytes] of copies) await writeFile({ path: pathOf(copyName(url)), bytes });
  await writeFile({
    path: join(folder, INDEX_NAME),
    bytes: Buffer.from(`${JSON.stringify({ ...index, copies: Object.fromEntries(names) }, null, 2)}\n`),
  });
  for (const path of stale.map(pathOf)) {
    const bytes = readIfPresent(path);
    if (bytes) await removeFile(path, bytes);
  }
}
