import assert from "node:assert/strict";
import test from "ava";
import fc from "fast-check";
import { awkwardText, RUNS } from "../support/arbitraries.mjs";
import { data, engine, parse, runSteps } from "../support/engine.mjs";
import { SAMPLES } from "../support/samples.mjs";

function keysIn(node, path = []) {
  if (typeof node !== "object" || Array.isArray(node)) return [engine.formatKeyPath(path)];
  const added = ["new", "other"].map((name) => engine.formatKeyPath([...path, name]));
  return [...added, ...Object.entries(node).flatMap(([name, child]) => keysIn(child, [...path, name]))];
}

/** Undefined if the steps are refused. */
function attempt(text, format, steps) {
  try {
    return runSteps(text, format, steps);
  } catch (problem) {
    if (problem instanceof engine.Refusal) return undefined;
    throw problem;
  }
}

const numRuns = 60;
const value = fc.oneof(fc.constantFrom("x", "y", "1", "true", "two words"), fc.constantFrom("x", "y"), awkwardText);

for (const { name, format, text } of SAMPLES.filter((sample) => sample.format !== "json")) {
  const key = fc.constantFrom(...keysIn(data(text, format)), "fresh.new", "fresh.other");
  const repeatable = fc.oneof(
    fc.tuple(key, value).map(([k, v]) => ["set", k, v]),
    fc.tuple(key, value).map(([k, v]) => ["set", k, v, { ifAbsent: true }]),
    fc.tuple(key, value).map(([k, v]) => ["set", `${k}[]`, v, { ifAbsent: true }]),
    fc.tuple(key, value).map(([k, v]) => ["set", `${k}[-1]`, v]),
    fc.tuple(key, fc.boolean()).map(([k, comment]) => ["unset", k, { ifPresent: true, comment }]),
    fc.tuple(key, value).map(([k, v]) => ["unset", k, { ifPresent: true, value: v }]),
  );

  test(`a repeatable edit of ${name} gives the same bytes on a second run`, (t) => {
    fc.assert(
      fc.property(repeatable, repeatable, (earlier, step) => {
        const once = attempt(attempt(text, format, [earlier]) ?? text, format, [step]);
        if (once !== undefined) t.is(runSteps(once, format, [step]), once);
      }),
      { ...RUNS, numRuns },
    );
  });

  test(`a batch of edits to ${name} equals its steps run one by one`, (t) => {
    const plain = fc.tuple(key, value).map(([k, v]) => ["set", k, v]);
    fc.assert(
      fc.property(fc.array(fc.oneof(plain, plain, repeatable), { minLength: 2, maxLength: 5 }), (steps) => {
        const oneByOne = steps.reduce(
          (current, step) => (current === undefined ? current : attempt(current, format, [step])),
          text,
        );
        t.is(attempt(text, format, steps), oneByOne);
      }),
      { ...RUNS, numRuns },
    );
  });
}

for (const { name, format, text } of SAMPLES.filter((sample) => sample.format !== "json")) {
  const known = keysIn(data(text, format));
  const key = fc.constantFrom(...known);
  const word = fc.constantFrom("x", "y", "1", "2", "true", "a b");
  const fresh = fc.tuple(
    fc.constantFrom("n1", "n2", "n3", "n1.a", engine.formatKeyPath(engine.parseKeyPath(known.at(-1)).slice(0, 1))),
    fc.constantFrom("a.k", "b.k", "k", "j"),
  );
  const runs = {
    removals: fc
      .tuple(key, fc.boolean())
      .map(([k, comment]) => ["unset", k, { ifPresent: true, comment: comment && k.length % 3 === 0 }]),
    appends: fc.tuple(fc.constantFrom(...known.slice(-6)), word).map(([k, v]) => ["set", `${k}[]`, v]),
    "new keys": fc
      .tuple(key, fc.constantFrom("", "_b", "-much-longer-than-the-others"), word)
      .map(([k, end, v]) => ["set", k + (/\w$/.test(k) ? end : ""), v]),
    "new sections": fc.tuple(fresh, word).map(([parts, v]) => ["set", parts.join("."), v]),
  };
  for (const [kind, step] of Object.entries(runs))
    test(`a run of ${kind} in ${name} equals its steps run one by one`, (t) => {
      fc.assert(
        fc.property(fc.array(step, { minLength: 2, maxLength: 8 }), (all) => {
          let oneByOne = text;
          const steps = all.filter((one) => {
            const next = attempt(oneByOne, format, [one]);
            oneByOne = next ?? oneByOne;
            return next !== undefined;
          });
          assert.equal(runSteps(text, format, steps), oneByOne);
        }),
        { ...RUNS, numRuns: 25 },
      );
      t.pass();
    });
}

const COMMENT = { comment: true };
const EDITS = [
  ["a.toml", "a = 1\n[d]\n\n[d.e]\ni = 1", ["unset", "d", {}], "a = 1"],
  ["a.toml", "[[b]]\nn = 'a'\n", ["set", "b[].n", "c"], "[[b]]\nn = 'a'\n\n[[b]]\nn = \"c\"\n"],
  ["a.toml", "[[b]]\nn = 'a'\n", ["set", "b[].n", "a", { ifAbsent: true }], "[[b]]\nn = 'a'\n"],
  ["a.toml", "l = [1, 2]\n", ["set", "l[-2]", "3"], "l = [3, 2]\n"],
  ["a.toml", "l = [1, 2, 1]\n", ["unset", "l", { value: "1" }], "l = [2]\n"],
  ["a.toml", "l = [\n  1,\n  2,\n]\n", ["unset", "l[-1]", COMMENT], "l = [\n  1,\n  # 2,\n]\n"],
  ["a.toml", "[t] # c\na = 1\n[u]\n", ["unset", "t", COMMENT], "# [t] # c\n# a = 1\n[u]\n"],
  [
    "a.toml",
    "[t]\n# l = [\n#   1,\n# ]\n\nz = 1\n",
    ["set", "t.l", "2"],
    "[t]\n# l = [\n#   1,\n# ]\nl = 2\n\nz = 1\n",
  ],
  ["a.toml", "a = 1\n\n# [t]\n# b = 1\n", ["set", "b", "2"], "a = 1\nb = 2\n\n# [t]\n# b = 1\n"],
  ["a.ini", "[s]\n; Why\n;a = 1\na = 2\nb = 1\n", ["unset", "s.a"], "[s]\n; Why\n;a = 1\nb = 1\n"],
  ["a.ini", "[s]\nf =\n  -D A\nz = 1\n", ["set", "s.f[]", "-D B=1"], "[s]\nf =\n  -D A\n  -D B=1\nz = 1\n"],
  ["a.ini", "[s]\nf =\n  a\n  b\n  c\n", ["unset", "s.f", { value: "b" }], "[s]\nf =\n  a\n  c\n"],
  ["setup.cfg", "[s]\n", ["set", "s.l[]", "a"], "[s]\nl =\n    a\n"],
  ["setup.cfg", "[s]\nl =\n", ["set", "s.l[]", "a"], "[s]\nl =\n    a\n"],
  ["setup.cfg", "[s]\nl = a\n", ["set", "s.l[]", "b"], "[s]\nl = a\n    b\n"],
  ["setup.cfg", "[s]\nl = E1,W2\n", ["set", "s.l[]", "W3"], "[s]\nl = E1,W2,W3\n"],
  ["setup.cfg", "[s]\nl = E1, W2\n", ["unset", "s.l", { value: "W2" }], "[s]\nl = E1\n"],
  ["a.desktop", "[D]\nC=A;B;\n", ["set", "D.C[]", "E"], "[D]\nC=A;B;E;\n"],
  ["a.desktop", "[D]\nC=A;B;\n", ["unset", "D.C", { value: "A" }], "[D]\nC=B;\n"],
  ["a.desktop", "[D]\n", ["set", "D.C[]", "A"], "[D]\nC=A;\n"],
  ["a.service", "[S]\nA=\n", ["set", "S.A[]", "x"], "[S]\nA=\nA=x\n"],
  ["a.service", "[S]\nA=a \\\n  b\n", ["unset", "S.A", COMMENT], "[S]\n# A=a \\\n#   b\n"],
  [
    "php.ini",
    "[PHP]\n;extension=gd\n;extension=zip\n",
    ["set", "extension[]", "gd"],
    "[PHP]\n;extension=gd\nextension = gd\n;extension=zip\n",
  ],
  [
    "php.ini",
    "[PHP]\nextension=a\nextension=b\n",
    ["unset", "extension", { value: "a", comment: true }],
    "[PHP]\n; extension=a\nextension=b\n",
  ],
  [".npmrc", "a=1\n", ["set", "ca[]", "x"], "a=1\nca[]=x\n"],
  [".gitconfig", "[s]\n\ta = x\n", ["unset", "s.a", { value: "x" }], "[s]\n"],
];

test("lists, defaults and comments are edited in each file's own way", (t) => {
  for (const [name, text, step, expected] of EDITS) t.is(runSteps(text, name, [step]), expected, step[1]);
});

test("a value that is not there is an error, unless that is allowed", (t) => {
  t.throws(() => runSteps("a = 1\n", "toml", [["unset", "a", { value: "2" }]]), { message: /does not have the value/ });
  t.throws(() => runSteps("a = [1]\n", "toml", [["set", "a[-2]", "2"]]), { message: /has no key `a\[-2\]`/ });
  t.throws(() => runSteps("a = { b = 1 }\n", "toml", [["unset", "a.b", COMMENT]]), {
    message: /can't be commented out/,
  });
});

const times = (make) => Array.from({ length: 60 }, (_, index) => make(index));
const lines = (make) => times(make).join("");

for (const [title, name, text, steps, expected] of [
  [
    "new keys",
    "a.toml",
    "[s]\na = 1\n",
    times((i) => ["set", `s.k${i}`, "1"]),
    `[s]\na = 1\n${lines((i) => `k${i} = 1\n`)}`,
  ],
  [
    "new top-level keys",
    "a.toml",
    "[s]\n",
    times((i) => ["set", `k${i}`, "1"]),
    `${lines((i) => `k${i} = 1\n`)}\n[s]\n`,
  ],
  [
    "new INI keys",
    "tox.ini",
    "[s]\na = 1\n",
    times((i) => ["set", `s.k${i}`, "1"]),
    `[s]\na = 1\n${lines((i) => `k${i} = 1\n`)}`,
  ],
  [
    "new sections of two keys",
    "a.ini",
    "[s]\na = 1\n",
    times((i) => [
      ["set", `t${i}.a`, "1"],
      ["set", `t${i}.b`, "2"],
    ]).flat(),
    `[s]\na = 1\n${lines((i) => `\n[t${i}]\na = 1\nb = 2\n`)}`,
  ],
  ["appends", "a.toml", "l = []\n", times((i) => ["set", "l[]", `${i}`]), `l = [${times(String).join(", ")}]\n`],
  [
    "new tables",
    "a.toml",
    "[[b]]\nn = 0\n",
    times(() => ["set", "b[].n", "1"]),
    `[[b]]\nn = 0\n${lines(() => "\n[[b]]\nn = 1\n")}`,
  ],
  [
    "appends to a text",
    "tox.ini",
    "[s]\nl = a, b\n",
    times((i) => ["set", "s.l[]", `c${i}`]),
    `[s]\nl = a, b${lines((i) => `, c${i}`)}\n`,
  ],
  [
    "removals",
    "a.ini",
    `[s]\n${lines((i) => `k${i} = 1\nj${i} = 2\n`)}`,
    times((i) => ["unset", `s.k${i}`]),
    `[s]\n${lines((i) => `j${i} = 2\n`)}`,
  ],
  [
    "removals in braces",
    "a.toml",
    `t = { ${lines((i) => `k${i} = 1, `)}z = 1 }\n`,
    times((i) => ["unset", `t.k${i}`]),
    "t = { z = 1 }\n",
  ],
  [
    "equal items",
    "a.toml",
    `l = [${lines(() => "1, 2, ")}1]\n`,
    [["unset", "l", { value: "1" }]],
    `l = [${times(() => 2).join(", ")}]\n`,
  ],
  [
    "equal words",
    "a.service",
    `[Unit]\n${lines(() => "After=a b a\n")}`,
    [["unset", "Unit.After", { value: "a" }]],
    `[Unit]\n${lines(() => "After=b\n")}`,
  ],
])
  test(`sixty ${title} take only a few read-backs`, (t) => {
    const parsed = parse(text, name);
    const original = parsed.format.parse;
    let count = 0;
    const counted = Object.create(parsed.format, {
      parse: { value: (...args) => ++count && Object.assign(original(...args), { format: counted }) },
    });
    const plans = steps.map(
      ([verb, key, ...rest]) =>
        (editor) =>
          engine[`${verb}Key`](editor, engine.parseKeyPath(key), ...rest),
    );
    t.is(String(engine.applySteps(Object.assign(parsed, { format: counted }), plans).result.source.bytes), expected);
    t.true(count >= 1 && count <= 4, `${count}`);
  });
