import { type Check, childInstance, type Evaluated, pointerOf } from "../evaluation";
import type { Pattern } from "../patterns";
import type { JsonObject } from "../plain";
import { assertion, type Keyword, type Keywords, type Tools } from "./keyword";

function namePatterns(part: JsonObject, { patterns }: Tools): [Pattern, unknown][] {
  return Object.entries(part.patternProperties ?? {}).map(([source, schema]) => [
    patterns.of(part, "patternProperties", source),
    schema,
  ]);
}

/** The keys that `isDescribed` leaves over. */
function otherKeys(
  schema: unknown,
  part: JsonObject,
  isDescribed: (name: string, evaluated: Evaluated) => boolean | undefined,
): Check<JsonObject> {
  return (instance, run, evaluated) => {
    for (const name of Object.keys(instance.data)) {
      if (isDescribed(name, evaluated)) continue;
      if (schema === false) run.fail("additionalProperties", part, instance, { name });
      else run.apply(schema, childInstance(instance, name));
      evaluated?.add(name);
    }
  };
}

const dependencies: Keyword<JsonObject, JsonObject> = (byTrigger, part) => (instance, run, evaluated) => {
  for (const [trigger, needs] of Object.entries(byTrigger)) {
    if (!Object.hasOwn(instance.data, trigger)) continue;
    if (!Array.isArray(needs)) run.apply(needs, instance, evaluated);
    else
      for (const name of needs)
        if (!Object.hasOwn(instance.data, name)) run.fail("dependencies", part, instance, { name, trigger });
  }
};

export const TABLE_KEYWORDS: Keywords<JsonObject> = {
  maxProperties: assertion((data, limit: number) => Object.keys(data).length <= limit),
  minProperties: assertion((data, limit: number) => Object.keys(data).length >= limit),
  required: (names: string[], part) => (instance, run) => {
    for (const name of names) if (!Object.hasOwn(instance.data, name)) run.fail("required", part, instance, { name });
  },
  propertyNames: (schema) => (instance, run) => {
    for (const name of Object.keys(instance.data)) {
      const start = run.violations.length;
      run.apply(schema, { ...instance, data: name, pointer: pointerOf(instance) });
      for (const violation of run.violations.slice(start)) violation.propertyName = name;
    }
  },
  additionalProperties(schema, part, tools) {
    const listed = part.properties ?? {};
    const patterns = namePatterns(part, tools);
    return otherKeys(
      schema,
      part,
      (name) => Object.hasOwn(listed, name) || patterns.some(([pattern]) => pattern.test(name)),
    );
  },
  dependencies,
  properties: (schemas: JsonObject) => (instance, run, evaluated) => {
    for (const name of Object.keys(instance.data)) {
      if (!Object.hasOwn(schemas, name)) continue;
      run.apply(schemas[name], childInstance(instance, name));
      evaluated?.add(name);
    }
  },
  patternProperties(_, part, tools) {
    const patterns = namePatterns(part, tools);
    return (instance, run, evaluated) => {
      for (const [pattern, schema] of patterns)
        for (const name of Object.keys(instance.data)) {
          if (!pattern.test(name)) continue;
          run.apply(schema, childInstance(instance, name));
          evaluated?.add(name);
        }
    };
  },
  dependentRequired: dependencies,
  dependentSchemas: dependencies,
  unevaluatedProperties: (schema, part) => otherKeys(schema, part, (name, evaluated) => evaluated?.has(name)),
};
