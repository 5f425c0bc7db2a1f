#!/usr/bin/env node
// Starts a bundle from V8's code cache: compiling it afresh takes longer than checking an everyday file.

const { readFileSync } = require("node:fs");
const { Script } = require("node:vm");

const [, , command, ...words] = process.argv;
const filename = `${__dirname}/../dist/${command === "check" ? "check" : "cfgtool"}.js`;
// A cache is loaded whole, so the commonest run has a small one. scripts/code-cache.mjs makes them.
const isTomlCheck = command === "check" && words.some((word) => word.endsWith(".toml")) && !words.includes("--schema");
const cachePath = `${filename}${isTomlCheck ? ".toml" : ""}.cache`;
let cachedData;
try {
  cachedData = readFileSync(cachePath);
} catch {
  // V8 also passes over a cache that another version of Node made. Either way it compiles the source.
}
// The build leaves only ASCII in a bundle.
const script = new Script(readFileSync(filename).toString("latin1"), { filename, cachedData });
// The build saves what V8 has compiled by the end of a run.
module.exports = { script, cachePath };
script.runInThisContext()(require);
