import test from "ava";
import fc from "fast-check";
import { RUNS } from "../support/arbitraries.mjs";
import { comments, dialectNamed, engine, findings, format, open, typedData } from "../support/engine.mjs";
import { SAMPLES } from "../support/samples.mjs";

const tidy = (text, from, layout) => format(text, from, layout)?.toString();

// `~` is a place for space, and `^` one for line breaks and comments as well.
const TOML_LINES = [
  "~a~=~[^1^,^'two'^,^[^]^,^[^3^,^]^]~",
  '~b~.~"c d"~=~{~e~=~0x1F~,~f~=~[^{~}^]~}~',
  '~g~=~"""\n  text # not a comment \n"""~',
  "~h~=~{^i~=~1979-05-27 07:32:00^,^j~=~-inf^}~",
  "~[~t~.~u~]~",
  "~z~=~true~",
  "~[[~v~]]~",
  "~y~=~[^]~",
];
const space = fc.constantFrom("", " ", "\t ");
const gap = fc.constantFrom("", " ", "\n", "\n\n\n", " # NOTE \n", "\n#NOTE\n", "\n\n  # NOTE\n\n");
const lineEnd = fc.constantFrom("\n", "\n\n\n", "# NOTE\n", "\n# NOTE\n", "\n\n# NOTE\n\n");
const layout = fc.record(
  {
    sortKeys: fc.boolean(),
    lineWidth: fc.constantFrom(10, 80),
    indent: fc.constantFrom(0, 4, "tab"),
    alignment: fc.constant("keep"),
    arrayLayout: fc.constant("keep"),
    blankLines: fc.constant("keep"),
    finalNewline: fc.constant("keep"),
    trailingCommas: fc.constantFrom("never", "keep"),
    bracketSpacing: fc.constantFrom("none", "all", "keep"),
    lineEnding: fc.constant("crlf"),
  },
  { requiredKeys: [] },
);

/** Joins the pieces, and gives each comment a text of its own. */
function numbered(pieces) {
  let count = 0;
  return pieces.join("").replaceAll("NOTE", () => `n${count++}`);
}

const firstChange = (before, after) =>
  before === after ? undefined : before.split("").findIndex((character, at) => character !== after[at]);

function checkFormatting(t, text, from, options) {
  const once = tidy(text, from, options);
  t.is(tidy(once, from, options), once);
  for (const [before, after] of [
    [text, once],
    [once, once],
  ]) {
    const { input, diagnostics } = open(before, from);
    const draft = engine.draftText(
      engine.parseInput(input, diagnostics),
      engine.layoutFor(input, options, true),
      diagnostics,
    );
    t.is(firstChange(before, draft.toString()), firstChange(before, after));
  }
  t.deepEqual(typedData(once, from), typedData(text, from));
  const order = (list) => (options.sortKeys ? list.sort() : list);
  t.deepEqual(order(comments(once, from)), order(comments(text, from)));
}

test("formatting TOML is idempotent, and keeps data and comments wherever they stand", (t) => {
  const slots = TOML_LINES.flatMap((line) => [
    ...line.split(/([~^])/).map((piece) => (piece === "~" ? space : piece === "^" ? gap : fc.constant(piece))),
    lineEnd,
  ]);
  fc.assert(
    fc.property(fc.tuple(lineEnd, ...slots), layout, (pieces, options) =>
      checkFormatting(t, numbered(pieces), "toml", options),
    ),
    RUNS,
  );
});

for (const { name, format: from, text } of SAMPLES.filter((sample) => dialectNamed(sample.format))) {
  test(`formatting ${name} is idempotent, and keeps data and comments wherever they stand`, (t) => {
    const { commentMarks, inlineMarks } = dialectNamed(from).syntax;
    const mark = commentMarks[0];
    const ends = fc.constantFrom(
      "\n",
      "\n",
      "\n\n\n",
      `\n${mark} NOTE\n`,
      `\n   ${mark}NOTE  \n\n`,
      inlineMarks ? `   ${mark} NOTE\n` : "\n",
    );
    const slots = text
      .trimEnd()
      .split("\n")
      .flatMap((line) => [
        fc.constant(line),
        /\\$|"""|'''/.test(line) || /prune|must match/.test(line) ? fc.constant("\n") : ends,
      ]);
    fc.assert(
      fc.property(fc.tuple(...slots), layout, (pieces, options) => checkFormatting(t, numbered(pieces), from, options)),
      { ...RUNS, numRuns: 60 },
    );
  });
}

test("arrays wrap at the line width, in the file's own indentation", (t) => {
  t.is(tidy("a=[\n\t1]\nb=[100,200]", "toml", { lineWidth: 12 }), "a = [\n\t1,\n]\nb = [\n\t100,\n\t200,\n]\n");
});

test("an inline table is never wrapped into TOML 1.1", (t) => {
  t.deepEqual(findings(tidy("a={b=[1,2,3],c='long text'}", "toml", { lineWidth: 10 }), "toml"), []);
});

test("spacing that carries meaning stays", (t) => {
  t.is(tidy("a=;x\nb #=1\n", "ini"), "a=;x\nb #=1\n");
  t.is(tidy("[G]\nA = x  \n", "desktop"), "[G]\nA=x  \n");
  t.is(tidy("[S]\nA = x\\  \nB=1\n", "systemd"), "[S]\nA=x\\ \nB=1\n");
});

test("continuation lines move with their key", (t) => {
  t.is(tidy("[s]\n  a=\n      x \n      # y\n  b:1\n", "python"), "[s]\na =\n    x\n    # y\nb: 1\n");
});

test("sorting stays within groups, and keeps the order of repeats and includes", (t) => {
  const sorted = (text, from) => tidy(text, from, { sortKeys: true });
  t.is(sorted("[S]\nB=2\nA=z\n# first\nA=a\n\nD=1\nC=1\n", "systemd"), "[S]\nA=z\n# first\nA=a\nB=2\n\nC=1\nD=1\n");
  t.is(sorted("[s]\nc\nb\n!include x\na\n", "mysql"), "[s]\nb\nc\n!include x\na\n");
  t.is(sorted("a = 1\nb = 1\na = 2\n", "cli11"), "a = 1\nb = 1\na = 2\n");
  t.is(sorted("#:schema s.json\nb = 1\na = 1\n", "toml"), "#:schema s.json\na = 1\nb = 1\n");
  t.is(sorted("r =\na\n; cfgtool: format off\n s\n", "ini"), "r =\na\n; cfgtool: format off\n s\n");
});

test("a file with errors is not formatted", (t) => t.is(tidy("a=1\nb=", "toml"), undefined));

test("sorting leaves keys that act on one setting in their order", (t) => {
  const texts = {
    systemd: "[Timer]\nOnCalendar=\nOnBootSec=5\n",
    mysql: "[s]\nskip-log-bin\nlog-bin = x\n",
    php: "q[b] = 1\nq[a] = 2\n",
    ini: "z = 1\ninclude = x\na = 1\n",
  };
  for (const [from, text] of Object.entries(texts)) t.is(tidy(text, from, { sortKeys: true }), text);
});
