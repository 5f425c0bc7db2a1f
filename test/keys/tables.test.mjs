import test from "ava";
import { engine } from "../support/engine.mjs";

const { keysFor, readValue, splitList } = engine;
const TABLES = Object.entries(engine.PROGRAMS).flatMap(([name, load]) =>
  load().program.keys ? [[name, load().program.keys]] : [],
);
const keysOf = (format, path) => keysFor({ name: format }, path);

test("every line of every table is well formed", (t) => {
  const seen = new Set();
  const checkType = ({ kinds, words, items, group }, table, where) => {
    t.true(kinds.length + words.length > 0 || Boolean(items ?? group), where);
    for (const kind of kinds) t.true(/^(text|bool|int|number|any)$/.test(kind) || kind in (table.kinds ?? {}), where);
    for (const word of words) t.notRegex(word, /[<>{}[\]]/, where);
    if (items) checkType(items, table, where);
    if (group) checkGroup(group());
  };
  const checkGroup = (group) => {
    if (seen.has(group)) return;
    seen.add(group);
    const lines = group.data.keys.trim().split("\n");
    t.regex(lines.at(-1), / = |\.\.\.|^$/, "names are left without a type");
    for (const line of lines)
      for (const flag of line.split(" = ")[1]?.split(" # ")[0].split(" ").slice(1) ?? [])
        t.regex(flag, /^(repeats|ordered|set|required|old|ini-only|toml-only|split:.+|setting:.+)$/, line);
    for (const { name, type, table, split } of group.entries()) {
      checkType(type, table, `${table.program} ${name}`);
      t.true(split !== undefined || type.items === undefined, name);
    }
  };
  for (const [, { table, files }] of TABLES)
    for (const [format, , group] of files) checkGroup(new engine.FileKeys(table, group, format === "toml").root);
});

test("a file's name and format choose its tables", (t) => {
  t.truthy(keysOf("toml", "a/pyproject.toml"));
  t.truthy(keysOf("python", "C:\\a\\setup.cfg"));
  t.falsy(keysOf("toml", "not-pyproject.toml"));
  t.falsy(keysOf("ini", "setup.cfg"));
  t.falsy(keysOf("toml", undefined));
});

test("one table serves a tool's INI and TOML forms", (t) => {
  const [ini, toml] = [keysOf("python", "setup.cfg"), keysOf("toml", "pyproject.toml")];
  t.is(ini.entryAt(["mypy-a.*", "Ignore_Errors"]).name, "ignore_errors");
  t.is(toml.entryAt(["tool", "mypy", "overrides", 0, "ignore_errors"]).name, "ignore_errors");
  t.is(toml.entryAt(["tool", "mypy", "Ignore_Errors"]), undefined);
  t.is(ini.entryAt(["mypy", "overrides"]), undefined);
  t.is(ini.entryAt(["mypy", "no_implicit_optional"]).negates, "implicit_optional");
  t.is(toml.entryAt(["tool", "ours", "strict"]), undefined);
});

test("the entries under a path leave out patterns and old names", (t) => {
  const names = (path) =>
    keysOf("python", "setup.cfg")
      .entriesUnder(path)
      .map(({ name }) => name);
  t.deepEqual(names(["options.packages.find"]), ["where", "include", "exclude"]);
  t.true(names([]).includes("coverage:run"));
  t.false(names([]).includes("mypy-*"));
  t.false(names(["metadata"]).includes("home_page"));
});

test("a value is split and typed as its tool does it", (t) => {
  const read = (section, key, text) => readValue(text, keysOf("python", "setup.cfg").entryAt([section, key]));
  t.deepEqual(read("coverage:report", "exclude_lines", "\na{1,2}\nb"), ["a{1,2}", "b"]);
  t.deepEqual(read("coverage:run", "omit", "a, b\nc"), ["a", "b", "c"]);
  t.deepEqual(read("options", "install_requires", "\na; os_name == 'nt'\nb>1,<2"), ["a; os_name == 'nt'", "b>1,<2"]);
  t.deepEqual(read("mypy", "exclude", "a,b"), ["a,b"]);
  t.deepEqual(read("mypy", "mypy_path", "a:b, c"), ["a", "b", "c"]);
  t.is(read("options", "packages", "find:"), "find:");
  t.is(read("mypy", "python_version", "3.10"), "3.10");
  t.is(read("isort", "atomic", "y"), true);
  t.is(read("isort", "force_grid_wrap", "0"), 0);
  t.is(read("coverage:report", "fail_under", "99.5"), 99.5);
  t.deepEqual(splitList(`-m "not slow" -k='a b' c\\ d "\\d"`, "shell"), ["-m", "not slow", "-k=a b", "c d", "\\d"]);
});
