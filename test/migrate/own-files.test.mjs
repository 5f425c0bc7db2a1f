import test from "ava";
import { migrated } from "../support/migration.mjs";
import { scenario } from "../support/scenario.mjs";

for (const [from, text, to, expected] of [
  [
    "tox.ini",
    "[testenv]\ncommands = a b\n",
    "tox.toml",
    'requires = ["tox>=4.21"]\n\n[env_run_base]\ncommands = [["a", "b"]]\n',
  ],
  ["pytest.ini", "[pytest]\naddopts = -q\nenv = A=1\n", "pytest.toml", '[pytest]\naddopts = ["-q"]\nenv = ["A=1"]\n'],
  [".pylintrc", "[MAIN]\nignore = a,b\n", ".pylintrc.toml", '[tool.pylint.main]\nignore = ["a", "b"]\n'],
  [".coveragerc", "[run]\nomit = a\n", ".coveragerc.toml", '[tool.coverage.run]\nomit = ["a"]\n'],
  ["mypy.ini", "[mypy]\nstrict = 1\n", "pyproject.toml", "[tool.mypy]\nstrict = true\n"],
])
  scenario(`convert writes ${to} as its tool reads it`, {
    files: { [from]: text },
    run: `cfgtool convert ${from} -o ${to} && cfgtool convert ${from} -o ${to}${to === "pyproject.toml" ? "" : ` && cfgtool diff ${from} ${to}`}`,
    after: { [to]: expected },
  });

scenario("convert warns of the sections that are another tool's", {
  files: { "tox.ini": "[testenv]\ndeps = a\n[flake8]\nignore = E1\n" },
  run: "cfgtool convert tox.ini -o tox.toml",
  says: /\[flake8\] is left out/,
});

scenario("convert does not wipe a pyproject.toml", {
  files: { "a.ini": "[a]\nb = 1\n", "pyproject.toml": "[tool.black]\n" },
  run: "cfgtool convert a.ini -o pyproject.toml",
  code: 1,
  says: /`tool.black`.*\n.*migrate/,
});

test("Alembic's source settings move, and its deployment stays", (t) => {
  const stays = "[alembic]\nsqlalchemy.url = sqlite://\n\n[loggers]\nkeys = root\n";
  const moves = "script_location = %(here)s/db\nversion_locations = a:b\npath_separator = os\nsourceless = True\n";
  const hooks = "\n[post_write_hooks]\nhooks = black\nblack.type = exec\n";
  const { files, data } = migrated({ "alembic.ini": stays.replace("\n", `\n${moves}`) + hooks }, ["alembic"]);
  t.is(files["alembic.ini"], stays);
  t.deepEqual(data.tool.alembic, {
    script_location: "%(here)s/db",
    version_locations: ["a", "b"],
    sourceless: false,
    post_write_hooks: [{ name: "black", type: "exec" }],
  });
});

test("Alembic stays where code reads its file", (t) => {
  const { steps, reasons } = migrated(
    { "alembic.ini": "[alembic]\nscript_location = db\n", "up.py": 'Config("alembic.ini")' },
    ["alembic"],
  );
  t.deepEqual(steps, []);
  t.regex(reasons, /up.py reads this file/);
});

test("a licence becomes an SPDX expression only where the build takes one", (t) => {
  const project = (version, lines) =>
    migrated({
      "pyproject.toml": `[build-system]\nrequires = ["setuptools>=${version}"]\n`,
      "setup.cfg": `[metadata]\nname = a\nversion = 1\n${lines}\n`,
    }).data.project;
  t.like(project(77, "license = MIT OR 0BSD\nlicense_files = COPYING"), {
    license: "MIT OR 0BSD",
    "license-files": ["COPYING"],
  });
  t.deepEqual(project(64, "license = MIT").license, { text: "MIT" });
  t.like(project(77, "license = BSD\nlicense_files = COPYING"), {
    license: { text: "BSD" },
    "license-files": undefined,
  });
  t.deepEqual(project(77, "license = MIT\nclassifiers = License :: OSI Approved :: MIT License").license, {
    text: "MIT",
  });
});

test("the summary names the files that stay", (t) => {
  t.regex(
    migrated({ ".flake8": "[flake8]\n", "alembic.ini": "broken" }).reasons,
    /flake8 does not read.*\n.*--with alembic/,
  );
});
