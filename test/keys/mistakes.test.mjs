// Mistakes that parse. `^` marks where the one warning of each text starts.

import test from "ava";
import { check } from "cfgtool";
import { scenario } from "../support/scenario.mjs";

const project = (lines) => ["pyproject.toml", `[project]\nname = "a"\nversion = "1"\n${lines}`];
const needs = (requirement) => project(`dependencies = ["${requirement}"]`);
const crate = (lines) => ["Cargo.toml", `[package]\nname = "a"\n${lines}`];

for (const [filename, marked] of [
  ...[
    "a^=2",
    "a>=^8.*",
    "a>=1 ^b",
    "a>=^1<2",
    "a~=^1",
    "a; python_version < ^3.11",
    "a; ^pyton_version < '3'",
    "^https://h/a.zip",
  ].map(needs),
  project('dynamic = [^"version"]'),
  project('license = "MIT OR ^Apace-2.0"'),
  project('classifiers = ["^Development Status :: 4 - Alpha"]'),
  project('[project.optional-dependencies]\nall = ["a[^tset]"]\ntest = []'),
  project('[dependency-groups]\na = [{ include-group = "^b" }]'),
  project('[dependency-groups]\na = [{ include-group = ^"a" }]'),
  project('[build-system]\nrequires = []\nbuild-backend = ^"setuptools.backends.legacy"'),
  project('[tool.pytest]\naddopts = ^"-q"'),
  project('[tool.tox.env.a]\ncommands = [^"pytest"]'),
  project('[tool.uv]\ndev-dependencies = ["a", ^"a"]'),
  crate('[features]\ndefault = ["^sdt"]\nstd = []'),
  crate('[features]\nx = ["dep:^log"]\n[dependencies]\nlog = "1"'),
  crate('[dependencies]\nlog = ^"v1"'),
  crate("[dependencies]\nlog = ^{ optional = true }"),
  ["setup.cfg", "[options]\ninstall_requires =\n    a>=1\n    # b>=1<2\n    b>=^1<2"],
  ["setup.cfg", "[metadata]\nurl = %(^nmae)s\nname = a"],
  ["setup.cfg", "[options]\npackages =\n    ^a,\n    b"],
  ["tox.ini", "[base]\ndeps = a\n[testenv]\ndeps = {[base]^dep}"],
  ["tox.ini", "[tox]\nenvlist = a, b, ^a"],
  ["tox.ini", "[testenv]\npassenv = ^A B"],
  ["tox.ini", "[testenv]\n^comands = a"],
  [".pylintrc", "[MAIN]\ndisable =\n    a,\n    ^b\n    c"],
  [".flake8", "[flake8]\nignore = E1, E2, ^E1"],
  ["alembic.ini", "[alembic]\nsqlalchemy.url = a^%40"],
  ["alembic.ini", "[alembic]\nfile_template = ^%(rev)s"],
  ["alembic.ini", "[handlers]\nkeys = ^console"],
  ["platformio.ini", "[common]\nflags = a\n[env:a]\nbuild_flags = $" + "{common.^flag}"],
  ["platformio.ini", "[platformio]\ndefault_envs = ^b\n[env:a]\nboard = a"],
  ["a.desktop", "[Desktop Entry]\nType=Link\nName=A\nURL=a\nVersion=^2.3"],
])
  test(`${filename}: ${marked}`, (t) => {
    const lines = marked.slice(0, marked.indexOf("^")).split("\n");
    const found = check(`${marked.replace("^", "")}\n`, { filename });
    t.deepEqual(
      found.map(({ severity, line, column }) => [severity, line, column]),
      [["warning", lines.length, lines.at(-1).length + 1]],
    );
  });

for (const [filename, text] of [
  ...[
    "a[b, c] (>=1, <2) ; extra == 'x' or 'a' in os_name",
    "a @ git+https://h/a.git@v1",
    "a==1!2.*",
    "a @ {root:uri}/a",
  ].map(needs),
  project('license = "mit OR (Apache-2.0 WITH LLVM-exception)"\n[tool.poetry.dependencies]\na = "^1.2"'),
  project('[tool.pytest.ini_options]\naddopts = "-q"'),
  crate(
    'license = "MIT/Apache-2.0"\n[features]\nx = ["a", "a?/b", "c/d"]\n[dependencies]\na = { version = "~1", optional = true }\nc = "1.*"',
  ),
  [
    "tox.ini",
    "[testenv]\nmine = a\ndeps =\n    -r a.txt\n    py3{1,2},!x: a>1 # why\n    {[testenv]mine}\n    ./local",
  ],
  ["alembic.ini", "[alembic]\nscript_location = %(here)s\n[formatter_a]\ndatefmt = %H"],
  ["platformio.ini", "[platformio]\nextra_configs = b.ini\n[env:a]\nbuild_flags = $" + "{common.flags}"],
  [".editorconfig", "[*]\ncharset = utf-8\n[a]\n[*]\nindent_size = 2"],
])
  test(`${filename} is right: ${text}`, (t) => t.deepEqual(check(`${text}\n`, { filename }), []));

scenario("--fix makes the repairs that have one meaning", {
  files: { "setup.cfg": "[options]\ninstall_requires =\n    a=1\n    b>1<2; python_version<3.9\n    c>=1.*\n" },
  run: "cfgtool check --fix setup.cfg",
  after: { "setup.cfg": "[options]\ninstall_requires =\n    a==1\n    b>1,<2; python_version<'3.9'\n    c>=1.*\n" },
});
