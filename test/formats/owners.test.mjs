// What we write, read by the programs that own the dialects.

import { spawnSync } from "node:child_process";
import test from "ava";
import fc from "fast-check";
import { awkwardText } from "../support/arbitraries.mjs";
import { hasProgram, workspace } from "../support/command.mjs";
import { tryConvert } from "../support/engine.mjs";

const table = (name, value) => fc.dictionary(name, value, { minKeys: 1, maxKeys: 2, noNullPrototype: true });
const word = fc.constantFrom("a", "b-c", "core");
const value = fc.oneof(awkwardText, fc.integer(), fc.boolean(), fc.array(awkwardText, { minLength: 1, maxLength: 3 }));

/** The generated documents that the dialect can hold, each written to a file. */
function writeDocuments(t, arbitrary, format) {
  const space = workspace(t);
  const held = fc.sample(arbitrary, { seed: 4, numRuns: 600 }).flatMap((document) => {
    const { output } = tryConvert(JSON.stringify(document), "json", format);
    return output === undefined ? [] : { document, output };
  });
  held.forEach(({ output }, index) => void space.write(String(index), output));
  t.true(held.length > 150, "too few documents could be written for this to prove much");
  return { space, held };
}

const READ_WITH_CONFIGPARSER = `
import configparser, json, sys
for index in range(int(sys.argv[1])):
    reader = configparser.RawConfigParser()
    reader.optionxform = str
    reader.read(str(index), encoding="utf-8")
    print(json.dumps({name: dict(reader[name]) for name in reader.sections()}))
`;

(hasProgram("python3") ? test : test.skip)("configparser reads what we write", (t) => {
  const name = fc.oneof(word, word, awkwardText);
  const { space, held } = writeDocuments(t, table(name, table(name, value)), "python");
  const { out, err } = space.spawn("python3", ["-c", READ_WITH_CONFIGPARSER, String(held.length)]);
  t.is(err, "");
  const mapValues = (object, change) =>
    Object.fromEntries(Object.entries(object).map(([key, inner]) => [key, change(inner)]));
  const asText = (data) => (Array.isArray(data) ? `\n${data.join("\n")}` : String(data));
  const read = out.trimEnd().split("\n");
  held.forEach(({ document, output }, index) => {
    t.deepEqual(
      JSON.parse(read[index]),
      mapValues(document, (section) => mapValues(section, asText)),
      output,
    );
  });
});

(hasProgram("git") ? test : test.skip)("git config reads what we write", (t) => {
  const keys = table(word, value);
  const { space, held } = writeDocuments(t, table(word, fc.oneof(keys, table(awkwardText, keys))), "git");
  const records = (data, path) => {
    if (Array.isArray(data)) return data.flatMap((item) => records(item, path));
    return typeof data === "object"
      ? Object.entries(data).flatMap(([name, inner]) => records(inner, [...path, name]))
      : `${path.join(".")}\n${data}\0`;
  };
  held.forEach(({ document, output }, index) => {
    t.is(
      space.spawn("git", ["config", "-f", String(index), "--list", "-z"]).out,
      records(document, []).join(""),
      output,
    );
  });
});

// Debian's package installs ConfigObj for this Python only.
const PYTHON = "/usr/bin/python3";
const hasConfigObj = spawnSync(PYTHON, ["-c", "import configobj"]).status === 0;
const READ_WITH_CONFIGOBJ = `
import configobj, json, sys
for index in range(int(sys.argv[1])):
    print(json.dumps(configobj.ConfigObj(str(index), encoding="utf-8", interpolation=False).dict()))
`;

(hasConfigObj ? test : test.skip)("ConfigObj reads what we write", (t) => {
  const name = fc.oneof(word, word, awkwardText);
  const { space, held } = writeDocuments(
    t,
    table(name, fc.oneof(value, table(name, fc.oneof(value, table(name, value))))),
    "configobj",
  );
  const { out, err } = space.spawn(PYTHON, ["-c", READ_WITH_CONFIGOBJ, String(held.length)]);
  t.is(err, "");
  const asText = (_, data) =>
    typeof data === "boolean" ? (data ? "True" : "False") : typeof data === "number" ? String(data) : data;
  const read = out.trimEnd().split("\n");
  for (const [index, { document, output }] of held.entries())
    t.deepEqual(JSON.parse(read[index]), JSON.parse(JSON.stringify(document, asText)), output);
});
