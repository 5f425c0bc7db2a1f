import test from "ava";
import { init, parse } from "../../dist/library.js";
import { scenario } from "../support/scenario.mjs";

function groups(files) {
  const { text } = init(Object.entries(files).map(([filename, text]) => ({ filename, text })));
  return parse(text, { from: "toml" }).files;
}

test("tidy files need no settings", (t) => {
  t.is(groups({ "a.toml": "a = [\n  1,\n]\n" }), undefined);
});

test("each habit is named as narrowly as the files allow", (t) => {
  const cases = [
    ["a=1\n", { "delimiter-spacing": "none" }],
    ["a  = 1\nbb = 2\n", { alignment: "keep" }],
    ["a = {b = 1}\n", { "bracket-spacing": "none" }],
    ["a = [\n\t1\n]\n", { indent: "tab", "trailing-commas": "never" }],
    [`a = ["${"x".repeat(90)}"]\n`, { "line-width": 100 }],
    ["a = 1\r\n", { "line-ending": "crlf" }],
  ];
  for (const [text, format] of cases) t.deepEqual(groups({ "a.toml": text }), [{ match: ["*.toml"], format }], text);
});

test("a program's own file gets a group where it differs", (t) => {
  t.deepEqual(groups({ "a.toml": "a = 1\n", "x/Cargo.toml": "[package]\nname=1\n" }), [
    { match: ["Cargo.toml"], format: { "delimiter-spacing": "none" } },
  ]);
});

test("one slip among many files is left for the formatter", (t) => {
  const files = ["a = 1\n", "b = 1\n", "c = 1\n", "d =1\n"].map((text, at) => ({ filename: `${at}.toml`, text }));
  t.deepEqual(init(files).untidy, ["3.toml"]);
});

scenario("init brings no other file into a walk, and names the next steps", {
  files: {
    "setup.cfg": "[mypy]\nstrict=True\n",
    "other.cfg": "no settings here\n",
    ".pre-commit-config.yaml": "repos: []\n",
    "broken.toml": "a = \n",
  },
  run: "cfgtool init && cfgtool check --strict cfgtool.toml && rm broken.toml && cfgtool format --check . && echo 'a = ' > broken.toml",
  says: /setup.cfg: no spaces around =.*change 0 files, against 1.*1 file with errors.*in CI.*pre-commit.*cfgtool migrate/s,
});

scenario("init works in an empty folder", { run: "cfgtool init && cfgtool format --check .", says: /from 0 files/ });

scenario("init does not hide a config further up", {
  files: { ".cfgtool.toml": "", "a/b.toml": "a=1\n" },
  run: "cd a && cfgtool init; test $? = 1 && test ! -e cfgtool.toml",
  says: /config already/,
});

scenario(".editorconfig gives the indent of a file that shows none", {
  files: {
    ".editorconfig": "root = true\n\n[*]\nindent_size = 4\n\n[sub/**.toml]\nindent_style = tab\n",
    "a.toml": "a = [1]\n",
    "b.toml": "a = [\n  1]\n",
    "sub/x/c.toml": "a = [1]\n",
  },
  run: "cfgtool format -w . --line-width 5",
  after: { "a.toml": "a = [\n    1,\n]\n", "b.toml": "a = [\n  1,\n]\n", "sub/x/c.toml": "a = [\n\t1,\n]\n" },
});

scenario("a lock file is formatted only if it is named", {
  files: { "Cargo.lock": "a=1\n", "pylock.toml": "a=1\n" },
  run: "cfgtool format -w . && cfgtool format -w pylock.toml",
  after: { "pylock.toml": "a = 1\n" },
});
