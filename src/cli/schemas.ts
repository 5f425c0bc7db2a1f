import { dirname, isAbsolute, join, relative, resolve } from "node:path";
import { Refusal } from "../core/refusal";
import { schemaDirective } from "../schema/directive";
import { Schema } from "../schema/schema";
import type { SchemaFiles } from "../schema/schema-set";
import type { Job } from "./job";
import { pathKind, readFile } from "./read-file";
import type { Run } from "./run";

const REMOTE = /^[a-z][a-z0-9+.-]+:\/\//i;
const loaded = new Map<string, Schema | Refusal>();

const DISK: SchemaFiles = {
  readBeside(from, relativePath) {
    const name = isAbsolute(relativePath) ? relativePath : join(dirname(from), relativePath);
    return pathKind(name) === "file" ? { name, bytes: readFile(name) } : undefined;
  },
};

/** The schema for a job: from the flag, else the project config, else the file's `#:schema` line. */
export function schemaFor(run: Run, job: Job): Schema | undefined {
  const chosen = job.settings.schema;
  const named = chosen ?? schemaDirective(job.input.source);
  if (named === undefined) return undefined;
  const folder = dirname(job.path ?? "-");
  if (REMOTE.test(named)) {
    const help = "cfgtool never uses the network; save a copy, and name it with --schema or in cfgtool.toml";
    if (chosen !== undefined) throw new Refusal(`the schema ${named} is not a local file`, help);
    run.note(`${job.name} was not validated against ${named}: ${help}`);
    return undefined;
  }
  const path = relative(".", chosen ?? resolve(folder, named)) || ".";
  if (chosen === undefined && pathKind(path) === undefined)
    throw new Refusal(
      `the #:schema line of ${job.name} names ${path}, which does not exist`,
      "correct the line; its path starts from that file's folder",
    );
  const schema = load(path);
  schema.pathKind = (path) => (path === "" ? undefined : pathKind(resolve(folder, path)));
  return schema;
}

export function hasSchema({ settings, input }: Job): boolean {
  return (settings.schema ?? schemaDirective(input.source)) !== undefined;
}

function load(path: string): Schema {
  let schema = loaded.get(path);
  try {
    schema ??= new Schema(path, readFile(path), DISK);
  } catch (problem) {
    if (!(problem instanceof Refusal)) throw problem;
    schema = problem;
  }
  loaded.set(path, schema);
  if (schema instanceof Refusal) throw schema;
  return schema;
}

/** Refuses flags that mean nothing without a schema. */
export function requireSchema(flags: object, schema: Schema | undefined): void {
  const needy = ["extras", "defaults", "commentDefaults", "descriptions"].find((name) => name in flags);
  if (needy && !schema)
    throw new Refusal(`--${needy.replace("commentD", "comment-d")} needs a schema`, "name one with --schema");
}
