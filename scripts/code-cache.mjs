// Makes V8's code caches. Each run starts from the cache that bin/cfgtool.js picks for it, and adds what it compiled.

import { execFileSync } from "node:child_process";
import { ROOT } from "./bundle.mjs";

const SAVE_AT_EXIT = `
  process.argv.splice(1, 0, "cfgtool");
  const bin = require.resolve("./bin/cfgtool.js");
  process.on("exit", () => {
    const { script, cachePath } = require.cache[bin].exports;
    require("fs").writeFileSync(cachePath, script.createCachedData());
  });
  require(bin);
`;
const TOML = `# é\n[[a.b]]\nc = [1, 2.5, true] # c\nd = { e = "\\t", f = 'g' }\nh = 2024-05-07T09:30:00Z\ni = """\nj"""\n`;
const RUNS = [
  "check samples/pyproject.toml - --stdin-filename a.toml",
  "check samples/dialects/setup.cfg samples/dialects/demo.service samples/settings.ini --output-format concise",
  "check samples/app.toml --schema samples/app.schema.json",
  "format -",
  "convert samples/settings.ini",
  "get samples/app.toml name",
  "set samples/app.toml name other added 1 --diff",
];

export function writeCodeCaches() {
  // V8 rejects a cache that was made under other flags.
  const { NODE_OPTIONS, ...env } = process.env;
  for (const run of RUNS)
    execFileSync(process.execPath, ["-e", SAVE_AT_EXIT, "--", ...run.split(" ")], {
      cwd: ROOT,
      env,
      input: run.split(" ").includes("-") ? TOML : undefined,
      stdio: "pipe",
    });
}
