import test from "ava";
import { brief, convert, data, engine, findings, tryConvert, typedData } from "../support/engine.mjs";

const typeOf = (text, settings, key = "k") => typedData(`${key} = ${text}`, "ini", settings)[key].type;

test("the safe rule gives a type only when no spelling is lost", (t) => {
  for (const text of ["42", "-7", "123_456", "0xFF", "0o17", "0b11"]) t.is(typeOf(text), "integer", text);
  for (const text of ["1.5", "2.0", "6.6e-34"]) t.is(typeOf(text), "float", text);
  for (const text of [
    "007",
    "+49",
    "-0",
    "1.10",
    "7e21",
    "nan",
    "no",
    "12:30",
    "2023-02-29",
    "9223372036854775808",
    "0.12345678901234567891",
  ])
    t.is(typeOf(text), "string", text);
  t.is(typeOf("TRUE"), "bool");
  t.is(typeOf("2024-02-29"), "date-local");
  t.is(typeOf("3.9", {}, "minVersion"), "string");
  t.is(typeOf("3.9", {}, "conversion"), "float");
});

test("the none and loose rules", (t) => {
  t.deepEqual(data("a = 1\nb = [1, true]\nc", "ini", { types: "none" }), { a: "1", b: ["1", "true"], c: "true" });
  t.deepEqual(data("a = Disable\nb = 1'000\nc = +5\nd = 1.10\ne = 007", "ini", { types: "loose" }), {
    a: false,
    b: 1000,
    c: 5,
    d: 1.1,
    e: "007",
  });
});

test("comment marks, quotes and lists", (t) => {
  const cases = [
    ["a;b", "a;b"],
    ["a ;b", "a"],
    ["Issue #5", "Issue #5"],
    ["a # b", "a"],
    ['"a ; b" ; c', "a ; b"],
    ['"C:\\new\\"', "C:\\new\\"],
    ['"a\\d"', "a\\d"],
    ['"a\\tb"', "a\tb"],
    ["1 2.5", [1, 2.5]],
    ["1 007", "1 007"],
    ["\"a\" 'b c'", ["a", "b c"]],
    ["[1, [2]] ; c", [1, [2]]],
    ["[OK] to go", "[OK] to go"],
  ];
  for (const [text, value] of cases) t.deepEqual(data(`k = ${text}`, "ini").k, value, text);
});

test("an indented line continues a value unless it is plainly a statement", (t) => {
  t.deepEqual(data("a = 1\n  https://h/?x=1\n  b>=2\n  c = 3\n    [s]", "ini"), {
    a: "1\nhttps://h/?x=1\nb>=2",
    c: 3,
    s: {},
  });
});

test("a name that can't nest stays whole, in either order", (t) => {
  t.deepEqual(data("log.level = 3\nlog = on\n.a = 1", "ini"), { "log.level": 3, log: "on", ".a": 1 });
  t.deepEqual(data("[a.b]\nc = 1\n[a]\nb = 2", "ini"), { "a.b": { c: 1 }, a: { b: 2 } });
});

test("a key and a section of one name can be checked, but not converted", (t) => {
  t.deepEqual(findings("a = 1\n[a]", "ini"), ["2:2 key-conflict"]);
  t.deepEqual(brief(tryConvert("a = 1\n[a]", "ini", "toml").diagnostics), ["2:2 !key-conflict"]);
});

test("the writer prefers the plainest spelling", (t) => {
  const toml = 'a = "x y"\nb = "1"\nc = "x ; y"\nd = [1, 2]\ne = ["x"]\nf = { g = 1e6 } # note\n';
  t.is(convert(toml, "toml", "ini"), 'a = x y\nb = "1"\nc = "x ; y"\nd = 1 2\ne = ["x"]\nf.g = 1000000.0 ; note\n');
});

test("dialect flags adjust reading", (t) => {
  const cases = [
    ["ini", { commentChars: "%" }, "% c\na = x ; y % z", { a: "x ; y" }],
    ["git", { inlineComments: false }, "[s]\na = x;y", { s: { a: "x;y" } }],
    ["ini", { delimiter: ">" }, "a=b > c", { "a=b": "c" }],
    ["python", { arrayBounds: "()", arraySeparator: "|" }, '[s]\na = (1|"x|y")', { s: { a: [1, "x|y"] } }],
    ["ini", { delimiter: " " }, "a  b c\nflag ", { a: "b c", flag: true }],
    ["python", { arraySeparator: "|" }, "[s]\na = [x|y]", { s: { a: ["x", "y"] } }],
    ["ini", { arraySeparator: "," }, "a = x, y", { a: ["x", "y"] }],
    ["systemd", { quoteChars: "\"'" }, '[s]\na="1"', { s: { a: "1" } }],
    ["python", { parentSeparator: "." }, "[a.b]\nc.d = 1", { a: { b: { c: { d: 1 } } } }],
    ["ini", { parentSeparator: "none" }, "[a.b]\nc.d = 1", { "a.b": { "c.d": 1 } }],
    ["python", { defaultSection: "main" }, "[Main]\na = 1", { a: 1 }],
    ["ini", { duplicates: "first" }, "a = 1\na = 2", { a: 1 }],
    ["python", { duplicates: "last" }, "[s]\na = 1\na = 2", { s: { a: 2 } }],
    ["ini", { maxLayers: 0 }, "a = 1\n[s]\nb = 2", { a: 1 }],
  ];
  for (const [format, flags, text, expected] of cases)
    t.deepEqual(data(text, format, flags), expected, JSON.stringify(flags));
});

test("dialect flags adjust writing", (t) => {
  const targetFlags = {
    commentChars: "%",
    delimiter: ":",
    arrayBounds: "()",
    arraySeparator: "|",
    parentSeparator: "/",
  };
  t.is(convert("# c\n[a.b]\nv = [1, 2]", "toml", "cli11", { targetFlags }), "% c\n[a/b]\nv: (1|2)\n");
  t.is(convert("a = 1", "toml", "python", { targetFlags: { defaultSection: "main" } }), "[main]\na = 1\n");
});

test("flags that contradict each other are refused", (t) => {
  for (const flags of [
    { delimiter: "#" },
    { commentChars: "=" },
    { arrayBounds: "()", arraySeparator: ")" },
    { delimiter: "." },
  ]) {
    t.throws(() => data("", "ini", flags), { instanceOf: engine.JobFailed, message: /can't be both/ });
  }
});

test("items lists each line with the owner's text", (t) => {
  t.deepEqual(JSON.parse(convert("[s]\nflag\nn = 0x1F\n!include x", "mysql", "items")), [
    { path: ["s"], section: true, line: 1 },
    { path: ["s", "flag"], values: ["true"], line: 2 },
    { path: ["s", "n"], values: ["0x1F"], line: 3 },
    { directive: "!include x", line: 4 },
  ]);
});
