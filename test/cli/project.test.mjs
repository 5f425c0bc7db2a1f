import { symlinkSync } from "node:fs";
import { join } from "node:path";
import test from "ava";
import { workspace } from "../support/command.mjs";

const BAD = "[oops";
const flagged = ({ out }) => out.match(/^[^:]+/gm);

test("a walk takes known names, and honours every .gitignore", (t) => {
  const files = [
    "a.toml",
    "b.conf",
    "c.json",
    "node_modules/d.toml",
    "out/e.ini",
    "src/f.ini",
    "src/g.ini",
    "src/keep.toml",
    "src/x.toml",
  ];
  const { run, folder } = workspace(t, {
    ...Object.fromEntries(files.map((name) => [name, BAD])),
    ".git/HEAD": "",
    ".gitignore": "out/\nsrc/*.toml\n",
    "src/.gitignore": "/g.ini\n!keep.toml\n",
    "avahi.service": "<?xml version='1.0'?>",
  });
  symlinkSync(join(folder, "src"), join(folder, "link"), "dir");
  t.deepEqual(flagged(run("check . --output-format concise")), ["a.toml", "src/f.ini", "src/keep.toml"]);
  t.deepEqual(flagged(run("check src --output-format concise")), ["src/f.ini", "src/keep.toml"]);
  t.deepEqual(flagged(run("check **/*.{conf,ini} --output-format concise")), ["b.conf", "src/f.ini"]);
  t.is(run("check *.yaml").code, 2);
});

test("the nearest config applies, and flags override it", (t) => {
  const { run } = workspace(t, {
    "cfgtool.toml":
      'exclude = ["gen"]\n[format]\nindent = 4\n[rules]\nduplicate-key = "error"\n[[files]]\nmatch = ["*.conf"]\nfrom = "cli11"\ndelimiter = ":"\n',
    "sub/.cfgtool.toml": "",
    "a.ini": "a = 1\na = 2",
    "sub/a.ini": "a = 1\na = 2",
    "deep/b.conf": "b: x y",
    "c.toml": "c = [\n1]",
    "gen/d.toml": BAD,
  });
  t.regex(run("check . --output-format concise").out, /^a\.ini.*error.*\nsub\/a\.ini.*warning.*\n$/);
  t.is(run("check a.ini --no-config").code, 0);
  t.is(run("check sub/a.ini --config cfgtool.toml").code, 1);
  t.like(run("check gen/d.toml"), { code: 0, err: "note: skipped gen/d.toml: cfgtool.toml excludes it\n" });
  t.is(run("convert deep/b.conf").out, 'b = ["x", "y"]\n');
  t.is(run("format c.toml").out, "c = [\n    1,\n]\n");
  t.is(run("format c.toml --indent 1").out, "c = [\n 1,\n]\n");
});

test("each mistake in a config is reported once, with a suggestion", (t) => {
  const { code, out } = workspace(t, {
    "cfgtool.toml": 'indent = 2\n[rules]\nsimilar-keys = "off"\n[[files]]\nmatch = ["*"]\nfrom = "pyton"\n',
    "a.ini": "",
    "b.ini": "",
  }).run("check a.ini b.ini --output-format json");
  t.is(code, 2);
  t.deepEqual(
    JSON.parse(out).map(({ line, message, help }) => [line, /`\w[\w-]*`\?|\[format\]/.exec(`${message} ${help}`)[0]]),
    [
      [1, "[format]"],
      [3, "`similar-key`?"],
      [6, "`python`?"],
    ],
  );
});

// This config and these comments are in the first released format. They must keep working as they are.
test("format version 1 opens whole", (t) => {
  const { run, read } = workspace(t, {
    "cfgtool.toml": `exclude = ["vendor/**"]
toml-version = "1.0"
max-diagnostics = 5
[format]
indent = 3
line-width = 10
sort-keys = true
delimiter-spacing = "none"
line-ending = "crlf"
[rules]
similar-key = "error"
[[files]]
match = ["*.conf"]
from = "ini"
schema = "s.json"
extras = "warn"
types = "loose"
encoding = "utf-8"
string-comments = true
comment-chars = "%"
no-inline-comments = true
delimiter = ":"
array-bounds = "()"
array-separator = "|"
quote-chars = "\\"'"
parent-separator = "/"
default-section = "top"
duplicates = "collect"
max-layers = 3
rules = { unbalanced-quote = "off" }
format = { sort-keys = false }
`,
    "s.json": '{"properties": {"a": {}}}',
    "a.conf": "% c\n[top]\na/b: (on|x % y)\n",
    "b.toml":
      "z = [1, 2, 3]\ny-y = 1\ny_y = 2 # cfgtool: ignore similar-key\n\n# cfgtool: format off\nx  = 1\n# cfgtool: format on\n",
  });
  t.is(run("check . --strict").code, 0);
  t.deepEqual(JSON.parse(run("convert a.conf --to json").out), { a: { b: [true, "x % y"] } });
  run("format -w b.toml");
  t.is(
    read("b.toml").replaceAll("\r\n", "|"),
    "y-y=1|y_y=2 # cfgtool: ignore similar-key|z=[|   1,|   2,|   3,|]||# cfgtool: format off|x  = 1|# cfgtool: format on|",
  );
});
