import test from "ava";
import fc from "fast-check";
import { awkwardText, RUNS } from "../support/arbitraries.mjs";
import { comments, data, dialectNamed, engine, holdsData, set, unset } from "../support/engine.mjs";
import { SAMPLES } from "../support/samples.mjs";

const isTable = (value) => typeof value === "object" && !Array.isArray(value);
const at = (root, path) => path.reduce((node, step) => node[step], root);

function pathsIn(node, path = []) {
  const inner =
    typeof node === "object"
      ? Object.entries(node).flatMap(([name, child]) =>
          pathsIn(child, [...path, Array.isArray(node) ? Number(name) : name]),
        )
      : [];
  return [path, ...inner];
}

for (const { name, format, text } of SAMPLES.filter((sample) => sample.format !== "json" && holdsData(sample.format))) {
  test(`set changes one key of ${name} and nothing else, and unset takes it back`, (t) => {
    const read = (content) => data(content, format);
    const before = read(text);
    const needsSection = dialectNamed(format)?.syntax.needsSection || dialectNamed(format)?.meaning.naming.isGlobal;
    const hasTypes = engine.formatNamed(format).typing?.hasTypes;
    const tables = pathsIn(before).filter((path) => isTable(at(before, path)) && (path.length > 0 || !needsSection));
    const isValueless = (path) => dialectNamed(format)?.meaning.keys?.entryAt(path)?.role === "no-value";
    // An index counts the items of a block with commas, and leaves the commas.
    const hasCommas = (path) => typeof path.at(-1) === "number" && /,$/.test(at(before, path.slice(0, -1))[0]);
    const scalars = pathsIn(before).filter(
      (path) => typeof at(before, path) !== "object" && !isValueless(path) && !hasCommas(path),
    );
    const paths = fc.constantFrom(...scalars, ...tables.map((path) => [...path, "added"]));
    const saved = fc.constantFrom(text, text.replaceAll("\n", "\r\n"), text.trimEnd());
    let refused = 0;
    fc.assert(
      fc.property(
        saved,
        paths,
        fc.oneof(awkwardText, fc.constantFrom("plain", "two words")),
        (original, path, value) => {
          const key = engine.formatKeyPath(path);
          let edited;
          try {
            edited = set(original, format, key, value, "string");
          } catch (problem) {
            if (!(problem instanceof engine.Refusal) || value === "plain") throw problem;
            return void refused++;
          }
          const expected = structuredClone(before);
          at(expected, path.slice(0, -1))[path.at(-1)] = value;
          // Where a dialect has no types, text such as `1` reads back as a number.
          const got = read(edited);
          if (hasTypes === false)
            at(got, path.slice(0, -1))[path.at(-1)] = at(data(edited, format, { types: "none" }), path);
          t.deepEqual(got, expected, edited);
          t.deepEqual(comments(edited, format), comments(original, format));
          // Under a table that had no header, the new key brings one, and that stays.
          const addsHeader = edited.split(/^\[/m).length > original.split(/^\[/m).length && !value.includes("[");
          if (path.at(-1) === "added" && !addsHeader && key !== "remote.added")
            t.is(unset(edited, format, key), original);
        },
      ),
      { ...RUNS, numRuns: 150 },
    );
    t.true(refused < 60, `${refused} values were refused`);
  });
}

const SETS = [
  ["toml", "a = 'x' # c\n", "a", "1", "a = '1' # c\n"],
  ["toml", "a = 1\n", "a", "007", 'a = "007"\n'],
  ["toml", "a.b = 1\nz = 1\n", "a.c", "2", "a.b = 1\na.c = 2\nz = 1\n"],
  ["toml", "a = {}\n", "a.b.c", "1", "a = { b.c = 1 }\n"],
  ["toml", "a = [\n  1, # one\n]\n", "a[1]", "2", "a = [\n  1, # one\n  2,\n]\n"],
  ["toml", "[[b]]\nx = 1\n\n[[b]]\n", "b[0].t.y", "2", "[[b]]\nx = 1\n\n[b.t]\ny = 2\n\n[[b]]\n"],
  ["toml", "# about t\n[t]\n", "k", "1", "k = 1\n\n# about t\n[t]\n"],
  ["toml", "name    = 1\n", "id", "2", "name    = 1\nid      = 2\n"],
  ["toml", "", "a.b.c", "1", "[a.b]\nc = 1\n"],
  ["ini", "a = ; c\nflag\n", "a", "x", "a = x ; c\nflag\n"],
  ["ini", "flag\n", "flag", "false", "flag = false\n"],
  ["git", "[Core]\n\tBare = no\n", "core.bare", "yes", "[Core]\n\tBare = yes\n"],
  ["git", "", "remote.a.b.url", "x#y", '[remote "a.b"]\n\turl = "x#y"\n'],
  ["systemd", "[S]\nA=1\nA=2\nB=3\n", "S.A[2]", "x", "[S]\nA=1\nA=2\nA=x\nB=3\n"],
  ["python", "[s]\n  a = 1\n", "s.a", "x\ny", "[s]\n  a = x\n      y\n"],
  ["ini", "a = hi\n", "a", "42", 'a = "42"\n'],
  ["php", "a = Lax\nb = 1M\n", "a", "None", 'a = "None"\nb = 1M\n'],
  ["php", "a = E_ALL\n", "a", "E_ALL & ~E_NOTICE", "a = E_ALL & ~E_NOTICE\n"],
  ["php", "a = text\n", "a", "E_ALL", "a = E_ALL\n"],
  ["python", "[s]\na = 1,\n  # why\n  2\n", "s.a", "x", "[s]\n# why\na = x\n"],
  ["python", "[a]\n", "a.b.c", "1", "[a]\n\n[a.b]\nc = 1\n"],
  ["git", "[s]\n\ta = x\n", "s.a[1]", "y", "[s]\n\ta = x\n\ta = y\n"],
  ["toml", "[[b]]\nx = 1\n\n[z]\n", "b[1].x", "2", "[[b]]\nx = 1\n\n[[b]]\nx = 2\n\n[z]\n"],
  ["toml", "", "bin[0].name", "a", '[[bin]]\nname = "a"\n'],
  ["npm", "", "//host.example/:_auth", "t", "//host.example/:_auth=t\n"],
];

const UNSETS = [
  ["toml", "a = { b = 1, c = 2 }\n", "a.b", "a = { c = 2 }\n"],
  ["toml", "a = [\n  1,\n  # why\n  2, # two\n]\n", "a[1]", "a = [\n  1,\n]\n"],
  ["toml", "[a]\n\n# about b\n[b]\nx = 1\n\n[b.c]\n\n# free\n\n[d]\n", "b", "[a]\n\n# free\n\n[d]\n"],
  ["toml", "[[a]]\nx = 1\n\n[[a]]\nx = 2\n", "a[0]", "[[a]]\nx = 2\n"],
  ["toml", "# Copyright 2026 X\n# MIT\na = 1\nb = 2\n", "a", "# Copyright 2026 X\n# MIT\nb = 2\n"],
  ["python", "[s]\na =\n  x\nb = 1\n", "s.a[0]", "[s]\nb = 1\n"],
  ["ini", "a = 1 2 3\n", "a[1]", "a = 1 3\n"],
  ["mysql", "[s]\na-b = 1\nc = 2\na_b = 3\n", "s.a_b", "[s]\nc = 2\n"],
  ["mysql", "[s]\na\n!include x\nb\n", "s", "!include x\n"],
];

test("set puts text where a person would", (t) => {
  for (const [format, text, key, value, expected] of SETS) t.is(set(text, format, key, value), expected, key);
});

test("unset takes its own text and no more", (t) => {
  for (const [format, text, key, expected] of UNSETS) t.is(unset(text, format, key), expected, key);
});

test("several values are replaced only on request", (t) => {
  const text = "[s]\n\ta = 1\n\tb = 0\n\ta = 2\n";
  t.throws(() => set(text, "git", "s.a", "3"), { instanceOf: engine.Refusal, message: /2 values/ });
  t.is(set(text, "git", "s.a", "[3, 4]", "toml"), "[s]\n\ta = 3\n\tb = 0\n\ta = 4\n");
});

test("what a dialect can't hold is refused", (t) => {
  t.throws(() => set("[S]\nA=1\n", "systemd", "S.A", "x\nB=2"), { instanceOf: engine.Refusal });
});

test("--type decides a value's type, and refuses text that is not of it", (t) => {
  const cases = [
    ["toml", "42", "string", '"42"'],
    ["toml", "007", "integer", "0o07"],
    ["toml", "3", "float", "3.0"],
    ["toml", "yes", "boolean", "true"],
    ["toml", " { b = [1] } ", "toml", "{ b = [1] }"],
    ["ini", "42", "string", '"42"'],
    ["php", "true", "boolean", "On"],
    ["php", "8k", "integer", "8192"],
  ];
  for (const [format, value, type, spelled] of cases)
    t.is(set("a = 1\n", format, "a", value, type), `a = ${spelled}\n`);
  for (const [value, type] of [
    ["1.5", "integer"],
    ["x", "float"],
    ["maybe", "boolean"],
    ["1, 2", "toml"],
  ])
    t.throws(() => set("a = 1\n", "toml", "a", value, type), { message: /is not/ });
});
