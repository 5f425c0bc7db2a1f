import test from "ava";
import { brief, convert, data, findings, tryConvert } from "../support/engine.mjs";

test("values split as CLI11 splits them", (t) => {
  const cases = [
    ["a b", ["a", "b"]],
    ["a b, c", ["a b", "c"]],
    ["(a b) <c d>", ["(a b)", "<c d>"]],
    ['"a,b"', "a,b"],
    ["`a\\n`", "a\\n"],
    ["[a,,b,]", ["a", "", "b"]],
    ['[1, "%%", 2, 3]', [[1], [2, 3]]],
    ["[\nA=1,\nB=2\n]", ["A=1", "B=2"]],
    ["Enable", true],
    ["1'000", 1000],
    ['B"(\\xc3\\xa9)"', "é"],
    ['"""\\\n  a \\\n  b\n"""', "a b"],
  ];
  for (const [text, value] of cases) t.deepEqual(data(`key = ${text}`, "cli11").key, value, text);
});

test("neighbouring repeats join, and a later one loses", (t) => {
  t.deepEqual(data("a = 1\na = 2\nb = 1 2\nb = 3 4\nb = 5\na = 9\na = 8", "cli11"), {
    a: [1, 2],
    b: [
      [1, 2],
      [3, 4, 5],
    ],
  });
});

test("only an unquoted [default] is the top level", (t) => {
  t.deepEqual(data('[s]\n[Default]\na = 1\n["default"]\nb = 2', "cli11"), { s: {}, a: 1, default: { b: 2 } });
  t.is(convert("[default]\nb = 2", "toml", "cli11"), '["default"]\nb = 2\n');
});

test("broken text that CLI11 accepts is an error", (t) => {
  t.deepEqual(findings('a = "x\nb = [1,\nc = 2\n[s\n"""\nnote', "cli11"), [
    "1:5 !unclosed-string",
    "2:5 !unclosed-array",
    "4:1 !unclosed-header",
    "5:1 !unclosed-comment",
  ]);
  t.deepEqual(findings("s=[[]", "cli11"), ["1:3 !unclosed-array"]);
});

test("text that CLI11 misreads gets a warning", (t) => {
  for (const text of [
    "v",
    'a = "x" "y" # c',
    "a = [1,\n2] # c",
    "a = [\n1\n2\n]",
    'a = """x""" ',
    "[s] ; c",
    "a = x , y",
    "a = [<5, 7]",
    'a = """\r\nx\r\n"""',
  ]) {
    t.regex(findings(text, "cli11").join(), /^\d+:\d+ owner-misread$/, text);
  }
});

test("the writer avoids what CLI11 would misread", (t) => {
  t.is(convert('a = ["x", "y"] # c\nb = ["x;y", "z"]', "toml", "cli11-ini"), '; c\na = "x" "y"\nb = ["x;y", "z"]\n');
  t.is(convert("a = [\n  1, # one\n]", "toml", "cli11"), "# one\na = [1]\n");
  t.deepEqual(brief(tryConvert("a = [1, [2]]", "toml", "cli11").diagnostics), ["1:5 !lossy-conversion"]);
});
