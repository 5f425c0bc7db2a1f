import { attempt, type Check, childInstance } from "../evaluation";
import type { JsonObject } from "../plain";
import { Draft } from "../vocabulary";
import { assertion, type Keywords } from "./keyword";

function leadingItems(schemas: unknown[]): Check<unknown[]> {
  return (instance, run, evaluated) => {
    for (let index = 0; index < schemas.length && index < instance.data.length; index++) {
      run.apply(schemas[index], childInstance(instance, index));
      evaluated?.add(index);
    }
  };
}

/** The items from `first` on. */
function otherItems(schema: unknown, first: number, part: JsonObject, keyword: string): Check<unknown[]> {
  const skipsEvaluated = keyword === "unevaluatedItems";
  return (instance, run, evaluated) => {
    for (let index = first; index < instance.data.length; index++) {
      if (skipsEvaluated && evaluated?.has(index)) continue;
      if (schema === false && index > 0) return run.fail("maxItems", part, instance, { limit: index });
      run.apply(schema, childInstance(instance, index));
      evaluated?.add(index);
    }
  };
}

export const ARRAY_KEYWORDS: Keywords<unknown[]> = {
  maxItems: assertion((data, limit: number) => data.length <= limit),
  minItems: assertion((data, limit: number) => data.length >= limit),
  additionalItems: (schema, part, _, keyword) =>
    Array.isArray(part.items) ? otherItems(schema, part.items.length, part, keyword) : undefined,
  prefixItems: leadingItems,
  items(schema: unknown, part, { set }, keyword) {
    const prefix = set.draft >= Draft.V2020 && Array.isArray(part.prefixItems) ? part.prefixItems.length : 0;
    return Array.isArray(schema) ? leadingItems(schema) : otherItems(schema, prefix, part, keyword);
  },
  contains(schema, part, { set }) {
    const limits = (set.draft >= Draft.V2019 ? part : {}) as { minContains?: number; maxContains?: number };
    const { minContains = 1, maxContains = Infinity } = limits;
    return (instance, run, evaluated) => {
      let count = 0;
      for (let index = 0; index < instance.data.length; index++) {
        if (attempt(run, schema, childInstance(instance, index))) continue;
        count++;
        if (set.draft >= Draft.V2020) evaluated?.add(index);
      }
      if (count < minContains || count > maxContains) run.fail("contains", part, instance);
    };
  },
  uniqueItems:
    (isAsked: boolean, part, { repeats }) =>
    (instance, run) => {
      const index = isAsked ? repeats.lastIn(instance.data) : undefined;
      if (index !== undefined) run.fail("uniqueItems", part, instance, { index });
    },
  unevaluatedItems: (schema, part, _, keyword) => otherItems(schema, 0, part, keyword),
};
