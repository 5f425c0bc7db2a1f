import { readdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import test from "ava";
import { editor, MODERN_CLIENT } from "../support/editor.mjs";

const REPEAT = "a = 1\na = 2\n";
const level = (name) => `[rules]\nduplicate-key = "${name}"\n`;
const portUpTo = (maximum) => JSON.stringify({ properties: { port: { type: "integer", maximum } } });

test("the project config chooses the dialect, the levels and the schema", async (t) => {
  const config = `encoding = "windows-1251"\n[[files]]\nmatch = "*.conf"\nfrom = "toml"\nschema = "s.json"\n`;
  const { open } = await editor(t, { "cfgtool.toml": config, "s.json": portUpTo(10) });
  t.deepEqual((await open("a.conf", "name = x\n")).codes, ["unquoted-string"]);
  const file = await open("b.conf", '"é" = 1\nport = 11\n');
  t.deepEqual(file.codes, ["schema-violation"]);
  t.is(file.textIn(file.diagnostics[0].range), "11");
});

test("a config that is made, changed or removed takes effect, though the editor says nothing", async (t) => {
  const { open, write, folder } = await editor(t);
  const file = await open("conf/a.ini", REPEAT);
  t.like(file.diagnostics, [{ severity: 2 }]);
  write("cfgtool.toml", level("error"));
  t.like((await file.nextDiagnostics(([found]) => found?.severity === 1)).codes, ["duplicate-key"]);
  write("cfgtool.toml", level("off"));
  t.deepEqual((await file.nextDiagnostics((found) => found.length === 0)).codes, []);
  rmSync(join(folder, "cfgtool.toml"));
  t.like((await file.nextDiagnostics((found) => found.length > 0)).diagnostics, [{ severity: 2 }]);
});

test("the next keystroke already sees a changed schema", async (t) => {
  const { open, write } = await editor(t, { "s.json": '{"$ref":"port.json"}', "port.json": portUpTo(10) });
  const file = await open("a.ini", "#:schema s.json\nport = 11\n");
  t.deepEqual(file.codes, ["schema-violation"]);
  write("port.json", portUpTo(1000));
  t.deepEqual((await file.replace("11", "12")).codes, []);
});

test("a change that the editor reports takes effect", async (t) => {
  const { open, write, client, uriOf } = await editor(t, { "s.json": portUpTo(10) }, MODERN_CLIENT);
  const file = await open("a.toml", "#:schema s.json\nport = 11\n");
  write("s.json", portUpTo(99));
  client.notify("workspace/didChangeWatchedFiles", { changes: [{ uri: uriOf("s.json"), type: 2 }] });
  t.deepEqual((await file.nextDiagnostics()).codes, []);
});

test("a schema that is missing or broken is reported, and the file is still checked", async (t) => {
  const { open, write, uriOf } = await editor(t);
  const file = await open("a.ini", `; note\n#:schema s.json\n${REPEAT}`);
  t.regex(file.diagnostics[0].message, /s\.json, which does not exist/);
  t.is(file.textIn(file.diagnostics[0].range), "#:schema s.json");
  t.is(file.codes[1], "duplicate-key");
  write("s.json", '{\n"é😀": 1, "type": 5}');
  await file.nextDiagnostics(([{ code }]) => code === "invalid-schema");
  t.like(file.diagnostics[0].relatedInformation, [
    { location: { uri: uriOf("s.json"), range: { start: { line: 1, character: 18 } } } },
  ]);
  write("s.json", "{}");
  t.deepEqual((await file.nextDiagnostics((found) => found.length === 1)).codes, ["duplicate-key"]);
});

test("a schema is never fetched, nor read from a pipe", async (t) => {
  const { open, client, spawn } = await editor(t);
  const logged = client.next("window/logMessage");
  t.deepEqual((await open("a.toml", "#:schema https://example.invalid/s.json\n")).diagnostics, []);
  t.regex((await logged).message, /run `cfgtool schemas fetch`/);
  spawn("mkfifo", ["pipe"]);
  t.regex((await open("b.toml", "#:schema pipe\n")).diagnostics[0].message, /as a plain file/);
});

test("an unsaved config counts while it is valid, and shows its own errors while it is not", async (t) => {
  const { open } = await editor(t, { "cfgtool.toml": level("error") });
  const file = await open("a.ini", REPEAT);
  const severityAfter = async (change) => {
    const pushed = file.nextDiagnostics();
    await change();
    return (await pushed).diagnostics[0]?.severity;
  };
  let config;
  t.is(await severityAfter(async () => (config = await open("cfgtool.toml", level("warning")))), 2);
  t.is(await severityAfter(() => config.replace("warning", "of")), 1);
  t.deepEqual(config.codes, ["invalid-config"]);
  t.is(await severityAfter(() => config.replace("of", "off")), undefined);
  t.is(await severityAfter(() => config.close()), 1);
});

test("under a broken config a file is checked, but not formatted", async (t) => {
  const { open, uriOf } = await editor(t, { "cfgtool.toml": "exclud = []\n" });
  const file = await open("a.ini", "a=1\na  =  2\n");
  t.deepEqual(file.codes, ["invalid-config", "duplicate-key"]);
  t.is(file.diagnostics[0].relatedInformation[0].location.uri, uriOf("cfgtool.toml"));
  t.deepEqual(await file.format(), []);
  t.deepEqual((await open("cfgtool.toml", "exclud = []\n")).codes, ["invalid-config"]);
});

test("an excluded file gets no diagnostics and no edits, but keeps its outline", async (t) => {
  const { open } = await editor(t, { "cfgtool.toml": 'exclude = ["vendor"]' });
  const broken = await open("vendor/a.toml", "a = oops\n");
  t.deepEqual([broken.diagnostics, await broken.actions(), await broken.actions(["source"])], [[], [], []]);
  t.like(await broken.ask("documentSymbol"), [{ name: "a" }]);
  t.deepEqual(await (await open("vendor/b.toml", "a=1\n")).format(), []);
});

test("no file is written", async (t) => {
  const { open, read, folder, client } = await editor(t, { "a.toml": "a=1\n" });
  const file = await open("a.toml", "a=1\n");
  await file.apply(await file.format());
  client.notify("textDocument/didSave", { textDocument: { uri: file.uri } });
  await client.stop();
  t.deepEqual([readdirSync(folder), read("a.toml")], [["a.toml"], "a=1\n"]);
});
