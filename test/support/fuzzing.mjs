// Mutates the samples, and checks what must hold for any input at all.

import assert from "node:assert/strict";
import { isUtf8 } from "node:buffer";
import { seededRandom } from "../../scripts/random.mjs";
import {
  comments,
  data,
  diff,
  engine,
  format,
  lint,
  merge,
  mergedData,
  open,
  parse,
  render,
  runSteps,
  set,
  tryConvert,
  typedData,
  unset,
} from "./engine.mjs";
import { checkUnderRealName } from "./fuzzing-names.mjs";
import { PROJECT_SAMPLES, SAMPLES } from "./samples.mjs";

const PIECES = [
  ..."\"'`[]{}()=:;#,.\\ \t\n\n\n\r-_+!%$/|&*<0a",
  ...[
    '"""',
    "'''",
    "[[",
    "]]",
    "[]",
    "\r\n",
    "\n\n",
    "\n  ",
    "\\\n",
    " ; c",
    " # c",
    "\\u00e9",
    "\\x41",
    "\\uD800",
    '"%%"',
    'B"(\\xff)"',
  ],
  ...[
    "é",
    "😀",
    "\u00a0",
    "\u202e",
    "\ufeff",
    "“",
    "\x1b",
    "\f",
    "\0",
    "\u2028",
    "true",
    "null",
    "inf",
    "1e9",
    "0x_",
    "1.10",
    "07:32",
    "1979-05-27",
  ],
  ...[
    "\n[a]\n",
    "\n[a.b]\n",
    "\n[[a]]\n",
    "\na = 1\n",
    "\na.b = 2\n",
    "\na[] = 3\n",
    "\n[default]\n",
    "\n<<<<<<< x\n",
    "\n=======\n",
    "\n!include x\n",
  ],
  ...["\n# cfgtool: format off\n", "\n; cfgtool: format off\n", "\n# cfgtool: format on\n", "__proto__", "\\(// n"],
];
const SETTINGS = [
  ...[
    { stringComments: true },
    { types: "none" },
    { types: "loose" },
    { tomlVersion: "1.0" },
    { commentChars: "%" },
    { inlineComments: false },
  ],
  ...[
    { delimiter: ":" },
    { delimiter: " " },
    { arrayBounds: "()" },
    { arraySeparator: "|" },
    { quoteChars: "$`" },
    { parentSeparator: "/" },
    { parentSeparator: "none" },
  ],
  ...[{ defaultSection: "a" }, { duplicates: "first" }, { duplicates: "collect" }, { maxLayers: 1 }],
];
const LAYOUTS = [
  {},
  {},
  { sortKeys: true },
  { arrayLayout: "keep", blankLines: "keep", finalNewline: "keep", trailingCommas: "keep", bracketSpacing: "keep" },
  { lineWidth: 20, indent: 3 },
  { delimiterSpacing: "none" },
  { delimiterSpacing: "keep", alignment: "keep" },
  { delimiterSpacing: "space", lineEnding: "crlf" },
];
// Under these names a file is read as for a user who names no dialect.
const UNKNOWN_NAMES = ["app.ini", "app.conf", ".env"];
const READABLE = engine.FORMAT_NAMES.map(engine.formatNamed)
  .filter(({ parse }) => parse)
  .map(({ name }) => name);
const SEEDS = [
  ...SAMPLES,
  ...PROJECT_SAMPLES,
  ...Object.values(engine.CODES).flatMap(({ example = [] }) =>
    example.slice(1).map((text) => ({ text, format: example[0].includes("toml") ? "toml" : "ini" })),
  ),
  {
    format: "tagged-json",
    text: '{"a": [{"type": "float", "value": "1.5"}], "b": {"type": "date-local", "value": "2020-01-02"}}',
  },
];

/** Case number `index`. The same number always gives the same case. */
export function fuzzCase(index) {
  const { below, pick } = seededRandom(index);
  const seed = below(3) === 0 ? pick(SEEDS) : pick(below(8) === 0 ? PROJECT_SAMPLES : SAMPLES);
  let bytes = Buffer.from(seed.text);
  for (let count = 1 + below(4); count > 0; count--) {
    const at = below(bytes.length + 1);
    const from = below(bytes.length + 1);
    const added = pick([
      () => pick(PIECES),
      () => pick(PIECES),
      () => pick(PIECES),
      () => "",
      () => bytes.subarray(from, from + below(40)),
      () => (below(8) === 0 ? [below(256)] : ""),
    ])();
    bytes = Buffer.concat([
      bytes.subarray(0, at),
      Buffer.from(added),
      bytes.subarray(at + pick([0, 0, 1, below(12), below(200)])),
    ]);
  }
  return {
    bytes,
    from: below(4) === 0 ? pick(below(2) === 0 ? READABLE : UNKNOWN_NAMES) : seed.format,
    to: pick(engine.FORMAT_NAMES.map(engine.formatNamed).filter(({ whyNotData }) => !whyNotData)).name,
    settings: below(4) === 0 ? pick(SETTINGS) : {},
    targetFlags: below(6) === 0 ? pick(SETTINGS) : {},
    layout: pick(LAYOUTS),
    value: pick(PIECES) + pick(PIECES),
    choice: below(1000),
    sampleName: below(3) === 0 ? seed.name : undefined,
    layerName: pick(SAMPLES).name,
  };
}

/** Throws if the case breaks a rule. Returns whether its input was accepted. */
export function checkCase({ bytes, from, to, settings, targetFlags, layout, value, choice, layerName, sampleName }) {
  if (sampleName) checkReports(checkUnderRealName(bytes, sampleName, PROJECT_SAMPLES, choice));
  const layer = SAMPLES.find(({ name }) => name === layerName);
  if (from.includes(".")) return checkUnknownFile(bytes, from, layout, value, choice, layer);
  const found = lint(bytes, from, settings);
  checkReports(found);
  open(bytes, undefined);
  checkLocation(parse(bytes, from, settings), choice);
  engine.fixErrors(open(bytes, from, settings).input);
  if (found.some(({ severity }) => severity === "error")) return false;

  // Every writer reads its output back, and throws if the data differs.
  const { output, diagnostics } = tryConvert(bytes, from, to, { ...settings, targetFlags, lossy: true });
  checkReports(diagnostics);
  if (from.includes("json")) return true;
  const once = unlessDenied(() => format(bytes, from, layout, settings));
  if (once === null) {
    assert.ok(bytes.includes("\ufeff") || bytes.includes(0) || !isUtf8(bytes), "formatting was refused");
    return true;
  }
  assert.equal(format(once, from, layout, settings)?.toString(), once.toString(), "formatting twice differs");
  assert.deepEqual(
    comments(once, from, settings).sort(),
    comments(bytes, from, settings).sort(),
    "formatting changed a comment",
  );
  if (output === undefined) return true;
  assert.deepEqual(typedData(once, from, settings), typedData(bytes, from, settings), "formatting changed the data");
  assert.deepEqual(diff(bytes, once, from, from, settings), [], "diff sees a change of layout");
  assert.deepEqual(
    mergedData(bytes, once, from, choice % 2 === 0, settings),
    typedData(bytes, from, settings),
    "merging the same data changed it",
  );
  checkEdits(bytes, from, settings, value, choice);
  checkMerge(bytes, from, layer, choice);
  return true;
}

/** An edit may change what such a file is taken for, so this asks only that no command fails. */
function checkUnknownFile(bytes, name, layout, value, choice, layer) {
  const found = unlessDenied(() => lint(bytes, name), engine.JobFailed);
  checkReports(found ?? []);
  if (found === null || found.some(({ severity }) => severity === "error")) return false;
  unlessDenied(() => format(bytes, name, layout));
  if (tryConvert(bytes, name, "json", { lossy: true }).output === undefined) return true;
  if (open(bytes, name).input.format.speller) checkEdits(bytes, name, {}, value, choice);
  checkMerge(bytes, name, layer, choice);
  return true;
}

function checkMerge(bytes, from, layer, choice) {
  const base = parse(bytes, from, {}, { asData: true });
  if (choice % 4 !== 0 || !base?.isValid || !base.format.speller) return;
  unlessDenied(() => merge(bytes, layer.text, from, layer.format, { lists: choice % 8 === 0 ? "append" : "replace" }));
}

function checkLocation(parsed, choice) {
  if (!parsed) return;
  const { length } = parsed.source.bytes;
  const { start, end } = parsed.locate(choice % (length + 1));
  assert.ok(start >= 0 && start <= end && end <= length, "a location lies outside the file");
}

function checkReports(diagnostics) {
  for (const diagnostic of diagnostics) {
    for (const { source, start, end } of [diagnostic, ...(diagnostic.related ?? [])]) {
      assert.ok(start >= 0 && start <= end && end <= source.bytes.length, `${diagnostic.code} lies outside the file`);
    }
  }
  for (const name of Object.keys(engine.REPORTS)) {
    const text = render(diagnostics, name);
    assert.doesNotMatch(
      text,
      /[\x00-\x08\x0b-\x1f\x7f-\x9f\u202a-\u202e]/,
      `the ${name} report echoes a control character`,
    );
    if (name === "json" || name === "sarif") JSON.parse(text);
  }
}

function checkEdits(bytes, from, settings, value, choice) {
  const pathsIn = (node, path) =>
    typeof node === "object" && node !== null
      ? Object.entries(node)
          .flatMap(([name, child]) => pathsIn(child, [...path, Array.isArray(node) ? Number(name) : name]))
          .concat([path])
      : [path];
  const paths = pathsIn(data(bytes, from, settings), []);
  const path = paths[choice % paths.length];
  const [key, newKey] = [path, [...path, "new"]].map(engine.formatKeyPath);
  const steps = (...list) => path.length > 0 && runSteps(bytes, from, list, settings);
  const edits = [
    () => set(bytes, from, newKey, value, undefined, settings),
    () => path.length > 0 && set(bytes, from, key, value, undefined, settings),
    () => path.length > 0 && unset(bytes, from, key, settings),
    () => steps(["set", `${key}[]`, value, { ifAbsent: true }], ["unset", key, { value, ifPresent: true }]),
    () => steps(["unset", key, { comment: true }], ["set", newKey, value, {}]),
    () => steps(["set", key, value, {}], ["set", "added", "1", {}], ["set", "more.added", value, {}]),
    () => steps(["unset", `${key}[-1]`, { ifPresent: true }]),
  ];
  unlessDenied(edits[choice % edits.length]);
}

/** A rewrite may say no, which gives null, but it may not fail. */
function unlessDenied(rewrite, refusal = engine.Refusal) {
  try {
    return rewrite();
  } catch (problem) {
    if (problem instanceof refusal) return null;
    throw problem;
  }
}
