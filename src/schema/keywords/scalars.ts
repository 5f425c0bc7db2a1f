import type { JsonObject } from "../plain";
import { assertion, type Keyword, type Keywords } from "./keyword";

// In doubles, 19.99 is not exactly a multiple of 0.01.
const MULTIPLE_TOLERANCE = 1e-8;

function countCharacters(text: string): number {
  let count = 0;
  for (let at = 0; at < text.length; count++) at += (text.codePointAt(at) as number) > 0xffff ? 2 : 1;
  return count;
}

/** In draft 4, the exclusive keyword is a flag that makes the inclusive one strict. */
function bound(sign: 1 | -1, exclusive: string): Keyword<number, number | boolean> {
  return (limit, part, _, keyword) => {
    if (typeof limit === "boolean") return undefined;
    const isStrict = keyword === exclusive || part[exclusive] === true;
    return (instance, run) => {
      const fits = instance.data * sign > limit * sign || (!isStrict && instance.data === limit);
      if (!fits) run.fail(isStrict ? exclusive : keyword, part, instance, { limit });
    };
  };
}

const lowerBound = bound(1, "exclusiveMinimum");
const upperBound = bound(-1, "exclusiveMaximum");
const format = assertion((data: string | number, name: string, _: JsonObject, { formats }) => formats.test(name, data));

export const NUMBER_KEYWORDS: Keywords<number> = {
  maximum: upperBound,
  minimum: lowerBound,
  exclusiveMaximum: upperBound,
  exclusiveMinimum: lowerBound,
  multipleOf: assertion((data, unit: number) => Math.abs(Math.round(data / unit) - data / unit) <= MULTIPLE_TOLERANCE),
  format,
};

export const STRING_KEYWORDS: Keywords<string> = {
  maxLength: assertion((data, limit: number) => data.length <= limit || countCharacters(data) <= limit),
  minLength: assertion((data, limit: number) => data.length >= limit * 2 || countCharacters(data) >= limit),
  pattern: assertion((data, source: string, part, { patterns }) => patterns.of(part, "pattern", source).test(data)),
  format,
};
