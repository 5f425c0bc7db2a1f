// The jobs of the benchmark, done with smol-toml and ini: node peer.cjs JOB PATH

const { readdirSync, readFileSync, writeFileSync } = require("node:fs");
const { parse, stringify } = require("smol-toml");

const [job, path] = process.argv.slice(2);
const read = (file) => readFileSync(file, "utf8");

if (job === "parse") parse(read(path));
if (job === "parse-all") for (const name of readdirSync(path)) parse(read(`${path}/${name}`));
if (job === "format") writeFileSync(1, stringify(parse(read(path))));
if (job === "convert") writeFileSync(1, stringify(require("ini").parse(read(path))));
