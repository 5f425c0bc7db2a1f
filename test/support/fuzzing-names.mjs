// What the fuzzer asks of a file under its real name: the key tables, the editor's features, and migrate.

import assert from "node:assert/strict";
import { engine } from "./engine.mjs";
import { migrated } from "./migration.mjs";

const REAL_NAMES = {
  "app.toml": "Cargo.toml",
  "dialects/demo.gitconfig": ".gitconfig",
  "dialects/demo.editorconfig": ".editorconfig",
  "dialects/npmrc": ".npmrc",
  "dialects/aws-config": ".aws/config",
};
const MIGRATED = ["setup.cfg", "mypy.ini", "pyproject.toml"];
const EMPTY_DISK = { pathKind: () => undefined, pathPermissions: () => undefined, note: () => undefined };
const analyzer = new engine.Analyzer(EMPTY_DISK);

/** Returns the findings. `bytes` are a mutation of the sample `sampleName`. */
export function checkUnderRealName(bytes, sampleName, samples, choice) {
  const name = REAL_NAMES[sampleName] ?? sampleName.replace(/.*\//, "");
  // An editor sends text, never stray bytes.
  const text = Buffer.from(bytes.toString());
  const { findings, checked, format } = analyzer.analyze({ name, isOnDisk: false, bytes: text });
  if (checked) {
    const { source } = checked.parsed;
    let offset = choice % (source.bytes.length + 1);
    while ((source.padded[offset] & 0xc0) === 0x80) offset--;
    engine.completionsAt(checked, offset);
    engine.hoverAt(checked, offset);
    engine.outlineOf(checked.parsed);
    engine.foldsOf(checked.parsed);
    for (const { edits } of engine.quickFixesIn(checked, { start: 0, end: source.bytes.length }))
      engine.applyEdits(source.bytes, edits);
    if (choice % 4 === 0) unlessRefused(format);
  }
  if (MIGRATED.includes(name)) checkMigration(name, text.toString(), samples);
  return findings;
}

function checkMigration(name, text, samples) {
  const others = samples.filter((sample) => sample.name.startsWith("python/"));
  const project = { ...Object.fromEntries(others.map((other) => [other.name.slice(7), other.text])), [name]: text };
  const first = unlessRefused(() => migrated(project));
  if (!first) return;
  const further = first.errors.length > 0 ? first.steps : migrated(first.files).steps;
  assert.deepEqual(further, [], "a migration writes despite an error, or leaves work for a second run");
}

function unlessRefused(work) {
  try {
    return work();
  } catch (problem) {
    if (problem instanceof engine.Refusal) return undefined;
    throw problem;
  }
}
