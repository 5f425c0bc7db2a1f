import test from "ava";
import { workspace } from "../support/command.mjs";

/** Runs a command on `text` with `schema`. */
function withSchema(t, schema, name, text, files = {}) {
  const { run } = workspace(t, { "s.json": JSON.stringify(schema), [name]: text, ...files });
  return (command, flags = "") => run(`${command} ${name} --schema s.json --output-format concise ${flags}`.trim());
}

const violations = (t, schema, text, files) =>
  withSchema(
    t,
    schema,
    "a.toml",
    text,
    files,
  )("check")
    .out.replace(/a\.toml:|error\[.*?\]: /g, "")
    .trimEnd()
    .split("\n");
const object = (properties, more) => ({ type: "object", properties, ...more });

test("violations point at the value, the key or the table, in plain words", (t) => {
  const db = object(
    { port: { type: "integer", maximum: 9 }, mode: { enum: ["fast", "safe"] }, tags: { uniqueItems: true } },
    { required: ["host"], additionalProperties: false },
  );
  t.deepEqual(violations(t, object({ db }), "[db]\nport = 10\nmode = 'fats'\ntags = [1, 1]\nprot = 1"), [
    "1:2: `db` needs the key `host`",
    "2:8: `db.port` must be at most 9",
    '3:8: `db.mode` must be "fast" or "safe"',
    "4:12: `db.tags[1]` repeats an earlier item",
    "5:1: the schema has no key `prot` here",
  ]);
});

test("a failed anyOf gives its most likely cause", (t) => {
  const kind = (name, more) => object({ kind: { const: name }, ...more });
  const schema = {
    additionalProperties: { $ref: "#/definitions/source" },
    definitions: {
      source: {
        anyOf: [
          { type: "string" },
          kind("git", { url: { type: "string" } }),
          kind("path", { depth: { type: "integer" } }),
        ],
      },
    },
  };
  t.deepEqual(violations(t, schema, "a = 1\nb = { kind = 'path', depth = 'x' }\nc = { kind = 'svn' }"), [
    "1:5: `a` must be a string or a table, not an integer",
    "2:30: `b.depth` must be an integer, not a string",
    '3:14: `c.kind` must be "git" or "path"',
  ]);
});

test("each draft has its own keywords", (t) => {
  const drafts = {
    "http://json-schema.org/draft-04/schema#": { items: { minimum: 1, exclusiveMinimum: true } },
    "http://json-schema.org/draft-07/schema#": { items: { exclusiveMinimum: 1 } },
    "https://json-schema.org/draft/2019-09/schema": { unevaluatedItems: { exclusiveMinimum: 1 } },
    "https://json-schema.org/draft/2020-12/schema": { prefixItems: [{ exclusiveMinimum: 1 }] },
  };
  for (const [$schema, a] of Object.entries(drafts))
    t.deepEqual(violations(t, { $schema, properties: { a } }, "a = [1]"), ["1:6: `a[0]` must be more than 1"], $schema);
});

test("a remote reference is the file beside the schema, or a clear error", (t) => {
  const schema = object({ a: { $ref: "https://schemas.invalid/v1/part.json#/definitions/a" } });
  t.deepEqual(violations(t, schema, "a = 1", { "part.json": '{"definitions": {"a": {"type": "boolean"}}}' }), [
    "1:5: `a` must be a boolean, not an integer",
  ]);
  const missing = withSchema(t, schema, "a.toml", "")("check");
  t.is(missing.code, 2);
  t.regex(missing.out, /^s\.json:1:\d+: error\[invalid-schema\]/);
});

test("the path formats look beside the config", (t) => {
  const schema = object({
    a: { format: "existing-file" },
    b: { format: "existing-directory" },
    c: { format: "nonexistent-path" },
  });
  t.deepEqual(violations(t, schema, "a = 's.json'\nb = '.'\nc = 'new'"), [""]);
  t.is(violations(t, schema, "a = '.'\nb = 's.json'\nc = '.'").length, 3);
});

test("the permission formats want a bit for anyone, on a path that exists", (t) => {
  const each = (format) => ({ items: { format } });
  const schema = object({ r: each("readable-path"), w: each("writable-path"), x: each("executable-path") });
  const paths = JSON.stringify(["004", "020", "100", "000", ".", "link", "dangling", "missing", "", "004/below", "\0"]);
  const { run, shell } = workspace(t, {
    "s.json": JSON.stringify(schema),
    "etc/a.toml": `r = ${paths}\nw = ${paths}\nx = ${paths}\n`,
  });
  shell("cd etc; for m in 004 020 100 000; do touch $m; chmod $m $m; done; ln -s 020 link; ln -s missing dangling");
  const { code, out } = run("check etc/a.toml --schema s.json --output-format concise");
  const accepted = (key) => JSON.parse(paths).filter((_, index) => !out.includes(`\`${key}[${index}]\``));
  t.is(code, 1);
  t.deepEqual(["r", "w", "x"].map(accepted), [
    ["004", "."],
    ["020", ".", "link"],
    ["100", "."],
  ]);
  t.regex(out, /`w\[0\]` must be an existing path with write permission/);
});

test("the schema types INI values", (t) => {
  const of = (type, items) => ({ type, items });
  const schema = object({
    on: of("boolean"),
    mode: of("integer"),
    pin: of("string"),
    pair: of("string"),
    ids: of("array", of("string")),
    one: of("array", of("number")),
  });
  const run = withSchema(t, schema, "a.ini", "on = -\nmode = 0755\npin = True\npair = 1 2\nids = 1 x\none = 1.50\n");
  t.is(run("convert").out, 'on = false\nmode = 0o755\npin = "True"\npair = "1 2"\nids = ["1", "x"]\none = [1.50]\n');
  t.is(run("check").code, 0);
});

test("--extras decides what unknown keys get", (t) => {
  const run = withSchema(
    t,
    object({ s: object({ a: {} }, { additionalProperties: false }) }),
    "a.ini",
    "x = 1\n[s]\na = 2\nb = 3\n",
  );
  const kinds = (flags) => run("check", flags).out.match(/error|warning/g);
  t.deepEqual(["", "--extras error", "--extras warn", "--extras ignore"].map(kinds), [
    ["error"],
    ["error", "error"],
    ["warning", "warning"],
    null,
  ]);
  t.is(run("convert", "--extras drop").out, "[s]\na = 2\n");
  t.is(run("convert", "--extras only").out, "x = 1\n\n[s]\nb = 3\n");
});

test("defaults and descriptions make a documented config", (t) => {
  const schema = object({
    jobs: { default: 4, description: "Parallel\njobs" },
    db: object({ port: { default: 1 } }),
    log: object({ level: { default: "info" } }),
    self: { $ref: "#" },
  });
  const run = withSchema(t, schema, "a.ini", "[db]\nhost = h\n");
  t.is(
    run("convert", "--defaults --descriptions").out,
    '# Parallel\n# jobs\njobs = 4\n\n[db]\nhost = "h"\nport = 1\n\n[log]\nlevel = "info"\n',
  );
  t.is(
    run("convert", "--comment-defaults").out,
    '# jobs = 4\n\n[db]\nhost = "h"\n# port = 1\n\n# [log]\n# level = "info"\n',
  );
});

test("the flag beats the config, which beats the #:schema line", (t) => {
  const needs = (name) => JSON.stringify({ required: [name] });
  const { run } = workspace(t, {
    "cfgtool.toml": '[[files]]\nmatch = ["c/*"]\nschema = "config.json"',
    "c/a.toml": "#:schema line.json\n",
    "c/line.json": needs("line"),
    "config.json": needs("config"),
    "flag.json": needs("flag"),
  });
  t.deepEqual(
    ["--schema flag.json", "--quiet", "--no-config"].map(
      (flags) => /key `(\w+)`/.exec(run(`check c/a.toml ${flags}`).out)[1],
    ),
    ["flag", "config", "line"],
  );
});

test("a schema that only refers to itself is a broken schema", (t) => {
  const { code, out } = withSchema(t, { $ref: "#" }, "a.toml", "")("check");
  t.is(code, 2);
  t.regex(out, /invalid-schema/);
});

test("a decimal multiple is a multiple", (t) => {
  t.deepEqual(violations(t, object({ a: { multipleOf: 0.01 } }), "a = 19.99"), [""]);
});

test("$async doesn't turn validation off", (t) => {
  t.deepEqual(violations(t, { $async: true, required: ["b"] }, "a = 1"), ["1:1: the file needs the key `b`"]);
});
