import { chmodSync, cpSync, existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import test from "ava";
import { ROOT, workspace } from "../support/command.mjs";

const SPY = `const vm = require("vm"), { Script } = vm;
  Math.random = () => 0.5;
  vm.Script = function (code, options) {
    const script = new Script(code, options);
    console.log(script.cachedDataRejected === false ? "cached" : "compiled");
    return script;
  };`;

/** A copy of the package that has run once. `start` runs it again, and says how its code was loaded. */
function installed(t) {
  const { folder, spawn } = workspace(t, { "a.toml": "a = 1\n", "spy.cjs": SPY });
  for (const part of ["bin", "dist"]) cpSync(join(ROOT, part), join(folder, part), { recursive: true });
  const caches = join(folder, "cache/cfgtool");
  const start = (env = {}, node = process.execPath) => {
    const args = ["--require", "./spy.cjs", "bin/cfgtool.js", "check", "a.toml"];
    const { code, out, err } = spawn(node, args, { env: { XDG_CACHE_HOME: join(folder, "cache"), ...env } });
    t.deepEqual({ code, err }, { code: 0, err: "Checked 1 file: no problems.\n" });
    return out.trim();
  };
  t.is(start(), "compiled");
  return { folder, start, caches, cache: join(caches, readdirSync(caches)[0]) };
}

const rewrite = (path, change) => writeFileSync(path, change(readFileSync(path)));

for (const [fault, spoil] of Object.entries({
  "is cut": ({ cache }) => rewrite(cache, (bytes) => bytes.subarray(0, bytes.length - 4096)),
  "is empty": ({ cache }) => writeFileSync(cache, ""),
  "has a damaged byte": ({ cache }) => rewrite(cache, (bytes) => bytes.with(5000, ~bytes[5000])),
  "others may write": ({ cache }) => chmodSync(cache, 0o666),
  "is of another bundle of the same length": ({ folder }) =>
    rewrite(join(folder, "dist/check.js"), (bytes) => String(bytes).replace("is too large", "is too great")),
}))
  test(`a cache that ${fault} is not loaded, and is made again`, (t) => {
    const copy = installed(t);
    t.is(copy.start(), "cached");
    spoil(copy);
    t.deepEqual([copy.start(), copy.start()], ["compiled", "cached"]);
  });

test("no cache is loaded from below a folder that others may write, or made there", (t) => {
  const { start, folder } = installed(t);
  chmodSync(join(folder, "cache"), 0o777);
  t.is(start(), "compiled");
  mkdirSync(join(folder, "cache/other"));
  start({ XDG_CACHE_HOME: join(folder, "cache/other") });
  t.false(existsSync(join(folder, "cache/other/cfgtool")));
});

test("a cache does not outlast the file of the Node that made it", (t) => {
  const { start, folder } = installed(t);
  const node = join(folder, "node");
  cpSync(process.execPath, node);
  const env = { LD_LIBRARY_PATH: join(process.execPath, "../../lib") };
  t.deepEqual([start(env, node), start(env, node)], ["compiled", "cached"]);
  cpSync(process.execPath, node);
  t.is(start(env, node), "compiled");
});

test("it runs with nowhere to keep a cache", (t) => {
  const { start } = installed(t);
  for (const env of [{ XDG_CACHE_HOME: "/dev/null" }, { XDG_CACHE_HOME: "", HOME: "" }])
    t.deepEqual([start(env), start(env)], ["compiled", "compiled"]);
});
