import { dirname, join, relative, resolve, sep } from "node:path";
import { printable } from "../../core/characters";
import { cite } from "../../core/diagnostic";
import { JobFailed, unlessFailed } from "../../core/failure";
import { plural } from "../../core/suggest";
import { pathKind } from "../../system/paths";
import { CONFIG_NAMES } from "../../workspace/config";
import type { StoreIndex } from "../../workspace/schema-store";
import {
  entriesOf,
  entryFor,
  INDEX_NAME,
  isRemote,
  parseJson,
  STORE_FOLDER,
  schemaAt,
} from "../../workspace/schema-store";
import type { CommandSpec } from "../command";
import { COLOUR_FLAGS } from "../command";
import type { CommonFlags, Run } from "../run";
import { findTargets } from "../targets";

interface SchemasFlags extends CommonFlags {
  catalog?: string;
}

const SCHEMA_STORE = "https://www.schemastore.org/api/json/catalog.json";

export const schemas: CommandSpec<SchemasFlags> = {
  name: "schemas",
  summary: "list the files' schemas, or fetch them for offline use",
  operands: [{ usage: "[action]", help: "fetch, or list (default)", choices: ["fetch", "list"] }],
  flags: [
    { name: "catalog", argument: "url", help: "the catalog to fetch from (default: the last one, else SchemaStore's)" },
    { name: "quiet", short: "q", help: "print errors only" },
    ...COLOUR_FLAGS,
  ],
  reads: false,
  examples: ["schemas fetch", "schemas"],
  execute(run, [action = "list"]) {
    if (action !== "fetch" && action !== "list")
      throw new JobFailed(`there is no action ${cite(action)}`, "name fetch or list");
    const root = projectRoot();
    const files = findTargets(run, [relative(".", root) || "."], { onlyChecks: true }).flatMap(
      ({ path }) => run.attempt(() => useOf(run, path as string)) ?? [],
    );
    return action === "fetch" ? fetchAll(run, root, files) : list(run, files);
  },
};

interface SchemaUse {
  path: string;
  /** The path or the URL that the file or the project config gives. */
  named: string | undefined;
  takesCatalogSchema: boolean;
}

function useOf({ workspace }: Run, path: string): SchemaUse {
  const file = workspace.open(path);
  const takesCatalogSchema = workspace.schemas.takesCatalogSchema(file);
  const { settings } = file;
  const schemaName = takesCatalogSchema ? undefined : file.schemaName;
  workspace.close(path);
  const isAsGiven = schemaName === undefined || isRemote(schemaName);
  return {
    path,
    takesCatalogSchema,
    named: isAsGiven ? schemaName : relative(".", settings.schema ?? resolve(dirname(path), schemaName)),
  };
}

/** The nearest folder that has copies, a project config or a repository. Failing that, this one. */
function projectRoot(): string {
  for (let folder = resolve("."); dirname(folder) !== folder; folder = dirname(folder))
    if ([join(STORE_FOLDER, INDEX_NAME), ...CONFIG_NAMES, ".git"].some((name) => pathKind(join(folder, name))))
      return folder;
  return resolve(".");
}

function list(run: Run, files: SchemaUse[]): void {
  const lines = files.flatMap(({ path, named, takesCatalogSchema }) => {
    const store = run.workspace.schemas.storeFor(resolve(dirname(path)));
    const schema = named ?? (takesCatalogSchema ? store?.urlFor(resolve(path)) : undefined);
    const remarks = [
      named ? "" : " (from the catalog)",
      schema && isRemote(schema) && !store?.pathOf(schema) ? " (not fetched)" : "",
    ];
    return schema === undefined ? [] : `${printable(`${path}: ${schema}${remarks.join("")}`)}\n`;
  });
  run.print(lines.join(""));
  if (lines.length === 0) run.say("No file has a schema. `cfgtool schemas fetch` looks for some in a catalog.");
}

async function fetchAll(run: Run<SchemasFlags>, root: string, files: SchemaUse[]): Promise<void> {
  const { Fetcher, saveStore } = require("../../system/fetch-schemas") as typeof import("../../system/fetch-schemas");
  const old = oldIndex(run, root);
  const catalog = run.flags.catalog ?? old?.catalog ?? SCHEMA_STORE;
  const fetcher = new Fetcher((url) => run.say(`fetching ${url}`));
  const entries = entriesOf(parseJson(await fetcher.get(catalog)));
  if (!entries) throw new JobFailed(`${catalog} is not a catalog: it has no list of \`schemas\``);
  const matched = new Set(
    files.flatMap(
      ({ path, takesCatalogSchema }) =>
        (takesCatalogSchema && entryFor(entries, relative(root, path).replaceAll(sep, "/"))) || [],
    ),
  );
  const wanted = entries
    .filter((entry) => matched.has(entry))
    .map(({ fileMatch, url }) => ({ fileMatch, url: URL.canParse(url, catalog) ? new URL(url, catalog).href : url }));
  const failed = new Set<string>();
  for (const name of new Set([...wanted.map(({ url }) => url), ...files.flatMap(({ named }) => named ?? [])])) {
    const isUrl = isRemote(name) || wanted.some(({ url }) => url === name);
    await fetcher
      .complete((readCopy) => (isUrl ? schemaAt(name, readCopy, false) : run.workspace.schemas.load(name, readCopy)))
      .catch((problem) => {
        run.fail(problem);
        failed.add(name);
      });
  }
  // What a schema that failed refers to is not known, so all the old copies stay.
  const copies = failed.size > 0 ? (old?.copies ?? {}) : {};
  const usable = wanted.flatMap((entry) =>
    failed.has(entry.url)
      ? (old?.schemas.filter(({ fileMatch }) => fileMatch.some((glob) => entry.fileMatch.includes(glob))) ?? [])
      : entry,
  );
  if (fetcher.copies.size > 0 || (old && failed.size === 0))
    await saveStore(root, { version: 1, catalog, schemas: usable, copies }, fetcher.copies, old);
  const folder = join(relative(".", root), STORE_FOLDER);
  if (failed.size > 0)
    run.say(`${plural(failed.size, "schema")} could not be fetched${old ? ", and the old copies are kept" : ""}.`);
  if (fetcher.copies.size > 0)
    run.say(
      `Kept ${plural(fetcher.copies.size, "file")} in ${folder}/. Commit that folder, and \`check\` uses them in any checkout.`,
    );
  else if (failed.size === 0) run.say("The catalog has no schema for these files, and they name no URL.");
}

/** One that can't be read is written anew. */
function oldIndex({ workspace }: Run, root: string): StoreIndex | undefined {
  const store = unlessFailed(() => workspace.schemas.storeFor(root));
  return store?.root === root ? store.index : undefined;
}
