import type { Patterns } from "./patterns";
import { isObject, type JsonObject } from "./plain";
import type { SchemaSet } from "./schema-set";

/**
 * What a schema says about one place in the data, gathered from its references and combinations.
 * Typing, unknown keys and defaults ask this. Validation is the validator's job.
 */
export class Shape {
  /** Every part that may apply here. */
  readonly parts: JsonObject[];
  /** Those that always do, unlike the branches of an `anyOf` or an `if`. */
  readonly certain: JsonObject[];
  /** Thousands of keys may share a few shapes. They are kept under their first schema, since names have no end. */
  private readonly children = new Map<unknown, Shape[]>();
  private allowedTypes: ReadonlySet<string> | undefined = undefined;

  constructor(
    readonly set: SchemaSet,
    private readonly patterns: Patterns,
    private readonly possibleRoots: unknown[],
    private readonly certainRoots: unknown[],
  ) {
    this.parts = expand(set, possibleRoots, true);
    this.certain = expand(set, certainRoots, false);
  }

  property(name: string): Shape {
    const of = (parts: JsonObject[]): unknown[] => {
      const found: unknown[] = [];
      for (const part of parts) found.push(...describing(part, name, this.patterns));
      return found;
    };
    return this.child(of(this.parts), of(this.certain));
  }

  item(index: number): Shape {
    const of = (parts: JsonObject[]): unknown[] =>
      parts.map(({ prefixItems, items, additionalItems }) => {
        if (Array.isArray(prefixItems)) return prefixItems[index] ?? items;
        return Array.isArray(items) ? (items[index] ?? additionalItems) : items;
      });
    return this.child(of(this.parts), of(this.certain));
  }

  /** The JSON types that some part allows. Empty when none says. */
  types(): ReadonlySet<string> {
    const typeOf = (value: unknown): string =>
      Array.isArray(value) ? "array" : Number.isInteger(value) ? "integer" : typeof value;
    this.allowedTypes ??= new Set(
      this.parts.flatMap((part) => {
        if (part.type !== undefined) return part.type as string | string[];
        return Array.isArray(part.enum) ? part.enum.map(typeOf) : "const" in part ? typeOf(part.const) : [];
      }),
    );
    return this.allowedTypes;
  }

  /** The keys that the schema lists by name. */
  names(parts = this.parts): string[] {
    return [...new Set(parts.flatMap(({ properties }) => (isObject(properties) ? Object.keys(properties) : [])))];
  }

  lists(name: string): boolean {
    return this.parts.some(({ properties }) => isObject(properties) && Object.hasOwn(properties, name));
  }

  /** A table for which the schema lists no keys at all is free-form, and has no unknown ones. */
  knows(name: string): boolean {
    const listsKeys = this.parts.some(
      (part) => part.properties || part.patternProperties || part.additionalProperties === false,
    );
    return !listsKeys || this.parts.some((part) => describing(part, name, this.patterns).length > 0);
  }

  private child(possible: unknown[], certain: unknown[]): Shape {
    const alike = this.children.get(possible[0]) ?? [];
    const known = alike.find((shape) => isSame(shape.possibleRoots, possible) && isSame(shape.certainRoots, certain));
    if (known) return known;
    const shape = new Shape(this.set, this.patterns, possible, certain);
    this.children.set(possible[0], [...alike, shape]);
    return shape;
  }
}

function isSame(a: unknown[], b: unknown[]): boolean {
  return a.length === b.length && a.every((schema, index) => schema === b[index]);
}

function expand(set: SchemaSet, schemas: unknown[], followsBranches: boolean): JsonObject[] {
  const found = new Set<JsonObject>(schemas.filter(isObject));
  // A set's loop also visits what is added during it.
  for (const schema of found) {
    const { allOf, anyOf, oneOf, then, dependentSchemas } = schema;
    const branches = followsBranches ? [anyOf, oneOf, then, schema.else, Object.values(dependentSchemas ?? {})] : [];
    for (const part of [set.target(schema), allOf, ...branches].flat()) if (isObject(part)) found.add(part);
  }
  return [...found];
}

/** The schemas that `part` has for the key `name`. */
function describing(part: JsonObject, name: string, patterns: Patterns): unknown[] {
  const { properties, patternProperties, additionalProperties, unevaluatedProperties } = part;
  const named = isObject(properties) && Object.hasOwn(properties, name) ? [properties[name]] : [];
  if (patternProperties)
    for (const [pattern, schema] of Object.entries(patternProperties))
      if (patterns.of(part, "patternProperties", pattern).test(name)) named.push(schema);
  return named.length > 0 ? named : [additionalProperties, unevaluatedProperties].filter(Boolean);
}
