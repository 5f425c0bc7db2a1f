import { readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import test from "ava";
import { ROOT, workspace } from "../support/command.mjs";
import { editor, startClient } from "../support/editor.mjs";

const REQUESTS = ["codeAction", "completion", "documentSymbol", "foldingRange", "formatting", "hover"];
const textDocument = { uri: "file:///absent.toml" };

test("the server starts with --stdio too, and ends with 0 after shutdown", async (t) => {
  const client = startClient(t, ROOT, "--stdio");
  await t.throwsAsync(client.request("textDocument/hover", { textDocument }), { code: -32002 });
  await t.throwsAsync(client.request("shutdown"), { code: -32002 });
  t.like(await client.initialize(), {
    serverInfo: { name: "cfgtool" },
    capabilities: { textDocumentSync: { change: 2 } },
  });
  await t.throwsAsync(client.initialize(), { code: -32600 });
  t.is(await client.request("shutdown"), null);
  for (const method of ["textDocument/hover", "initialize", "shutdown"])
    await t.throwsAsync(client.request(method, { textDocument, capabilities: {} }), { code: -32600 });
  client.notify("exit");
  t.deepEqual([await client.ended, client.stderr], [0, ""]);
});

test("it ends with 1 on a bare exit, and when the editor goes away", async (t) => {
  for (const leave of [
    (client) => client.notify("exit"),
    (client) => {
      client.process.stdin.cork();
      client.notify("exit");
      client.write('{"jsonrpc":"2.0","id":9,"method":"shutdown"}');
      client.process.stdin.uncork();
    },
    (client) => client.process.stdin.end("Content-Length: 100\r\n\r\n{"),
    (client) => {
      client.process.stdout.destroy();
      client.notify("textDocument/didClose", { textDocument });
    },
  ]) {
    const { client } = await editor(t);
    leave(client);
    t.is(await client.ended, 1);
    t.notRegex(client.stderr, /Error/);
  }
});

test("every message of a piped session is answered", (t) => {
  const messages = [
    { id: 1, method: "initialize", params: { capabilities: {} } },
    { method: "textDocument/didOpen", params: { textDocument: { ...textDocument, version: 1, text: "a = b" } } },
    { id: 2, method: "shutdown" },
    { method: "exit" },
  ].map((message) => JSON.stringify({ jsonrpc: "2.0", ...message }));
  const input = messages.map((body) => `Content-Length: ${body.length}\r\n\r\n${body}`).join("");
  const { code, out } = workspace(t).run("lsp", { input });
  t.is(code, 0);
  t.regex(out, /"id":1,.*unquoted-string.*"id":2,"result":null/s);
});

test("a request for a document that is not open gets null", async (t) => {
  const file = await (await editor(t)).open("a.toml", "a=1\n");
  await file.close();
  const range = { start: file.cursor, end: file.cursor };
  for (const method of REQUESTS) t.is(await file.ask(method, { range }), null, method);
});

test("a client that takes only commands gets its quick fixes as those", async (t) => {
  const { client, open } = await editor(t, {}, { workspace: { applyEdit: true } });
  const file = await open("a.toml", "a = b\n");
  const [{ title, ...command }] = await file.actions();
  t.deepEqual([title, Object.keys(command)], ['Change `b` to `"b"`', ["command", "arguments"]]);
  const [{ edit }] = await Promise.all([
    client.next("workspace/applyEdit"),
    client.request("workspace/executeCommand", command),
  ]);
  t.is(file.preview(edit.changes[file.uri]), 'a = "b"\n');
  await t.throwsAsync(client.request("workspace/executeCommand", { command: "other" }), { code: -32602 });
  t.is(await client.stop(), 0);
});

test("the server outlives the folder that it was started in", async (t) => {
  const { folder } = workspace(t, { "s.json": '{ "required": ["b"] }', "gone/a": "" });
  const client = startClient(t, join(folder, "gone"));
  await client.initialize();
  rmSync(join(folder, "gone"), { recursive: true });
  const uri = pathToFileURL(join(folder, "a.toml")).href;
  const opened = { textDocument: { uri, version: 1, text: "#:schema s.json\na = 1\n" } };
  const [{ message }] = await client.diagnosticsAfter("textDocument/didOpen", opened);
  t.regex(message, /needs the key `b`/);
});

test("malformed messages leave the server working", async (t) => {
  const { client, open } = await editor(t);
  const file = await open("a.toml", "a = 1\n");
  client.write("{");
  t.like(await client.next("answer null"), { error: { code: -32700 } });
  for (const body of ["null", "[]", '{"id":"x"}', '{"jsonrpc":"2.0","method":"$/cancelRequest"}']) client.write(body);
  for (const params of [undefined, {}, { textDocument: {} }, { textDocument: { uri: 5, text: "" } }, { textDocument }])
    for (const method of ["didOpen", "didChange", "didSave", "didClose"])
      client.notify(`textDocument/${method}`, params);
  client.notify("textDocument/didChange", { textDocument: { uri: file.uri }, contentChanges: [{}, null] });
  client.notify("workspace/didChangeWatchedFiles", { changes: [{}] });
  for (const method of REQUESTS) await t.throwsAsync(client.request(`textDocument/${method}`, {}), { code: -32602 });
  for (const position of [undefined, { line: "1", character: 0 }, { line: 0.5, character: 0 }])
    for (const method of ["codeAction", "completion", "hover"])
      await t.throwsAsync(file.ask(method, { position, range: { start: position, end: position } }), { code: -32602 });
  await t.throwsAsync(client.request("textDocument/rename", {}), { code: -32601 });
  await t.notThrowsAsync(open("file:///nul%00/a.toml", "a = 1\n"));
  t.deepEqual((await file.replace("1", "x")).codes, ["unquoted-string"]);
  t.deepEqual([await client.stop(), client.stderr], [0, ""]);
});

test("no other command loads any of the server", (t) => {
  const bundle = (name) => readFileSync(join(ROOT, "dist", name), "utf8");
  t.true(bundle("language-server.js").includes("textDocument/hover"));
  t.false(bundle("cfgtool.js").includes("textDocument/"));
  const listLoaded = 'process.on("exit", () => console.error(Object.keys(require.cache).join()));';
  const { run, folder } = workspace(t, { "a.toml": "a = 1\n", "loaded.cjs": listLoaded });
  const loadedBy = (args) => run(args, { env: { NODE_OPTIONS: `--require ${folder}/loaded.cjs` } }).err;
  t.regex(loadedBy("lsp"), /language-server/);
  for (const args of ["check a.toml", "format a.toml", "--help"]) t.notRegex(loadedBy(args), /language-server/);
});
