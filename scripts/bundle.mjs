// The esbuild settings that the package, the executable and the tests share.

import { createRequire } from "node:module";
import { dirname, resolve } from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT = resolve(dirname(fileURLToPath(import.meta.url)), "..");

// Commander loads these for features that we don't use, and they would add milliseconds to every start.
const deferUnusedModules = {
  name: "defer-unused-modules",
  setup(build) {
    build.onResolve({ filter: /^node:(child_process|process)$/ }, ({ path, namespace }) =>
      namespace === "deferred" ? { path, external: true } : { path, namespace: "deferred" },
    );
    build.onLoad({ filter: /./, namespace: "deferred" }, ({ path }) => ({
      contents:
        path === "node:process"
          ? "module.exports = process;"
          : `module.exports = new Proxy({}, { get: (_, name) => require("${path}")[name] });`,
    }));
  },
};

// The functions of a `*.precomputed.ts` take nothing and give plain data, so each can be replaced by its answer.
const precompute = {
  name: "precompute",
  setup(build) {
    build.onLoad({ filter: /\.precomputed\.ts$/ }, ({ path }) => {
      const [{ text }] = build.esbuild.buildSync({
        entryPoints: [path],
        bundle: true,
        platform: "node",
        write: false,
      }).outputFiles;
      const module = {};
      new Function("module", "require", text)(module, createRequire(path));
      const answers = Object.entries(module.exports).map(
        ([name, compute]) => `export const ${name} = () => JSON.parse(${JSON.stringify(JSON.stringify(compute()))});`,
      );
      return { contents: answers.join("\n") };
    });
  },
};

export function bundleOptions(entry, outfile, plugins = []) {
  return {
    absWorkingDir: ROOT,
    entryPoints: [entry],
    outfile,
    bundle: true,
    platform: "node",
    target: "node20",
    logLevel: "warning",
    metafile: true,
    plugins: [deferUnusedModules, precompute, ...plugins],
  };
}
