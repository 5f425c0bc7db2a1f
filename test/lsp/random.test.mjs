import test from "ava";
import { seededRandom } from "../../scripts/random.mjs";
import { editor, MODERN_CLIENT } from "../support/editor.mjs";
import { SAMPLES } from "../support/samples.mjs";

const STEPS = Number(process.env.LSP_STEPS ?? 40);
const PIECES = [
  ...["[", "]", "[[", "]]", "{", "}", '"', "'", '"""', "=", " = ", ":", ",", ".", "#", ";", "\\", " ", "\t", "a", "1"],
  ...[
    "\n",
    "\n",
    "\r\n",
    "\r",
    "\n  ",
    "é",
    "😀",
    "\ud83d",
    "\ufeff",
    "\u202e",
    "\x1a",
    "true",
    "__proto__",
    "<<<<<<< a\n",
  ],
];
const sample = (name) => SAMPLES.find((found) => found.name === name).text;
const FILES = [
  ...SAMPLES.filter(({ format }) => format !== "json"),
  { name: "typed.toml", text: `#:schema s.json\n${sample("app.toml")}` },
  { name: "typed.ini", text: `#:schema s.json\n${sample("settings.ini")}` },
  {
    name: "pyproject.toml",
    text: '[project]\nnmae = "a"\nauthors = [\n  { name = "b" },\n]\n[[tool.mypy.overrides]]\n',
  },
  { name: "own/cfgtool.toml", text: '[format]\nindent = 2\n[[files]]\nmatch = ["*.conf"]\n' },
];

const isBefore = (a, b) => a.line < b.line || (a.line === b.line && a.character <= b.character);
const contains = (outer, inner) => isBefore(outer.start, inner.start) && isBefore(inner.end, outer.end);
const isWellNested = ({ name, range, selectionRange, children }) =>
  name.trim() !== "" &&
  contains(range, selectionRange) &&
  children.every((child) => contains(range, child.range) && isWellNested(child));

test("random edits and requests get sound answers, and never bring the server down", async (t) => {
  const { open, client } = await editor(t, { "s.json": sample("app.schema.json") }, MODERN_CLIENT);
  const { below, pick } = seededRandom(Number(process.env.LSP_SEED ?? 1));
  for (const { name, text } of FILES) {
    let file = await open(name, text);
    for (let step = 0; step < STEPS; step++) {
      // Half of the steps start afresh, since a wreck reaches fewer features.
      if (below(2) === 0) file = await open(name, text);
      const offset = below(file.text.length + 1);
      const range = {
        start: file.document.positionAt(offset),
        end: file.document.positionAt(offset + pick([0, 0, 1, 9])),
      };
      await file.apply([{ range, newText: below(200) === 0 ? "\0" : pick(PIECES) + pick(["", ...PIECES]) }]);
      const shown = `${name}: ${JSON.stringify(file.text)}`;
      const { diagnostics } = file;
      t.notRegex(JSON.stringify(diagnostics), /internal fault/, shown);
      file.cursor = pick([range.start, range.end, { line: below(30), character: below(40) }]);
      const [actions, tidy, items, symbols, folds] = await Promise.all([
        file.actions(),
        file.format(),
        ...["completion", "documentSymbol", "foldingRange", "hover"].map((method) => file.ask(method)),
      ]).catch((problem) => t.fail(`${problem.message} at ${JSON.stringify(file.cursor)} in ${shown}`));

      for (const edits of [tidy ?? [], ...(actions ?? []).map(({ edit }) => edit.changes[file.uri])])
        t.notThrows(() => file.preview(edits), shown);
      t.true(
        (items ?? []).every(({ textEdit: { range } }) => range.start.line === range.end.line),
        shown,
      );
      t.true((symbols ?? []).every(isWellNested), shown);
      t.true(
        (folds ?? []).every(({ startLine, endLine }) => startLine < endLine),
        shown,
      );
      // The server's copy of the text has followed every change.
      file = await open(name, file.text);
      t.deepEqual(file.diagnostics, diagnostics, shown);
    }
  }
  t.deepEqual([await client.stop(), client.stderr], [0, ""]);
});
