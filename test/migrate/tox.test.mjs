// Each expected table gave tox 4.50 the same settings as its INI.

import test from "ava";
import { migrated } from "../support/migration.mjs";

const move = (text, others = {}) => migrated({ "setup.py": "", "tox.ini": text, ...others }, ["tox"]);
const baseOf = (lines) => move(`[testenv]\n${lines}\n`).data.tool.tox.env_run_base;
const posargs = (...words) => ({ replace: "posargs", ...(words.length > 0 && { default: words }), extend: true });
// biome-ignore lint/suspicious/noThenProperty: tox's own key
const when = (condition, ...items) => ({ replace: "if", condition, then: items, else: [], extend: true });

for (const [lines, expected] of [
  ["commands = -run 'a b' {posargs:c \"d e\"}", { commands: [["-", "run", "a b", posargs("c", "d e")]] }],
  [
    "commands = run []\n  go \\\n  on",
    {
      commands: [
        ["run", posargs()],
        ["go", "on"],
      ],
    },
  ],
  ["commands = run \\\n  cov: --cov \\\n  x", { commands: [["run", when("factor.cov", "--cov"), "x"]] }],
  ["commands = run '\\{x\\}' \"{a b}\" {envpython}", { commands: [["run", "\\{x\\}", "\\{a b\\}", "{env_python}"]] }],
  ["setenv = RUN = a -b\ncommands = {env:RUN} c", { set_env: { RUN: "a -b" }, commands: [["a", "-b", "c"]] }],
  ["commands = up {env:TOKEN}", { commands: [["up", when("env.TOKEN", "{env:TOKEN}")]] }],
  ["deps = a>1,<2\n  3.9,!x-y: b", { deps: ["a>1,<2", when("factor['3.9'] or (not factor.x and factor.y)", "b")] }],
  ["passenv = A, B\nusedevelop = On", { pass_env: ["A", "B"], use_develop: true }],
  [
    "setenv = A = 1; os_name=='nt'\n  file|.env",
    { set_env: { A: { value: "1", marker: "os_name=='nt'" }, file: ".env" } },
  ],
  ["pin = 1.0\ndeps = a=={[testenv]pin}", { deps: ["a==1.0"] }],
])
  test(`tox: ${lines}`, (t) => t.deepEqual(baseOf(lines), expected));

test("generated names are listed, or become a product", (t) => {
  const { env_list, env, requires } = move(
    "[tox]\nminversion = 3\nenvlist = py3{10-13}-dj{4,5}, lint\n[testenv:{a,b}]\ndeps = a: x\n",
  ).data.tool.tox;
  t.deepEqual(env_list, [
    {
      product: [
        ["py310", "py311", "py312", "py313"],
        ["dj4", "dj5"],
      ],
    },
    "lint",
  ]);
  t.deepEqual(env, { a: { deps: ["x"] }, b: {} });
  t.deepEqual(requires, ["tox>=4.43"]);
});

test("a reference stays one, and a value's own variables still win", (t) => {
  const { env } = move(
    "[testenv]\ndeps = a\nsetenv = A=1\n[testenv:x]\ndeps = {[testenv]deps}\n  b\nsetenv = A=2\n  {[testenv]setenv}\n",
  ).data.tool.tox;
  const of = (key) => ({ replace: "ref", of: ["tool", "tox", "env_run_base", key] });
  t.deepEqual(env.x, { deps: [{ ...of("deps"), extend: true }, "b"], set_env: [of("set_env"), { A: "2" }] });
});

test("a key with no default to write goes to each environment", (t) => {
  const { env, env_run_base } = move("[tox]\nenvlist = a, b\n[testenv]\nbasepython = a: pypy\n").data.tool.tox;
  t.deepEqual([env_run_base, env], [{}, { a: { base_python: ["pypy"] } }]);
});

for (const [text, reason] of [
  ["[testenv]\ncommands =\n  ok\n  run {env:ARGS:}\n", /^line 4: .*any number of arguments/],
  ["[testenv]\ncommands = run --k={posargs}\n", /^line 2: .*any number of arguments/],
  ["[testenv]\ncommands = run {tty:--color}\n", /one word for each case/],
  ["[testenv]\nskip_install = {env:S:false}\n", /plain boolean/],
  ["[testenv]\ndeps = {[testenv]deps}\n", /refers to itself/],
  ["[testenv]\ndeps = a\n[other]\nk = 1\n", /^line 3: \[other\] keeps tox.ini in place/],
])
  test(`tox stays whole: ${text}`, (t) => {
    const { steps, reasons } = move(text);
    t.deepEqual(steps, []);
    t.regex(reasons, reason);
  });

test("other tools' sections go to their own files, and a second run finishes an interrupted one", (t) => {
  const { steps, files } = move(
    "# Ours\n[testenv]\n# Why\ndeps = a # pinned\n\n[flake8]\nignore = E1\n\n[pep8]\nignore = E2\n",
  );
  t.deepEqual(
    [files[".flake8"], files["setup.cfg"], files["tox.ini"]],
    ["[flake8]\nignore = E1\n", "[pep8]\nignore = E2\n", undefined],
  );
  t.regex(files["pyproject.toml"], /# Ours\n.*# Why\ndeps = \["a"\] # pinned/s);
  for (const step of steps) t.deepEqual(migrated(step, ["tox"]).files, files);
});

test("a folder with no package gets none", (t) => {
  const { steps, data, files } = migrated({ "tox.ini": "[testenv]\ndeps = a\n" }, ["tox"]);
  t.is(data.tool.tox.env_run_base.package, "skip");
  t.deepEqual(migrated(steps[0], ["tox"]).files, files);
});

test("tox moves from setup.cfg and from a string, but only on request", (t) => {
  for (const files of [
    { "setup.cfg": "[tox:tox]\nenvlist = a\n" },
    { "pyproject.toml": '[tool.tox]\nlegacy_tox_ini = """\n[tox]\nenvlist = a\n"""\n' },
  ]) {
    t.regex(migrated(files).reasons, /--with tox/);
    t.deepEqual(migrated(files, undefined, ["tox"]).data.tool.tox, { requires: ["tox>=4.21"], env_list: ["a"] });
  }
});
