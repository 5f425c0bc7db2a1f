import { chmodSync, chownSync, existsSync, lstatSync, readdirSync, statSync, symlinkSync, truncateSync } from "node:fs";
import { join } from "node:path";
import test from "ava";
import { BIN, workspace } from "../support/command.mjs";
import { DIALECTS, engine, findings } from "../support/engine.mjs";

const isRoot = process.getuid?.() === 0;
const NOBODY = 65534;
const lines = (count, make) => Array.from({ length: count }, (_, index) => make(index)).join("\n");

/** Runs the command with some code loaded before it. */
function runAfter(space, code, args) {
  space.write("../before.cjs", code);
  return space.spawn(process.execPath, ["--require", "../before.cjs", BIN, ...args.split(" ")]);
}

test("a write keeps the mode, the owner and the link, and is skipped when nothing changes", (t) => {
  const { run, folder } = workspace(t, { "real.toml": "a=1\n" });
  const real = join(folder, "real.toml");
  chmodSync(real, 0o640);
  if (isRoot) chownSync(real, NOBODY, NOBODY);
  symlinkSync("real.toml", join(folder, "link.toml"));
  const before = statSync(real);
  run("format -w link.toml");
  const after = statSync(real);
  t.like(after, { mode: before.mode, uid: before.uid, gid: before.gid, size: 6 });
  t.true(lstatSync(join(folder, "link.toml")).isSymbolicLink());
  run("format -w link.toml");
  t.is(statSync(real).mtimeMs, after.mtimeMs);
});

test("a write that runs out of room leaves the original", (t) => {
  const text = lines(2000, (index) => `k${index}=1`);
  const { shell, read, folder } = workspace(t, { "a.toml": text });
  const { code, err } = shell("trap '' XFSZ; ulimit -f 4; cfgtool format -w a.toml");
  t.is(code, 2);
  t.regex(err, /can't write a\.toml.*the file is as it was/s);
  t.is(read("a.toml"), text);
  t.deepEqual(readdirSync(folder), ["a.toml"]);
});

(existsSync("/dev/full") ? test : test.skip)("a full disk on stdout is a failure", (t) => {
  t.like(workspace(t, { "a.ini": "a = 1" }).shell("cfgtool convert a.ini > /dev/full"), {
    code: 2,
    err: "error: can't write the output: the disk is full\n",
  });
});

test("a file that changed since it was read is not overwritten", async (t) => {
  const { folder, read } = workspace(t, { "a.toml": "theirs" });
  const write = { path: join(folder, "a.toml"), bytes: Buffer.from("ours"), original: Buffer.from("before") };
  await t.throwsAsync(engine.writeFile(write), {
    message: /changed after it was read/,
  });
  t.is(read("a.toml"), "theirs");
  t.deepEqual(readdirSync(folder), ["a.toml"]);
});

test("a closed pipe ends the run quietly, and a slow one gets everything", (t) => {
  const { shell } = workspace(t, { "a.ini": lines(30_000, (index) => `k${index} = v`) });
  t.deepEqual(shell("cfgtool convert a.ini | head -1"), { code: 0, out: 'k0 = "v"\n', err: "" });
  t.is(shell("(sleep 0.2; cat a.ini) | cfgtool convert --from ini | (sleep 0.4; wc -l)").out.trim(), "30000");
});

test("an oversized input is refused", (t) => {
  const { run, folder } = workspace(t, { "a.toml": "" });
  truncateSync(join(folder, "a.toml"), 256 * 2 ** 20 + 1);
  t.like(run("check a.toml"), { code: 2, err: "error: a.toml is too large: the limit is 256 MiB\n" });
});

test("deep nesting is one error in every reader that nests", (t) => {
  const brackets = "[".repeat(5000);
  const dots = "a.".repeat(5000);
  const cases = [
    ["json", brackets],
    ["tagged-json", brackets],
    ["npm", `[${dots}a]`],
    ["toml", `a = ${"{a=".repeat(5000)}`],
  ];
  for (const format of ["toml", "ini", "cli11"])
    cases.push([format, `a = ${brackets}`], [format, `${dots}a = 1`], [format, `[${dots}a]`]);
  for (const [format, text] of cases) t.regex(findings(text, format).join(), /^1:\d+ !nesting-too-deep$/, format);
});

test("a flood of errors is cut short in every reader", (t) => {
  for (const format of ["toml", ...DIALECTS]) t.is(findings("= 1\n".repeat(500), format).length, 100, format);
  t.regex(workspace(t, { "a.toml": "= 1\n".repeat(9) }).run("check a.toml --max-diagnostics 2").err, /7 more problems/);
});

test("an input that would exhaust memory is refused instead", (t) => {
  const { run } = workspace(t, {
    "a.ini": lines(1_000_000, (index) => `[s${index}]`),
    "my.cnf": `[s]\na = ${"\\n".repeat(3_000_000)}`,
    "b.toml": lines(1_000_000, (index) => `k${index}=1`),
  });
  for (const args of ["convert a.ini --to json", "check my.cnf", "format --diff b.toml"]) {
    const { code, err } = run(args, { env: { NODE_OPTIONS: "--max-old-space-size=64" } });
    t.is(code, 2, args);
    t.regex(err, /too large for the memory limit.*--max-old-space-size/s);
  }
});

test("a result that does not read back is not written, and the command says so", (t) => {
  const text = `a="${"x".repeat(100)}"\nb=1\n`;
  // Stands in for a fault in a feature: the long string is damaged as it is copied into the result.
  const damage = `const { copy } = Buffer.prototype;
    Buffer.prototype.copy = function (to, at, ...range) {
      const count = copy.call(this, to, at, ...range);
      if (count > 100 && to[at + 50] === 120) to[at + 50] = 121;
      return count;
    };`;
  const space = workspace(t, { "a.toml": text });
  const formatted = runAfter(space, damage, "format -w a.toml");
  t.is(formatted.code, 2);
  t.regex(formatted.err, /did not read back as intended.*nothing was written/);
  t.regex(runAfter(space, damage, "set a.toml b 2").err, /a\.toml is unchanged/);
  t.is(space.read("a.toml"), text);
});
