import test from "ava";
import { editor } from "../support/editor.mjs";
import { SAMPLES } from "../support/samples.mjs";

const SCHEMA = JSON.stringify({
  properties: { log: { properties: { level: { enum: ["debug", "info"] } }, additionalProperties: false } },
});
const editsOf = (file, action) => action.edit.changes[file.uri];

for (const [title, name, before, after] of [
  ["a safe repair", "a.toml", 'a = "😀"\nb = ‸hello\n', 'a = "😀"\nb = "hello"\n'],
  ["an unclosed INI header", "a.ini", "[ser‸ver\na = 1\n", "[server]\na = 1\n"],
  ["a misspelt key", "a.service", "[Unit]\n‸Descriptoin=x\n", "[Unit]\nDescription=x\n"],
  ["a misspelt value", ".editorconfig", "[*]\n‸indent_style = spaces\n", "[*]\nindent_style = space\n"],
  ["a key against a schema", "a.toml", "#:schema s.json\n‸log.levle = 'info'", "#:schema s.json\nlog.level = 'info'"],
  [
    "a value against a schema",
    "a.toml",
    "#:schema s.json\n‸log.level = 'debgu'",
    "#:schema s.json\nlog.level = 'debug'",
  ],
  [
    "an INI value against a schema",
    "a.ini",
    "#:schema s.json\n[log]\n‸level=inof",
    "#:schema s.json\n[log]\nlevel=info",
  ],
  ["a misspelt setting", "cfgtool.toml", "[format]\n‸indnet = 2\n", "[format]\nindent = 2\n"],
])
  test(`the first quick fix mends ${title}`, async (t) => {
    const file = await (await editor(t, { "s.json": SCHEMA })).open(name, before);
    const [action] = await file.actions();
    t.like(action, { kind: "quickfix", isPreferred: true, diagnostics: [file.diagnostics[0]] });
    await file.apply(editsOf(file, action));
    t.is(file.text, after);
    t.deepEqual(file.codes, []);
  });

test("a repair that `check --fix` would not trust is not offered, nor one from another line", async (t) => {
  const { open } = await editor(t);
  t.deepEqual(await (await open("a.toml", "a = ‸@VERSION@\n")).actions(), []);
  t.deepEqual(await (await open("b.toml", "‸a = 1\nb = hello\n")).actions(), []);
});

test("fixing all gives what `check --fix` does", async (t) => {
  const text = "a = True\r\nb = hello\r\n[c\r\n";
  const { open, run, read } = await editor(t, { "a.toml": text });
  const file = await open("a.toml", text);
  const actions = await file.actions(["source.fixAll"]);
  t.like(actions, [{ kind: "source.fixAll.cfgtool" }]);
  t.is(actions.length, 1);
  run("check --fix a.toml");
  t.not(read("a.toml"), text);
  t.is(file.preview(editsOf(file, actions[0])), read("a.toml"));
});

for (const [name, before, after] of [
  ["a.ini", "a = 1\r\n‸a = 2\r\n", "a = 1\r\n; cfgtool: ignore duplicate-key\r\na = 2\r\n"],
  ["b.ini", "# mine\na = 1\n‸a = 2", "# mine\na = 1\n# cfgtool: ignore duplicate-key\na = 2"],
  [".gitconfig", "[core]\n\t‸editro = vi\n", "[core]\n\t# cfgtool: ignore misspelt-key\n\teditro = vi\n"],
  ["a.toml", "\ufeff‸a = { b = 1, }\n", "\ufeff# cfgtool: ignore toml-1-1\na = { b = 1, }\n"],
])
  test(`a warning in ${name} can be ignored, in the file's own style`, async (t) => {
    const file = await (await editor(t)).open(name, before);
    const action = (await file.actions()).find(({ title }) => title.startsWith("Ignore this warning here"));
    await file.apply(editsOf(file, action));
    t.is(file.text, after);
    t.deepEqual(file.codes, []);
  });

test("no comment is offered where it would become data", async (t) => {
  const file = await (await editor(t)).open("a.toml", 'a = """\n‸b\u202e\n"""\n');
  t.deepEqual(file.codes, ["bidirectional-text"]);
  t.deepEqual(await file.actions(), []);
});

test("formatting gives what `format` prints, whatever the editor's options", async (t) => {
  const config = '[format]\nsort-keys = true\nline-ending = "crlf"\n';
  const untidy = SAMPLES.filter(({ format }) => format !== "json").flatMap(({ name, text }) =>
    ["plain", "sorted"].map((folder) => [`${folder}/${name}`, `\n\n${text.replace(/ ?= ?/g, "  =")}\n\n`]),
  );
  const { open, run, read } = await editor(t, { ...Object.fromEntries(untidy), "sorted/cfgtool.toml": config });
  run(["format", "--write", ...untidy.map(([name]) => name)]);
  for (const [name, text] of untidy) {
    const file = await open(name, text);
    t.not(read(name), text, name);
    t.is(file.preview(await file.format()), read(name), name);
  }
});

test("the edits touch only what changes", async (t) => {
  const { open } = await editor(t);
  const file = await open("a.toml", '\ufeff"😀"="é"\r\nb = 2\r\n\r\n\r\n\r\nc =   3');
  const edits = await file.format();
  t.deepEqual(
    edits.map(({ range, newText }) => [file.textIn(range), newText]),
    [
      ["=", " = "],
      ["\r\n\r\n", ""],
      ["  3", "3\r\n"],
    ],
  );
  t.deepEqual(await (await file.apply(edits)).format(), []);
  const large = await open("b.toml", Array.from({ length: 3000 }, (_, index) => `k${index}=1\n`).join(""));
  t.is((await large.format()).length, 3000);
});

test("a file with errors is not formatted", async (t) => {
  t.deepEqual(await (await (await editor(t)).open("a.toml", "a=1\nb=oops\n")).format(), []);
});
