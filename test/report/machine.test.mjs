import test from "ava";
import { workspace } from "../support/command.mjs";

const NAME = "a b,%\n.toml";
const check = (t, report) =>
  workspace(t, { [NAME]: 'k = 1\n"é" = 1\nk = 2\n' }).run(["check", NAME, "--output-format", report]).out;

test("json has every field", (t) => {
  const place = (line) => ({ file: NAME, line, column: 1, endLine: line, endColumn: 2 });
  t.deepEqual(JSON.parse(check(t, "json")), [
    {
      ...place(3),
      severity: "error",
      code: "duplicate-key",
      message: "`k` is defined twice",
      help: "remove or rename one of them",
      related: [{ ...place(1), message: "first defined here" }],
    },
  ]);
});

test("github escapes the user's text", (t) => {
  t.is(
    check(t, "github"),
    "::error file=a b%2C%25%0A.toml,line=3,col=1,endLine=3,endColumn=2,title=duplicate-key::`k` is defined twice%0Ahelp: remove or rename one of them\n",
  );
});

test("sarif names the rule and the place", (t) => {
  const [run] = JSON.parse(check(t, "sarif")).runs;
  t.is(run.tool.driver.rules[0].id, "duplicate-key");
  t.deepEqual(run.results[0].locations[0].physicalLocation, {
    artifactLocation: { uri: "a%20b%2C%25%0A.toml" },
    region: { startLine: 3, startColumn: 1, endLine: 3, endColumn: 2 },
  });
});

test("concise stays on one line", (t) => {
  t.is(check(t, "concise"), "a b,%<U+000A>.toml:3:1: error[duplicate-key]: `k` is defined twice\n");
});

test("columns count characters all along a long line, in every format", (t) => {
  const item = '"é大😀a\u200b", ';
  const { run } = workspace(t, { "a.toml": `# ${"é".repeat(300)}\nk = [${item.repeat(90)}]` });
  const columns = Array.from({ length: 90 }, (_, index) => 11 + index * [...item].length);
  const spellings = {
    full: /a\.toml:2:(\d+)/g,
    concise: /a\.toml:2:(\d+)/g,
    json: /"column":(\d+)/g,
    sarif: /"startColumn":(\d+)/g,
    github: /col=(\d+)/g,
  };
  for (const [report, spelling] of Object.entries(spellings)) {
    const found = run(`check a.toml --output-format ${report}`).out.matchAll(spelling);
    t.deepEqual(
      [...found].map(([, column]) => Number(column)),
      columns,
      report,
    );
  }
});
