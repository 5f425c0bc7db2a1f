// Seeded inputs for the benchmark: everyday files, and extreme shapes for the growth checks.

import { existsSync, mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { seededRandom } from "../random.mjs";
import { projectFiles } from "./project.mjs";

export const SIZES = { "1mb": 1e6, "10mb": 1e7 };

const { below, pick } = seededRandom(7);
const NAMES = "amber birch cedar delta ember fjord grove harbor inlet juniper kelp lagoon meadow north".split(" ");
const name = () => pick(NAMES);
const words = (count) =>
  Array.from({ length: count }, () => (below(8) === 0 ? pick(["naïve", "大阪"]) : name())).join(" ");
const digits = (count, radix = 10) => Array.from({ length: count }, () => below(radix).toString(radix)).join("");

export const tomlBlock = (index) => `# ${words(6)}
[[crate]]
name = "${name()}-${index}"
version = "${below(9)}.${below(30)}.${below(99)}"
digest = "${digits(64, 16)}"
requires = [
    "${name()}",
    "${name()}", # ${words(1)}
]

[host.${name()}_${index}]
port = ${below(65536)}
weight = 0.${digits(4)}
active = ${pick(["true", "false"])}
since = 20${10 + below(17)}-0${1 + below(9)}-1${below(10)}T09:15:00Z
root = 'D:\\${name()}'
quota = { cores = ${below(64)}, label = "${words(1)}\\t${words(1)}" }
log.rotate = true

`;

export const iniBlock = (index) => `; ${words(6)}
[${name()}_${index}]
server = ${name()}.example.org
port = ${below(65536)}
active = ${pick(["true", "false"])}
label = ${words(3)}
root = /srv/data/${name()}/${index}

`;

function repeat(size, make, start = "", end = "") {
  const parts = [start];
  for (let length = 0, index = 0; length < size; index++) length += parts[parts.push(make(index)) - 1].length;
  return parts.join("") + end;
}

/** Each is valid both as TOML and as INI, except where its name says otherwise. */
export const SHAPES = {
  "one huge table": (size) => repeat(size, (index) => `key${index} = ${index}\n`),
  "one huge array": (size) => repeat(size, (index) => `  ${index},\n`, "a = [\n", "]\n"),
  "one long line": (size) => repeat(size, (index) => `"v${index}", `, "a = [", "]\n"),
  "many sections": (size) => repeat(size, (index) => `[section${index}]\na = 1\n`),
  "many comments": (size) => repeat(size, (index) => `# note ${index}\n`, "", "a = 1\n"),
  "many repeats of one key": (size) => repeat(size, (index) => `again = ${index}\n`),
  "many errors": (size) => repeat(size, (index) => `not a setting ${index}\n`),
};

const oneArray = (item) => (size) => repeat(size, (index) => `${item(index)}, `, "a = [", "]\n");
const eachItem = (items, more) => ({ properties: { a: { items } }, ...more });
const manyKeys = SHAPES["one huge table"];

/** Has the validator visit every value of any file. */
export const ANY_DATA = {
  type: ["object", "array", "string", "number", "boolean"],
  additionalProperties: { $ref: "#" },
  items: { $ref: "#" },
};

/** TOML that strains one keyword, with its schema. */
export const SCHEMA_CASES = {
  "`uniqueItems` on tables": [oneArray((index) => `{ id = ${index} }`), { properties: { a: { uniqueItems: true } } }],
  "a `pattern` on every value": [oneArray((index) => `"host-${index}"`), eachItem({ pattern: "^\\w+(-\\w+)*$" })],
  "violations under a recursive `$ref`": [
    oneArray((index) => `{ id = ${index} }`),
    eachItem({ $ref: "#/$defs/i" }, { $defs: { i: { required: ["b"], properties: { c: { $ref: "#/$defs/i" } } } } }),
  ],
  "violations in each branch of an `anyOf`": [
    oneArray((index) => `"host-${index}"`),
    { anyOf: [eachItem({ type: "integer" }), eachItem({ type: "boolean" })] },
  ],
  "unknown keys": [manyKeys, { properties: { a: {} }, additionalProperties: false }],
};

/** One line of TOML, with a zero-width space in each of its strings. */
export const warningsOnOneLine = oneArray((index) => `"${"café ".repeat(16)}${index}\u200b"`);

/** The same keys with many other values, for `diff` and `merge`. */
export const revised = (text) => text.replace(/(?<=[ "v])1(?=\d*"?(?:,|$))/gm, "2");

export function writeInputs(folder, isOwn) {
  for (const inner of ["many", "schemas"]) mkdirSync(join(folder, inner), { recursive: true });
  // A folder of one's own may have only some of them.
  const write = (file, text) => (isOwn && existsSync(join(folder, file))) || writeFileSync(join(folder, file), text);
  for (const [file, text] of Object.entries(projectFiles())) write(file, text);
  write("small.toml", repeat(2000, tomlBlock));
  for (const [label, size] of Object.entries(SIZES)) {
    write(`${label}.toml`, repeat(size, tomlBlock));
    write(`${label}.ini`, repeat(size, iniBlock));
  }
  for (let index = 0; index < 2000; index++) write(`many/f${index}.toml`, repeat(300 + below(4700), tomlBlock));
}
