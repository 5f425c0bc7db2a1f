#!/usr/bin/env node
// Starts the bundle from V8's code cache: compiling it afresh takes longer than checking an everyday file.

const { readFileSync } = require("node:fs");
const { Script } = require("node:vm");

const filename = `${__dirname}/../dist/cfgtool.js`;
let cachedData;
try {
  cachedData = readFileSync(`${filename}.cache`);
} catch {
  // V8 also passes over a cache that another version of Node made. Either way it compiles the source.
}
const script = new Script(readFileSync(filename, "utf8"), { filename, cachedData });
// The build runs this file once, and saves what V8 has compiled by its end.
module.exports = script;
script.runInThisContext()(require);
