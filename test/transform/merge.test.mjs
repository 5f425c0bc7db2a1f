import { isDeepStrictEqual } from "node:util";
import test from "ava";
import fc from "fast-check";
import { comparable, RUNS, taggedDocument, taggedScalar } from "../support/arbitraries.mjs";
import { convert, diff, mergedData } from "../support/engine.mjs";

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
