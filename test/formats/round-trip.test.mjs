import test from "ava";
import fc from "fast-check";
import { awkwardText, comparable, RUNS, taggedDocument, taggedScalar } from "../support/arbitraries.mjs";
import { comments, convert, data, holdsData, typedData } from "../support/engine.mjs";
import { SAMPLES } from "../support/samples.mjs";

const anyValue = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 2 },
    taggedScalar(),
    fc.array(tie("value"), { maxLength: 3 }),
    fc.record({ x: tie("value") }, { noNullPrototype: true }),
  ),
})).value;

// CLI11 has scalars, lists of them, and lists of such lists. "%%" is its break between those.
const item = taggedScalar(awkwardText.filter((text) => text !== "%%"));
// An empty item ends an inner list too, and "{}" stands for an empty one.
const innerItem = taggedScalar(awkwardText.filter((text) => !["%%", "", "{}"].includes(text)));
const cli11Value = fc.oneof(
  taggedScalar(),
  fc.array(item, { maxLength: 4 }),
  fc.array(fc.array(innerItem, { minLength: 1, maxLength: 3 }), { minLength: 1, maxLength: 3 }),
);

for (const [format, value] of [
  ["toml", anyValue],
  ["ini", anyValue],
  ["cli11", cli11Value],
  ["cli11-ini", cli11Value],
]) {
  test(`whatever ${format} can hold survives writing and reading`, (t) => {
    fc.assert(
      fc.property(taggedDocument(value), (document) => {
        const written = convert(JSON.stringify(document), "tagged-json", format);
        t.deepEqual(comparable(typedData(written, format)), comparable(document), written);
      }),
      RUNS,
    );
  });
}

for (const { name, format, text } of SAMPLES.filter((sample) => holdsData(sample.format))) {
  test(`${name} keeps its data and comments on a trip through another format`, (t) => {
    const other = format === "toml" ? "ini" : "toml";
    const back = convert(convert(text, format, other, { lossy: true }), other, format);
    t.deepEqual(data(back, format), data(text, format));
    for (const comment of comments(text, format)) t.true(back.includes(comment.slice(1)), comment);
  });
}
