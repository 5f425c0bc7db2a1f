#!/usr/bin/env node
// Starts the bundle from V8's code cache: compiling it afresh takes longer than checking an everyday file.

const { readFileSync } = require("node:fs");
const { Script } = require("node:vm");

const filename = `${__dirname}/../dist/cfgtool.js`;
// A cache is loaded whole, so the commonest runs have small ones. scripts/code-cache.mjs makes them.
const [, , command, ...words] = process.argv;
const isToml = words.some((word) => word.endsWith(".toml")) && !words.includes("--schema");
const kind = command === "check" ? (isToml ? "check-toml" : "check") : "other";
let cachedData;
try {
  cachedData = readFileSync(`${filename}.${kind}.cache`);
} catch {
  // V8 also passes over a cache that another version of Node made. Either way it compiles the source.
}
// The build leaves only ASCII in the bundle.
const script = new Script(readFileSync(filename).toString("latin1"), { filename, cachedData });
// The build saves what V8 has compiled by the end of a run.
module.exports = { script, kind };
script.runInThisContext()(require);
