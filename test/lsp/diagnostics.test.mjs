import test from "ava";
import { editor } from "../support/editor.mjs";
import { engine } from "../support/engine.mjs";
import { BROKEN_TOML, SAMPLES } from "../support/samples.mjs";

const span = ({ start, end }) => [start.line, start.character, end.line, end.character];

test("diagnostics come on open, follow each change, and go on close", async (t) => {
  const { open } = await editor(t);
  const file = await open("app.toml", "a = 1\nb = hello\n");
  t.like(file.diagnostics, [{ code: "unquoted-string", severity: 1, source: "cfgtool" }]);
  t.regex(file.diagnostics[0].message, /\nhelp: write "hello"$/);
  t.deepEqual((await file.replace("hello", "2")).codes, []);
  t.deepEqual((await file.replace("b", "a")).codes, ["duplicate-key"]);
  t.like(file.diagnostics[0].relatedInformation, [{ location: { uri: file.uri }, message: "first defined here" }]);
  t.deepEqual(span(file.diagnostics[0].relatedInformation[0].location.range), [0, 0, 0, 1]);
  t.deepEqual((await file.close()).diagnostics, []);
});

test("they are those of `check`, for every sample and for each code's example", async (t) => {
  const examples = Object.entries(engine.CODES).flatMap(([code, { example }]) => {
    const name = /^check (\S+)$/.exec(example?.[0])?.[1];
    return name && example[1].isWellFormed() ? { name: `${code}/${name}`, text: `${example[1]}\n` } : [];
  });
  const inputs = [...SAMPLES, BROKEN_TOML, ...examples].filter(({ name }) => !name.endsWith("cfgtool.toml"));
  const { open, run } = await editor(t, Object.fromEntries(inputs.map(({ name, text }) => [name, text])));
  const report = JSON.parse(run(["check", "--output-format", "json", ...inputs.map(({ name }) => name)]).out);
  const found = report.diagnostics ?? report;
  t.true(found.length > 30);
  for (const { name, text } of inputs) {
    const { diagnostics } = await open(name, text);
    t.deepEqual(
      diagnostics.map(({ code, severity, range }) => [code, ["error", "warning"][severity - 1], range.start.line + 1]),
      found.filter(({ file }) => file === name).map(({ code, severity, line }) => [code, severity, line]),
      name,
    );
  }
});

for (const [title, text, expected] of [
  ["astral characters", 'a = ["😀é", oops]\n', [0, 12, 0, 16]],
  ["CRLF", "a = 1\r\nb = oops\r\n", [1, 4, 1, 8]],
  ["a byte-order mark", "\ufeffb = oops\n", [0, 5, 0, 9]],
  ["a lone surrogate", 'a = ["\ud800", oops]\n', [0, 10, 0, 14]],
  ["a long line", `a = ["${"😀".repeat(500)}", oops]\n`, [0, 1009, 0, 1013]],
])
  test(`columns are UTF-16 with ${title}`, async (t) => {
    const file = await (await editor(t)).open("app.toml", text);
    t.deepEqual(span(file.diagnostics.find(({ code }) => code === "unquoted-string").range), expected);
  });

test("a lone CR ends a line", async (t) => {
  const file = await (await editor(t)).open("app.ini", "[s]\ra = 1\ra = 2\r");
  t.deepEqual(span(file.diagnostics[0].range), [2, 0, 2, 1]);
  t.deepEqual((await file.replace("a = 2", "b = 2")).codes, []);
});

test("a change may end on a line past the text, or replace all of it", async (t) => {
  const { open, client } = await editor(t);
  const { uri } = await open("app.toml", "a = 1");
  const change = (version, ...contentChanges) =>
    client.diagnosticsAfter("textDocument/didChange", { textDocument: { uri, version }, contentChanges });
  const range = { start: { line: 1, character: 0 }, end: { line: 5, character: 0 } };
  const [found] = await change(
    1001,
    { range, text: "\nb = 2" },
    { range: { ...range, start: range.end }, text: "\nc = x" },
  );
  t.deepEqual(span(found.range), [2, 4, 2, 5]);
  t.deepEqual(await change(1002, { text: "a = 1\n" }), []);
});

test("a flood is cut off at the limit, and the rest are counted", async (t) => {
  const { open } = await editor(t, { "few/cfgtool.toml": "max-diagnostics = 3" });
  const text = "not a setting\n".repeat(20_000);
  const { diagnostics } = await open("app.toml", text);
  t.is(diagnostics.length, 101);
  t.like(diagnostics[100], { severity: 3 });
  t.regex(diagnostics[100].message, /^19900 more problems/);
  t.is((await open("few/app.toml", text)).diagnostics.length, 4);
});

test("a text with no file goes by its name, else its language, else its content", async (t) => {
  const { open } = await editor(t);
  t.deepEqual((await open("untitled:Untitled-1", "a = hello\n", "toml")).codes, ["unquoted-string"]);
  t.deepEqual((await open("untitled:Untitled-2", "a = hello\n", "ini")).codes, []);
  t.deepEqual((await open("untitled:Untitled-3", 'a = "x"\nb = "y\nc = "z"\n')).codes, ["unclosed-string"]);
  const fromGit = await open("git:/x/Cargo.toml?%7B%7D", '#:schema absent.json\n[package]\nnmae = "a"\n');
  t.deepEqual(fromGit.codes, ["misspelt-key"]);
});

test("a path is decoded from its URI, however the editor spells that", async (t) => {
  const { open, folder } = await editor(t, { "dé jà 100%/cfgtool.toml": '[rules]\nduplicate-key = "error"' });
  for (const spelling of ["d%C3%A9%20j%c3%a0%20100%25", "dé jà 100%"]) {
    const file = await open(`file://${folder}/${spelling}/a.ini`, "a = 1\na = 2\n");
    t.like(file.diagnostics, [{ code: "duplicate-key", severity: 1 }]);
  }
});

test("a file that is neither INI nor TOML is left alone, and the log says why", async (t) => {
  const { open, client } = await editor(t);
  const logged = client.next("window/logMessage");
  const file = await open("ci.yaml", "jobs:\n  - a=1\n  - [oops\n");
  t.deepEqual(file.diagnostics, []);
  t.regex((await logged).message, /ci\.yaml: it is YAML/);
  t.deepEqual([await file.format(), await file.ask("documentSymbol")], [null, null]);
  t.deepEqual((await open("avahi.service", '<?xml version="1.0"?>\n<a/>\n')).diagnostics, []);
  t.is(await (await open("a.json", '{"a":1}')).format(), null);
});
