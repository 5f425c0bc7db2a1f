import { spawnSync } from "node:child_process";
import { join } from "node:path";
import test from "ava";
import { ROOT } from "../support/command.mjs";
import { brief, engine } from "../support/engine.mjs";

/** A workspace over `files`, with no disk. */
function inMemory(files) {
  const reads = [];
  const workspace = new engine.Workspace({
    readFile: (path) => reads.push(path) && Buffer.from(files[join(ROOT, path)] ?? files[path]),
    pathKind: (path) => ((files[join(ROOT, path)] ?? files[path]) === undefined ? undefined : "file"),
    note() {},
  });
  const check = (path) => {
    const file = workspace.open(path, { isCheck: true });
    return brief(engine.checkFile(file, file.schema()).list());
  };
  return { workspace, reads, check };
}

test("a file, its config and its schema are read once, until they are forgotten", (t) => {
  const files = {
    "/p/cfgtool.toml": '[[files]]\nmatch = "*.toml"\nschema = "s.json"',
    "/p/s.json": '{"$ref": "t.json"}',
    "/p/t.json": '{"required": ["a"]}',
    "/p/a.toml": "a = 1",
    "/p/b.toml": "b = 1",
  };
  const { workspace, reads, check } = inMemory(files);
  const change = (path, text) => {
    files[path] = text;
    workspace.forget(path);
  };
  t.deepEqual(
    [check("/p/a.toml"), check("/p/b.toml"), check("/p/b.toml")],
    [[], ["1:1 !schema-violation"], ["1:1 !schema-violation"]],
  );
  t.is(reads.length, 5);
  change("/p/a.toml", "a = ?");
  t.deepEqual(check("/p/a.toml"), ["1:5 !unquoted-string"]);
  t.is(reads.length, 6);
  change("/p/t.json", "{}");
  t.deepEqual(check("/p/b.toml"), []);
  change("/p/cfgtool.toml", "exlude = []");
  t.throws(() => check("/p/b.toml"), { message: /project config .* has errors/ });
});

const CHECK_CHANGING_TEXT = `
  const { Workspace, checkFile } = require("./build/engine.cjs");
  const workspace = new Workspace({ pathKind() {}, note() {} });
  const check = (round) => {
    const text = Array.from({ length: 200 }, (_, line) => \`a_rather_long_key_\${round}_\${line} = "\${line}"\`).join("\\n");
    for (const path of ["a.toml", "a.ini"]) {
      const file = workspace.open(path, { isCheck: true }, Buffer.from(\`\${text}\\n[broken\`));
      checkFile(file, undefined);
      file.parse().locate(round);
    }
  };
  const usedAfter = (from, to) => {
    for (let round = from; round < to; round++) check(round);
    gc();
    gc();
    const { heapUsed, arrayBuffers } = process.memoryUsage();
    return heapUsed + arrayBuffers;
  };
  console.log(-usedAfter(0, 200) + usedAfter(200, 1200));
`;

test("the heap is flat after a thousand checks of changing text", (t) => {
  const { stdout, stderr } = spawnSync(process.execPath, ["--expose-gc", "-e", CHECK_CHANGING_TEXT], {
    cwd: ROOT,
    encoding: "utf8",
  });
  t.is(stderr, "");
  // The texts alone come to 14 MB.
  t.true(Number.parseInt(stdout, 10) < 1_000_000, `it grew by ${stdout}`);
});
