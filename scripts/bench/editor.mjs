// Types into the language server: the wait for each keystroke's diagnostics, and memory over a long session.

import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { ROOT } from "../bundle.mjs";
import { LanguageClient } from "../language-client.mjs";
import { ANY_DATA, iniBlock, tomlBlock } from "./inputs.mjs";
import { ENVIRONMENT, measure, median } from "./measure.mjs";

const LINES = 10_000;
const KEYSTROKES = 200;
const EDITS = 10_000;
const MEMORY_SAMPLES = 5;
// The file is broken until the last quote, as it is while anyone types.
const TYPED = 'note = "café 😀"';

const gitBlock = (index) => `[branch "topic-${index}"]\n\tremote = origin\n\tmerge = refs/heads/topic-${index}\n`;
const dependency = (index) => `[dependencies.crate${index}]\nversion = "1.${index}"\noptional = true\n\n`;

/** A title, the file's name, its repeated block, and its first line. */
const FILES = [
  ["TOML", "typed.toml", tomlBlock],
  ["INI", "typed.ini", iniBlock],
  ["INI, told by its content", "typed.conf", iniBlock],
  ["TOML with a key table", "Cargo.toml", dependency],
  ["INI with a key table", ".gitconfig", gitBlock],
  ["TOML with a schema", "typed.toml", tomlBlock, "#:schema any.json\n"],
  ["INI with a schema", "typed.ini", iniBlock, "#:schema any.json\n"],
];

function linesOf(block, first = "") {
  const lines = [];
  for (let index = 0; lines.length < LINES; index++) lines.push(...block(index).split(/(?<=\n)/));
  return [first, ...lines].filter(Boolean);
}

/** Starts a server on the file. Each `press` types a character on a line near the middle, or clears that line. */
async function startTyping(folder, [, name, block, first]) {
  const lines = linesOf(block, first);
  const line = lines.findIndex((text, index) => index > LINES / 2 && text.startsWith("[")) + 1;
  const uri = pathToFileURL(join(folder, name)).href;
  const command = [process.execPath, join(ROOT, "bin/cfgtool.js"), "lsp"];
  const client = new LanguageClient(command, { cwd: folder, env: ENVIRONMENT });
  await client.initialize();
  let version = 0;
  const textDocument = { uri, languageId: "", version, text: lines.toSpliced(line, 0, "\n").join("") };
  const [problem] = await client.diagnosticsAfter("textDocument/didOpen", { textDocument });
  if (problem) throw new Error(`${name} should start clean: ${problem.message}`);

  let typed = "";
  const press = () => {
    const [text = ""] = TYPED.slice(typed.length);
    const range = { start: { line, character: text ? typed.length : 0 }, end: { line, character: typed.length } };
    typed = text && typed + text;
    const change = { textDocument: { uri, version: ++version }, contentChanges: [{ range, text }] };
    return client.diagnosticsAfter("textDocument/didChange", change);
  };
  return { client, press };
}

/** In milliseconds, from the first keystroke after the file opens, when nothing has warmed up. */
async function waits(folder, file) {
  const { client, press } = await startTyping(folder, file);
  const times = [];
  while (times.length < KEYSTROKES) {
    const start = performance.now();
    await press();
    times.push(performance.now() - start);
  }
  await client.stop();
  return times;
}

/** The resident size in megabytes. It swings with each collection, so a stretch of edits gives its median. */
async function sizes(folder, file) {
  const { client, press } = await startTyping(folder, file);
  const size = () => spawnSync("ps", ["-o", "rss=", "-p", String(client.process.pid)]).stdout / 1024;
  const stretches = Array.from({ length: MEMORY_SAMPLES }, () => []);
  for (let edit = 0; edit < EDITS; edit++) {
    await press();
    if (edit % 100 === 99) stretches[Math.floor((edit / EDITS) * MEMORY_SAMPLES)].push(size());
  }
  await client.stop();
  return stretches.map(median);
}

export async function typeInEditor(folder, heading, row) {
  writeFileSync(join(folder, "any.json"), JSON.stringify(ANY_DATA));
  writeFileSync(join(folder, "empty.cjs"), "");
  heading(
    "Keystroke in 10,000 lines",
    "Median ms",
    "Of the first 20",
    "95th percentile",
    "Half of Node's start",
    "Ratio",
  );
  for (const file of FILES) {
    // Measured beside each row, since a machine's speed drifts.
    const limit = measure([[process.execPath, "empty.cjs"]], 21, folder)[0].milliseconds / 2;
    const times = await waits(folder, file);
    const slow = times.toSorted((a, b) => a - b)[Math.floor(KEYSTROKES * 0.95)];
    const figures = [median(times), median(times.slice(0, 20)), slow, limit].map((time) => time.toFixed(1));
    row(file[0], ...figures, (median(times) / limit).toFixed(2));
  }
}

export async function editAtLength(folder, heading, row) {
  const ends = Array.from({ length: MEMORY_SAMPLES }, (_, index) => ((index + 1) * EDITS) / MEMORY_SAMPLES);
  heading("Resident MB up to edit", ...ends.map((end) => end.toLocaleString("en")));
  for (const file of FILES.slice(0, 2)) row(file[0], ...(await sizes(folder, file)).map((size) => size.toFixed(0)));
}
