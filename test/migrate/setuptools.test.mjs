// The expected results are model-labelled, from what setuptools builds.

import test from "ava";
import { migrated } from "../support/migration.mjs";

const NAMED = "[metadata]\nname = pkg\nversion = 1\n";
const script = (call) => ({ "setup.py": `from setuptools import setup\n${call}\n` });
const from = (text, others) => migrated({ "setup.cfg": text, ...others });

test("a whole package", (t) => {
  const { data, files } = from(`[metadata]
name = pkg
version = attr: pkg.__version__
long_description = file: README.md
long_description_content_type = text/markdown
author = A
author_email = a@b.example
url = https://b.example
license = MIT
[options]
package_dir = =src
packages = find:
install_requires = file: requirements.txt
[options.packages.find]
where = src
[options.extras_require]
test = a; b>1
[options.entry_points]
console_scripts = pkg = pkg:main
a.b =
  c = pkg.c
`);
  t.deepEqual(Object.keys(files), ["pyproject.toml"]);
  t.deepEqual(data, {
    "build-system": { requires: ["setuptools>=62.6"], "build-backend": "setuptools.build_meta" },
    project: {
      name: "pkg",
      readme: "README.md",
      license: { text: "MIT" },
      authors: [{ name: "A" }, { email: "a@b.example" }],
      dynamic: ["version", "dependencies"],
      "optional-dependencies": { test: ["a", "b>1"] },
      scripts: { pkg: "pkg:main" },
      "entry-points": { "a.b": { c: "pkg.c" } },
      urls: { Homepage: "https://b.example" },
    },
    tool: {
      setuptools: {
        "package-dir": { "": "src" },
        "include-package-data": false,
        dynamic: { version: { attr: "pkg.__version__" }, dependencies: { file: "requirements.txt" } },
        packages: { find: { where: ["src"], namespaces: false } },
      },
    },
  });
});

test("requirements survive references, comments and continued lines", (t) => {
  const extras = "io =\n  a # why\n  b; \\\n    os_name == 'nt'\nall =\n  %(io)s\n  c\n";
  t.deepEqual(from(`${NAMED}[options.extras_require]\n${extras}`).data.project["optional-dependencies"], {
    io: ["a", "b; os_name == 'nt'"],
    all: ["a", "b; os_name == 'nt'", "c"],
  });
});

for (const line of [
  "author_email = nobody",
  "classifiers = Python 3",
  "[options]\ninstall_requires =\n  a; os_name < 4",
])
  test(`${JSON.stringify(line)} would not pass validation, and stays as a dynamic field`, (t) => {
    const { files, data, reasons } = from(`${NAMED}${line}\n`);
    t.true(files["setup.cfg"].includes(line));
    t.is(data.project.dynamic.length, 1);
    t.regex(reasons, /as a valid/);
  });

for (const text of [
  "from setuptools import setup\nsetup(install_requires=load())",
  "import setuptools as st\nst.setup(install_requires=['a'], keywords=None)",
  "import setuptools\nmore = {}\nmore['install_requires'] = []\nsetuptools.setup(**more)",
])
  test(`what setup.py supplies is dynamic: ${JSON.stringify(text)}`, (t) =>
    t.deepEqual(from(NAMED, { "setup.py": text }).data.project.dynamic, ["dependencies"]));

test("a key that setup.py overrules stays behind it", (t) => {
  const { files, data } = from(NAMED, script("setup(version=compute())"));
  t.is(files["setup.cfg"], "[metadata]\nversion = 1\n");
  t.deepEqual(data.project, { name: "pkg", dynamic: ["version"] });
});

test("licence files are listed where setuptools 66 would miss them", (t) => {
  const listed = (others) => from(NAMED, others).data.tool.setuptools["license-files"];
  t.is(listed({ LICENSE: "" }), undefined);
  t.deepEqual(listed({ LICENSE: "", "NOTICE.txt": "" }), ["LICEN[CS]E*", "NOTICE*"]);
  t.deepEqual(listed(script("setup(license_files=('a', 'b'))")), ["a", "b"]);
});

test("the build's setuptools is raised in place", (t) => {
  const { files } = from(NAMED, {
    "pyproject.toml": "[build-system]\nrequires = ['setuptools>=40', 'wheel'] # ours\n",
  });
  t.regex(files["pyproject.toml"], /^\[build-system\]\nrequires = \['setuptools>=61.2', 'wheel'\] # ours\n/);
});

test("a setup.py that imports from its folder keeps the backend that allows it", (t) => {
  const { data } = from(NAMED, { ...script("import helper\nsetup()"), "helper.py": "" });
  t.is(data["build-system"]["build-backend"], "setuptools.build_meta:__legacy__");
});

test("a field that [project] calls dynamic becomes static", (t) => {
  const project = '[project]\nname = "pkg"\ndynamic = ["version", "readme"]\n';
  t.deepEqual(from(NAMED, { "pyproject.toml": project }).data.project, {
    name: "pkg",
    version: "1",
    dynamic: ["readme"],
  });
});

test("a first pyproject.toml beside setup.py gets a note", (t) =>
  t.regex(from("[isort]\natomic = 1\n", script("setup()")).notes.join(), /pip runs setup.py/));

for (const [title, others, reason, text = NAMED] of [
  ["hidden arguments", script("setup(**load())"), /computes the arguments/],
  ["an argument that may be None", script("setup(description='a' if b else None)"), /only sometimes/],
  ["a computed name", script("setup(name=about['name'])"), /which setup.py computes/, "[metadata]\nversion = 1\n"],
  ["computed licence files", script("setup(license_files=found)"), /`license_files`/],
  ["pbr", script("setup(pbr=True)"), /pbr builds/],
  ["another backend", { "pyproject.toml": "[build-system]\nbuild-backend = 'flit_core.buildapi'\n" }, /built by/],
  ["an old setuptools", { "pyproject.toml": "[build-system]\nrequires = ['setuptools<60']\n" }, /61\.2 or later/],
  ["a tool that writes the version", { ".bumpversion.cfg": "[bumpversion:file:setup.cfg]\n" }, /names this file/],
  ["code that reads it", { "docs/conf.py": "ConfigParser().read('../setup.cfg')\n" }, /names this file/],
])
  test(`nothing moves with ${title}`, (t) => {
    const { steps, reasons } = from(text, others);
    t.deepEqual(steps, []);
    t.regex(reasons, reason);
  });
