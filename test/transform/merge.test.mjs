import { isDeepStrictEqual } from "node:util";
import test from "ava";
import fc from "fast-check";
import { comparable, RUNS, taggedDocument, taggedScalar } from "../support/arbitraries.mjs";
import { comments, convert, diff, merge, mergedData, typedData } from "../support/engine.mjs";
import { SAMPLES } from "../support/samples.mjs";

const document = taggedDocument(fc.oneof(taggedScalar(), fc.array(taggedScalar(), { maxLength: 2 })));
const isTable = (node) => node !== undefined && !Array.isArray(node) && typeof node.type !== "string";
const write = (data, format) => convert(JSON.stringify(data), "tagged-json", format);

function overlay(base, layer) {
  const merged = { ...base };
  for (const [name, node] of Object.entries(layer))
    merged[name] = isTable(merged[name]) && isTable(node) ? overlay(merged[name], node) : node;
  return merged;
}

test("merge joins tables and replaces the rest, whichever file wins", (t) => {
  fc.assert(
    fc.property(document, document, fc.boolean(), (base, layer, layerWins) => {
      const merged = mergedData(write(base, "toml"), write(layer, "toml"), "toml", layerWins);
      t.deepEqual(comparable(merged), comparable(layerWins ? overlay(base, layer) : overlay(layer, base)));
    }),
    RUNS,
  );
});

/** The same data with other syntax: dotted keys and inline tables, and a comment on every line. */
function inOtherStyle(data, style, tag) {
  const value = (node) =>
    Array.isArray(node)
      ? `[${node.map(value).join(",")}]`
      : isTable(node)
        ? `{${pairs(node, [], false).join(",")}}`
        : write({ v: node }, "toml").slice(4).trim();
  const pairs = (table, prefix, isDotted) =>
    Object.entries(table).flatMap(([name, node]) => {
      const key = [...prefix, write({ [name]: [] }, "toml").slice(0, -6)];
      return isDotted && isTable(node) && Object.keys(node).length > 0
        ? pairs(node, key, true)
        : `${key.join(".")}=${value(node)}`;
    });
  if (style === "headers") return write(data, "toml");
  return pairs(data, [], style === "dotted")
    .map((line, index) => `# ${tag} ${index}\n${line} # beside ${tag} ${index}\n`)
    .join("");
}

test("a merge by edits gives the same data, keeps every comment, and can be run again", (t) => {
  const style = fc.constantFrom("headers", "dotted", "inline", "ini");
  const spell = (data, how, tag) =>
    how === "ini" ? [write(data, "ini"), "ini"] : [inOtherStyle(data, how, tag), "toml"];
  fc.assert(
    fc.property(document, document, style, style, fc.boolean(), (a, b, baseStyle, layerStyle, layerWins) => {
      const [[base, from], [layer, layerFrom]] = [spell(a, baseStyle, "base"), spell(b, layerStyle, "layer")];
      const merged = merge(base, layer, from, layerFrom, { layerWins });
      t.deepEqual(comparable(typedData(merged, from)), comparable(layerWins ? overlay(a, b) : overlay(b, a)));
      const kept = comments(merged, from).map((comment) => comment.slice(1));
      for (const comment of [...comments(base, from), ...comments(layer, layerFrom)])
        t.true(kept.includes(comment.slice(1)), `${comment}\n${base}\n${layer}\n${merged}`);
      t.is(merge(merged, layer, from, layerFrom, { layerWins }), merged);
    }),
    { ...RUNS, numRuns: 400 },
  );
});

test("a file merged with itself stays as it is, and merged into an empty one it keeps its data", (t) => {
  for (const { name, format, text } of SAMPLES.filter((sample) => sample.format !== "json")) {
    t.is(merge(text, text, format), text, name);
    const copy = merge("", text, format);
    t.deepEqual(typedData(copy, format), typedData(text, format), name);
    t.is(comments(copy, format).length, comments(text, format).length, name);
  }
});

const APPEND = { lists: "append" };
// The base's name and text, the layer's name and text, the result, and any rules.
const MERGES = [
  ["a.toml", "a  = 1 # one\n", "b.toml", "# why\na = 2\nb=[1, 2]\n", "# why\na  = 2 # one\nb  = [1, 2]\n"],
  ["a.toml", "s = 'x'\n", "b.ini", "s = y\n", "s = 'y'\n"],
  ["a.toml", "[a.b]\nx = 1\n\n[z]\n", "b.toml", "[a]\ny = 2\n[a.c]\n", "[a.b]\nx = 1\n\n[a]\ny = 2\n[a.c]\n\n[z]\n"],
  ["a.toml", "l = [\n  1, # one\n]\n", "b.toml", "l = [2]\n", "l = [\n  1, # one\n  2,\n]\n", APPEND],
  ["a.toml", "[[t]]\nx = 1\n\n[z]\n", "b.toml", "[[t]]\nx = 2\n", "[[t]]\nx = 1\n\n[[t]]\nx = 2\n\n[z]\n", APPEND],
  ["a.toml", "a = 1\n", "b.toml", 'b = "\\e"\n', 'a = 1\nb = "\\u001B"\n'],
  ["a.ini", "[s]\nport=1\n", "b.toml", "[s]\nport = '80'\nname = 'true'\n", "[s]\nport=80\nname=true\n"],
  ["a.ini", "[s]\na=1\n", "b.ini", "[s]\nf =\n  -D X=1\n[t]\nb = 2\n", "[s]\na=1\nf=\n  -D X=1\n\n[t]\nb=2\n"],
  ["php.ini", "[PHP]\na = 1\n", "site.ini", "[PHP]\nb = E_ALL & ~E_NOTICE\n", "[PHP]\na = 1\nb = E_ALL & ~E_NOTICE\n"],
  ["php.ini", "[PHP]\ndate.timezone = A\n", "b.ini", "[Date]\ndate.timezone = B\n", "[PHP]\ndate.timezone = B\n"],
  ["php.ini", "[PHP]\n;b = 1\n\na = 1\n", "b.ini", "b = 2\n", "[PHP]\n;b = 1\nb = 2\n\na = 1\n"],
  ["my.cnf", "[s]\nlog-bin\nskip-log-bin\n", "b.ini", "[s]\nlog_bin = x\n", "[s]\nskip-log-bin\nlog_bin = x\n"],
  ["my.cnf", "[s]\na = 1\n", "b.ini", "[s]\nfast\n!include x\n", "[s]\na = 1\nfast\n\n!include x\n"],
  ["a.service", "[S]\nA=1\nB=1\nA=2\n", "b.service", "[S]\nA=\nA=3\n", "[S]\nA=\nA=3\nB=1\n"],
  [
    ".gitconfig",
    "[include]\n\tpath = a\n[User]\n\tName = A\n",
    "b.ini",
    "[user]\nname = B\n[x]\ny\n",
    "[include]\n\tpath = a\n[User]\n\tName = B\n\n[x]\n\ty\n",
  ],
  ["setup.cfg", "[o]\nd =\n  a\nz = 1\n", "b.toml", "o.d = ['b']\n", "[o]\nd =\n  a\n  b\nz = 1\n", APPEND],
];

test("a layer's lines go where a person would put them", (t) => {
  for (const [name, base, layerName, layer, expected, rules] of MERGES)
    t.is(merge(base, layer, name, layerName, rules), expected);
});

test("diff is empty just when the data is equal, and mirrors when the files swap", (t) => {
  fc.assert(
    fc.property(document, document, (a, b) => {
      const [first, second] = [write(a, "toml"), write(b, "toml")];
      t.deepEqual(diff(first, write(a, "ini"), "toml", "ini"), []);
      const changes = diff(first, second, "toml");
      t.is(changes.length === 0, isDeepStrictEqual(comparable(a), comparable(b)));
      const lines = (list, from, to) => list.map((change) => `${change.key} ${change[from]} ${change[to]}`).sort();
      t.deepEqual(lines(changes, "before", "after"), lines(diff(second, first, "toml"), "after", "before"));
    }),
    RUNS,
  );
});
