// The jobs of the benchmark, done with smol-toml and ini: node peer.cjs JOB PATH

const { readdirSync, readFileSync, writeFileSync } = require("node:fs");

const [job, path] = process.argv.slice(2);
const read = (file) => readFileSync(file, "utf8");

const toml = () => require("smol-toml");
const ini = () => require("ini");

if (job === "parse") toml().parse(read(path));
if (job === "parse-ini") ini().parse(read(path));
if (job === "parse-all") {
  const { parse } = toml();
  for (const name of readdirSync(path)) parse(read(`${path}/${name}`));
}
if (job === "format") writeFileSync(1, toml().stringify(toml().parse(read(path))));
if (job === "convert") writeFileSync(1, toml().stringify(ini().parse(read(path))));
