// Builds on install. For a global install from git, npm leaves out the dev dependencies, so they are fetched first.

import { execSync } from "node:child_process";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "./bundle.mjs";

if (!existsSync(join(ROOT, "node_modules/esbuild"))) {
  // The outer npm passes these on, and they would send the inner one to the global folder.
  const inherited = /^npm_config_(global|location|prefix|omit|production|dry_run)$/i;
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !inherited.test(name)));
  execSync("npm ci --include=dev --ignore-scripts --no-audit --no-fund", { cwd: ROOT, env, stdio: ["ignore", 2, 2] });
}
await import("./build.mjs");
