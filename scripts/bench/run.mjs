// npm run bench -- [PART] [FOLDER]: times whole processes. FOLDER holds inputs to use instead of generated ones.
// PART is all, peers, repositories, editor or growth, or one table: keystrokes, session, shapes, commands or findings.

import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { cpus } from "node:os";
import { join, resolve } from "node:path";
import { ROOT } from "../bundle.mjs";
import { editAtLength, typeInEditor } from "./editor.mjs";
import { ANY_DATA, revised, SCHEMA_CASES, SHAPES, SIZES, warningsOnOneLine, writeInputs } from "./inputs.mjs";
import { isInstalled, measure } from "./measure.mjs";
import { raceOnRepositories } from "./repositories.mjs";

const [part = "all", given] = process.argv.slice(2);
const folder = given ? resolve(given) : join(ROOT, "build/bench");
const node = (...args) => [process.execPath, ...args];
const ours = (line) => node(join(ROOT, "bin/cfgtool.js"), ...line.split(" "));
const peer = (line) => node(join(ROOT, "scripts/bench/peer.cjs"), ...line.split(" "));

const EMPTY = ["an empty Node script", node("empty.cjs")];
const ONE_PAIR = "set 1mb.toml k0 1 --diff";
const HUNDRED_PAIRS = `set 1mb.toml ${Array.from({ length: 100 }, (_, index) => `k${index} 1`).join(" ")} --diff`;
const WITH_SCHEMA = "check pyproject.toml --schema schemas/pyproject.json";

const RACES = [
  ["check small.toml", ...EMPTY, 101],
  ["check pyproject.toml", ...EMPTY, 101],
  ["check docker.service --strict --output-format concise", ...EMPTY, 101],
  [WITH_SCHEMA, ...EMPTY, 51],
  [ONE_PAIR, "our `check 1mb.toml`", ours("check 1mb.toml"), 21],
  [HUNDRED_PAIRS, "one pair", ours(ONE_PAIR), 21],
  ["check 10mb.ini", "ini parse", peer("parse-ini 10mb.ini"), 11],
  ["convert 10mb.ini", "ini parse, smol-toml stringify", peer("convert 10mb.ini"), 11],
  ["check many", "smol-toml parse", peer("parse-all many"), 21],
  ["check 10mb.toml", "smol-toml parse", peer("parse 10mb.toml"), 11],
  ["format 10mb.toml", "smol-toml parse, stringify", peer("format 10mb.toml"), 11],
  ...["small.toml", "1mb.toml"].map((file) => [`check ${file}`, "tombi lint", ["tombi", "lint", "--offline", file], 5]),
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
    row(`\`${line.replace(/k1 1 .* k99/, "... k99")}\``, label, ...figures("milliseconds"), ...figures("megabytes"));
  }
}

/** Writes `make` at both sizes, under a name in which `%` stands for the size. */
function writeSizes(name, make) {
  for (const [label, size] of Object.entries(SIZES))
    writeFileSync(join(folder, name.replace("%", label)), make(size, label));
}

/** 10 MB against 1 MB, for a command line in which `%` stands for the size: time, then memory. */
function growth(line) {
  const commands = Object.keys(SIZES).map((label) => ours(line.replaceAll("%", label)));
  try {
    const [small, large] = measure(commands, 3, folder, [0, 1]);
    return `${(large.milliseconds / small.milliseconds).toFixed(1)} / ${(large.megabytes / small.megabytes).toFixed(1)}`;
  } catch (problem) {
    if (problem.status === 2) return "refused";
    throw problem;
  }
}

function growByShape() {
  const jobs = ["check %.toml", "format %.toml", "convert %.toml", "check %.ini", "format %.ini", "convert %.ini"];
  heading("Shape", ...jobs.map((job) => job.replace("%.", "")));
  row("everyday", ...jobs.map(growth));
  for (const [shape, make] of Object.entries(SHAPES)) {
    for (const extension of ["toml", "ini"]) writeSizes(`shape%.${extension}`, make);
    row(shape, ...jobs.map((job) => growth(job.replace("%", "shape%"))));
  }
}

function growByCommand() {
  const everyday = (extension) => (_, label) => readFileSync(join(folder, `${label}.${extension}`), "utf8");
  const inputs = [
    ["everyday TOML", "toml", everyday("toml")],
    ["everyday INI", "ini", everyday("ini")],
    ...["one huge table", "one huge array", "many sections"].map((shape) => [shape, "toml", SHAPES[shape]]),
  ].map(([title, extension, make], index) => {
    const [old, changed] = ["old", "changed"].map((name) => `${name}${index}-%.${extension}`);
    writeSizes(old, make);
    writeSizes(changed, (size, label) => revised(make(size, label)));
    return { title, old, changed };
  });
  writeFileSync(join(folder, "any.json"), JSON.stringify(ANY_DATA));
  const lines = {
    get: ({ old }) => `get ${old}`,
    // With `--diff`, every round has the same work to do.
    set: ({ old }) => `set ${old} added 1 --diff`,
    merge: ({ old, changed }) => `merge ${old} ${changed}`,
    diff: ({ old, changed }) => `diff ${old} ${changed}`,
    "check --schema": ({ old }) => `check ${old} --schema any.json`,
  };
  heading("Command", ...inputs.map(({ title }) => title));
  for (const [command, line] of Object.entries(lines))
    row(`\`${command}\``, ...inputs.map((input) => growth(line(input))));
}

function growByFinding() {
  heading("Case", "check");
  for (const [title, [make, schema]] of Object.entries(SCHEMA_CASES)) {
    writeSizes("case%.toml", make);
    writeFileSync(join(folder, "case.json"), JSON.stringify(schema));
    row(`\`--schema\`: ${title}`, growth("check case%.toml --schema case.json"));
  }
  writeSizes("case%.toml", warningsOnOneLine);
  for (const report of ["full", "concise", "json", "sarif", "github"])
    row(
      `warnings on one line, as \`${report}\``,
      growth(`check case%.toml --max-diagnostics 1000000 --output-format ${report}`),
    );
}

const TABLES = {
  peers: racePeers,
  repositories: () => raceOnRepositories(folder, ours, heading, row),
  shapes: growByShape,
  commands: growByCommand,
  findings: growByFinding,
  keystrokes: () => typeInEditor(folder, heading, row),
  session: () => editAtLength(folder, heading, row),
};
const GROUPS = {
  all: Object.keys(TABLES),
  editor: ["keystrokes", "session"],
  growth: ["shapes", "commands", "findings"],
};

mkdirSync(folder, { recursive: true });
writeInputs(folder, given !== undefined);
console.log(`Node ${process.version}, ${cpus().length} cores of ${cpus()[0].model}`);
for (const table of GROUPS[part] ?? [part]) await TABLES[table]();
