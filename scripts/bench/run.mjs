// npm run bench -- [peers|growth] [FOLDER]: times whole processes. FOLDER holds inputs to use instead of generated ones.

import { mkdirSync, writeFileSync } from "node:fs";
import { cpus } from "node:os";
import { join, resolve } from "node:path";
import { ROOT } from "../bundle.mjs";
import { SHAPES, writeInputs } from "./inputs.mjs";
import { isInstalled, measure } from "./measure.mjs";

const [part = "all", given] = process.argv.slice(2);
const folder = given ? resolve(given) : join(ROOT, "build/bench");
const node = (...args) => [process.execPath, ...args];
const ours = (line) => node(join(ROOT, "bin/cfgtool.js"), ...line.split(" "));
const peer = (line) => node(join(ROOT, "scripts/bench/peer.cjs"), ...line.split(" "));

const RACES = [
  ["check small.toml", "an empty Node script", node("empty.cjs"), 101],
  ["check 10mb.toml", "smol-toml parse", peer("parse 10mb.toml"), 11],
  ["check many", "smol-toml parse", peer("parse-all many"), 11],
  ["convert 10mb.ini", "ini parse, smol-toml stringify", peer("convert 10mb.ini"), 11],
  ["format 10mb.toml", "smol-toml parse, stringify", peer("format 10mb.toml"), 11],
  ...["small.toml", "1mb.toml"].flatMap((file) => [
    [`check ${file}`, "tombi lint", ["tombi", "lint", "--offline", file], 3],
    [`check ${file}`, "taplo lint", ["taplo", "lint", "--no-schema", file], 3],
  ]),
];

const row = (...cells) => console.log(`| ${cells.join(" | ")} |`);
const ratio = (a, b) => (a && b ? (a / b).toFixed(2) : "");

function heading(...cells) {
  console.log();
  row(...cells);
  row(...cells.map(() => "---"));
}

function racePeers() {
  heading("cfgtool", "Peer", "Our ms", "Peer's ms", "Time ratio", "Our MB", "Peer's MB", "Memory ratio");
  writeFileSync(join(folder, "empty.cjs"), "");
  for (const [line, label, command, rounds] of RACES.filter((race) => isInstalled(race[2][0]))) {
    const [a, b] = measure([ours(line), command], rounds, folder);
    const figures = (field) => [a[field].toFixed(0), b[field]?.toFixed(0) ?? "", ratio(a[field], b[field])];
    row(`\`${line}\``, label, ...figures("milliseconds"), ...figures("megabytes"));
  }
}

/** Each cell is 10 MB against 1 MB: time, then memory. */
function checkGrowth() {
  const jobs = ["check %.toml", "format %.toml", "convert %.toml", "check %.ini", "format %.ini", "convert %.ini"];
  const growth = (prefix) =>
    jobs.map((job) => {
      const [small, large] = measure(
        ["1mb", "10mb"].map((size) => ours(job.replace("%", prefix + size))),
        3,
        folder,
        [0, 1],
      );
      return `${(large.milliseconds / small.milliseconds).toFixed(1)} / ${(large.megabytes / small.megabytes).toFixed(1)}`;
    });
  heading("Shape", ...jobs.map((job) => job.replace("%.", "")));
  row("everyday", ...growth(""));
  for (const [shape, make] of Object.entries(SHAPES)) {
    for (const extension of ["toml", "ini"]) {
      writeFileSync(join(folder, `shape1mb.${extension}`), make(1e6));
      writeFileSync(join(folder, `shape10mb.${extension}`), make(1e7));
    }
    row(shape, ...growth("shape"));
  }
}

mkdirSync(folder, { recursive: true });
if (!given) writeInputs(folder);
console.log(`Node ${process.version}, ${cpus().length} cores of ${cpus()[0].model}`);
if (part !== "growth") racePeers();
if (part !== "peers") checkGrowth();
