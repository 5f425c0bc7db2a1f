// Builds dist/: the command, the library with its types, and a file for each library that it loads only when needed.

import { execFileSync } from "node:child_process";
import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { build } from "esbuild";
import { bundleOptions, ROOT } from "./bundle.mjs";
import { writeNotices } from "./notices.mjs";

const libraries = new Set();
/** Files of src/cli/ that one command needs. Each has its own copy of the engine, so the others load none of it. */
const SEPARATE_PARTS = ["language-server"];

const splitLibraries = {
  name: "split-libraries",
  setup(plugin) {
    plugin.onResolve({ filter: /./ }, ({ path, importer }) => {
      const isLibrary = basename(importer) === "libraries.ts";
      if (!isLibrary && !SEPARATE_PARTS.some((part) => path === `../${part}`)) return undefined;
      if (isLibrary) libraries.add(path);
      return { path: `../dist/${basename(path)}.js`, external: true };
    });
  },
};

const leaveOutMigrations = {
  name: "leave-out-migrations",
  setup: (plugin) => plugin.onResolve({ filter: /^\.\/migration$/ }, ({ path }) => ({ path, external: true })),
};

rmSync(join(ROOT, "dist"), { recursive: true, force: true });
const results = [];
for (const [entry, name] of [
  ["start", "cfgtool"],
  ["start-check", "check"],
]) {
  const options = bundleOptions(`src/cli/${entry}.ts`, `dist/${name}.js`, [
    splitLibraries,
    ...(name === "check" ? [leaveOutMigrations] : []),
  ]);
  // The launcher calls it with its own `require`.
  const wrapper = { banner: { js: "(function (require) {" }, footer: { js: "})" } };
  results.push(await build({ ...options, ...wrapper, minify: !process.env.PROFILE }));
  // esbuild leaves regular expressions as they are, and a single wide character makes the whole source slow to load.
  const spellOut = (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`;
  const bundle = join(ROOT, options.outfile);
  writeFileSync(bundle, readFileSync(bundle, "utf8").replace(/[^\0-~]/g, spellOut));
}
for (const part of ["launcher", ...SEPARATE_PARTS]) {
  const options = bundleOptions(`src/cli/${part}.ts`, `dist/${part}.js`, [splitLibraries]);
  results.push(await build({ ...options, minify: !process.env.PROFILE }));
}
results.push(await build({ ...bundleOptions("src/library/index.ts", "dist/library.js", [splitLibraries]) }));
const declarations = [
  "--ignoreConfig",
  "--noCheck",
  "--noResolve",
  "--declaration",
  "--emitDeclarationOnly",
  "--outDir",
  "dist/types",
];
execFileSync(
  process.execPath,
  [join(ROOT, "node_modules/typescript/bin/tsc"), ...declarations, "src/library/index.ts", "src/library/types.ts"],
  { cwd: ROOT, stdio: ["ignore", 2, 2] },
);
for (const path of libraries) {
  const stdin = { contents: `module.exports = require("${path}");`, resolveDir: join(ROOT, "src/core") };
  results.push(
    await build({ ...bundleOptions("", `dist/${basename(path)}.js`), entryPoints: undefined, stdin, minify: true }),
  );
}
writeNotices(results, "dist/NOTICES.txt");
