import { cpSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import test from "ava";
import { HOOKS } from "../scripts/hooks.mjs";
import { REFERENCE } from "../scripts/reference.mjs";
import { ROOT, workspace } from "./support/command.mjs";
import { engine } from "./support/engine.mjs";

const read = (page) => readFileSync(join(ROOT, page), "utf8");
const PAGES = [
  "README.md",
  ...readdirSync(join(ROOT, "docs")).flatMap((name) => (name.endsWith(".md") ? `docs/${name}` : [])),
];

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

for (const [page, text] of Object.entries(REFERENCE))
  test(`${page} is up to date`, (t) => t.is(read(page), text, "run npm run docs"));

test("the pre-commit hooks are up to date", (t) => t.is(read(".pre-commit-hooks.yaml"), HOOKS, "run npm run docs"));

test("each command line in the manual has flags that exist", (t) => {
  const lines = PAGES.flatMap((page) => [...read(page).matchAll(/(?:cfgtool |`)([a-z]+) ([^`\n|&]*)/g)]);
  for (const [line, name, words] of lines) {
    const command = engine.COMMANDS.find((candidate) => candidate.name === name);
    const known = command && engine.flagGroups(command).flatMap(([, flags]) => flags.map((flag) => `--${flag.name}`));
    for (const flag of (known && words.match(/--[a-z-]+/g)) ?? []) t.true(known.includes(flag), line);
  }
});

test("each link in the manual leads to a page, and to its heading", (t) => {
  const anchorOf = (heading) =>
    heading
      .toLowerCase()
      .replaceAll(" ", "-")
      .replace(/[^\w-]/g, "");
  for (const page of [...PAGES, ...Object.keys(REFERENCE), "CHANGELOG.md"])
    for (const [link, path, anchor] of read(page).matchAll(/\]\(([\w./-]+\.md|)(?:#([\w-]+))?\)/g)) {
      const headings = [...read(path ? join(dirname(page), path) : page).matchAll(/^#+ (.*)/gm)];
      t.true(!anchor || headings.some(([, heading]) => anchorOf(heading) === anchor), `${page}: ${link}`);
    }
});

for (const page of ["docs/ci.md", "docs/in-step.md"])
  test(`the project config in ${page} is valid`, (t) => {
    const [, config] = /```toml\n(.*?)```/s.exec(read(page));
    t.is(workspace(t, { "cfgtool.toml": config }).run("check . --strict").code, 0);
  });
