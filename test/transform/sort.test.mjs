import test from "ava";
import fc from "fast-check";
import { format, parse } from "../../dist/library.js";
import { scenario } from "../support/scenario.mjs";

const sorts = (title, name, flags, before, after) =>
  scenario(title, {
    files: { [name]: before },
    run: `cfgtool format -w ${name} ${flags} && cfgtool format --check ${name} ${flags}`,
    after: { [name]: after },
  });

const refuses = (title, name, flags, text, says) =>
  scenario(title, { files: { [name]: text }, run: `cfgtool format -w ${name} ${flags}`, code: 1, says });

sorts(
  "only the named tables are sorted, in natural order, and a blank line parts groups",
  "a.toml",
  "--sort-tables 'target.*.deps'",
  "z = 1\na = 1\n\n[target.x.deps]\nv10 = 1 # ten\n# nine\nv9 = 1\n\nb = 1\nA = 1\n",
  "z = 1\na = 1\n\n[target.x.deps]\n# nine\nv9 = 1\nv10 = 1 # ten\n\nA = 1\nb = 1\n",
);

sorts(
  "dotted keys and inline tables are sorted, and what is inside them only if it is named",
  "a.toml",
  "--sort-tables deps --sort-tables inline --sort-arrays 'inline.*'",
  'inline = { b = [2, 1], a = { z = 1, y = 2 } }\n\n[deps]\nb.version = "1"\nb.path = "x"\na = "1"\n',
  'inline = { a = { z = 1, y = 2 }, b = [1, 2] }\n\n[deps]\na = "1"\nb.version = "1"\nb.path = "x"\n',
);

sorts(
  "an item takes its comments along",
  "a.toml",
  "--sort-arrays list",
  'list = [\n  # why\n  "pytest-cov",\n  "pytest>=8", # pinned\n\n  10,\n  9,\n]\n',
  'list = [\n  "pytest>=8", # pinned\n  # why\n  "pytest-cov",\n\n  9,\n  10,\n]\n',
);

sorts(
  "the lists of an INI file are sorted in their own form",
  "setup.cfg",
  "--sort-arrays options.install_requires --sort-arrays flake8.ignore",
  "[options]\ninstall_requires =\n    six\n    # parser\n    attrs\n\n[flake8]\nignore = W503, E10, E9\n",
  "[options]\ninstall_requires =\n    # parser\n    attrs\n    six\n\n[flake8]\nignore = E9, E10, W503\n",
);

sorts(
  "a fenced region keeps its order",
  "a.toml",
  "--sort-arrays '*'",
  "a = [2, 1]\n# cfgtool: format off\nb = [2, 1]\n",
  "a = [1, 2]\n# cfgtool: format off\nb = [2, 1]\n",
);

refuses(
  "patterns with an exception",
  "a.toml",
  "--sort-arrays a",
  'a = ["src", "!src/x"]\n',
  /acts on the items before/,
);
refuses("a command line", "a.toml", "--sort-arrays a", 'a = ["run", "--all"]\n', /command line/);
refuses(
  "a list that its program takes in order",
  "pyproject.toml",
  "--sort-arrays 'tool.pytest.*.*'",
  '[tool.pytest.ini_options]\nfilterwarnings = ["ignore", "error"]\n',
  /takes the items in order/,
);
refuses(
  "the commands of tox",
  "tox.ini",
  "--sort-arrays testenv.commands",
  "[testenv]\ncommands =\n    pytest\n    coverage report\n",
  /takes the items in order/,
);
refuses(
  "a repeated key",
  "a.service",
  "--sort-arrays Service.ExecStartPre",
  "[Service]\nExecStartPre=/b\nExecStartPre=/a\n",
  /act in order/,
);
refuses("a section that is read in order", "uwsgi.ini", "--sort-tables uwsgi", "[uwsgi]\nb = 1\na = 1\n", /place of/);

refuses(
  "a command, by its name",
  "a.toml",
  "--sort-arrays cmd",
  'cmd = ["python", "app.py"]\n',
  /its name.*sort-arrays\s+Looked/s,
);
refuses(
  "a continued line",
  "tox.ini",
  "--sort-arrays testenv.deps",
  "[testenv]\ndeps =\n    b \\\n    >=2\n    a\n",
  /next line/,
);
sorts(
  "a wildcard leaves text that only looks like a list",
  "setup.cfg",
  "--sort-arrays 'metadata.*'",
  "[metadata]\nauthor = Smith, John\nplatforms = b, a\n",
  "[metadata]\nauthor = Smith, John\nplatforms = a, b\n",
);

test("sorting keeps the items and the comments, and a second run changes nothing", (t) => {
  const item = fc.constantFrom('"b"', '"a10"', '"a9"', "2", "1.5", "[2, 1]", "{ b = 1, a = 2 }", '"""z\nx"""');
  const gap = fc.constantFrom(",", ", ", ",\n", ",\n\n", ", # NOTE\n", ",\n# NOTE\n", " # NOTE\n,", "\n,");
  const layout = fc.record({ arrayLayout: fc.constant("keep"), lineWidth: fc.constant(12) }, { requiredKeys: [] });
  const members = (text) =>
    parse(text, { from: "toml" })
      .a.map((one) => JSON.stringify(one))
      .sort();
  fc.assert(
    fc.property(fc.array(fc.tuple(item, gap)), fc.constantFrom("", "\n"), layout, (pieces, start, asked) => {
      let count = 0;
      const text = `a = [${start}${pieces.flat().join("")}]\n`.replaceAll("NOTE", () => `n${count++}`);
      const options = { from: "toml", sortArrays: ["a"], ...asked };
      const once = format(text, options).text;
      t.is(format(once, options).text, once);
      t.deepEqual(members(once), members(text));
      t.deepEqual(once.match(/# n\d+$/gm)?.sort(), text.match(/# n\d+$/gm)?.sort());
    }),
    { seed: 1, numRuns: 500 },
  );
});
