import test from "ava";
import { workspace } from "../support/command.mjs";

const SLOW = "^([a-z0-9]+[-_]?)*$";
const NEAR_MISS = `${"a".repeat(50)}!`;
const DRAFT_2019 = "https://json-schema.org/draft/2019-09/schema";
const DRAFT_2020 = "https://json-schema.org/draft/2020-12/schema";
const ref = (name) => ({ $ref: `#/$defs/${name}` });
const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));

/** Checks `text` against `schema`, and gives the exit code, the findings and their messages. */
function check(t, schema, text, { name = "a.toml", flags = "", files = {} } = {}) {
  const { run } = workspace(t, { "s.json": JSON.stringify(schema), [name]: text, ...files });
  const { code, out } = run(`check ${name} --schema s.json --output-format json ${flags}`.trim());
  const findings = JSON.parse(out);
  return { code, findings, messages: findings.map(({ message }) => message) };
}

const SLOW_PLACES = {
  pattern: [{ additionalProperties: { pattern: SLOW } }, `n = "${NEAR_MISS}"`],
  patternProperties: [{ patternProperties: { [SLOW]: { type: "integer" } } }, `"${NEAR_MISS}" = 1`],
  propertyNames: [{ propertyNames: { pattern: SLOW } }, `"${NEAR_MISS}" = 1`],
  "the search for unknown keys": [
    { patternProperties: { [SLOW]: {} } },
    `"${NEAR_MISS}" = 1`,
    { flags: "--extras warn" },
  ],
  "the typing of INI": [{ patternProperties: { [SLOW]: {} } }, `${NEAR_MISS} = 1`, { name: "a.ini" }],
};

for (const [place, [schema, text, options]] of Object.entries(SLOW_PLACES))
  test(`a slow pattern is named in ${place}`, (t) => {
    const { code, findings } = check(t, schema, text, options);
    t.is(code, 2);
    t.like(findings, [
      {
        code: "invalid-schema",
        file: "s.json",
        column: JSON.stringify(schema).indexOf(SLOW),
        message: `the pattern \`${SLOW}\` takes too long on \`${NEAR_MISS}\``,
      },
    ]);
  });

test("a pattern can be slow without a repeated group", (t) => {
  const pattern = `^${"a*".repeat(20)}$`;
  const { messages } = check(t, { patternProperties: { [pattern]: {} } }, `${NEAR_MISS} = 1`, { name: "a.ini" });
  t.deepEqual(messages, [`the pattern \`${pattern}\` takes too long on \`${NEAR_MISS}\``]);
});

test("many fairly slow matches add up", (t) => {
  const text = times(20_000, (index) => `k${index} = "${"a".repeat(22)}!"\n`).join("");
  const { code, messages } = check(t, { additionalProperties: { pattern: SLOW } }, text);
  t.is(code, 2);
  t.regex(messages[0], /^the pattern .* takes too long/);
});

test("a slow format is named", (t) => {
  const { code, messages } = check(t, { properties: { u: { format: "url" } } }, `u = "http://${":".repeat(1e6)}"`);
  t.is(code, 2);
  t.regex(messages[0], /^the format `url` takes too long/);
});

test("a pattern that was too slow for one file still judges the next", (t) => {
  const { run } = workspace(t, {
    "s.json": JSON.stringify({ additionalProperties: { pattern: SLOW } }),
    "a.toml": `n = "${NEAR_MISS}"`,
    "b.toml": `good = "${"ab-".repeat(1000)}"\nbad = "a!"`,
  });
  const { out } = run("check a.toml b.toml --schema s.json --output-format json");
  t.deepEqual(
    JSON.parse(out).map(({ file, line, code }) => [file, line, code]),
    [
      ["s.json", 1, "invalid-schema"],
      ["b.toml", 2, "schema-violation"],
    ],
  );
});

const LOOPS = {
  "bare references": [
    { ...ref("a"), $defs: { a: ref("b"), b: ref("a") } },
    "`#/$defs/b` -> `#/$defs/a` -> `#/$defs/b`",
  ],
  "the root": [{ $ref: "#" }, "`#` -> `#`"],
  combinations: [
    { properties: { a: ref("a") }, $defs: { a: { allOf: [ref("b")] }, b: { not: ref("a") } } },
    "`#/$defs/b` -> `#/$defs/a` -> `#/$defs/b`",
  ],
  "two files": [
    { allOf: [{ $ref: "t.json" }] },
    "`t.json` -> `s.json` -> `t.json`",
    { "t.json": '{"anyOf": [{"$ref": "s.json"}]}' },
  ],
  $recursiveRef: [{ $schema: DRAFT_2019, $recursiveAnchor: true, allOf: [{ $recursiveRef: "#" }] }, "`#` -> `#`"],
  $dynamicRef: [{ $schema: DRAFT_2020, $dynamicAnchor: "n", allOf: [{ $dynamicRef: "#n" }] }, "`#n` -> `#n`"],
};

for (const [kind, [schema, steps, files]] of Object.entries(LOOPS))
  test(`a loop through ${kind} is named`, (t) => {
    const { code, findings } = check(t, schema, "a = 1", { files });
    t.is(code, 2);
    t.like(findings, [{ code: "invalid-schema", message: `this schema refers to itself without end: ${steps}` }]);
  });

test("a chain of references that is too long to follow is a broken schema", (t) => {
  const $defs = Object.fromEntries(times(5000, (index) => [index, { allOf: [ref(index + 1)] }]));
  const { code, messages } = check(t, { ...ref(0), $defs: { ...$defs, 5000: {} } }, "");
  t.deepEqual([code, messages], [2, ["this schema's references lead too deep to be followed"]]);
});

test("recursion that goes into the data is no loop", (t) => {
  const schema = { properties: { c: { $ref: "#" }, n: { allOf: [ref("n"), ref("n")] } }, $defs: { n: { maximum: 1 } } };
  const nested = (n) => `${"c.".repeat(250)}n = ${n}`;
  t.is(check(t, schema, nested(1)).code, 0);
  t.like(check(t, schema, nested(2)), { code: 1, findings: [{ code: "schema-violation", column: 505 }] });
});

test("branches that share a recursive child report its fault once", (t) => {
  const branch = (name) => ({ properties: { c: { $ref: "#" }, [name]: { type: "string" }, n: { type: "integer" } } });
  for (const keyword of ["anyOf", "allOf"]) {
    const { messages } = check(t, { [keyword]: [branch("a"), branch("b")] }, `${"c.".repeat(60)}n = true`);
    t.is(messages.length, 1, keyword);
    t.regex(messages[0], /must be an integer, not a boolean$/);
  }
});

test("a reference that is followed twice tells unevaluatedProperties the same", (t) => {
  const closed = { ...ref("base"), unevaluatedProperties: false };
  const $defs = { base: { patternProperties: { "^k": ref("n") } }, n: { type: "integer" } };
  const schema = { $schema: DRAFT_2020, allOf: [{ ...closed, properties: { x: {} } }, closed], $defs };
  const { findings } = check(t, schema, `x = 1\n${times(40, (index) => `k${index} = 1\n`).join("")}`);
  t.deepEqual(
    findings.map(({ line }) => line),
    [1],
  );
});

test("every violation under a recursive reference is reported, in order", (t) => {
  const $defs = { i: { required: ["a"], properties: { c: ref("i") } } };
  const { messages } = check(t, { properties: { s: { items: ref("i") } }, $defs }, "[[s]]\nc = {}\n".repeat(40));
  t.deepEqual(
    messages,
    times(40, (index) => [`\`s[${index}]\` needs the key \`a\``, `\`s[${index}].c\` needs the key \`a\``]).flat(),
  );
});

test("uniqueItems compares values, not spellings", (t) => {
  const long = (last) => `[${times(200, String)}, ${last}]`;
  const repeating = ["1, 1.0", "0.0, -0.0", "{ a = 1, b = [2] }, { b = [2], a = 1 }", `${long(1)}, ${long(1)}`];
  const distinct = [
    "1, '1'",
    "true, 'true'",
    "[], {}",
    "['a,b'], ['a', 'b']",
    "[1, 2], [2, 1]",
    `${long(1)}, ${long(2)}`,
  ];
  const text = [...repeating, ...distinct].map((items, index) => `k${index} = [${items}]\n`).join("");
  t.deepEqual(
    check(t, { additionalProperties: { uniqueItems: true } }, text).messages,
    repeating.map((_, index) => `\`k${index}[1]\` repeats an earlier item`),
  );
});

test("a schema that is nested too deep is refused, with a position", (t) => {
  const files = { "t.json": `${'{"not":'.repeat(20_000)}{}${"}".repeat(20_000)}` };
  t.like(check(t, { $ref: "t.json" }, "", { files }), {
    code: 2,
    findings: [{ file: "t.json", code: "nesting-too-deep" }],
  });
});
