// What the check of a keyword is given, and what it reports.

import type { JsonObject } from "./plain";
import type { Reference } from "./schema-set";

/** A value, and the way to it. */
export interface Instance<Value = unknown> {
  data: Value;
  parent: Instance | undefined;
  step: string | number;
  /** Its JSON pointer, once a violation has needed it. */
  pointer: string | undefined;
}

/** The keys or indexes of a value that some keyword has described. Kept only for `unevaluatedProperties` and its like. */
export type Evaluated = Set<string | number> | undefined;

export interface Details {
  /** The key that is missing, or is one too many. */
  name?: string;
  /** The key that makes `name` necessary. */
  trigger?: string;
  limit?: number;
  /** The item that repeats an earlier one. */
  index?: number;
  /** What each branch of a failed `anyOf` or `oneOf` found. */
  branches?: Violation[][];
  /** The branches of a `oneOf` that fit together. */
  passing?: unknown[];
}

export interface Violation extends Details {
  /** `false` for the schema that nothing fits. */
  keyword: string;
  part: JsonObject;
  pointer: string;
  data: unknown;
  /** It is about this key's name, and not about the table. */
  propertyName?: string;
}

/** One validation, as a keyword sees it. */
export interface Evaluation {
  readonly violations: Violation[];
  /** Adds what `schema` finds to the violations, and says whether it found nothing. */
  apply(schema: unknown, instance: Instance, evaluated?: Evaluated): boolean;
  follow(reference: Reference, instance: Instance, evaluated: Evaluated): void;
  fail(keyword: string, part: JsonObject, instance: Instance, details?: Details): void;
}

export type Check<Value = unknown> = (instance: Instance<Value>, run: Evaluation, evaluated: Evaluated) => void;

export function childInstance(parent: Instance, step: string | number): Instance {
  return { data: (parent.data as JsonObject)[step], parent, step, pointer: undefined };
}

export function pointerOf(instance: Instance): string {
  const { parent, step } = instance;
  instance.pointer ??= parent ? `${pointerOf(parent)}/${String(step).replaceAll("~", "~0").replaceAll("/", "~1")}` : "";
  return instance.pointer;
}

/** Applies `schema` as one possibility: its violations are returned instead of added. */
export function attempt(
  run: Evaluation,
  schema: unknown,
  instance: Instance,
  evaluated?: Evaluated,
): Violation[] | undefined {
  const start = run.violations.length;
  const own: Evaluated = evaluated && new Set();
  if (!run.apply(schema, instance, own)) return run.violations.splice(start);
  if (own) for (const step of own) evaluated?.add(step);
  return undefined;
}
