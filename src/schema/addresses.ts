// The parts of a schema by their addresses. Files are loaded as they are named, and nothing is fetched.

import { cite, type Place } from "../core/diagnostic";
import { loadMetaSchemas } from "../core/libraries";
import { MAX_DEPTH, TOO_DEEP } from "../core/limits";
import { isObject, type JsonObject, pointerSteps } from "./plain";
import { SchemaFile, schemaError } from "./schema-file";
import { Draft } from "./vocabulary";

/** The file system, as far as schemas need it. */
export interface SchemaFiles {
  /** The file at `relativePath` from the folder of the file `from`, if it exists. */
  readBeside(from: string, relativePath: string): { name: string; bytes: Buffer } | undefined;
  /** The copy of the schema at the URL `address`, if there is one. */
  readCopy?(address: string): { name: string; bytes: Buffer } | undefined;
  /** Present for a copy: where it came from. */
  origin?: string;
  /** All of it was checked when it was fetched, so only what a file reaches is loaded. */
  isChecked?: boolean;
}

/** A file, or a part of one that has an `$id` of its own. References start from its address. */
export interface Resource {
  address: string;
  file: SchemaFile;
  root: unknown;
  anchors: Map<string, JsonObject>;
  /** Where each reference that is written in it leads. */
  targets: Map<string, Located>;
}

export interface Located {
  part: unknown;
  resource: Resource;
}

/** The name under which a `$recursiveAnchor` is kept. */
export const RECURSIVE_ANCHOR = "#";
// Values under these keywords are data, even where they look like schemas.
const DATA_KEYWORDS = ["const", "enum", "default", "examples"];
const NAME_MAPS = ["properties", "patternProperties", "definitions", "$defs", "dependentSchemas", "dependencies"];
const LOCAL_BASE = "cfgtool://schema/a/b/c/d/e/f/g/h/";

export class Addresses {
  readonly main: Resource;
  /** The parts that a dynamic reference may lead to. */
  readonly dynamicAnchors: Located[] = [];
  private readonly byAddress = new Map<string, Resource>();
  private readonly byRoot = new Map<unknown, Resource>();
  private readonly byFileName = new Map<string, Resource>();

  constructor(
    file: SchemaFile,
    private readonly draft: Draft,
    private readonly disk: SchemaFiles,
  ) {
    this.main = this.add(file, disk.origin ?? LOCAL_BASE + encodeURIComponent(file.name.replace(/.*[\\/]/s, "")));
  }

  /** The resource that `part` is in, given that of its parent. */
  resourceOf(part: unknown, outer: Resource): Resource {
    return (outer.file.mayNameParts && this.byRoot.get(part)) || outer;
  }

  /** Where `reference`, written at `place`, leads. */
  find(reference: string, from: Resource, place: () => Place): Located | undefined {
    if (from.targets.has(reference)) return from.targets.get(reference);
    const hash = reference.includes("#") ? reference.indexOf("#") : reference.length;
    const fragment = reference.slice(hash + 1);
    let resource = hash === 0 ? from : this.load(reference.slice(0, hash), from, place);
    let part = resource.root;
    if (fragment !== "" && fragment[0] !== "/") part = resource.anchors.get(fragment);
    else
      for (const step of pointerSteps(decodeLeniently(fragment))) {
        if (typeof part !== "object" || part === null || !Object.hasOwn(part, step)) return undefined;
        part = (part as JsonObject)[step];
        resource = this.resourceOf(part, resource);
      }
    if (part !== undefined) from.targets.set(reference, { part, resource });
    return from.targets.get(reference);
  }

  private add(file: SchemaFile, address: string): Resource {
    const { root } = file;
    const outer = newResource(address, file, root);
    const resource = isObject(root) ? this.name(root, root.$id ?? root.id, outer) : outer;
    this.byAddress.set(address, resource);
    this.byFileName.set(file.name, resource);
    if (file.mayNameParts) this.nameParts(root, resource, false, 0);
    return resource;
  }

  /** Records the names that `part` gives itself, and returns the resource that it is in. */
  private name(part: JsonObject, id: unknown, outer: Resource): Resource {
    let resource = outer;
    const [written, anchor] = typeof id === "string" ? id.split("#") : [];
    if (written && URL.canParse(written, outer.address)) {
      resource = newResource(new URL(written, outer.address).href, outer.file, part);
      this.byAddress.set(resource.address, resource);
      this.byRoot.set(part, resource);
    }
    const dynamic = dynamicAnchorOf(part);
    for (const name of [anchor, part.$anchor, dynamic]) if (typeof name === "string") resource.anchors.set(name, part);
    if (typeof dynamic === "string") this.dynamicAnchors.push({ part, resource });
    return resource;
  }

  private nameParts(value: unknown, outer: Resource, isNameMap: boolean, depth: number): void {
    if (typeof value !== "object" || value === null) return;
    if (depth > MAX_DEPTH) throw schemaError(outer.file.top, TOO_DEEP);
    const isInnerPart = depth > 0 && !isNameMap && isObject(value);
    const resource = isInnerPart ? this.name(value, this.draft === Draft.V4 ? value.id : value.$id, outer) : outer;
    for (const key in value)
      if (isNameMap || !DATA_KEYWORDS.includes(key))
        this.nameParts((value as JsonObject)[key], resource, !isNameMap && NAME_MAPS.includes(key), depth + 1);
  }

  /** A relative reference is a path from its own file. A remote one is the file of that name beside it. */
  private load(written: string, from: Resource, place: () => Place): Resource {
    const address = URL.canParse(written, from.address) ? new URL(written, from.address).href : written;
    const loaded = this.byAddress.get(address);
    if (loaded) return loaded;
    const fileName = decodeLeniently(written.replace(/\?.*/s, "").replace(/.*\//s, ""));
    const isRemote = URL.canParse(written);
    const paths = (isRemote ? [fileName] : [decodeLeniently(written), fileName]).flatMap((path) => [
      path,
      `${path}.json`,
    ]);
    let found = metaSchema(address);
    for (const path of paths) if (path !== "") found ??= this.disk.readBeside(from.file.name, path);
    found ??= this.disk.readCopy?.(address);
    if (!found) {
      const help = `run \`cfgtool schemas fetch\`, or save a copy as ${fileName} beside ${from.file.name}`;
      throw schemaError(place(), `the schema ${cite(written)} was not found`, isRemote ? help : undefined);
    }
    const resource = this.byFileName.get(found.name) ?? this.add(new SchemaFile(found.name, found.bytes), address);
    this.byAddress.set(address, resource);
    return resource;
  }
}

function newResource(address: string, file: SchemaFile, root: unknown): Resource {
  return { address, file, root, anchors: new Map(), targets: new Map() };
}

export function dynamicAnchorOf(part: unknown): string | undefined {
  if (!isObject(part)) return undefined;
  return part.$recursiveAnchor === true ? RECURSIVE_ANCHOR : (part.$dynamicAnchor as string | undefined);
}

function metaSchema(address: string): { name: string; bytes: Buffer } | undefined {
  const path = /^https?:\/\/json-schema\.org(\/.*)/.exec(address)?.[1];
  const root = path && loadMetaSchemas().metaSchemaAt(path);
  return root ? { name: address, bytes: Buffer.from(JSON.stringify(root, null, 2)) } : undefined;
}

function decodeLeniently(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}
