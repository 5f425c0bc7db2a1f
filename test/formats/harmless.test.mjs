// Random commands on awkward files, with no --from. The real programs confirm that only the asked change happened.

import test from "ava";
import fc from "fast-check";
import { hasProgram, workspace } from "../support/command.mjs";
import { engine, format, merge, open, runSteps } from "../support/engine.mjs";

const COUNT = 300;
const oneOf = (...choices) => fc.constantFrom(...choices);
const SECTIONS = ["env", "web", "a"];
const KEYS = ["flags", "port", "zone", "run", "b-c"];

/** A file of two or three sections. `line` gives the text of each key. */
function fileOf(header, line, isUnique) {
  const list = (item, length) => (isUnique ? fc.uniqueArray : fc.array)(item, { minLength: 1, maxLength: length });
  const section = (name) =>
    list(oneOf(...KEYS), 4).chain((keys) => fc.tuple(header(name), ...keys.map(line)).map((lines) => lines.join("")));
  const sections = list(oneOf(...SECTIONS), 3).chain((names) => fc.tuple(...names.map(section)));
  return fc.tuple(sections, oneOf("\n", "\r\n")).map(([parts, ending]) => parts.join("").replaceAll("\n", ending));
}

const pieces = (...parts) => fc.tuple(...parts).map((texts) => texts.join(""));
const above = oneOf("", "", "\n", "# note\n", "; port = 1\n", "\n\n# free\n\n");

const pythonFile = fileOf(
  (name) => pieces(above, oneOf(`[${name}]\n`)),
  (key) =>
    pieces(
      above,
      oneOf(key),
      oneOf("=", " = ", "   =  ", ": "),
      oneOf(
        "",
        "x",
        "True",
        "007",
        "1 2",
        '"q"',
        "'a' 'b'",
        "[1, 2]",
        "a ; b",
        "a  # b",
        "k=v",
        "http://h:1",
        "%(port)s",
        "C:\\d\\",
      ),
      oneOf(
        "\n",
        "\n",
        "  \n",
        "\n    -D X=1\n",
        "\n  k = v\n  more\n",
        "\n\tmail[name=b]\n",
        "\n\n   [x]\n",
        "\n  # in\n  y\n",
      ),
    ),
  true,
);

const gitFile = fileOf(
  (name) =>
    pieces(above, oneOf(`[${name}]\n`, `[${name.toUpperCase()}] # c\n`, `[include]\n\tpath = none\n[${name}]\n`)),
  (key) =>
    pieces(
      above,
      oneOf("", "\t", "    "),
      oneOf(key, key.toUpperCase()),
      oneOf("", "=x", " = yes", ' = " q "', " = a ; b", " = a\\\n  b", ' = "#x" y', " = 007", " ="),
      oneOf("\n", " \n"),
    ),
  false,
);

const command = fc.record({
  verb: oneOf("format", "sort", "set", "set", "unset", "comment", "merge", "merge"),
  section: oneOf(...SECTIONS),
  key: oneOf(...KEYS),
  value: oneOf("plain", "12345678", "true", "two words", "k=v", "1 2", "0755"),
});

/** Undefined if the command refuses, which leaves the file whole. */
function rewrite(text, name, { verb, section, key, value }) {
  const path = `${section}.${key}`;
  try {
    if (verb === "format" || verb === "sort") return format(text, name, { sortKeys: verb === "sort" })?.toString();
    if (verb === "merge") return merge(text, `[${section}]\n${key} = ${value}\n`, name, "layer.ini");
    return runSteps(text, name, [
      verb === "set" ? ["set", path, value] : ["unset", path, { comment: verb === "comment" }],
    ]);
  } catch (problem) {
    if (problem instanceof engine.Refusal) return undefined;
    throw problem;
  }
}

/** Where the program is not known, the old value's quotes stay, and so does what looks like a comment after it. */
function dressedLike(old, value) {
  return old?.startsWith('"q"') ? `"${value}"` : value + (/^a( +[;#] b)$/.exec(old)?.[1] ?? "");
}

/** `readAll` gives each numbered file as `{ "section.key": [values] }`. */
function confirm(t, files, names, readAll) {
  const space = workspace(t);
  const trials = fc
    .sample(fc.tuple(files, oneOf(...names), command), { seed: 12, numRuns: COUNT })
    .flatMap(([text, name, asked]) => {
      // A .cfg file with nothing but quoted strings is taken for TOML.
      const result = open(text, name).input.format.family === "ini" ? rewrite(text, name, asked) : undefined;
      return result === undefined ? [] : { text, name, asked, result };
    });
  t.true(trials.length > COUNT / 2, `only ${trials.length} commands were carried out`);
  trials.flatMap(({ text, result }) => [text, result]).forEach((text, index) => void space.write(String(index), text));
  const readings = readAll(space, trials.length * 2);
  trials.forEach(({ text, name, asked, result }, index) => {
    const expected = readings[index * 2];
    const path = `${asked.section}.${asked.key}`;
    if (asked.verb === "set" || asked.verb === "merge") {
      const [old, found] = [expected[path]?.[0], readings[index * 2 + 1][path]?.[0]];
      const isDressed = name.startsWith("app.") && found === dressedLike(old, asked.value);
      expected[path] = [isDressed ? found : asked.value];
    }
    if (asked.verb === "unset" || asked.verb === "comment") delete expected[path];
    t.deepEqual(readings[index * 2 + 1], expected, JSON.stringify({ name, asked, text, result }));
  });
}

const READ_WITH_CONFIGPARSER = `
import configparser, json, sys
for index in range(int(sys.argv[1])):
    reader = configparser.RawConfigParser()
    try:
        reader.read(str(index), encoding="utf-8")
    except configparser.Error as error:
        reader.read_dict({"error": {"message": str(error)}})
    print(json.dumps({f"{name}.{key}": [value] for name in reader.sections() for key, value in reader[name].items()}))
`;

(hasProgram("python3") ? test : test.skip)("configparser sees only the asked change", (t) => {
  confirm(t, pythonFile, ["app.ini", "app.ini", "app.cfg", "setup.cfg"], (space, count) => {
    const { out, err } = space.spawn("python3", ["-c", READ_WITH_CONFIGPARSER, String(count)]);
    t.is(err, "");
    return out
      .trimEnd()
      .split("\n")
      .map((line) => JSON.parse(line));
  });
});

(hasProgram("git") ? test : test.skip)("git sees only the asked change", (t) => {
  confirm(t, gitFile, [".gitconfig"], (space, count) => {
    const { out, err } = space.shell(
      `for i in $(seq 0 ${count - 1}); do git config -f $i --list -z; printf '\\1'; done`,
    );
    t.is(err, "");
    return out.split("\x01").map((listing) => {
      const settings = {};
      for (const [name, value = null] of listing
        .split("\0")
        .slice(0, -1)
        .map((record) => record.split("\n")))
        settings[name] = [...(settings[name] ?? []), value ?? "true"];
      return settings;
    });
  });
});
