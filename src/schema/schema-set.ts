// A schema file and those that it refers to, with every `$ref` resolved and nothing fetched.

import { type Advice, BrokenInput, cite, Diagnostics, type Place } from "../core/diagnostic";
import { type Node, type Table, topLevel } from "../core/document";
import { requireDocument } from "../formats/input";
import { isObject, type JsonObject, pointerSteps, toPlain } from "./plain";

/** The file system, as far as schemas need it. */
export interface SchemaFiles {
  /** The file at `relativePath` from the folder of the file `from`, if it exists. */
  readBeside(from: string, relativePath: string): { name: string; bytes: Buffer } | undefined;
}

export interface SchemaFile {
  name: string;
  uri: string;
  root: unknown;
  top: Node;
}

// Values under these keywords are data, even where they look like schemas.
const DATA_KEYWORDS = ["const", "enum", "default", "examples"];
const NAME_MAPS = ["properties", "patternProperties", "definitions", "$defs", "dependentSchemas", "dependencies"];
const LOCAL_BASE = "cfgtool://schema/a/b/c/d/e/f/g/h/";

export class SchemaSet {
  readonly files: SchemaFile[] = [];
  /** Other addresses under which a file was asked for. */
  readonly aliases = new Map<string, SchemaFile>();
  hasPatterns = false;
  private readonly tables = new WeakMap<JsonObject, Table>();
  private readonly byUri = new Map<string, unknown>();
  private readonly references = new Map<JsonObject, { uri: string; file: SchemaFile }>();

  constructor(
    name: string,
    bytes: Buffer,
    private readonly disk: SchemaFiles,
  ) {
    this.add(name, bytes, `${LOCAL_BASE}${encodeURIComponent(name.replace(/.*[\\/]/s, ""))}`);
    // The map grows as files are added.
    for (const [schema, { uri, file }] of this.references) this.loadTarget(schema, uri.replace(/#.*/s, ""), file);
  }

  /** The schema that `schema.$ref` points to. */
  target(schema: JsonObject): unknown {
    const uri = this.references.get(schema)?.uri;
    if (uri === undefined) return undefined;
    const [address, fragment = ""] = uri.split("#");
    if (fragment !== "" && !fragment.startsWith("/")) return this.byUri.get(uri);
    return pointerSteps(decodeURIComponent(fragment)).reduce(
      (value, step) => (value as JsonObject | undefined)?.[step],
      this.byUri.get(address),
    );
  }

  /** The place for a fault of the schema as a whole. */
  get opening(): Place {
    const { source, start } = this.files[0].top;
    return { source, start, end: start + 1 };
  }

  /** Every part that has a `$ref`. */
  referrers(): JsonObject[] {
    return [...this.references.keys()];
  }

  /** Where a keyword's value is written. */
  nodeOf(schema: JsonObject, keyword: string): Node | undefined {
    return this.tables.get(schema)?.entries.get(keyword);
  }

  /** The first `$ref` that leads nowhere. */
  brokenReference(): Node | undefined {
    const broken = this.referrers().find((schema) => this.target(schema) === undefined);
    return broken && this.nodeOf(broken, "$ref");
  }

  private add(name: string, bytes: Buffer, address: string): SchemaFile {
    const top = topLevel(requireDocument(name, bytes, "json", `the schema ${name} is not valid JSON`));
    const root = toPlain(top, { onTable: (object, table) => this.tables.set(object, table) });
    if (!isObject(root) && typeof root !== "boolean") throw schemaError(top, "a schema must be an object");
    const file = { name, uri: address, root, top };
    this.files.push(file);
    this.byUri.set(address, root);
    this.index(root, file, address, false);
    return file;
  }

  private index(value: unknown, file: SchemaFile, outerBase: string, isNameMap: boolean): void {
    if (typeof value !== "object" || value === null) return;
    let base = outerBase;
    if (isObject(value) && !isNameMap) {
      this.hasPatterns ||= "pattern" in value || "patternProperties" in value;
      const id = value.$id ?? value.id;
      if (typeof id === "string" && URL.canParse(id, base)) {
        const uri = new URL(id, base).href.replace(/#$/, "");
        this.byUri.set(uri, value);
        base = uri.replace(/#.*/s, "");
      }
      if (typeof value.$anchor === "string") this.byUri.set(`${base}#${value.$anchor}`, value);
      if (typeof value.$ref === "string") this.references.set(value, { uri: resolveUri(value.$ref, base), file });
    }
    for (const [key, child] of Object.entries(value)) {
      if (!isNameMap && DATA_KEYWORDS.includes(key)) continue;
      this.index(child, file, base, !isNameMap && NAME_MAPS.includes(key));
    }
  }

  /** A relative reference is a path from its own file. A remote one is the file of that name beside it. */
  private loadTarget(schema: JsonObject, address: string, from: SchemaFile): void {
    if (this.byUri.has(address) || /^https?:\/\/json-schema\.org\//.test(address)) return;
    const written = (schema.$ref as string).replace(/#.*/s, "");
    const fileName = decodeLeniently(written.replace(/\?.*/s, "").replace(/.*\//s, ""));
    const paths = URL.canParse(written) ? [fileName, `${fileName}.json`] : [decodeLeniently(written), fileName];
    const found = [...new Set(paths)]
      .map((path) => (path === "" ? undefined : this.disk.readBeside(from.name, path)))
      .find(Boolean);
    if (!found) {
      const help = URL.canParse(written)
        ? `cfgtool never uses the network; save a copy as ${fileName} beside ${from.name}`
        : undefined;
      throw schemaError(this.nodeOf(schema, "$ref") as Node, `the schema ${cite(written)} was not found`, help);
    }
    const known = this.files.find(({ name }) => name === found.name);
    if (!known) return void this.add(found.name, found.bytes, address);
    this.byUri.set(address, known.root);
    this.aliases.set(address, known);
  }
}

function resolveUri(reference: string, base: string): string {
  if (reference.startsWith("#")) return base + reference;
  return URL.canParse(reference, base) ? new URL(reference, base).href : reference;
}

function decodeLeniently(text: string): string {
  return /%(?![0-7][0-9A-Fa-f])/.test(text) ? text : decodeURIComponent(text);
}

export function schemaError(place: Place, message: string, advice?: Advice | string): BrokenInput {
  const diagnostics = new Diagnostics();
  diagnostics.error("invalid-schema", place, message, advice);
  return new BrokenInput(`the schema ${place.source.name} can't be used`, undefined, diagnostics);
}
