import { isDeepStrictEqual } from "node:util";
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

const BROKEN = {
  "pyproject.toml": '\ufeff[project\r\nname = "😀\r\nauthors = [{ nme = \'é\', \r\n[[tool.]]\r\n"a".b = """\\',
  "typed.toml": "#:schema s.json\n= 1\n[server]]\nport = [1, {a.=}\r[[",
  "typed.ini": "#:schema s.json\n[server\n  port 😀\n[]\n: '\na.b = [1,\n",
  "a.service": "Type=\n[Service]\r\nRestart=alwys \\\r\n# é\r\n[Ins\r\n=\\",
  ".gitconfig": '[remote "😀]\n\turl = "a\\q\n[core] bare ; x\n[a.',
  "setup.cfg": "[options]\ninstall_requires =\n  a\n\n b: %(\n[options\n\t[x]",
  "php.ini": "[PHP]\na[ = \"${\nb[] = E_ALL & (\n'",
  "untitled:1": "",
};

test("every position of a broken file, and those outside it, get sound answers", async (t) => {
  const { open, client } = await editor(t, { "s.json": sample("app.schema.json") }, MODERN_CLIENT);
  for (const [name, text] of Object.entries(BROKEN)) {
    const file = await open(name, text);
    const { document } = file;
    const isInText = (range) =>
      isBefore(range.start, range.end) &&
      [range.start, range.end].every((end) => isDeepStrictEqual(document.positionAt(document.offsetAt(end)), end));
    const inside = Array.from({ length: text.length + 1 }, (_, offset) => document.positionAt(offset));
    const outside = [-1, 1, 2 ** 31 - 1].flatMap((line) => [-1, 2 ** 31 - 1].map((character) => ({ line, character })));
    for (const position of [...inside, ...outside]) {
      file.cursor = position;
      const shown = `${name} at ${JSON.stringify(position)}`;
      const backwards = { range: { start: position, end: inside[0] }, context: { diagnostics: [] } };
      const [items, hover, actions] = await Promise.all([
        file.ask("completion"),
        file.ask("hover"),
        file.ask("codeAction", backwards),
      ]).catch((problem) => t.fail(`${problem.message} in ${shown}`));
      const replaced = items.map(({ textEdit }) => textEdit.range);
      const edits = actions.flatMap(({ edit }) => edit.changes[file.uri]);
      const ranges = [...file.diagnostics, ...edits, ...(hover ? [hover] : [])].map(({ range }) => range);
      t.true([...ranges, ...replaced].every(isInText), shown);
      // The protocol wants a completion to replace text around the cursor. No editor has one within a character.
      const isReal =
        inside.includes(position) && !/^[\udc00-\udfff\ufeff]/.test(text.slice(document.offsetAt(position)));
      t.true(!isReal || replaced.every((range) => contains(range, { start: position, end: position })), shown);
    }
  }
  t.deepEqual([await client.stop(), client.stderr], [0, ""]);
});
