// Builds release/cfgtool: a copy of the running Node with the whole command inside it.

import { execFileSync } from "node:child_process";
import { mkdirSync, rmSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { build } from "esbuild";
import { bundleOptions, ROOT } from "./bundle.mjs";
import { writeNotices } from "./notices.mjs";

const require = createRequire(import.meta.url);
const work = join(ROOT, "build/package");
const entry = join(work, "cfgtool.js");
const output = join(ROOT, "release", process.platform === "win32" ? "cfgtool.exe" : "cfgtool");

rmSync(output, { force: true });
mkdirSync(work, { recursive: true });
const bundled = await build({ ...bundleOptions("src/cli/start.ts", entry), minify: true });

// pkg's default mode downloads a patched Node. This one works offline, and runs `npx postject` in a temporary folder,
// which has to be inside the project for npx to find the local copy.
Object.assign(process.env, { TMPDIR: work, TEMP: work, TMP: work });
const platform = { darwin: "macos", win32: "win" }[process.platform] ?? process.platform;
await require("@yao-pkg/pkg/lib-es5/sea.js").default(entry, {
  useLocalNode: true,
  signature: true,
  seaConfig: { useCodeCache: true },
  targets: [{ nodeRange: `node${process.versions.node}`, platform, arch: process.arch, output }],
});

// When the injection fails, pkg says nothing and leaves a plain copy of Node.
const printed = execFileSync(output, ["--version"], { env: {}, encoding: "utf8" }).trim();
if (printed !== require("../package.json").version) {
  rmSync(output);
  throw new Error(`the executable does not hold cfgtool: --version printed ${printed}`);
}
writeNotices([bundled], "release/NOTICES.txt");
console.log(`Built ${output}`);
