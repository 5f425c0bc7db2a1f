import test from "ava";
import { engine, parse } from "../support/engine.mjs";
import { BROKEN_TOML, SAMPLES } from "../support/samples.mjs";

/** What stands where `|` is, as "PART PATH TEXT". */
function locate(marked, format) {
  const parsed = parse(marked.replace("|", ""), format);
  const { part, path, start, end } = parsed.locate(marked.indexOf("|"));
  return `${part} ${engine.formatKeyPath(path)} ${parsed.source.text(start, end)}`.trim();
}

test("locate names the key, value or header at an offset", (t) => {
  const cases = [
    ["toml", "[a]\nb.|c = 1", "key a.b.c b.c"],
    ["toml", "[[a]]\n[[a|]]", "header a[1] [[a]]"],
    ["toml", "a = [1, { b = 'x|' }]", "value a[1].b 'x'"],
    ["toml", "a = { |b = 1 }", "key a.b b"],
    ["toml", "a = [\n  1, # wh|y\n]", "comment a # why"],
    ["toml", "[a]\n# no|te", "comment a # note"],
    ["toml", "[a]\nb = 1\n|", "none a"],
    ["git", "[s]\n\ta = 1\n\ta = |2", "value s.a[1] 2"],
    ["python", "[s]\na =\n  x\n  |y", "value s.a[1] y"],
    ["mysql", "[s]\n!incl|ude x", "directive s !include x"],
  ];
  for (const [format, text, expected] of cases) t.is(locate(text, format), expected, text);
});

test("locate works in a broken file", (t) => {
  const cases = [
    ["toml", "[a]\nb = |", "value a.b"],
    ["toml", "[a]\nb = local|host", "value a.b localhost"],
    ["toml", "a = [1, 2\n'|b' = 3", "key b 'b'"],
    ["toml", "a = { b = 'x\n[t]\nc = |1", "value t.c 1"],
    ["toml", "[a]\nhal|f", "none a"],
    ["toml", "a = 1\na = |2", "value a 2"],
    ["ini", "[a\nx = 1\n[b]\n|y = 2", "key b.y y"],
  ];
  for (const [format, text, expected] of cases) t.is(locate(text, format), expected, text);
});

test("a broken file gives all the data that could be read", (t) => {
  const { document, isValid } = parse("a = 1\nb = ?\nc d = 2\n[t\nlost = 1\n[u]\ne = [3,\nf = 4\n", "toml");
  const json = engine.writeDocument(document, engine.formatNamed("json"), {}, new engine.Diagnostics());
  t.false(isValid);
  t.deepEqual(JSON.parse(json), { a: 1, b: null, u: { e: [3], f: 4 } });
});

const broken = ({ text }) => [
  text.replaceAll("]", ""),
  text.replaceAll("=", ""),
  text.replace(/"$/gm, ""),
  text + text,
];

for (const sample of [...SAMPLES.filter(({ format }) => format !== "json"), BROKEN_TOML]) {
  test(`locate answers at every offset of ${sample.name}, whole and broken`, (t) => {
    for (const text of [sample.text, ...broken(sample)]) {
      const parsed = parse(text, sample.format);
      const { source, document } = parsed;
      const keys = new Set();
      for (let offset = 0; offset <= source.bytes.length; offset++) {
        const { part, path, node, start, end } = parsed.locate(offset);
        const where = `${offset} of ${JSON.stringify(text)}`;
        t.true(start <= offset && offset <= end && end <= source.bytes.length, where);
        if (part === "key") keys.add(start);
        if (text !== sample.text) continue;
        const found = path.reduce((outer, step) => outer.entries?.get(step) ?? outer.items[step], document.root);
        t.is(found, node, where);
        if (part === "none") t.regex(source.text(offset, offset + 1), /^\s?$/, where);
      }
      for (const { kind, start } of parsed.outlined.outline) if (kind === "assignment") t.true(keys.has(start));
    }
  });
}
