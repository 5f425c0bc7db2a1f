import test from "ava";
import { editor, MODERN_CLIENT } from "../support/editor.mjs";

const TOML = `# one
# two
title = "x"

[server]
limits = { cpu = 1 }
hosts = [
  [
    "a",
  ],
]

[server.tls]
"" = true

[[users]]
name = 'a'
`;

const tree = (symbols) => symbols.map(({ name, children }) => (children.length > 0 ? [name, tree(children)] : name));
const lines = (folds) => folds.map(({ startLine, endLine, kind }) => [startLine, endLine, ...(kind ? [kind] : [])]);

test("the outline nests keys in sections, and sections in each other", async (t) => {
  const file = await (await editor(t, {}, MODERN_CLIENT)).open("a.toml", TOML);
  const symbols = await file.ask("documentSymbol");
  t.deepEqual(tree(symbols), [
    "title",
    ["server", [["limits", ["cpu"]], "hosts", ["server.tls", ['""']]]],
    ["users", ["name"]],
  ]);
  t.is(file.textIn(symbols[1].selectionRange), "[server]");
  t.is(file.textIn(symbols[2].range), "[[users]]\nname = 'a'");
  t.is(symbols[0].detail, '"x"');
});

test("a client that can't nest gets a flat outline", async (t) => {
  const file = await (await editor(t)).open(".gitconfig", '[remote "up"]\n\turl = x\n');
  t.like(await file.ask("documentSymbol"), [
    { name: 'remote "up"', location: { uri: file.uri } },
    { name: "url", containerName: 'remote "up"' },
  ]);
});

test("sections, long values and runs of comments fold", async (t) => {
  const { open } = await editor(t);
  t.deepEqual(lines(await (await open("a.toml", TOML)).ask("foldingRange")), [
    [0, 1, "comment"],
    [4, 13],
    [6, 10],
    [7, 9],
    [12, 13],
    [15, 16],
  ]);
  const python = await open("setup.cfg", "[a]\r\nb =\r\n  c\r\n  d\r\n\r\n[e]\r\n");
  t.deepEqual(lines(await python.ask("foldingRange")), [
    [0, 3],
    [1, 3],
  ]);
  const limited = await editor(t, {}, { textDocument: { foldingRange: { rangeLimit: 2 } } });
  t.is((await (await limited.open("a.toml", TOML)).ask("foldingRange")).length, 2);
});

for (const name of ["a.toml", "a.ini"])
  test(`a broken ${name} keeps its outline and its folds`, async (t) => {
    const file = await (await editor(t, {}, MODERN_CLIENT)).open(
      name,
      '[a]\nx = "open\n= 1\ny = 1\n[b\nz = 2\n[c]\nw = 3\n[',
    );
    t.deepEqual(tree(await file.ask("documentSymbol")), [["a", ["x", "y"]], ["b", ["z"]], ["c", ["w"]], "(no name)"]);
    t.deepEqual(lines(await file.ask("foldingRange")), [
      [0, 3],
      [4, 5],
      [6, 7],
    ]);
  });
