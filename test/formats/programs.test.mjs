// The dialects of single programs: what each reads, reports and writes.

import test from "ava";
import { convert, data, findings, format, lint, set, unset } from "../support/engine.mjs";

const NO_TYPES = { types: "none" };

// Each row is a format or a file's name, the lines of a section, and their data.
const READINGS = [
  ["supervisor", 'a="x y" ; note\nb=x;y #z', { a: '"x y"', b: "x;y" }],
  ["platformio", "a =\n  x ; note\n  # gone\n  y", { a: ["x", "y"] }],
  ["fail2ban", "a = x #y ; note", { a: "x #y" }],
  ["pylintrc.d/.pylintrc", "a = x # note", { a: "x" }],
  ["tox.ini", "a = x ; y # note", { a: "x ; y" }],
  ["ansible.cfg", "a = x #y ; note", { a: "x #y" }],
  ["setup.cfg", "a = x ; y # z", { a: "x ; y # z" }],
  ["aws", "s3 =\n  a = x # y\nb = z", { s3: { a: "x # y" }, b: "z" }],
  ["samba", "idmap config * : range = a  b ; c\nd = e \\\n  f", { "idmap config * : range": "a b ; c", d: "e f" }],
  ["wireguard", "DNS = a # note\nDNS = b\nPostUp = x # y", { DNS: ["a", "b"], PostUp: "x # y" }],
  ["openssl", 'a.1 = "x # y" z\\n # note\nb = `c`$d', { "a.1": "x # y z\n", b: "c$d" }],
  ["pacman", "Color\nServer = a\nServer = b", { Color: "true", Server: ["a", "b"] }],
  ["uwsgi", 'env = A=x\nenv = "B" ; y', { env: ["A=x", '"B" ; y'] }],
  ["go-ini", 'a = `x#y`\nb = """x\ny"""\nc = x;y\nd = x\\\n  y', { a: "x#y", b: "x\ny", c: "x", d: "xy" }],
  ["go-ini", "a#b = x\n`c=d` = y\n'e' = z\n\"f\\b\" = w", { "a#b": "x", "c=d": "y", "'e'": "z", "f\\b": "w" }],
  ["gogs/app.ini", "a = x ; y", { a: "x ; y" }],
  ["gitea/app.ini", "a = x\\\nb = y", { a: "x\\", b: "y" }],
  ["unreal", '+A=(B="x")\n+A=y\n!C=z\nD="x\\ny"', { "+A": ['(B="x")', "y"], "!C": "z", D: "x\ny" }],
];

for (const [from, lines, wanted] of READINGS)
  test(`${from} reads ${JSON.stringify(lines)}`, (t) => t.deepEqual(data(`[s]\n${lines}\n`, from, NO_TYPES).s, wanted));

const FINDINGS = [
  ["supervisor", '[s]\na=sh -c "x ; y"', ["2:12 comment-touches-value"]],
  ["supervisor", '[s]\na=sh -c "x; y" ; it\'s fine', []],
  ["samba", "[s]\nread only = no\nReadOnly = yes", ["3:1 duplicate-key"]],
  ["wireguard", "[Peer]\nAllowedIPs = a\nAllowedIPs = b\n[Peer]\nEndpoint = c", []],
  ["openssl", "[s]\na = pay$ now", ["2:8 !invalid-escape"]],
  ["openssl", "[s]\na = \\$ '$' $(b) $ENV::C", []],
  ["openssl", ".pragma dollarid:on\na = pay$", []],
  ["openssl", "[s]\ncommon name = a", ["2:1 !invalid-key"]],
  ["pacman", "[options]\nColor = yes", ["2:1 owner-misread"]],
  ["go-ini", "a = `x` y", ["1:9 ignored-text"]],
  ["go-ini", "a = `x\nb = `y`", ["1:5 swallowed-line"]],
  ["go-ini", "a = `x\ny` ; note", []],
  ["go-ini", "a = `x", ["1:5 !unclosed-string"]],
  ["go-ini", "a = x#y", ["1:6 comment-touches-value"]],
  ["unreal", "[/Script/A.B]\nC=1\nC=2\n[/Script/A.B]\n# note\n+D=1", []],
  ["inventory", "one:22\n[web]\nw[1:3] a=b\n[web:vars]\nc=d", []],
  ["inventory", "[web:vars]\nc", ["2:1 !missing-delimiter"]],
  ["game.ini", "// one\n[s] // two\n//--\n//a=1\nb=2", []],
  ["game.ini", "[s]\n// a slip\nb = http://x", ["2:1 !missing-delimiter"]],
  ["weston.ini", "[launcher]\npath=a\\b\n[launcher]\npath=c", []],
];

for (const [from, text, wanted] of FINDINGS)
  test(`${from} reports on ${JSON.stringify(text)}`, (t) => t.deepEqual(findings(`${text}\n`, from), wanted));

test("a finding that repeats is reported once, with a count", (t) => {
  const messages = (text, from) => lint(text, from).map(({ message }) => message.replace(/.*\(/, "("));
  t.deepEqual(messages("[s]\na = 1\na = 2\na = 3\na = 4\n", "samba"), ["(and 2 more like this)"]);
  t.deepEqual(messages("#a=1\n#b=2\n", "php"), ["(and 1 more like this)"]);
});

test("set writes what the program needs", (t) => {
  t.is(set("[s]\na = x\n", "go-ini", "s.a", "x#y"), '[s]\na = """x#y"""\n');
  t.is(set("[s]\na = x\n", "go-ini", 's."b=c"', "y"), "[s]\na = x\n`b=c` = y\n");
  t.is(set("[ s ]\n", "openssl", "s.DNS.1", "a`b"), '[ s ]\nDNS.1 = "a`b"\n');
  t.is(set("[options]\n", "pacman", "options.Color", "true"), "[options]\nColor\n");
  t.is(set("[s]\nread only = no\n", "samba", "S.ReadOnly", "yes"), "[s]\nread only = yes\n");
  t.is(set("[web:vars]\na=x\n", "inventory", '"web:vars".a', "y"), "[web:vars]\na=y\n");
  t.throws(() => set("[web]\none\n", "inventory", "web.a", "y"), { message: /can't hold/ });
  t.throws(() => set("[options]\nColor\n", "pacman", "options.Color", "y"), { message: /takes no value/ });
  t.throws(() => set("[s]\na=x\n", "supervisor", "s.a", "x ; y"), { message: /can't hold/ });
});

test("a block of an AWS profile comes and goes with its keys", (t) => {
  const flat = "[default]\nregion = a\n";
  const nested = set(flat, "aws", "default.s3.b", "c");
  t.deepEqual(data(nested, "aws"), { default: { region: "a", s3: { b: "c" } } });
  t.is(unset(nested, "aws", "default.s3.b").trimEnd(), flat.trimEnd());
});

test("a PlatformIO list keeps its blank lines and comments through TOML", (t) => {
  const text = "[env]\nflags =\n    a\n\n    ; note\n\n    b\n";
  t.is(convert(convert(text, "platformio", "toml"), "toml", "platformio"), text);
});

test("sorting leaves keys whose order counts", (t) => {
  const texts = {
    uwsgi: "[uwsgi]\nif-env = X\nchdir = /a\nendif =\n",
    openssl: "[ s ]\nz = 1\na = $z\n",
    samba: "[s]\nz = 1\ninclude = f\na = 2\n",
  };
  for (const [from, text] of Object.entries(texts)) t.is(String(format(text, from, { sortKeys: true })), text);
  t.is(String(format("[s]\nz = 1\na = 2\n", "samba", { sortKeys: true })), "[s]\na = 2\nz = 1\n");
});

test("a block of an AWS profile can't hold a line break", (t) => {
  const text = '[p]\ns3.a = "x\\ny"\n';
  t.throws(() => convert(text, "toml", "aws"), { message: /lossy-conversion/ });
  t.deepEqual(data(convert(text, "toml", "aws", { lossy: true }), "aws"), { p: { s3: { a: "x y" } } });
});
