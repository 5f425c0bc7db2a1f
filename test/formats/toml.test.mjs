import test from "ava";
import { convert, data, findings, typedData } from "../support/engine.mjs";

test("values keep their type and every digit", (t) => {
  t.deepEqual(
    typedData("big = 9223372036854775807\nhex = 0xFF\nwhen = 1979-05-27 07:32:00.123456789z\nzero = -0.0", "toml"),
    {
      big: { type: "integer", value: "9223372036854775807" },
      hex: { type: "integer", value: "255" },
      when: { type: "datetime", value: "1979-05-27T07:32:00.123456789Z" },
      zero: { type: "float", value: "-0.0" },
    },
  );
});

test("every independent error is reported once", (t) => {
  const text = 'a = yes\nb = [1 2]\nc = "open\n[t\nd = 1\nd = 2\n[u]\ne = { f = 01, g = }\n';
  t.deepEqual(findings(text, "toml"), [
    "1:5 !unquoted-string",
    "2:8 !missing-comma",
    "3:5 !unclosed-string",
    "4:1 !unclosed-header",
    "6:1 !duplicate-key",
    "8:11 !leading-zero",
    "8:19 !missing-value",
  ]);
});

test("a key with a bad value still counts as defined", (t) => {
  t.deepEqual(findings("a = ?\na = 1", "toml"), ["1:5 !unquoted-string", "2:1 !duplicate-key"]);
});

test("duplicates are found in a large table, however they are spelled", (t) => {
  const keys = Array.from({ length: 500 }, (_, index) => `k${index} = 1\n`).join("");
  t.deepEqual(findings(`${keys}"k\\u00377" = 2`, "toml"), ["501:1 !duplicate-key"]);
});

test("TOML 1.1 is a warning, an error or fine, and is written as 1.0", (t) => {
  const text = 'a = { b = "\\e", }\nc = 07:32';
  t.deepEqual(findings(text, "toml"), ["1:12 toml-1-1", "1:15 toml-1-1", "2:5 toml-1-1"]);
  t.deepEqual(findings(text, "toml", { tomlVersion: "1.0" }), ["1:12 !toml-1-1", "1:15 !toml-1-1", "2:5 !toml-1-1"]);
  t.deepEqual(findings(text, "toml", { tomlVersion: "1.1" }), []);
  t.is(convert(text, "toml", "toml"), 'a = { b = "\\u001B" }\nc = 07:32:00\n');
});

test("the writer keeps order, groups, dotted keys and spellings, and wraps long arrays", (t) => {
  const text = "# top\n\nb = 0x1F # hex\n\nx.y = 1_000\n\n[z]\nq = 1\n\n# about a\n[a]\n";
  t.is(convert(text, "toml", "toml"), text);
  t.regex(convert(`a = [${'"a long item", '.repeat(8)}]`, "toml", "toml"), /^a = \[\n( {2}"a long item",\n){8}\]\n$/);
});

for (const format of ["toml", "ini", "cli11", "cli11-ini"]) {
  test(`--string-comments leaves notes out of a ${format} string`, (t) => {
    const text = 's = """\n  one\n// left\n  \\(// inside)\n    # kept\n  """\n';
    t.deepEqual(data(text, format, { stringComments: true }), { s: "one\n  # kept" });
    t.regex(convert(text, format, "toml", { stringComments: true }), /^# left\n# inside\ns = /);
    t.deepEqual(findings('s = """\nstray\n  """', format, { stringComments: true }), ["2:1 !text-outside-margin"]);
  });
}

test("JSON errors have positions", (t) => {
  t.deepEqual(findings('{\n  "a": 1,\n  "b": [1 2],\n}', "json"), ["3:11 !missing-comma", "3:13 !unexpected-text"]);
});

test("a mistake that spans lines is still one error", (t) => {
  const mistakes = {
    "a =\n[\n1,\n2\n]": "1:4 !missing-value",
    'a = "one\ntwo"': "1:5 !unclosed-string",
    'a = """x\nb = """y"""': "1:5 !unclosed-string",
    "/* one\n two */": "1:1 !foreign-comment",
    'a = "C:\\Users\\new"': "1:8 !invalid-escape",
    "a = [1, 2}": "1:5 !unclosed-array",
  };
  for (const [text, finding] of Object.entries(mistakes)) t.deepEqual(findings(text, "toml"), [finding], text);
});
