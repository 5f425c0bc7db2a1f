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

  constructor(
    readonly set: SchemaSet,
    private readonly patterns: Patterns,
    possible: unknown[],
    certain: unknown[],
  ) {
    this.parts = expand(set, possible, true);
    this.certain = expand(set, certain, false);
  }

  property(name: string): Shape {
    const of = (parts: JsonObject[]): unknown[] => parts.flatMap((part) => describing(part, name, this.patterns));
    return new Shape(this.set, this.patterns, of(this.parts), of(this.certain));
  }

  item(index: number): Shape {
    const of = (parts: JsonObject[]): unknown[] =>
      parts.map(({ prefixItems, items, additionalItems }) => {
        if (Array.isArray(prefixItems)) return prefixItems[index] ?? items;
        return Array.isArray(items) ? (items[index] ?? additionalItems) : items;
      });
    return new Shape(this.set, this.patterns, of(this.parts), of(this.certain));
  }

  /** The JSON types that some part allows. Empty when none says. */
  types(): Set<string> {
    const typeOf = (value: unknown): string =>
      Array.isArray(value) ? "array" : Number.isInteger(value) ? "integer" : typeof value;
    return new Set(
      this.parts.flatMap((part) => {
        if (part.type !== undefined) return part.type as string | string[];
        return Array.isArray(part.enum) ? part.enum.map(typeOf) : "const" in part ? typeOf(part.const) : [];
      }),
    );
  }

  /** The keys that the schema lists by name. */
  names(parts = this.parts): string[] {
    return [...new Set(parts.flatMap(({ properties }) => (isObject(properties) ? Object.keys(properties) : [])))];
  }

  /** A table for which the schema lists no keys at all is free-form, and has no unknown ones. */
  knows(name: string): boolean {
    const listsKeys = this.parts.some(
      (part) => part.properties || part.patternProperties || part.additionalProperties === false,
    );
    return !listsKeys || this.parts.some((part) => describing(part, name, this.patterns).length > 0);
  }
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
  const patterned = Object.entries(patternProperties ?? {}).flatMap(([pattern, schema]) =>
    patterns.of(part, "patternProperties", pattern).test(name) ? [schema] : [],
  );
  return named.length + patterned.length > 0
    ? [...named, ...patterned]
    : [additionalProperties, unevaluatedProperties].filter(Boolean);
}
