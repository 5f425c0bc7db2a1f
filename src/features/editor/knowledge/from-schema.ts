import type { Node } from "../../../core/document";
import { listWords } from "../../../core/suggest";
import { copyNode } from "../../../schema/defaults";
import { isObject, type JsonObject } from "../../../schema/plain";
import type { Shape } from "../../../schema/shape";
import { applyTypes } from "../../../schema/typing";
import { nameOfType } from "../../../schema/wording";
import type { Typing } from "../../../syntax/format";
import type { Choice, Knowledge } from "./knowledge";

/** Undefined where the schema says nothing, or allows nothing. */
export function knowledgeFromSchema(shape: Shape): Knowledge | undefined {
  return shape.parts.length > 0 ? new SchemaKnowledge(shape) : undefined;
}

class SchemaKnowledge implements Knowledge {
  readonly repeats = false;
  /** Empty if any type will do. */
  private readonly types: string[];

  constructor(private readonly shape: Shape) {
    this.types = [...new Set([...shape.types(), ...shape.parts.flatMap(impliedType)])].filter(
      (type) => type !== "null",
    );
  }

  /** That of one alternative would mislead if there are others, so it counts only if it is the only one. */
  get description(): string | undefined {
    const { certain, parts } = this.shape;
    const possible = new Set(parts.flatMap((part) => ("const" in part ? [] : (textOf(part, "description") ?? []))));
    const first = (keyword: string): string | undefined => certain.map((part) => textOf(part, keyword)).find(Boolean);
    return first("description") ?? (possible.size === 1 ? [...possible][0] : first("title"));
  }

  get takes(): string | undefined {
    return this.types.length > 0 ? listWords(this.types.map(nameOfType)) : undefined;
  }

  get isScalar(): boolean {
    return this.types.length === 0 || this.types.some((type) => type !== "object" && type !== "array");
  }

  get isTable(): boolean {
    return this.types.length === 0 || this.types.includes("object");
  }

  get isList(): boolean {
    return this.types.includes("array");
  }

  get isDeprecated(): boolean {
    const isMarked = ({ deprecated }: JsonObject): boolean => deprecated === true;
    return this.shape.certain.some(isMarked) || this.shape.parts.every(isMarked);
  }

  choices(): Choice[] {
    const { parts } = this.shape;
    const listed = parts.flatMap((part) => [
      ...listOf(part.enum).map((value, index) => ({ value, description: listOf(part.enumDescriptions)[index] })),
      { value: part.const, description: part.description ?? part.title },
    ]);
    const takesBoolean = parts.some(
      (part) => !part.enum && !("const" in part) && [part.type].flat().includes("boolean"),
    );
    const others = [
      ...(takesBoolean ? [true, false] : []),
      ...parts.flatMap((part) => [part.default, ...listOf(part.examples)]),
    ];
    return [...listed, ...others.map((value) => ({ value, description: undefined }))].flatMap(
      ({ value, description }) =>
        typeof value === "string" || typeof value === "number" || typeof value === "boolean"
          ? { value, description: typeof description === "string" ? description : undefined }
          : [],
    );
  }

  names(): string[] {
    const { parts } = this.shape;
    const isForbidden = (name: string): boolean =>
      this.shape.certain.some(({ properties }) => isObject(properties) && properties[name] === false);
    const others = parts.flatMap(({ required, propertyNames }) => [
      ...listOf(required),
      ...(isObject(propertyNames) ? listOf(propertyNames.enum) : []),
    ]);
    return [...new Set([...this.shape.names(), ...others.filter((name) => typeof name === "string")])].filter(
      (name) => !isForbidden(name),
    );
  }

  requiredNames(): string[] {
    return this.shape.certain.flatMap(({ required }) => listOf(required)).filter((name) => typeof name === "string");
  }

  member(name: string): Knowledge | undefined {
    return knowledgeFromSchema(this.shape.property(name));
  }

  item(index: number): Knowledge | undefined {
    return knowledgeFromSchema(this.shape.item(index));
  }

  read(node: Node, typing: Typing): Node {
    return applyTypes(copyNode(node), this.shape, typing);
  }
}

/** Many schemas list keys or items without saying that they mean a table or an array. */
function impliedType({ type, properties, items, prefixItems }: JsonObject): string[] {
  if (type !== undefined) return [];
  return [...(properties ? ["object"] : []), ...(items || prefixItems ? ["array"] : [])];
}

function textOf(part: JsonObject, keyword: string): string | undefined {
  const value = part[keyword];
  return typeof value === "string" ? value : undefined;
}

function listOf(value: unknown): unknown[] {
  return Array.isArray(value) ? value : [];
}
