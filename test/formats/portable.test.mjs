// INI that we write for an unknown program, and files that we keep in step with other data.

import test from "ava";
import fc from "fast-check";
import { awkwardText } from "../support/arbitraries.mjs";
import { hasProgram, workspace } from "../support/command.mjs";
import { scenario } from "../support/scenario.mjs";

const READ_ALL = `
import configparser, json, sys
for index in range(int(sys.argv[1])):
    reader = configparser.RawConfigParser()
    reader.optionxform = str
    try:
        reader.read(f"out/{index}.ini", encoding="utf-8")
        print(json.dumps({name: dict(reader[name]) for name in reader.sections()}))
    except configparser.Error as error:
        print(json.dumps(str(error)))
`;

(hasProgram("python3") ? test : test.skip)("configparser reads the data back the same, or we have warned", (t) => {
  const word = fc.constantFrom("a", "b-c", "Core", "x y", "log.file", "é");
  const name = fc.oneof({ weight: 12, arbitrary: word }, awkwardText);
  const lines = fc.array(fc.oneof(word, word, awkwardText), { maxLength: 3 }).map((texts) => texts.join("\n"));
  const value = fc.oneof(word, lines, awkwardText, fc.integer(), fc.boolean(), fc.array(word, { maxLength: 2 }));
  const table = (inner) => fc.dictionary(name, inner, { minKeys: 1, maxKeys: 2, noNullPrototype: true });
  const documents = fc.sample(table(table(value)), { seed: 24, numRuns: 1500 });
  const space = workspace(t, Object.fromEntries(documents.map((data, at) => [`in/${at}.json`, JSON.stringify(data)])));
  const names = documents.map((_, at) => `in/${at}.json`);
  const { err } = space.run(["convert", ...names, "--to", "ini", "--out-dir", "out", "--output-format", "concise"]);
  const warned = new Set(err.match(/(?<=^in\/)\d+/gm).map(Number));
  const read = space.spawn("python3", ["-c", READ_ALL, String(documents.length)]).out.split("\n");
  const asText = (data) =>
    typeof data === "object" && !Array.isArray(data)
      ? Object.fromEntries(Object.entries(data).map(([key, inner]) => [key, asText(inner)]))
      : Array.isArray(data)
        ? data
        : String(data);
  t.true(documents.length - warned.size > 200, "too few documents pass without a warning for this to prove much");
  for (const [at, data] of documents.entries()) if (!warned.has(at)) t.deepEqual(JSON.parse(read[at]), asText(data));
});

scenario("several lines become a continuation, below their comment", {
  files: { "a.toml": '[job]\nscript = "make\\nmake test" # slow\n' },
  run: "cfgtool convert a.toml 2>&1",
  out: "[job]\n; slow\nscript = make\n    make test\n",
});

scenario("a list gets one warning, with the key and the way out", {
  files: { "a.toml": '[web]\nhosts = ["a", "b"]\n' },
  run: "cfgtool convert a.toml --output-format concise",
  out: '[web]\nhosts = "a" "b"\n',
  says: /^a\.toml:2:1: warning\[nonstandard-ini\].*`hosts`.*\n$/,
});

scenario("--check accepts a file that has the quotes of 0.2.0", {
  files: { "a.toml": '[job]\nscript = "make\\ntest" # slow\n', "a.ini": '[job]\nscript = """\nmake\ntest""" ; slow\n' },
  run: "cfgtool convert a.toml -o a.ini --check",
});

scenario("a named program gets no quotes in a list", {
  files: { "a.toml": '[web]\nhosts = ["a", "b c"]\n', "b.toml": '[web]\nhosts = ["a,b"]\n' },
  run: "cfgtool convert a.toml --to python --array-separator , && cfgtool convert b.toml --to python --array-separator ,",
  out: "[web]\nhosts = a, b c\n",
  says: /lossy-conversion/,
  code: 1,
});

for (const [form, before, after] of [
  ["commas", "a, b", "x, y, z"],
  ["tight commas", "a,b", "x,y,z"],
  ["semicolons", "a;b;", "x;y;z;"],
  ["lines", "\n\ta\n\tb", "\n\tx\n\ty\n\tz"],
  ["lines that end in commas", "\n  a,\n  b", "\n  x,\n  y,\n  z"],
])
  scenario(`a list keeps its form: ${form}`, {
    files: { "a.ini": `[s]\nk=${before}\nm=${before}\n`, "b.toml": '[s]\nk = ["x", "y", "z"]\n' },
    run: `cfgtool merge -w a.ini b.toml && cfgtool set a.ini s.m '["x", "y", "z"]' --type toml`,
    after: { "a.ini": `[s]\nk=${after}\nm=${after}\n` },
  });

scenario("--prune changes what differs, removes what is gone, and leaves every other byte", {
  files: {
    "my.cnf":
      "# Site\n[mysqld]\nport=3306  # public\nold=1\nssl=ON\nlog_bin=OFF\n!includedir /etc/mysql/conf.d\n\n[gone]\nk=1\n",
    "my.toml": "[mysqld]\nport = 3307\nssl = true\nlog_bin = true\nuser = 'sql'\n",
  },
  run: "cfgtool merge --prune -w my.cnf my.toml && cfgtool merge --prune my.cnf my.toml | cmp - my.cnf",
  after: {
    "my.cnf": "# Site\n[mysqld]\nport=3307  # public\nssl=ON\nlog_bin=ON\nuser=sql\n!includedir /etc/mysql/conf.d\n",
  },
});

scenario("--prune removes the peer that is gone, and no other", {
  files: {
    "wg0.conf": "[Interface]\nPrivateKey = k\n\n# Ann\n[Peer]\nPublicKey = a\n\n# Bob\n[Peer]\nPublicKey = b\n",
    "wg.toml": '[Interface]\nPrivateKey = "k"\n[[Peer]]\nPublicKey = "b"\n',
  },
  run: "cfgtool merge --prune -w wg0.conf wg.toml",
  after: { "wg0.conf": "[Interface]\nPrivateKey = k\n\n# Bob\n[Peer]\nPublicKey = b\n" },
});

const SAVED =
  "#*# <------ SAVE_CONFIG ------>\n#*# DO NOT EDIT THIS BLOCK OR BELOW.\n#*#\n#*# [probe]\n#*# z_offset = 1\n";

scenario("Klipper's saved block stays last", {
  files: { "printer.cfg": `[printer]\nkinematics: corexy#fast\n\n${SAVED}` },
  run: "cfgtool set printer.cfg fan.pin PA8 && cfgtool get printer.cfg printer.kinematics",
  out: "corexy\n",
  after: { "printer.cfg": `[printer]\nkinematics: corexy#fast\n\n[fan]\npin: PA8\n\n${SAVED}` },
});

scenario("a line below Klipper's saved block is reported", {
  files: { "printer.cfg": `[printer]\nkinematics: corexy\n${SAVED}[fan]\npin: PA8\n` },
  run: "cfgtool check printer.cfg --output-format concise | grep -o '^printer.cfg:8:1: warning.owner-misread'",
  out: "printer.cfg:8:1: warning[owner-misread\n",
});

scenario("Moonraker takes a mark without a space for data", {
  files: { "moonraker.conf": "[server]\nhost: 0.0.0.0\n[notifier a]\nurl: tg://x#y \\# z  # note\n" },
  run: `cfgtool get moonraker.conf '"notifier a".url'`,
  out: "tg://x#y # z\n",
});

scenario("ConfigObj gets a new section at its depth", {
  files: { "weewx.conf": "[A]\n    [[B]]\n        k = 1\n[C]\n    m = x, y\n" },
  run: "cfgtool set weewx.conf A.B.D.n 'a, b' A.top 1 'C.m[]' z",
  after: {
    "weewx.conf":
      '[A]\n    top = 1\n    [[B]]\n        k = 1\n\n        [[[D]]]\n            n = "a, b"\n\n[C]\n    m = x, y, z\n',
  },
});

scenario("a `;` in a format of Python's logging is data", {
  files: {
    "log.conf":
      "[loggers]\nkeys=root\n[handlers]\nkeys=\n[formatters]\nkeys=f\n[formatter_f]\nformat=%(name)s ; %(message)s\n",
  },
  run: "cfgtool get log.conf formatter_f.format",
  out: "%(name)s ; %(message)s\n",
});
