// Ajv is the second opinion on what a schema accepts.

import Ajv from "ajv";
import Ajv2020 from "ajv/dist/2020.js";
import test from "ava";
import { seededRandom } from "../../scripts/random.mjs";
import { engine } from "../support/engine.mjs";

const DRAFT_7 = "http://json-schema.org/draft-07/schema#";
const DRAFT_2020 = "https://json-schema.org/draft/2020-12/schema";
const NAMES = ["a", "b", "ab", "c/~"];
const SCALARS = [0, 1, 2, 2.5, -3, "", "a", "ab", "😀", true, false, null];

function load(schema, files = {}) {
  const bytesOf = (value) => Buffer.from(JSON.stringify(value));
  return new engine.Schema("s.json", bytesOf(schema), {
    readBeside: (_, name) => files[name] && { name, bytes: bytesOf(files[name]) },
  });
}

const accepts = (schema, data, files) => load(schema, files).validate(data).length === 0;

function generators(seed, isNew) {
  const { below, pick } = seededRandom(seed);
  const several = (make, least = 0) => Array.from({ length: least + below(3) }, make);
  const named = (make, names = NAMES) => Object.fromEntries(several(() => [pick(names), make()]));
  const names = () => [...new Set(several(() => pick(NAMES)))];
  const value = (depth = 2) =>
    depth === 0 || below(3) === 0 ? pick(SCALARS) : pick([several, named])(() => value(depth - 1));
  const schema = (depth = 3) => {
    if (depth === 0) return pick([true, false, { type: "string" }, { minimum: 1 }]);
    const inner = () => schema(depth - 1);
    const of = (keywords, make) => () => ({ [pick(keywords.split(" "))]: make() });
    const makers = [
      of("type", () => pick(["integer", "object", "array", ["string", "null"], ["number", "boolean"]])),
      of("const", value),
      of("enum", () => [value(1)]),
      of("minimum maximum exclusiveMinimum exclusiveMaximum", () => below(3)),
      of("minLength maxLength minItems maxItems minProperties maxProperties", () => below(3)),
      of("multipleOf", () => pick([2, 0.5])),
      of("pattern", () => pick(["^a", "b$", "^.$"])),
      of("uniqueItems", () => true),
      of("required", names),
      of("allOf anyOf oneOf", () => several(inner, 1)),
      of("not items additionalProperties propertyNames", inner),
      () => Object.fromEntries(["if", "then", "else"].map((keyword) => [keyword, inner()])),
      of("properties", () => named(inner)),
      of("patternProperties", () => named(inner, ["^a", "b"])),
      of("properties", () => ({ a: { $ref: "#" } })),
      of(isNew ? "dependentRequired" : "dependencies", () => named(names)),
      of(isNew ? "dependentSchemas" : "dependencies", () => named(inner)),
      () => ({ [isNew ? "prefixItems" : "items"]: several(inner, 1), [isNew ? "items" : "additionalItems"]: inner() }),
    ];
    return Object.assign({}, ...several(() => pick(makers)(), 1));
  };
  return { value, schema };
}

for (const [$schema, Oracle] of [
  [DRAFT_7, Ajv],
  [DRAFT_2020, Ajv2020],
])
  test(`random schemas of ${$schema} accept what Ajv accepts`, (t) => {
    const oracle = new Oracle({ strict: false, allErrors: true, validateSchema: false });
    // Its tracking of evaluated keys crashes on some schemas, and these have no use for it.
    oracle.opts.unevaluated = false;
    const verdicts = new Set();
    for (let seed = 0; seed < 400; seed++) {
      const make = generators(seed, $schema === DRAFT_2020);
      const schema = { $schema, ...make.schema() };
      const [ours, theirs] = [load(schema), oracle.compile(schema)];
      for (let count = 0; count < 20; count++) {
        const data = make.value();
        const isValid = ours.validate(data).length === 0;
        if (isValid !== theirs(data)) t.fail(`${JSON.stringify(schema)} on ${JSON.stringify(data)}: ${isValid}`);
        verdicts.add(isValid);
      }
    }
    t.is(verdicts.size, 2);
  });

const CASES = {
  "draft 4's exclusive flag": [
    { $schema: "http://json-schema.org/draft-04/schema#", minimum: 1, exclusiveMinimum: true },
    2,
    1,
  ],
  "counts of contains": [{ $schema: DRAFT_2020, contains: { const: 1 }, minContains: 2 }, [1, 0, 1], [1, 0]],
  "keys that only a failed branch describes": [
    { anyOf: [{ properties: { a: { const: 1 } } }, {}], unevaluatedProperties: false },
    { a: 1 },
    { a: 2 },
  ],
  "unevaluated items": [{ allOf: [{ prefixItems: [{}] }], unevaluatedItems: false }, [1], [1, 2]],
  "an anchor in a part with its own address": [
    { $ref: "inner#n", $defs: { x: { $id: "inner", $defs: { y: { $anchor: "n", type: "string" } } } } },
    "a",
    1,
  ],
  "a dynamic anchor further out": [
    {
      $schema: DRAFT_2020,
      $ref: "list",
      $defs: {
        item: { $dynamicAnchor: "item", type: "string" },
        list: { $id: "list", items: { $dynamicRef: "#item" }, $defs: { item: { $dynamicAnchor: "item" } } },
      },
    },
    ["a"],
    [1],
  ],
  "a meta-schema": [{ $ref: DRAFT_2020 }, { items: { type: "string" } }, { items: { type: "text" } }],
  "a format for numbers": [{ format: "int32" }, "text", 2 ** 40],
  "a key named like a built-in": [{ required: ["toString"] }, { toString: 1 }, {}],
};

for (const [title, [schema, good, bad]] of Object.entries(CASES))
  test(`validation knows ${title}`, (t) => t.deepEqual([accepts(schema, good), accepts(schema, bad)], [true, false]));

const FAULTS = [
  [{ type: "text" }, "`type` must be one or more of array, boolean, integer, null, number, object, string"],
  [{ required: "a" }, "`required` must be a list of names"],
  [{ minLength: -1 }, "`minLength` must be a whole number, 0 or more"],
  [{ pattern: "(" }, "`pattern` must be a valid regular expression"],
  [{ $ref: "#/$defs/none" }, "this reference leads nowhere"],
];

for (const [part, message] of FAULTS)
  test(`a fault is found before any value reaches it: ${message}`, (t) => {
    const other = { properties: { a: part } };
    const [finding] = t.throws(() => load({ items: { $ref: "t.json" } }, { "t.json": other })).diagnostics.list();
    const start = JSON.stringify(other).lastIndexOf(JSON.stringify(Object.values(part)[0]));
    t.deepEqual([finding.source.name, finding.start, finding.message], ["t.json", start, message]);
  });
