import test from "ava";
import { edit, engine, parse, set } from "../support/engine.mjs";

const { applyEdits, parseKeyPath, setKey, unsetKey } = engine;

/** How many times `format` parses a text during `work`. */
function countParses(format, work) {
  const target = engine.formatNamed(format);
  const original = target.parse;
  let count = 0;
  target.parse = (...args) => ++count && original(...args);
  try {
    work();
  } finally {
    target.parse = original;
  }
  return count;
}

const setting = (editor, pairs) => Object.entries(pairs).map(([key, text]) => setKey(editor, parseKeyPath(key), text));

test("overlapping edits are an error, and insertions keep their order", (t) => {
  const at = (start, end, text) => ({ start, end, text });
  t.throws(() => applyEdits(Buffer.from("abcd"), [at(0, 2, "x"), at(1, 3, "y")]), { message: /overlap/ });
  t.is(applyEdits(Buffer.from("abcd"), [at(1, 3, "z"), at(1, 1, "x"), at(1, 1, "y")]).toString(), "axyzd");
});

test("a set parses the text twice, and so does a batch", (t) => {
  const text = "# note\na = 1\nl = [1, 2, 3]\n[t]\nb = 2\n";
  t.is(
    countParses("toml", () => set(text, "toml", "t.b", "3")),
    2,
  );
  const plan = (editor) => [
    ...setting(editor, { a: "5", "t.c": "x" }),
    unsetKey(editor, ["l", 0]),
    unsetKey(editor, ["l", 1]),
  ];
  t.is(
    countParses("toml", () => t.is(edit(text, "toml", plan), '# note\na = 5\nl = [3]\n[t]\nb = 2\nc = "x"\n')),
    2,
  );
});

test("in a batch, only the operation at fault tries again", (t) => {
  const writing = (key, start, ...texts) => ({
    attempts: texts.map((text) => ({
      edits: [{ start, end: start + 1, text }],
      changes: [{ path: [key], value: parse("v = 7", "toml").document.root.entries.get("v") }],
    })),
    failure: () => new engine.Refusal(`no way to set ${key}`),
  });
  const apply = (...texts) =>
    edit("a = 1\nb = 1\n", "toml", () => [writing("a", 4, "7", "0x7"), writing("b", 10, ...texts)]);
  t.is(apply("8", "7\nc = 1", "7 x", "+7"), "a = 7\nb = +7\n");
  t.throws(() => apply("8"), { message: "no way to set b" });
});

test("planning and applying leave the parse as it was", (t) => {
  const parsed = parse("[t]\na = 1\n", "toml");
  engine.applyOperations(parsed, setting(new engine.Editor(parsed), { "t.b": "2" }));
  t.deepEqual([...parsed.document.root.entries.get("t").entries.keys()], ["a"]);
});
