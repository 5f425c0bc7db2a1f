// The expected results are model-labelled, from each tool's own reader.

import test from "ava";
import { migrated } from "../support/migration.mjs";

function moves(title, files, tool) {
  test(title, (t) => {
    const result = migrated(files);
    t.deepEqual(result.data.tool, tool);
    t.deepEqual(Object.keys(result.files), ["pyproject.toml"]);
  });
}

function stays(title, files, reason) {
  test(title, (t) => {
    const result = migrated(files);
    t.deepEqual(result.files, files);
    t.regex(result.reasons, reason);
  });
}

moves(
  "mypy's keys get their types, and a pattern keeps its comma",
  { "mypy.ini": "[mypy]\nStrict = on\npython_version = 3.10\nexclude = a{1,2}\nmypy_path = a:b\nverbosity = 1\n" },
  { mypy: { strict: true, python_version: "3.10", exclude: "a{1,2}", mypy_path: ["a", "b"], verbosity: 1 } },
);
moves(
  "mypy's versions disagree on an empty target, so it stays text",
  { "mypy.ini": "[mypy]\nfiles = a, b,\n" },
  { mypy: { files: "a, b," } },
);
moves(
  "a later section of mypy replaces an earlier one for its module",
  { "setup.cfg": "[mypy]\n[mypy-a,b]\nignore_errors = 1\n[mypy-a]\nfollow_imports = skip\n" },
  {
    mypy: {
      overrides: [
        { module: "b", ignore_errors: true },
        { module: "a", follow_imports: "skip" },
      ],
    },
  },
);
moves(
  "pytest splits as a shell or by lines, and a plug-in's key stays text",
  { "tox.ini": "[pytest]\naddopts = -k 'a b'\nmarkers =\n  a: b, c\nlog_format = %(name)s\ntimeout = 5\n" },
  { pytest: { ini_options: { addopts: ["-k", "a b"], markers: ["a: b, c"], log_format: "%(name)s", timeout: "5" } } },
);
moves(
  "coverage takes the sections of its plug-ins along",
  { ".coveragerc": "[run]\nplugins = a.b\nomit = x, y\n[report]\nexclude_also = x{1,3}\n[a.b]\nc = 1\n" },
  {
    coverage: {
      run: { plugins: ["a.b"], omit: ["x", "y"] },
      report: { exclude_also: ["x{1,3}"] },
      a: { b: { c: "1" } },
    },
  },
);
moves(
  "isort joins its two sections",
  { "setup.cfg": "[isort]\nknown_django = a,\n  b\n[tool:isort]\nimport_heading_stdlib = 5%%, a\n" },
  { isort: { known_django: ["a", "b"], import_heading_stdlib: "5%, a" } },
);
moves(
  "pylint has comments after values, and commas in patterns",
  { ".pylintrc": "[MAIN]\njobs = 0 # all\nignore-patterns = a{1,3},b\nreports = n\n" },
  { pylint: { main: { jobs: 0, "ignore-patterns": ["a{1,3}", "b"], reports: false } } },
);

test("pylint's sections keep their order where it counts", (t) => {
  const { data } = migrated({ pylintrc: "[Z]\ndisable = all\n[A]\nenable = C0114\n" });
  t.deepEqual(Object.keys(data.tool.pylint), ["z", "a"]);
});

test("a path that ends in a backslash is written as old TOML readers need it", (t) => {
  const { files } = migrated({ ".coveragerc": "[paths]\na = *\\b\\\n" });
  t.is(files["pyproject.toml"], '[tool.coverage.paths]\na = ["*\\\\b\\\\"]\n');
});

test("a hidden section stays, and stays hidden", (t) => {
  const { files, data, reasons } = migrated({ "mypy.ini": "[mypy]\n", "setup.cfg": "[mypy]\nstrict = 1\n" });
  t.deepEqual(data, { tool: { mypy: {} } });
  t.is(files["setup.cfg"], "[mypy]\nstrict = 1\n");
  t.regex(reasons, /no effect/);
});

const RUN = { ".coveragerc": "[run]\nbranch = 1\n" };
const STRICT = "[mypy]\nstrict = 1\n";
stays(
  "a move must not uncover another file",
  { ...RUN, "tox.ini": "[coverage:run]\ntimid = 1\n" },
  /then read tox.ini/,
);
stays(
  "a move must not wake a table",
  { "mypy.ini": STRICT, "pyproject.toml": "[tool.mypy]\npretty = true\n" },
  /`pretty` would come into effect/,
);
stays(
  "pyproject.toml hides setup.cfg from mypy",
  { "setup.cfg": STRICT, "pyproject.toml": "[tool.mypy]\npretty = true\n" },
  /reads pyproject.toml instead/,
);
stays("an empty pytest.ini hides tox.ini", { "pytest.ini": "", "tox.ini": "[pytest]\na = 1\n" }, /reads pytest.ini/);
stays("another section holds a tool's own file", { "pytest.ini": "[pytest]\n[flake8]\n" }, /keeps this file in place/);
stays("a plug-in holds mypy's file", { "mypy.ini": `${STRICT}[pydantic-mypy]\na = 1\n` }, /a plug-in looks/);
stays("[DEFAULT] has no form", { "setup.cfg": `[DEFAULT]\na = 1\n${STRICT}` }, /\[DEFAULT\]/);
stays("a variable may hold several items", { ".coveragerc": "[run]\nomit = $OMIT\n" }, /the variable in `omit`/);
stays("pylint's versions disagree on tox.ini", { "tox.ini": "[pylint]\njobs = 1\n" }, /pylint 2 ignores/);
stays(
  "tox uses a value",
  { "tox.ini": "[pytest]\naddopts = -q\n[testenv]\ncommands = pytest {[pytest]addopts}\n" },
  /tox takes a value/,
);
stays("flake8, tox and unknown sections", { "tox.ini": "[flake8]\n[tox]\n[other]\n" }, /flake8 .*\ntox .*\n.*no place/);

for (const [path, text] of Object.entries({
  Makefile: "test:\n\tpytest --cov-config .coveragerc\n",
  "tox.ini": "[testenv]\nsetenv = COVERAGE_RCFILE={toxinidir}/.coveragerc\n",
  ".github/actions/test/action.yml": "run: coverage run --rcfile=./.coveragerc\n",
  "noxfile.py": 'session.run(\n  "--rcfile",\n  ".coveragerc",\n)\n',
}))
  stays(`${path} sends coverage to its file`, { ...RUN, [path]: text }, /names this file/);

test("a comment, or a file of the same name elsewhere, holds nothing back", (t) => {
  const Makefile = "# --rcfile=.coveragerc\na:\n\tcoverage run --rcfile=sub/.coveragerc\n";
  t.false(".coveragerc" in migrated({ ...RUN, Makefile }).files);
});

test("an emptied file stays for a command that is given it", (t) => {
  const { files, notes } = migrated({ "setup.cfg": STRICT, Makefile: "a:\n\tflake8 --config setup.cfg\n" });
  t.is(files["setup.cfg"], "");
  t.regex(notes.join(), /kept with no settings/);
});

test("comments move with their sections, keys and items", (t) => {
  const { files } = migrated({
    "setup.cfg": "; Ours\n[coverage:run]\n# Why\nomit =\n  # Old\n  a\n#  b\n\nbranch = 1\n\n# Theirs\n[flake8]\n",
  });
  t.deepEqual(files, {
    "pyproject.toml": '# Ours\n[tool.coverage.run]\n# Why\nomit = [\n  # Old\n  "a",\n  #  b\n]\n\nbranch = true\n',
    "setup.cfg": "# Theirs\n[flake8]\n",
  });
});

test("a header may hold a Unicode line separator", (t) => {
  t.is(migrated({ "setup.cfg": `[a\u2028b]\nc = 1\n${STRICT}` }).files["setup.cfg"], "[a\u2028b]\nc = 1\n");
});
