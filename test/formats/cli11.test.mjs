import test from "ava";
import * as library from "cfgtool";
import { workspace } from "../support/command.mjs";
import {
  brief,
  convert,
  DIALECTS,
  data,
  dialectNamed,
  engine,
  findings,
  format,
  parse,
  set,
  tryConvert,
} from "../support/engine.mjs";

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
    "a = [[1, 2], [3, 4]]",
    "a = x, [1]",
    'a = ["{}"]',
    'a = ["x", "", "%%", "y"]',
    'a = ["x", "%%", "{}"]',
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

// The values that CLI11 is said to read below were checked against a program built with version 2.7.2.

const fromJson = (value, to, targetFlags) => tryConvert(JSON.stringify({ v: value }), "json", to, { targetFlags });

test("awkward values are written so that they reach the program", (t) => {
  const cases = [
    [["{}"], 'v = ["{}", "%%"]\n'],
    [[["a"], [], ["b"]], 'v = ["a", "%%", "%%", "b"]\n'],
    [[["a"], []], 'v = ["a", "%%", "%%"]\n'],
    [
      [
        [1, 2],
        [3, 4],
      ],
      "v = [1, 2]\nv = [3, 4]\n",
    ],
    ["[a\nb\nc]", 'v = "[a\\nb\\nc]"\n'],
    ["it's", 'v = "it\'s"\n'],
  ];
  for (const [value, text] of cases) {
    t.is(fromJson(value, "cli11").output, text);
    t.deepEqual(data(text, "cli11").v, value);
    t.deepEqual(data(fromJson(value, "cli11-ini").output, "cli11-ini").v, value);
  }
});

test("what an inner list can't hold is a loss", (t) => {
  for (const to of ["cli11", "cli11-ini"])
    for (const value of [
      [
        ["a", ""],
        ["b", "c"],
      ],
      [[""]],
      [["{}"], ["a"]],
      ["{}", ""],
      ["a", "%%"],
    ])
      t.deepEqual(brief(fromJson(value, to).diagnostics), ["1:6 !lossy-conversion"], JSON.stringify(value));
});

test("repeated lines come back from TOML as repeated lines", (t) => {
  const text = "; first\nv = 1 2\nv = 3 4\n";
  t.is(convert(convert(text, "cli11-ini", "toml"), "toml", "cli11-ini"), text);
});

test("a repeat goes on from the breaks that its lines have", (t) => {
  t.deepEqual(data('v = [1, "%%"]\nv = 2', "cli11").v, [[1], [2]]);
  t.deepEqual(data('v = 1\nv = [2, "%%", 3]', "cli11").v, [[1, 2], [3]]);
  t.deepEqual(data('v = 1, 2\nv = "", 3', "cli11").v, [1, 2, "", 3]);
  t.deepEqual(data("v = [[1], 2]\nv = 3", "cli11").v, [[1], 2, 3]);
});

test("each repeated line keeps its own items", (t) => {
  const { outline } = parse("v = 1 2\nv = 3 4\nv = 5", "cli11").outlined;
  t.deepEqual(
    outline.map(({ node }) => engine.formatNamed("cli11").speller().value(node, "v")),
    ["[1, 2]", "[3, 4]", "5"],
  );
});

test("a word among text is text, and one that leaves as another word is reported", (t) => {
  t.is(convert("lands = no se", "cli11", "toml"), 'lands = ["no", "se"]\n');
  const warnings = (text, settings) => brief(tryConvert(text, "cli11", "toml", settings).diagnostics);
  t.deepEqual(warnings("land = no"), ["1:8 lossy-conversion"]);
  t.deepEqual(warnings("n = 1'000"), ["1:5 lossy-conversion"]);
  t.deepEqual(warnings("land = no", { types: "none" }), []);
  t.deepEqual(warnings("fast\nslow = false\nn = 1_000"), []);
});

test("words keep their spelling from one style to the other", (t) => {
  const respell = (text, from, to) =>
    engine
      .formatNamed(to)
      .speller()
      .value(parse(`v = ${text}`, from).document.root.entries.get("v"), "v");
  for (const text of ["no se", "on off", "1'000", "Enable"]) t.is(respell(text, "cli11", "cli11-ini"), text);
  t.is(respell("1,2,3", "cli11", "cli11-ini"), "1 2 3");
  t.is(respell("no se", "cli11-ini", "cli11"), "[no, se]");
});

test("an edit respells no other item, and writes no text as bytes", (t) => {
  t.is(set("v = no se\n", "cli11", "v[2]", "dk"), 'v = no se "dk"\n');
  t.is(set("v = 1'000,2\n", "cli11", "v[2]", "3"), "v = 1'000,2,3\n");
  t.is(set("v = on off\n", "cli11", "v[2]", "a,b"), 'v = [on, off, "a,b"]\n');
  t.is(set("v = 'a'\n", "cli11", "v", "it's"), 'v = "it\'s"\n');
  t.is(set("v = 'a'\n", "cli11", "v", "b"), "v = 'b'\n");
});

test("the dialect flags act as the settings of ConfigBase", (t) => {
  const cases = [
    ["cli11", { arrayBounds: "()" }, "((a), f(x))", ["(a)", "f(x)"]],
    ["cli11", { arrayBounds: "()" }, "1, 2", "1, 2"],
    ["cli11-ini", { arrayBounds: "()" }, "(1 2,3)", [1, "2,3"]],
    ["cli11-ini", { arraySeparator: "|" }, "1|2,3", [1, "2,3"]],
    ["cli11-ini", { arraySeparator: "|" }, "1 2", [1, 2]],
    ["cli11-ini", { arraySeparator: " " }, "[1, 2]", [1, 2]],
    ["cli11", { arraySeparator: "|" }, "1|2", "1|2"],
    ["cli11", { quoteChars: "%|" }, '%a b% "c d" |e|', ["%a", "b%", '"c d"', "e"]],
    ["cli11", { duplicates: "collect" }, "1, 2\nx = 0\nv = 3", [[1, 2], [3]]],
    ["cli11", { duplicates: "collect" }, "1\nv = 2\nv = 3 4", [[1], [2], [3, 4]]],
  ];
  for (const [from, flags, text, value] of cases) t.deepEqual(data(`v = ${text}`, from, flags).v, value, text);
  t.is(fromJson("a b", "cli11", { quoteChars: "%|" }).output, "v = %a\\u0020b%\n");
  t.is(fromJson([[1, 2], [3]], "cli11", { duplicates: "collect" }).output, "v = [1, 2]\nv = [3]\n");
});

test("sum adds as CLI11's policy does", (t) => {
  const cases = [
    [["1", "2, 3"], 6],
    [["0x10", "010", "1'000"], 1024],
    [["0.1", "0.2"], 0.3],
    [["true", "yes", "off"], 1],
    [["1", "2", "a"], "12a"],
  ];
  for (const [values, total] of cases)
    t.is(data(values.map((value) => `v = ${value}\nx = 0\n`).join(""), "cli11", { duplicates: "sum" }).v, total);
  t.is(convert("v = 9007199254740993\nv = 2", "cli11", "toml", { duplicates: "sum" }), "v = 9007199254740995\n");
});

test("join puts each value on a line, as it was spelled", (t) => {
  t.is(data('v = no\nv = 1, ""\nv = "a b"\nv = ""', "cli11", { duplicates: "join" }).v, "no\n1\n\na b");
});

for (const dialect of DIALECTS) {
  test(`${dialect} takes join and sum`, (t) => {
    const hasSections = dialectNamed(dialect).syntax.headers.depth !== 0;
    const text = `${hasSections ? "[s]\n" : ""}v=1\nw=0\nv=2\nv=4\n`;
    const total = (duplicates) => {
      const { root } = parse(text, dialect, { duplicates }).document;
      return (hasSections ? root.entries.get("s") : root).entries.get("v");
    };
    t.is(total("join").text, "1\n2\n4");
    t.is(total("sum").text, "7");
    t.deepEqual(findings(text, dialect, { duplicates: "sum" }), []);
  });
}

test("a total keeps the comments of its lines, can be set, and takes no table", (t) => {
  const sum = { duplicates: "sum" };
  t.is(convert("# one\nv = 1\n# two\nv = 2\n", "cli11", "toml", sum), "# one\n# two\nv = 3\n");
  t.is(set("v = 1\nv = 2\n", "cli11", "v", "5", undefined, sum), "v = 5\n");
  t.deepEqual(findings("v = 1\nv = [{ a = 1 }]\n", "ini", sum), ["2:1 !duplicate-key"]);
});

test("a flag and its negation keep their order under sorting", (t) => {
  const sorted = format("no-color = true\ncolor = true\n\n[s]\nz = 1\na = 1\n", "cli11", { sortKeys: true });
  t.is(sorted.toString(), "no-color = true\ncolor = true\n\n[s]\na = 1\nz = 1\n");
});

test("a schema decides whether repeated lines nest, and what a word is", (t) => {
  const schemaFor = (v) => JSON.stringify({ properties: { v } });
  const flat = { type: "array", items: { type: "integer" } };
  const { run } = workspace(t, {
    "lists.conf": "v = 1,2\nv = 3,4\n",
    "items.conf": "v = 1\nv = 2\n",
    "word.conf": "v = no\n",
    "flat.json": schemaFor(flat),
    "nested.json": schemaFor({ type: "array", items: flat }),
    "text.json": schemaFor({ type: "string" }),
  });
  for (const [args, value] of [
    ["lists.conf --schema flat.json", [1, 2, 3, 4]],
    [
      "lists.conf --schema nested.json",
      [
        [1, 2],
        [3, 4],
      ],
    ],
    ["items.conf --schema nested.json", [[1, 2]]],
    ["items.conf --schema nested.json --duplicates collect", [[1], [2]]],
    ["word.conf --schema text.json", "no"],
  ]) {
    const { out, err } = run(`convert ${args} --from cli11 --to json`);
    t.deepEqual([JSON.parse(out).v, err], [value, ""], args);
  }
});

const written = (text, options) => library.convert(text, { from: "cli11", ...options });

test("names are unquoted and split as CLI11 does it", (t) => {
  t.deepEqual(data('"x\\0y" = 1\n"p" "q" = 2', "cli11"), { "x\0y": 1, 'p" "q': 2 });
  t.deepEqual(data("[net..tcp]\n.port = 1", "cli11"), { net: { "": { tcp: { "": { port: 1 } } } } });
  t.deepEqual(findings("[net..tcp]", "cli11"), ["1:2 owner-misread"]);
  t.is(convert("[net..tcp]\nport = 1", "cli11", "cli11-ini"), '[net."".tcp]\nport = 1\n');
  t.deepEqual(findings('net."".port = 1\nx. y. z = 1\n[ "a.b" ]', "cli11"), ["2:1 owner-misread"]);
});

test("a bad escape in a name is an error, as in a value", (t) => {
  t.deepEqual(findings('"x\\qy" = 1\nlog."\\e" = 2\n["\\x41".b]\n\'x\\qy\' = 3', "cli11"), [
    "1:3 !invalid-escape",
    "2:6 !invalid-escape",
    "3:3 !invalid-escape",
  ]);
});

test("a name that CLI11 reads otherwise gets a warning", (t) => {
  for (const text of [
    '"log" . level = 1',
    '"log"s.level = 1',
    "log. = 1",
    'B"(log)" = 1',
    '"x=y".quiet',
    "[c#] # a language",
    "[bob's] # a share",
  ])
    t.regex(findings(text, "cli11").join(), /^1:\d+ owner-misread$/, text);
  t.deepEqual(findings('[c#]\n["f#"] # a language\n[a;b] # two', "cli11"), []);
});

test("no comment is written where it would hide a header", (t) => {
  t.is(convert('["c#"] # note\nv = 1', "toml", "cli11"), "# note\n[c#]\nv = 1\n");
  t.is(written("[a;b] # note\nv = 1\n", { to: "cli11-ini" }).text, "; note\n[a;b]\nv = 1\n");
});

test("a lone bracket is skipped", (t) => {
  const text = "[job]\n[ # later\nsize = 1\n[\n";
  t.deepEqual(data(text, "cli11"), { job: { size: 1 } });
  t.deepEqual(findings(text, "cli11"), ["2:1 owner-misread", "4:1 owner-misread"]);
  t.deepEqual(data("[#ops] # a channel\nsize = 1", "cli11"), { "#ops": { size: 1 } });
  t.deepEqual(findings("[j\n[]", "cli11"), ["1:1 !unclosed-header", "2:1 !missing-key"]);
});

test("an empty item makes a lone {} text, as a break does", (t) => {
  t.deepEqual(data('v = ["{}", ""]', "cli11").v, ["{}"]);
  t.deepEqual(findings('v = ["{}", ""]', "cli11"), []);
  t.is(written('v = ["{}", ""]', { to: "cli11", noComments: true }).text, 'v = ["{}", "%%"]\n');
  t.deepEqual(data('v = ["{}", ""]\nv = 1', "cli11").v, ["{}", "", 1]);
  t.deepEqual(data('v = 1\nv = ["{}", ""]', "cli11").v, [1, "{}", ""]);
  t.deepEqual(data('v = 1\nv = ["{}", "%%"]', "cli11").v, [[1, "{}"]]);
});

test("collected lines of one item stay lines", (t) => {
  const text = "v = 7\nw = 0\n# more\nv = 8\n";
  t.is(written(text, { to: "cli11-ini", duplicates: "collect" }).text, "v = 7\n; more\nv = 8\nw = 0\n");
  t.is(written("v = 7\nv = 8\n", { to: "cli11", noComments: true }).text, "v = [7, 8]\n");
});

test("line ends that become written breaks are reported", (t) => {
  const codes = (text, options) =>
    written(text, { to: "cli11", duplicates: "collect", ...options }).diagnostics.map(({ code }) => code);
  const schema = { properties: { v: { type: "array", items: { type: "integer" } } } };
  t.deepEqual(codes("v = 7\nv = 8, 9"), ["lossy-conversion"]);
  t.deepEqual(codes("v = 7\nv = 8, 9", { schema }), []);
  t.deepEqual(codes("v = 6, 7\nv = 8, 9"), []);
  t.deepEqual(codes('v = [7, "%%", 8, 9]'), []);
});

test("bytes in a list do not pass for text among the items", (t) => {
  const text = `v = ['B"(\\xfe)"', 1]`;
  const values = (input) => JSON.parse(convert(input, "cli11", "items", { lossy: true }))[0].values;
  t.deepEqual(brief(tryConvert(text, "cli11", "items").diagnostics), ["1:6 !lossy-conversion"]);
  t.deepEqual(values(text), ["\\xfe", "1"]);
  t.deepEqual(values(`v = ['B"(\\xfe)"', "%%", 1]`), ["\\xfe", "%%", "1"]);
});

test("a bracket that ends an item and its line ends the list for CLI11", (t) => {
  t.deepEqual(findings("v = [\n  argv[1]\n]", "cli11"), ["2:9 owner-misread"]);
  t.deepEqual(findings("v = [\n  argv[1],\n]\nw = [argv[1]]", "cli11"), []);
});

test("a reprint reports a multi-line string that CLI11 may split", (t) => {
  const text = "v = '''\n[1,\n2]\n'''\n";
  t.is(written(text, { to: "cli11", noComments: true }).diagnostics[0].code, "owner-misread");
  t.deepEqual(findings(text, "cli11"), []);
});

test("indentation does not change a name that starts with a separator", (t) => {
  t.is(format("  .v=1\n", "cli11").toString(), ".v = 1\n");
});
