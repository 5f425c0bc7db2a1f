// Some jobs have a second path for speed. Each must give what the plain path gives.

import test from "ava";
import fc from "fast-check";
import { RUNS, taggedDocument, taggedScalar } from "../support/arbitraries.mjs";
import { brief, convert, engine, lint, open, parse, tryConvert } from "../support/engine.mjs";

test("comparing a tape with a document agrees with comparing two documents", (t) => {
  const text = taggedDocument(taggedScalar(fc.constantFrom("x", "é"))).map((data) =>
    convert(JSON.stringify(data), "tagged-json", "toml"),
  );
  fc.assert(
    fc.property(text, text, fc.nat(), (first, second, cut) => {
      const shorter = first
        .split("\n")
        .toSpliced(cut % first.split("\n").length, 1)
        .join("\n");
      const { root } = parse(first, "toml").document;
      for (const other of [first, second, shorter].map((content) => parse(content, "toml")))
        if (other.isValid) t.is(other.holdsData(root), engine.sameData(root, other.document.root));
    }),
    RUNS,
  );
});

const SECTIONS = ["[a]", "  [a.b] # c", "# above\n[c]", "[[d]]", "[d.e]", "\n[f.g]", '["é"]'];
const BODIES = ["", "x = 1", "x=1 # c\ny.z = 'é'", "# x = 2\n  l = [\n  1, # c\n]\n# end\n", "i = { x = 1 }"];
const KEYS = "x new a a.x a.b a.b.x a.y.w c.l[] c.i.x d d[0].x d[].x d[-1].e.x f f.x f.g.l[0] n.x n.m.x".split(" ");

test("an edit that reads only the sections in focus equals one that reads all", (t) => {
  const section = fc.tuple(fc.constantFrom(...SECTIONS), fc.constantFrom(...BODIES));
  const step = fc.tuple(fc.constantFrom("set", "unset", "comment"), fc.constantFrom(...KEYS));
  let changed = 0;
  fc.assert(
    fc.property(fc.array(section, { maxLength: 5 }), fc.array(step, { minLength: 1, maxLength: 2 }), (parts, steps) => {
      const text = parts.flat().join("\n");
      if (!parse(text, "toml").isValid) return;
      const paths = steps.map(([, key]) => engine.parseKeyPath(key));
      const plans = steps.map(
        ([verb], index) =>
          (editor) =>
            verb === "set"
              ? engine.setKey(editor, paths[index], "v")
              : engine.unsetKey(editor, paths[index], { comment: verb === "comment" }),
      );
      const outcome = (focus) => {
        try {
          const { result } = engine.applySteps(parse(text, "toml", {}, { focus }), plans);
          t.is(result.options.focus, focus, `fell back on ${text}`);
          return result.source.bytes.toString();
        } catch (problem) {
          if (problem instanceof engine.Refusal) return { refusal: problem.message };
          throw problem;
        }
      };
      const whole = outcome(undefined);
      if (!whole.refusal) changed++;
      t.deepEqual(outcome(paths.map((path) => path.filter((name) => typeof name === "string"))), whole, text);
    }),
    { ...RUNS, numRuns: 3000 },
  );
  t.true(changed > 500);
});

const LINES = [
  "[a]",
  "[b]",
  "[c]",
  "[d]",
  "[e.f]",
  "[e]",
  "[[g]]",
  "[A]",
  "x = 1",
  "y = z",
  "x.y = 2",
  "# note",
  "",
  "!include x",
];

for (const format of ["ini", "mysql", "cli11"]) {
  test(`converting ${format} in parts agrees with converting it whole`, (t) => {
    let separable = 0;
    fc.assert(
      fc.property(fc.array(fc.constantFrom(...LINES), { maxLength: 10 }), (lines) => {
        const text = `[first]\n${lines.join("\n")}\n`;
        const { input, diagnostics } = open(text, format);
        input.options.partBytes = 1;
        const output = engine.convertInParts(input, true, diagnostics);
        if (!output) return;
        separable++;
        const whole = tryConvert(text, format, "toml", { lossy: true });
        t.deepEqual([output.toString(), brief(diagnostics.list())], [whole.output, brief(whole.diagnostics)], text);
      }),
      { ...RUNS, numRuns: 1000 },
    );
    t.true(separable > 200);
  });

  test(`checking ${format} in parts finds what checking it whole does`, (t) => {
    fc.assert(
      fc.property(fc.array(fc.constantFrom(...LINES, "K = 'open", "k = 1"), { maxLength: 10 }), (lines) => {
        const text = `[first]\n${lines.join("\n")}\n`;
        const { input, diagnostics } = open(text, format);
        engine.lint(input.format, diagnostics, (options) =>
          engine.parseInput(input, diagnostics, { ...options, partBytes: 1 }),
        );
        const summary = (found) => [brief(found), found.map(({ message }) => message)];
        t.deepEqual(summary(diagnostics.list()), summary(lint(text, format)), text);
      }),
      { ...RUNS, numRuns: 1000 },
    );
  });
}
