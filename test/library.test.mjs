import { readFileSync } from "node:fs";
import { join } from "node:path";
import test from "ava";
import * as library from "cfgtool";
import { ROOT, workspace } from "./support/command.mjs";
import { SAMPLES } from "./support/samples.mjs";

const { ConfigError, check, convert, diff, edit, format, merge, parse } = library;
const refusal = (t, work, message = /./) => t.throws(work, { instanceOf: ConfigError, message });

test("it exports these and no more", (t) => {
  const names = Object.keys(library).filter((name) => name !== "default" && name !== "module.exports");
  t.deepEqual(names, ["ConfigError", "check", "convert", "diff", "edit", "format", "init", "merge", "parse"]);
});

test("the manual's examples give what it says", (t) => {
  const blocks = [...readFileSync(join(ROOT, "docs/library.md"), "utf8").matchAll(/^```js\n(.*?)^```/gms)];
  for (const [, block] of blocks) {
    const code = block
      .replace(/import (.*) from "cfgtool"/, "const $1 = library")
      .replace(/^(.*); \/\/ (.*)$/gm, "t.deepEqual($1, $2);");
    new Function("library", "t", code)(library, t);
  }
});

for (const { name, format: from, text } of SAMPLES.filter((_, index) => index % 3 === 1))
  test(`it agrees with the command on ${name}`, (t) => {
    const { run } = workspace(t, { file: text });
    const options = { from, filename: "file" };
    t.deepEqual(check(text, options), JSON.parse(run(`check file --from ${from} --output-format json`).out));
    for (const [command, call] of [
      ["format", () => format(text, options)],
      ["convert --lossy --no-comments", () => convert(text, { ...options, lossy: true, noComments: true })],
    ]) {
      const { code, out } = run(`${command} file --from ${from}`);
      if (code === 0) t.is(call().text, out);
      else refusal(t, call);
    }
  });

test("parse gives every kind of value", (t) => {
  const text =
    "a = 0x7fff_ffff_ffff_ffff\nb = -9007199254740991\nc = [-inf, 1e3]\nd = 2024-05-07 09:30:00z\n[__proto__]\ne = true";
  const data = parse(text, { from: "toml" });
  t.deepEqual(Object.entries(data), [
    ["a", 2n ** 63n - 1n],
    ["b", -Number.MAX_SAFE_INTEGER],
    ["c", [-Infinity, 1000]],
    ["d", "2024-05-07T09:30:00Z"],
    ["__proto__", { e: true }],
  ]);
  t.is(Object.getPrototypeOf(data), Object.prototype);
  t.deepEqual(parse("[null, 1]", { from: "json" }), [null, 1]);
  t.deepEqual(parse("[Service]\nUser=1000\n", { filename: "a.service" }), { Service: { User: "1000" } });
});

test("bytes keep their encoding, and the caller's own are left alone", (t) => {
  const stored = Buffer.from("\ufeff[s]\r\na=é\r\n", "utf16le");
  const copy = Buffer.from(stored);
  const { text, bytes } = edit(stored, [{ set: "s.b", value: "1" }], { filename: "a.ini" });
  t.is(text, "[s]\r\na=é\r\nb=1\r\n");
  t.is(Buffer.from(bytes).toString("utf16le"), `\ufeff${text}`);
  t.is(bytes.buffer.byteLength, bytes.length);
  t.deepEqual(stored, copy);
  t.is(format("\ufeffa=1", { from: "toml" }).text, "\ufeffa = 1\n");
});

test("a schema is data, and types an INI file", (t) => {
  const schema = { properties: { on: { type: "boolean" }, port: { maximum: 9 } } };
  t.is(convert("on = yes\n", { from: "ini", schema }).text, "on = true\n");
  t.like(check("port = 10", { from: "toml", schema })[0], { code: "schema-violation", column: 8 });
  t.is(refusal(t, () => check("", { schema: { $ref: "package.json" } })).diagnostics[0].code, "invalid-schema");
  refusal(t, () => check("", { schema: "package.json" }), /the schema itself/);
});

test("warnings come with a result, and can be left out", (t) => {
  const options = { from: "toml", to: "json", lossy: true };
  t.like(convert("a = inf", options).diagnostics, [{ code: "lossy-conversion", severity: "warning" }]);
  t.deepEqual(convert("a = inf", { ...options, ignore: ["lossy-conversion"] }).diagnostics, []);
  t.like(edit("[Unit]\n", [{ set: "Unit.Descripton", value: "x" }], { filename: "a.service" }).diagnostics, [
    { code: "misspelt-key" },
  ]);
});

test("every refusal is a ConfigError", (t) => {
  refusal(t, () => convert("a = inf", { from: "toml", to: "json" }), /^<stdin>:1:5: JSON has no inf/);
  refusal(t, () => edit("a = 1", [{ unset: "b" }]), /has no key `b`/);
  refusal(t, () => edit("a = 1", [{ set: "b", value: [1] }]), /an edit needs/);
  refusal(t, () => format("a: 1", { filename: "a.yaml" }), /is YAML/);
  refusal(t, () => merge([{ text: "a = 1" }, { text: "a = [", filename: "b.toml" }]), /^b\.toml:1/);
  refusal(t, () => merge([]), /nothing to merge/);
  refusal(t, () => diff({ text: "" }, { text: "\ud800" }), /lone surrogate/);
  refusal(t, () => convert("", { types: "wild" }), /`types` must be safe/);
  t.is(refusal(t, () => format("", { sortkeys: true }), /no option/).help, "did you mean `sortKeys`?");
  t.throws(() => check(undefined), { instanceOf: TypeError });
});

test("it touches no file, and leaves the process alone", (t) => {
  const script = `const fs = require("fs"), { check, convert } = require(${JSON.stringify(ROOT)});
    const state = () => JSON.stringify([process.eventNames().map(String), Object.keys(globalThis), process.exitCode]);
    const before = state();
    for (const name of Object.keys(fs)) if (name.endsWith("Sync") && name !== "writeSync") fs[name] = undefined;
    process.cwd = undefined;
    check("#:schema s.json\\na = ?", { filename: "d/a.toml" });
    convert("[core]\\nbare", { filename: ".git/config" });
    fs.writeSync(1, String(state() === before));`;
  t.deepEqual(workspace(t).spawn(process.execPath, ["-e", script]), { code: 0, out: "true", err: "" });
});
