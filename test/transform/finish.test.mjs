// INI to TOML that needs no edit by hand: comments, labels, types and references.

import test from "ava";
import { ConfigError, convert, diff, parse } from "cfgtool";
import fc from "fast-check";
import { hasProgram, workspace } from "../support/command.mjs";
import { scenario } from "../support/scenario.mjs";

const toToml = (text, options) => convert(text, { filename: "a.ini", to: "toml", ...options }).text;
const idiomatic = (text, options) => parse(text, { filename: "a.ini", types: "idiomatic", ...options });

for (const [ini, toml, options] of [
  [";domain = localhost", '#domain = "localhost"'],
  ["; port=3000 ; public", "# port = 3000 # public"],
  [";root_url =", '#root_url = ""'],
  [";title = The best of all sites", '#title = "The best of all sites"'],
  [";[host a.test]\n;log.level = info", '#["host a.test"]\n#log.level = "info"'],
  [";run = make\n;    make test", '#run = """\n#make\n#make test"""'],
  ["# deps =\n#     a\n#     b", '# deps = [\n#   "a",\n#   "b",\n# ]', { from: "python" }],
  ["#pin: PA1\n#   The pin of the fan.", '#pin = "PA1"\n#   The pin of the fan.', { from: "klipper" }],
  ["#skip-networking", "#skip-networking = true", { from: "mysql" }],
  [";debug = yes", "#debug = true", { types: "idiomatic" }],
  [";debug = True", "#debug = true # was True"],
  [";pin = 12", '#pin = "12"', { as: { "*.pin": "string" } }],
  [";;;;;;;;\n; Mail ;\n;;;;;;;;", "########\n# Mail #\n########"],
  [";domain = localhost", "#domain = localhost", { verbatimComments: true }],
])
  test(`a commented-out setting becomes TOML: ${ini} ${JSON.stringify(options ?? "")}`, (t) => {
    const live = options?.from === "klipper" ? "k: 1" : "k = 1";
    t.is(toToml(`[s]\n${ini}\n${live}\n`, options), `[s]\n${toml}\nk = 1\n`);
  });

for (const prose of [
  " Note: this is slow",
  " 0 = off, 1 = on",
  " off = never",
  " low = fast compression",
  " Set it with PATH=/usr/bin make",
  " timeout = how long to wait for the server",
  " cache=none is needed to use this setting.",
  "   port=:80          all addresses",
  " [see the manual]",
  " Comments start with ;",
])
  test(`prose stays as it is:${prose}`, (t) => t.is(toToml(`;${prose}\nk = 1\n`), `#${prose}\nk = 1\n`));

test("a commented-out boolean gets its own word back", (t) => {
  const ini = "[s]\n;ssl = True ; for now\nk = 1\n";
  t.is(convert(toToml(ini), { from: "toml" }).text, ini);
});

test("a label is one name, in both directions", (t) => {
  const ini = ["host a.test", "job:a.b", "/srv/a.b", "10.0.0.1", "python3.11", "www.example.com"]
    .map((name) => `[${name}]\nk = 1\n`)
    .join("\n");
  t.is(Object.keys(parse(ini, { from: "ini" })).length, 6);
  t.true(Object.values(parse(ini, { from: "ini" })).every(({ k }) => k === 1));
  t.is(convert(toToml(ini), { from: "toml" }).text, ini);
  t.deepEqual(parse("[log.file]\nk = 1\n", { from: "ini" }), { log: { file: { k: 1 } } });
});

scenario("a key path may still go into a label at its dots", {
  files: { "a.ini": "[host a.test]\nport = 1\n" },
  run: `cfgtool get a.ini --keys '"host a"' && cfgtool set a.ini '"host a".test.port' 2 '"host b".test.port' 3 && cfgtool get a.ini '"host b.test".port'`,
  out: "test\n3\n",
  after: { "a.ini": "[host a.test]\nport = 2\n\n[host b.test]\nport = 3\n" },
});

scenario("unset of one label leaves the label that starts like it", {
  files: { "a.ini": "[host a]\nport = 1\n\n[host a.test]\nport = 2\n" },
  run: `cfgtool unset a.ini '"host a"'`,
  after: { "a.ini": "[host a.test]\nport = 2\n" },
});

for (const [line, value] of [
  ["debug = no", false],
  ["locked-title = no", false],
  ["ssl = On", true],
  ["ratio = 0.50", 0.5],
  ["scale = 1.10", 1.1],
  ["hosts = a.test, b.test", ["a.test", "b.test"]],
  ["ports = 80,443", [80, 443]],
  ["allow = GET, POST", ["GET", "POST"]],
  ["pythons = 3.9, 3.10", ["3.9", "3.10"]],
  ['names = "a, b", "c"', ["a, b", "c"]],
  ["paths =\n  /a\n  /b", ["/a", "/b"]],
  ["paths = /a,\n  /b", ["/a", "/b"]],
  ...["country = NO", "log_level = off", "yes = Yes", "python = 3.10", "python = 3.9", "zip = 01234", "limit = 1,000"],
  ...[
    "greeting = Hello, world",
    "owner = Doe, John",
    "search = dc=a,dc=org",
    "url = mongodb://a,b/db",
    "when = 0,30 * * * *",
  ],
  ...["match = a{1,3}", "font = Sans,10", "day = %a, %d %b", "needs = ^1.2, ^2", "motd = Be kind, it is late"],
].map((entry) => (typeof entry === "string" ? [entry, entry.slice(entry.indexOf("=") + 2)] : entry)))
  test(`idiomatic: ${line}`, (t) => t.deepEqual(Object.values(idiomatic(`[s]\n${line}\n`).s), [value]));

test("idiomatic types follow the same key in other sections", (t) => {
  t.deepEqual(idiomatic("[a]\ncolor = no\nhosts = x\n[b]\ncolor = auto\nhosts = y, z\n"), {
    a: { color: "no", hosts: ["x"] },
    b: { color: "auto", hosts: ["y", "z"] },
  });
});

test("idiomatic types follow the key tables", (t) => {
  const text = "[Desktop Entry]\nName=Yes, please\nCategories=Game;\n";
  t.deepEqual(idiomatic(text, { filename: "a.desktop" }), {
    "Desktop Entry": { Name: "Yes, please", Categories: ["Game"] },
  });
});

test("the last --as that matches a key counts", (t) => {
  const as = { "*": "string", "*.n": "float", "b.*": "list", "b.on": "boolean" };
  t.is(
    toToml("[a]\nn = 1\nm = 2\n[b]\nn = 1, 2\non = 0\n", { as }),
    '[a]\nn = 1.0\nm = "2"\n\n[b]\nn = [1, 2]\non = false\n',
  );
});

test("--as reports a value that does not fit, and a key that is not there", (t) => {
  const { diagnostics } = t.throws(() => toToml("port = x\n", { as: { port: "integer", prot: "float" } }), {
    instanceOf: ConfigError,
  });
  t.deepEqual(
    diagnostics.map(({ code, column }) => [code, column]),
    [
      ["unmatched-key", 1],
      ["wrong-type", 8],
    ],
  );
});

const RESOLVE_ALL = `
import configparser, json, sys
for style, text in json.load(sys.stdin):
    reader = configparser.ConfigParser(interpolation=getattr(configparser, style)())
    reader.read_string(text)
    try:
        print(json.dumps({name: dict(reader[name]) for name in reader.sections()}))
    except configparser.Error:
        print("null")
`;

(hasProgram("python3") ? test : test.skip)("--resolve gives what configparser gives", (t) => {
  const fileOf = (style, ...pieces) => {
    const value = fc.array(fc.constantFrom("x", "/y", "z", ...pieces), { maxLength: 2 }).map((parts) => parts.join(""));
    const keys = fc.dictionary(fc.constantFrom("a", "b", "c"), value);
    const section = (name) =>
      keys.map(
        (data) =>
          `[${name}]\n${Object.entries(data)
            .map((pair) => `${pair.join(" = ")}\n`)
            .join("")}`,
      );
    return fc.tuple(section("DEFAULT"), section("s"), section("t")).map((parts) => [style, parts.join("")]);
  };
  const files = fc.sample(
    fc.oneof(
      fileOf("BasicInterpolation", "%(a)s", "%(B)s", "%%"),
      fileOf("ExtendedInterpolation", "$" + "{a}", "$" + "{s:b}"),
    ),
    { seed: 25, numRuns: 600 },
  );
  const answers = workspace(t)
    .spawn("python3", ["-c", RESOLVE_ALL], { input: JSON.stringify(files) })
    .out.trim()
    .split("\n")
    .map(JSON.parse);
  t.true(answers.filter(Boolean).length > 100);
  for (const [index, [, text]] of files.entries()) {
    const options = { from: "python", resolve: true, types: "none" };
    if (answers[index]) t.deepEqual(parse(text, options), answers[index], text);
  }
});

test("--resolve leaves log formats alone, and warns of what else the program supplies", (t) => {
  const text = "[s]\nname = x\nlog = %(asctime)s %(name)s\ndb = %(here)s/%(name)s\n";
  const result = convert(text, { from: "ini", resolve: true });
  t.is(result.text, '[s]\nname = "x"\nlog = "%(asctime)s %(name)s"\ndb = "%(here)s/x"\n');
  t.deepEqual(
    result.diagnostics.map(({ line, column }) => [line, column]),
    [[4, 6]],
  );
});

test("--resolve keeps the comments of [DEFAULT]", (t) => {
  const text = "; Shared\n[DEFAULT]\n; Root\na = 1\n; Unused\nb = 2\n[s]\nb = 3\n[t]\nb = 4\n";
  t.is(toToml(text, { resolve: true }), "# Shared\n# Unused\n[s]\nb = 3\n# Root\na = 1\n\n[t]\nb = 4\na = 1\n");
});

test("--resolve refuses a loop, and values that grow without bound", (t) => {
  t.throws(() => toToml("a = %(b)s\nb = %(a)s\n", { resolve: true }), { message: /^a.ini:2:5: .*leads back/ });
  const bomb = Array.from({ length: 12 }, (_, at) => `k${at + 1} = ${`%(k${at})s`.repeat(12)}\n`).join("");
  t.throws(() => toToml(`k0 = x\n${bomb}`, { resolve: true }), { message: /limit of 16 MiB/ });
});

test("diff accepts what convert wrote, under the same settings", (t) => {
  const ini = { filename: "a.ini", text: "[a]\nn = 1\nm = %(n)s0\non = yes\n[p]\nh = a, b\n[p]\nh = c\n" };
  for (const options of [
    { resolve: true, types: "idiomatic", repeatedSections: "array", as: { "a.n": "string" } },
    { section: "a", prefix: "tool" },
  ]) {
    const text = toToml(ini.text, options);
    t.deepEqual(diff(ini, { filename: "a.toml", text }, options), []);
    t.is(diff(ini, { filename: "a.toml", text: text.replace("m =", "k =") }, options).length, 2);
  }
});

scenario("the project config holds the settings of convert, and --diff shows a stale output", {
  files: {
    "cfgtool.toml": '[[files]]\nmatch = "a.ini"\nresolve = true\nsection = "s"\nas = { s.n = "string" }\n',
    "a.ini": "[s]\nn = 1\nm = %(n)s\n",
    "a.toml": 'n = "1"\nm = 0\n',
  },
  run: "cfgtool convert a.ini -o a.toml --diff",
  out: '--- a.toml\n+++ a.toml\n@@ -1,2 +1,2 @@\n n = "1"\n-m = 0\n+m = 1\n',
  code: 1,
});

scenario("--check accepts the comments and the labels of 0.2.0", {
  files: { "a.ini": "[host a.b]\n;x = y\nk = 1\n", "a.toml": '["host a".b]\n#x = y\nk = 1\n' },
  run: "cfgtool convert a.ini -o a.toml --check",
});
