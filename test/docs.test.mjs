import { cpSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import test from "ava";
import { PAGE } from "../scripts/diagnostics-page.mjs";
import { HOOKS } from "../scripts/hooks.mjs";
import { ROOT, workspace } from "./support/command.mjs";
import { engine } from "./support/engine.mjs";

const read = (page) => readFileSync(join(ROOT, page), "utf8");
const PAGES = ["README.md", ...readdirSync(join(ROOT, "docs")).map((name) => `docs/${name}`)];

for (const page of PAGES) {
  const blocks = [...read(page).matchAll(/^```console\n(.*?)^```/gms)];
  const examples = blocks.flatMap(([, block]) => block.split(/^\$ /m).slice(1));
  if (examples.length === 0) continue;
  test(`the examples in ${page} print what it says, in order`, (t) => {
    const space = workspace(t);
    cpSync(join(ROOT, "samples"), join(space.folder, "samples"), { recursive: true });
    for (const example of examples) {
      const [command, ...output] = example.split("\n");
      t.is(space.shell(`exec 2>&1; ${command}`).out.trimEnd(), output.join("\n").trimEnd(), command);
    }
  });
}

test("the diagnostics page is up to date", (t) => t.is(read("docs/diagnostics.md"), PAGE, "run npm run docs"));

test("the pre-commit hooks are up to date", (t) => t.is(read(".pre-commit-hooks.yaml"), HOOKS, "run npm run docs"));

test("the manual names every flag", (t) => {
  const manual = PAGES.map(read).join("");
  const flags = engine.COMMANDS.flatMap(engine.flagGroups).flatMap(([, group]) => group.map(({ name }) => `--${name}`));
  t.deepEqual(
    flags.filter((flag) => !manual.includes(`\`${flag}`)),
    [],
  );
});

test("the manual's project config is valid", (t) => {
  const [, config] = /```toml\n(.*?)```/s.exec(read("docs/project-config.md"));
  t.is(workspace(t, { "cfgtool.toml": config }).run("check . --strict").code, 0);
});
