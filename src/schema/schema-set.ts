// A schema file and those that it refers to, with every part that can apply checked and its references resolved.

import { cite, type Place } from "../core/diagnostic";
import type { Node } from "../core/document";
import { MAX_DEPTH, TOO_DEEP } from "../core/limits";
import {
  Addresses,
  dynamicAnchorOf,
  type Located,
  RECURSIVE_ANCHOR,
  type Resource,
  type SchemaFiles,
} from "./addresses";
import { isObject, type JsonObject } from "./plain";
import { SchemaFile, schemaError } from "./schema-file";
import { type Draft, draftOf, isSchema, VOCABULARY } from "./vocabulary";

export interface Reference {
  /** The part that it stands in. */
  schema: JsonObject;
  /** `$ref`, `$dynamicRef` or `$recursiveRef`. */
  keyword: string;
  resource: Resource;
  target: unknown;
  /** An anchor of this name further out takes the place of `target`. */
  dynamicAnchor: string | undefined;
}

const NO_CHILDREN: unknown[] = [];

export class SchemaSet {
  readonly main: Resource;
  readonly draft: Draft;
  readonly references: Record<string, Map<JsonObject, Reference>> = {
    $ref: new Map(),
    $dynamicRef: new Map(),
    $recursiveRef: new Map(),
  };
  hasPatterns = false;
  /** The references that no value has reached yet. */
  private readonly deferred = new Map<JsonObject, Resource>();
  private readonly isLazy: boolean;
  private readonly isPublished: boolean;
  private readonly addresses: Addresses;
  private readonly files = new Map<JsonObject, SchemaFile>();
  private readonly pending: Located[] = [];

  constructor(name: string, bytes: Buffer, disk: SchemaFiles) {
    const file = new SchemaFile(name, bytes);
    this.draft = draftOf(file.root, bytes);
    this.addresses = new Addresses(file, this.draft, disk);
    this.main = this.addresses.main;
    this.isPublished = disk.origin !== undefined;
    this.isLazy = disk.isChecked === true;
    // A file that is loaded later may have some.
    this.hasPatterns = this.isLazy;
    this.visit(file.root, this.main);
    this.visitPending();
  }

  reference(schema: JsonObject, keyword: string): Reference | undefined {
    const resource = keyword === "$ref" ? this.deferred.get(schema) : undefined;
    if (resource) {
      this.resolve(schema, keyword, resource);
      this.visitPending();
      this.deferred.delete(schema);
    }
    return this.references[keyword].get(schema);
  }

  /** The schema that `schema.$ref` points to. */
  target(schema: JsonObject): unknown {
    return this.reference(schema, "$ref")?.target;
  }

  /** The place for a fault of the schema as a whole. */
  get opening(): Place {
    const { source, start } = this.main.file.top;
    return { source, start, end: start + 1 };
  }

  /** Where a keyword's value is written. */
  nodeOf(schema: JsonObject, keyword: string): Node | undefined {
    return Object.hasOwn(schema, keyword) ? this.files.get(schema)?.nodeOf(schema, keyword) : undefined;
  }

  private visitPending(): void {
    const { dynamicAnchors } = this.addresses;
    for (let next = this.pending.pop() ?? dynamicAnchors.pop(); next; next = this.pending.pop() ?? dynamicAnchors.pop())
      this.visit(next.part, next.resource);
  }

  private visit(part: unknown, outer: Resource, depth = 0): void {
    if (!isObject(part) || this.files.has(part)) return;
    if (depth > MAX_DEPTH) throw schemaError(outer.file.top, TOO_DEEP);
    const resource = this.addresses.resourceOf(part, outer);
    this.files.set(part, resource.file);
    for (const keyword in part) {
      const content = VOCABULARY.get(keyword);
      if (content === undefined) continue;
      const value = part[keyword];
      const children = content.accepts(value) ? (content.children?.(value) ?? NO_CHILDREN) : undefined;
      // Published schemas have stray text among their properties, which a user who only refers to them can't mend.
      if (!children || (resource.file === this.main.file && !this.isPublished && !children.every(isSchema)))
        throw schemaError(this.nodeOf(part, keyword) as Node, `${cite(keyword)} must be ${content.title}`);
      this.hasPatterns ||= keyword === "pattern" || keyword === "patternProperties";
      if (keyword === "$ref" && this.isLazy) this.deferred.set(part, resource);
      else if (keyword[0] === "$") this.resolve(part, keyword, resource);
      for (let index = 0; index < children.length; index++) this.visit(children[index], resource, depth + 1);
    }
  }

  private resolve(schema: JsonObject, keyword: string, resource: Resource): void {
    const written = schema[keyword] as string;
    const place = (): Place => this.nodeOf(schema, keyword) as Node;
    const found = this.addresses.find(written, resource, place);
    if (!found || !isSchema(found.part)) throw schemaError(place(), "this reference leads nowhere");
    const dynamicAnchor = keyword === "$ref" ? undefined : dynamicAnchorOf(found.part);
    const isNamed = dynamicAnchor === RECURSIVE_ANCHOR || written.endsWith(`#${dynamicAnchor}`);
    const reference = {
      schema,
      keyword,
      resource,
      target: found.part,
      dynamicAnchor: isNamed ? dynamicAnchor : undefined,
    };
    this.references[keyword].set(schema, reference);
    this.pending.push(found);
  }
}
