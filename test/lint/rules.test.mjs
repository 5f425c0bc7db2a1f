import test from "ava";
import { engine, findings, lint, open } from "../support/engine.mjs";
import { SAMPLES } from "../support/samples.mjs";

test("rules find real mistakes", (t) => {
  t.deepEqual(findings("[a]\nmax_size = 1\nMax-Size = 2\n[a]\nb = 'x\r\nc\u200b = 1", "ini"), [
    "3:1 similar-key",
    "4:2 repeated-section",
    "5:5 unbalanced-quote",
    "5:7 mixed-line-endings",
    "6:2 invisible-character",
  ]);
  t.deepEqual(findings('a = "D:\\build" # \u2066', "toml"), ["1:8 path-escape", "1:18 bidirectional-text"]);
});

test("a no-break space before an inline comment is reported", (t) => {
  t.deepEqual(findings("a = 8\u00a0;\u00a0per core", "ini"), ["1:6 invisible-character"]);
  t.deepEqual(findings('a = "oui\u00a0; non"', "ini"), []);
  t.deepEqual(findings("[Desktop Entry]\nComment=oui\u00a0; non", "desktop"), []);
});

test("rules keep quiet about text that is meant", (t) => {
  const toml = [
    'a = "one\\ntwo"',
    'b = "C:\\\\temp"',
    'c = "Q:\\nAnswer"',
    "C-x = 1",
    "C-X = 2",
    "http_proxy = 1",
    "HTTP_PROXY = 2",
    'd = "Oui\u00a0!"',
    'e = "\u202bمرحبا\u202c"',
  ];
  t.deepEqual(findings(toml.join("\n"), "toml"), []);
  t.deepEqual(findings('a = 3.5"\nb = it\'s\nc = "x" y', "ini"), []);
  for (const { name, text, format } of SAMPLES) t.deepEqual(findings(text, format), [], name);
});

const fixed = (text) => engine.fixErrors(open(text, "toml").input).text.toString();

test("--fix repairs what has one meaning", (t) => {
  t.is(
    fixed('; note\na: True\nb = “x”\nc = [\n  1\n  2\n]\n[t\nd = 1.2.3\ne = "C:\\dir"'),
    '# note\na = true\nb = "x"\nc = [\n  1,\n  2\n]\n[t]\nd = "1.2.3"\ne = \'C:\\dir\'',
  );
});

test("--fix leaves what has several", (t) => {
  for (const text of [
    "a = 0644",
    "a = tru",
    "a = [x y]",
    "a = x // note",
    "a = yes",
    "a = 1,5",
    "a = x, y",
    "a = 1; b = 2",
    "a = 1\na = 2",
    'a = "one\ntwo = words',
  ])
    t.is(fixed(text), text);
});

test("several rules can listen to one event, and a rule can ask for the document", (t) => {
  const heard = [];
  const listening = (name) => ({ listen: () => ({ escapedString: ({ start }) => heard.push(`${name} ${start}`) }) });
  const inspecting = {
    needsDocument: () => true,
    inspect: ({ document }) => heard.push(...document.root.entries.keys()),
  };
  lint('a = "\\t"\nb = ?', "toml", {}, [listening("first"), inspecting, listening("second")]);
  t.deepEqual(heard, ["first 4", "second 4", "a", "b"]);
});

test("a similar key is found in a section of any size, and a subsection is not one", (t) => {
  for (let count = 0; count < 20; count++) {
    const others = Array.from({ length: count }, (_, index) => `key${index} = 1\n`).join("");
    const text = `[a]\nmax_size = 1\nlog.level = 1\n${others}Max-Size = 2\nLog = 3\n`;
    t.deepEqual(findings(text, "ini"), [`${count + 4}:1 similar-key`]);
  }
});
