// Edge cases whose results come from each program's own reader, or from its source.

import test from "ava";
import { convert } from "cfgtool";
import { data, findings, format, lint, set, tryConvert } from "../support/engine.mjs";

const NO_TYPES = { types: "none" };
// These names count only if the content agrees.
const PROOF = { "a.container": "[Container]\n", "locale_de-DE.ini": "[auth]\n[form]\n" };

// Each row is a format or a file's name, the lines of a section, and their data.
const READINGS = [
  ["weston.ini", "shell=kiosk\nshell=desktop", { shell: "kiosk" }],
  ["a.container", "a=x \\\n  y\\\nz", { a: "x yz" }],
  ["a.container", "a=x \\ \n\n; note\n\n  y", { a: "x y" }],
  ["a.container", "a=x\\\\\ny", { a: "x\\y" }],
  ["a.container", "a=x \\\n\n# note", { a: "x" }],
  ["NetworkManager.conf", "a=x\\,y,z", { a: "x\\,y,z" }],
  ["go-ini", '"""a=b""" = 1\n"c"d = 2\n"e\\" = "3"', { "a=b": "1", c: "2", "e\\": "3" }],
  ["go-ini", "'a=b' = 1", { "'a": "b' = 1" }],
  ["go-ini", "a\u00a0= \u00a0x\u3000", { a: "x" }],
  ["locale_de-DE.ini", 'a = x\\;y\\#z\nb = "x\\;y"', { a: "x;y#z", b: "x\\;y" }],
  ["gogs/app.ini", "a = x\\;y", { a: "x\\;y" }],
  ["unreal", 'a="\\t\\r\\\'\\101\\x41g\\u00e9\\U0001F600\\d"', { a: "\t\r'AAgé😀\\d" }],
  ["unreal", 'a="x" y\nb="x" ; note\nc=1 // note\nd="//{"', { a: "x", b: "x", c: "1", d: "//{" }],
  ["unreal", "a={(B=1,\nC=2)}\nb={(B=1)}\nc=x}", { a: "(B=1, C=2)", b: "(B=1)", c: "x}" }],
  ["unreal", 'a=x\\ \nb="x\\\ny"', { a: "x\\", b: "x y" }],
  ["unreal", "[t] x\na=1", { a: "1" }],
];

for (const [from, lines, wanted] of READINGS)
  test(`${from} reads ${JSON.stringify(lines)}`, (t) =>
    t.deepEqual(data(`${PROOF[from] ?? ""}[s]\n${lines}\n`, from, NO_TYPES).s, wanted));

const FINDINGS = [
  ["weston.ini", "# note\n\n[s]\na= x \n  #b=1\nc=1\r\n", ["6:4 mixed-line-endings"]],
  ["weston.ini", "[s]\na =1\n\tb=1\n", ["2:2 owner-misread", "3:1 owner-misread"]],
  ["weston.ini", " \n[s]\n # note\n", ["1:1 !unexpected-text", "3:1 !unexpected-text"]],
  ["weston.ini", "# note\n [s]\n[t] \n[u]", ["2:1 !unexpected-text", "3:4 !unexpected-text", "4:4 !unexpected-text"]],
  ["weston.ini", "[s]\r\na=1\r\n\r\n", ["1:4 !unexpected-text", "3:1 !unexpected-text"]],
  ["weston.ini", `[s]\na=${"x".repeat(509)}\nb=${"x".repeat(510)}\n`, ["3:512 !unexpected-text"]],
  ["a.container", "[Container]\nExec=a \\\n\n[Service]\n", ["2:8 swallowed-line"]],
  ["a.container", "[Container]\nExec=a\\\n  b\n", ["2:7 owner-misread"]],
  ["a.container", "[Container]\nExec=a \\\n\n  B=c,\\\n  d\n", []],
  ["a.container", "[Container]\n[a]b]\n[a[b]\n", ["2:4 !unexpected-text", "3:2 !invalid-key"]],
  ["a.container", "[Container]\n.include x\n", ["2:1 !missing-delimiter"]],
  ["a.container", "\ufeff[Container]\n", ["1:1 byte-order-mark"]],
  ["desktop", "# [a]\n[s]\nEncoding=Legacy-Mixed\n", ["3:10 !invalid-encoding"]],
  ["desktop", "[s]\nEncoding=utf-8\n[t]\nEncoding=other\n", []],
  ["desktop", "[s]\na[€]=1\nb[é]=1\n", ["2:1 !invalid-key"]],
  ["a.nmconnection", "[s]\na=x\\,y\n", ["2:4 !invalid-escape"]],
  ["go-ini", '"a = 1\n`b = 1\n"" = 1\n', ["1:1 !unclosed-string", "2:1 !unclosed-string", "3:1 !missing-key"]],
  ["go-ini", '"a"b = 1\n', ["1:4 ignored-text"]],
  ["go-ini", "[s] ; see [t]\n[u] ; note\n", ["1:2 owner-misread"]],
  ["uwsgi", "[uwsgi] ; see [t]\n", ["1:9 !unexpected-text"]],
  ["windows", "[a]b]\n[c] ; [d]\n", ["1:3 owner-misread"]],
  ["unreal", "[s]\na=http://x\nb={c}/d\n", ["2:8 owner-misread", "3:3 owner-misread"]],
  ["unreal", '[s] // note\na=1 // note\nb=(C="http://x")\n;c={(\n;)}\n[Old.Class]\nd=http://x\n', []],
  ["unreal", '[s]\na="x\nb="x" y\n', ["2:3 owner-misread", "3:3 ignored-text"]],
  ["unreal", '[s]\na="C:\\temp"\n', ["2:6 path-escape"]],
  ["unreal", "[s]\na={x\nb=1\n", ["2:3 !unclosed-table"]],
  ["unreal", "[s]\n; C:\\\na=1\n; {\nb=1\n", ["3:1 owner-misread", "5:1 owner-misread"]],
  ["unreal", "[s] ; note\n[t]\n [u]\n", ["1:5 owner-misread", "3:1 owner-misread"]],
];

for (const [from, text, wanted] of FINDINGS)
  test(`${from} finds ${wanted.length} in ${JSON.stringify(text.slice(0, 60))}`, (t) =>
    t.deepEqual(findings(text, from).sort(), wanted));

const codesOf = ({ diagnostics }) => diagnostics.map(({ code }) => code);

test("Windows reads UTF-16 in one byte order only", (t) => {
  const text = Buffer.from("\ufeff[s]\na=1\n[t]\n", "utf16le");
  t.deepEqual(findings(text, "windows"), []);
  t.deepEqual(findings(text.swap16(), "windows"), ["1:1 byte-order-mark"]);
});

test("data says that Windows and Weston read only the first of a repeated section", (t) => {
  for (const from of ["windows", "weston.ini"])
    t.regex(tryConvert("[s]\na=1\n[s]\nb=2\n", from, "json").diagnostics[0].message, /reads only the first/);
});

test("what Weston rejects for its space has a fix", (t) => {
  const fixes = lint("[s] \r\n", "weston.ini").map(({ fix }) => fix);
  t.deepEqual(fixes, [
    { start: 3, end: 4, text: "" },
    { start: 4, end: 6, text: "\n" },
  ]);
});

test("set changes the line that Weston reads, and adds no space to a key", (t) => {
  t.is(set("[s]\na=1\na=2\n", "weston.ini", "s.a", "3"), "[s]\na=3\na=2\n");
  t.is(set("[s]\na = 1\n", "weston.ini", "s.b", "2"), "[s]\na = 1\nb=2\n");
});

test("set quotes what Unreal would cut, and keeps a comment", (t) => {
  const written = (value) => set("[s]\na=x\n", "unreal", "s.a", value, "string").slice(6, -1);
  t.is(written('"x" y'), '"\\"x\\" y"');
  t.is(written("(A=http://x)"), '"(A=http://x)"');
  t.is(written('(A="http://x")'), '(A="http://x")');
  t.is(written("a\rb"), '"a\\rb"');
  t.is(set("[s]\na=1 // note\n", "unreal", "s.a", "2"), "[s]\na=2 // note\n");
  t.is(set('[s]\na="x" ; note\n', "unreal", "s.a", "y"), '[s]\na="y" ; note\n');
});

test("format keeps the space that stops Unreal from joining lines", (t) => {
  const text = "[s]\na=x\\ \n; y\\ \nb=1\n";
  t.is(format(text, "unreal").toString(), text);
});

test("all of Unreal's operators act on one setting", (t) => {
  for (const operator of ["@", "*", "^", "~+"]) {
    const result = convert(`[s]\n+A=1\n${operator}A=2\n+A=3\n`, { from: "unreal", to: "json" });
    t.deepEqual(codesOf(result), ["lossy-conversion"]);
  }
});

test("set spells go-ini's keys and spaces so that they survive", (t) => {
  t.is(set("[s]\na = 1\n", "go-ini", 's."`b"', "2"), '[s]\na = 1\n"`b" = 2\n');
  t.is(set("[s]\na = x\n", "go-ini", "s.a", "\u00a0x"), '[s]\na = "\u00a0x"\n');
});

test("set keeps an escaped comma in NetworkManager.conf", (t) =>
  t.is(set("[s]\na=x\n", "NetworkManager.conf", "s.a", "x\\,y"), "[s]\na=x\\,y\n"));

test("a new line of uWSGI's goes after `end`, and `iface` opens no condition", (t) =>
  t.is(
    set("[uwsgi]\nif-env = X\nenv = A\niface = b\nend =\n", "uwsgi", "uwsgi.env[]", "B"),
    "[uwsgi]\nif-env = X\nenv = A\niface = b\nend =\nenv = B\n",
  ));

for (const [to, source] of [
  ["windows", { "a]b": { c: "d" } }],
  ["unreal", { "a//b": { c: "d" } }],
  ["unreal", { a: { "b{": "c" } }],
  ["desktop", { a: { Encoding: "latin1" } }],
])
  test(`${to} can't hold ${JSON.stringify(source)}`, (t) =>
    t.deepEqual(codesOf(tryConvert(JSON.stringify(source), "json", to)), ["lossy-conversion"]));
