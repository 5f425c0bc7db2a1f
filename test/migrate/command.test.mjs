import { existsSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import test from "ava";
import { ROOT } from "../support/command.mjs";
import { scenario } from "../support/scenario.mjs";
import { writingSpace } from "../support/writing.mjs";

const MYPY = { "mypy.ini": "[mypy]\nstrict = True\n" };
const MYPY_TABLE = "[tool.mypy]\nstrict = true\n";
const TWO_TOOLS = { ...MYPY, "setup.cfg": "[flake8]\na=1\n\n[isort]\natomic = 1\n" };

scenario("the preview shows every file, and changes none", {
  files: MYPY,
  run: "cfgtool migrate && ls",
  out: `--- /dev/null
+++ pyproject.toml
@@ -0,0 +1,2 @@
+[tool.mypy]
+strict = true
--- mypy.ini
+++ /dev/null
@@ -1,2 +0,0 @@
-[mypy]
-strict = True
mypy.ini
`,
  says: /With --write this would write 1 file, and remove mypy.ini/,
});

scenario("--write edits pyproject.toml, and says why the rest stays", {
  files: { "pyproject.toml": "[tool.z]\na   = 1 # ours\n", "setup.cfg": TWO_TOOLS["setup.cfg"] },
  run: `printf '${MYPY["mypy.ini"]}' > mypy.ini; cfgtool migrate --write && ls`,
  out: "pyproject.toml\nsetup.cfg\n",
  says: /Left in place:\n {2}\[flake8\] in setup.cfg\n {4}flake8 does not read pyproject.toml\n/,
  after: {
    "pyproject.toml": `[tool.z]\na   = 1 # ours\n\n[tool.isort]\natomic = true\n\n${MYPY_TABLE}`,
    "setup.cfg": "[flake8]\na=1\n",
  },
});

scenario("--check fails only while something could move", {
  files: { "p/mypy.ini": MYPY["mypy.ini"] },
  run: "cfgtool migrate p --check; echo $?; cfgtool migrate p --check --only isort --only pytest; echo $?",
  out: "1\n0\n",
});

scenario("--only leaves the other tools", {
  files: TWO_TOOLS,
  run: "cfgtool migrate -w --only isort",
  after: { "pyproject.toml": "[tool.isort]\natomic = true\n", "setup.cfg": "[flake8]\na=1\n" },
});

scenario("a clash shows both places, and writes nothing", {
  files: { ...TWO_TOOLS, "pyproject.toml": "[tool.mypy]\nstrict = false\n" },
  run: "cfgtool migrate --write",
  code: 1,
  says: /migration-clash.*mypy.ini:2:1.*pyproject.toml:2:1.*Nothing was changed/s,
});

scenario("a broken file stops the migration", {
  files: { ...MYPY, "pyproject.toml": "[tool\n" },
  run: "cfgtool migrate --write",
  code: 1,
  says: /pyproject.toml:1/,
});

scenario("a file is no project", { files: MYPY, run: "cfgtool migrate mypy.ini", code: 2, says: /is not a folder/ });

scenario("convert points to migrate", {
  files: { "setup.cfg": "[metadata]\nname = a\n" },
  run: "cfgtool convert setup.cfg -o pyproject.toml",
  says: /`cfgtool migrate`/,
});

test("check does not load the migration", (t) => {
  const hasIt = (name) => readFileSync(join(ROOT, "dist", name), "utf8").includes("coverage[toml]");
  t.deepEqual(["check.js", "cfgtool.js"].map(hasIt), [false, true]);
});

for (const fault of ["kill", "full"])
  test(`after a fault (${fault}) at any step no setting is lost, and the next run finishes`, (t) => {
    const space = writingSpace(t, {});
    const text = (name) => (existsSync(space.path(name)) ? space.read(name) : "");
    let stoppedBetween = 0;
    for (let step = 1; ; step++) {
      for (const name of readdirSync(space.folder)) rmSync(space.path(name), { recursive: true });
      for (const [name, content] of Object.entries(TWO_TOOLS)) space.write(name, content);
      const { code, out } = space.run("migrate -w", { fault, step });
      if (code === 0 && !out.includes("struck")) break;
      const hasTables = text("pyproject.toml") === `[tool.isort]\natomic = true\n\n${MYPY_TABLE}`;
      const isUntouched = Object.entries(TWO_TOOLS).every(([name, content]) => text(name) === content);
      t.true(hasTables || isUntouched, `step ${step}`);
      if (hasTables && text("mypy.ini") !== "") stoppedBetween++;
      t.is(space.run("migrate -w").code, 0, `step ${step}`);
      t.deepEqual(
        ["pyproject.toml", "setup.cfg", "mypy.ini"].map(text),
        [`[tool.isort]\natomic = true\n\n${MYPY_TABLE}`, "[flake8]\na=1\n", ""],
        `step ${step}`,
      );
    }
    t.true(stoppedBetween > 0);
  });
