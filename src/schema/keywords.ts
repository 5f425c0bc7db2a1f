// Changes the code that Ajv generates for the keywords that could take quadratic time, or never end.

import type { Ajv, CodeKeywordDefinition, ErrorObject, KeywordCxt } from "ajv";
import { loadAjv } from "../core/libraries";
import type { Patterns } from "./patterns";
import type { JsonObject } from "./plain";
import type { References } from "./references";
import type { Repeats } from "./repeats";
import type { SchemaSet } from "./schema-set";

export interface Violation extends ErrorObject {
  /** What each branch of a failed `anyOf` or `oneOf` found. */
  branches?: Violation[][];
}

/** Changes definitions in place: they are this validator's own copies, and adding them anew would reorder the errors. */
function amend(ajv: Ajv, keywords: string[], generate: (context: KeywordCxt, asUsual: () => void) => void): void {
  for (const keyword of keywords) {
    const definition = ajv.getKeyword(keyword) as CodeKeywordDefinition | false;
    if (!definition) continue;
    const { code } = definition;
    definition.code = (context, type) => generate(context, () => code(context, type));
  }
}

/** Ajv asks for a pattern by its text alone, so this notes which part of the schema it is compiling. */
export function guardPatterns(ajv: Ajv, patterns: Patterns): void {
  const compiling: KeywordCxt[] = [];
  amend(ajv, ["pattern", "patternProperties", "additionalProperties"], (context, asUsual) => {
    compiling.push(context);
    asUsual();
    compiling.pop();
  });
  const find = (text: string): Pick<RegExp, "test"> => {
    const { parentSchema, keyword } = compiling[compiling.length - 1];
    return patterns.of(parentSchema, keyword === "pattern" ? keyword : "patternProperties", text);
  };
  ajv.opts.code.regExp = Object.assign(find, { code: "" });
}

export function guardFormats(ajv: Ajv, patterns: Patterns): void {
  for (const [name, format] of Object.entries(ajv.formats)) {
    const test = format instanceof RegExp ? (text: string): boolean => format.test(text) : format;
    if (typeof test === "function") ajv.addFormat(name, patterns.guardFormat(name, test));
  }
}

/** Sends each call through `references`, and appends its errors, where Ajv would copy all the earlier ones. */
export function followReferences(ajv: Ajv, references: References): void {
  const { _, RawCode } = loadAjv();
  amend(ajv, ["$ref", "$dynamicRef", "$recursiveRef"], (context, asUsual) => {
    const { gen, keyword, parentSchema } = context;
    const result = context.result.bind(context);
    context.result = (call, onSuccess) => {
      const text = String(call);
      const open = text.indexOf("(");
      const [target, operands] = [new RawCode(text.slice(0, open)), new RawCode(text.slice(open + 1, -1))];
      const follower = gen.scopeValue("obj", { ref: references });
      const reference = gen.scopeValue("obj", { ref: { schema: parentSchema as JsonObject, keyword } });
      result(_`${follower}.follow(${reference}, ${target}, ${operands})`, onSuccess, () => {
        gen.code(_`vErrors = ${gen.scopeValue("func", { ref: append })}(vErrors, ${target}.errors)`);
        gen.code(_`errors = vErrors.length`);
      });
    };
    asUsual();
  });
}

function append(errors: Violation[] | null, more: Violation[]): Violation[] {
  if (errors === null) return more;
  for (const error of more) errors.push(error);
  return errors;
}

/** Ajv lists the errors of all branches in one run, and only validating again could tell them apart. */
export function nestBranches(ajv: Ajv, set: SchemaSet): void {
  const { _ } = loadAjv();
  amend(ajv, ["anyOf", "oneOf"], (context, asUsual) => {
    const { gen, keyword, parentSchema } = context;
    // A broken schema is reported by the meta-schema's first error, which has to stay first.
    if (!set.nodeOf(parentSchema, keyword)) return asUsual();
    const starts = gen.const("starts", _`[]`);
    const [subschema, error] = [context.subschema.bind(context), context.error.bind(context)];
    context.subschema = (branch, valid) => {
      gen.code(_`${starts}.push(errors)`);
      return subschema(branch, valid);
    };
    context.error = (...details) => {
      error(...details);
      gen.code(_`errors = ${gen.scopeValue("func", { ref: nest })}(vErrors, ${starts})`);
    };
    asUsual();
  });
}

/** Moves the errors of the branches, which begin at `starts`, into the last error. Returns how many are left. */
function nest(errors: Violation[], starts: number[]): number {
  const last = errors.pop() as Violation;
  last.branches = starts.map((start, index) => errors.slice(start, starts[index + 1]));
  errors.length = starts[0] ?? errors.length;
  return errors.push(last);
}

/** Ajv compares every pair of items, unless the schema says that they are scalars. */
export function findRepeats(ajv: Ajv, repeats: Repeats): void {
  const { _, getSchemaTypes } = loadAjv();
  amend(ajv, ["uniqueItems"], (context, asUsual) => {
    const { gen, data, schema, parentSchema } = context;
    const types = parentSchema.items ? getSchemaTypes(parentSchema.items) : [];
    if (!schema || (types.length > 0 && !types.includes("object") && !types.includes("array"))) return asUsual();
    const pair = gen.const("pair", _`${gen.scopeValue("obj", { ref: repeats })}.lastIn(${data})`);
    context.setParams({ j: _`${pair}[0]`, i: _`${pair}[1]` });
    context.fail(_`${pair} !== undefined`);
  });
}
