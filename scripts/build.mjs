// Builds dist/: the command, and a file for each library that it loads only when needed.

import { rmSync } from "node:fs";
import { basename, join } from "node:path";
import { build } from "esbuild";
import { bundleOptions, ROOT } from "./bundle.mjs";

const libraries = new Set();

const splitLibraries = {
  name: "split-libraries",
  setup(plugin) {
    plugin.onResolve({ filter: /./ }, ({ path, importer }) => {
      if (basename(importer) !== "libraries.ts") return undefined;
      libraries.add(path);
      return { path: `./${basename(path)}.js`, external: true };
    });
  },
};

rmSync(join(ROOT, "dist"), { recursive: true, force: true });
await build({
  ...bundleOptions("src/cli/start.ts", "dist/cfgtool.js", [splitLibraries]),
  minify: !process.env.PROFILE,
});
for (const path of libraries) {
  const stdin = { contents: `module.exports = require("${path}");`, resolveDir: join(ROOT, "src/core") };
  await build({ ...bundleOptions("", `dist/${basename(path)}.js`), entryPoints: undefined, stdin, minify: true });
}
