import type { Check, Details, Instance } from "../evaluation";
import type { Formats } from "../formats";
import type { Patterns } from "../patterns";
import type { JsonObject } from "../plain";
import type { Repeats } from "../repeats";
import type { SchemaSet } from "../schema-set";

export interface Tools {
  set: SchemaSet;
  patterns: Patterns;
  formats: Formats;
  repeats: Repeats;
}

/** Makes the check for one use of a keyword. The set has seen to it that `setting` is of the right kind. */
export type Keyword<Value, Setting = never> = (
  setting: Setting,
  part: JsonObject,
  tools: Tools,
  keyword: string,
) => Check<Value> | undefined;

/** The keywords for one kind of value, in the order that they are checked. */
export type Keywords<Value> = Record<string, Keyword<Value>>;

/** A keyword that looks at the value alone. */
export function assertion<Value, Setting>(
  holds: (data: Value, setting: Setting, part: JsonObject, tools: Tools) => boolean,
): Keyword<Value, Setting> {
  return (setting, part, tools, keyword) => {
    const details: Details = typeof setting === "number" ? { limit: setting } : {};
    return (instance: Instance<Value>, run) => {
      if (!holds(instance.data, setting, part, tools)) run.fail(keyword, part, instance, details);
    };
  };
}
