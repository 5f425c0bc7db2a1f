import test from "ava";
import { brief, convert, data, findings, tryConvert } from "../support/engine.mjs";

const READS = {
  python: [
    ["[s]\na: x;y\nb = 1\n  2\n\n  3\nc =\n  x\n  # note\n  y", { s: { a: "x;y", b: "1\n2\n\n3", c: ["x", "y"] } }],
    ["[a.b] junk\nk = 'q'", { "a.b": { k: "'q'" } }],
  ],
  git: [
    ['[A.B] k = a  "b;"\\\n c\n[a "b"]\nK', { A: { b: { k: ["a  b; c", true] } } }],
    ['[color]\ndiff = auto\n[color "diff"]\nmeta = red', { color: { diff: "auto" }, "color.diff": { meta: "red" } }],
  ],
  systemd: [["[S]\nA=x\\\n; c\n y\nB=x\\\\\n[Route]\nC=on", { S: { A: "x  y", B: "x\\\\" }, Route: [{ C: true }] }]],
  desktop: [["[G]\nA=\\sx\\n \nA[de]=a\\;b;", { G: { A: " x\n ", "A[de]": "a\\;b;" } }]],
  php: [
    [
      'a = "x\\"y" ; c\nb = \'1\'\nc[] = 1\nd[k] = None\ne = "C:\\d\\"\nf = "1\n2"',
      { a: 'x"y', b: "1", c: [1], d: { k: false }, e: "C:\\d\\", f: "1\n2" },
    ],
  ],
  mysql: [["[s]\na = 'x#y' # c\nb-c = 1\nb_c = 2\nd = x\\sy\\q", { s: { a: "x#y", "b-c": 2, d: "x y\\q" } }]],
  npm: [
    [
      'a = x\\;y;c\nb = "\\u00e9"\nc[] = 1\nc = 2\n[d.e\\.f]\ng.h',
      { a: "x;y", b: "é", c: [1, 2], d: { "e.f": { "g.h": true } } },
    ],
  ],
  editorconfig: [["[[a].{b,c}]\nKey = 1\nkey = 2", { "[a].{b,c}": { Key: 2 } }]],
  windows: [["[ S ]\na = 'x' \nA = \\n;y", { S: { a: ["x", "\\n;y"] } }]],
};

const FINDS = {
  python: [
    "a = 1\n[s]\nb\nc = 1 # note\n[s]",
    ["1:1 !missing-section", "3:1 !missing-delimiter", "4:7 comment-in-value", "5:2 !duplicate-table"],
  ],
  git: [
    '[s t]\na_b = 1\nc = \\q\nd = "x\ne ; f\ng = #fff',
    [
      "1:2 !invalid-key",
      "2:1 !invalid-key",
      "3:5 !invalid-escape",
      "4:5 !unclosed-string",
      "5:3 !unexpected-text",
      "6:5 comment-touches-value",
    ],
  ],
  systemd: ["[S] # c\nA=C:\\\nB=1\nC=x \\ \n", ["1:5 !unexpected-text", "2:5 swallowed-line", "4:5 swallowed-line"]],
  desktop: [
    "\ufeff[G]\n; c\nA[b=1\nC=\\q",
    ["1:1 byte-order-mark", "2:1 !missing-delimiter", "3:1 !invalid-key", "4:3 !invalid-escape"],
  ],
  php: [
    'yes = 1\na = hi!\nb = x|y\n# c\nd = "open',
    ["1:1 !invalid-key", "2:5 php-syntax", "3:5 php-expression", "4:1 ignored-text", "5:5 !unclosed-string"],
  ],
  mysql: ["[s]\npassword = a#b\ndir = C:\\temp", ["2:13 comment-touches-value", "3:9 path-escape"]],
  npm: ['a = "x" ; c\n [s]', ["1:5 owner-misread", "2:2 owner-misread"]],
};

const SOURCE = '# top\n[s] # head\nt = "a b" # note\nb = true\n';
const WRITES = {
  python: "# top\n# head\n[s]\n# note\nt = a b\nb = true\n",
  git: "# top\n[s] # head\n\tt = a b # note\n\tb = true\n",
  systemd: "# top\n# head\n[s]\n# note\nt=a b\nb=yes\n",
  php: '; top\n[s] ; head\nt = "a b" ; note\nb = On\n',
  mysql: '# top\n[s] # head\nt = "a b" # note\nb\n',
  npm: "; top\n; head\n[s]\nt=a b ; note\nb=true\n",
};

for (const [format, cases] of Object.entries(READS)) {
  test(`${format} is read as its owner reads it, and written back`, (t) => {
    for (const [text, expected] of cases) {
      t.deepEqual(data(text, format), expected, text);
      t.deepEqual(data(convert(convert(text, format, "toml"), "toml", format), format), expected, text);
    }
  });
}

for (const [format, [text, expected]] of Object.entries(FINDS)) {
  test(`${format}: what the owner rejects or misreads is reported`, (t) =>
    t.deepEqual(findings(text, format), expected));
}

for (const [format, expected] of Object.entries(WRITES)) {
  test(`${format} is written in its own habit`, (t) => t.is(convert(SOURCE, "toml", format), expected));
}

test("every loss is reported at once, and --lossy writes the nearest thing", (t) => {
  const text = "top = 1\n[s]\npad = ' x '\nnone = []\n[s.deep]\nk = 1\n[[list]]\nk = 2\n";
  const { output, diagnostics } = tryConvert(text, "toml", "python");
  t.is(output, undefined);
  t.deepEqual(
    brief(diagnostics),
    ["1:1", "3:7", "4:8", "5:2", "7:3"].map((place) => `${place} !lossy-conversion`),
  );
  t.is(
    convert(text, "toml", "python", { lossy: true }),
    "[s]\npad = x\nnone =\n\n[s.deep]\nk = 1\n\n[list.0]\nk = 2\n# top = 1\n",
  );
});

test("a directive stays within its dialect, and is a loss elsewhere", (t) => {
  const text = "[s]\n!include x\na = 1\n";
  t.is(convert(text, "mysql", "mysql"), text);
  t.deepEqual(brief(tryConvert(text, "mysql", "json").diagnostics), ["2:1 !lossy-conversion"]);
});

test("a comment indented under a Python list belongs to that list", (t) => {
  const text = "[s]\na =\n    x\n    # y\nb = 1\n";
  t.is(convert(text, "python", "toml"), '[s]\na = [\n  "x",\n  # y\n]\nb = 1\n');
  t.is(convert(convert(text, "python", "toml"), "toml", "python"), text);
});

test("in PHP, `a[]` and `a` replace each other", (t) => {
  t.deepEqual(data("a[] = 1\na = 2\nb = 1\nb[] = 2", "php"), { a: 2, b: [2] });
});

test("an invisible character is named as the cause of a bad key", (t) => {
  t.deepEqual(findings("[s]\nkey\u00a0= 1", "git"), ["2:4 !invisible-character"]);
});

test("MySQL text that ends outside ASCII is quoted, since the owner trims bytes", (t) => {
  t.is(convert("[s]\na = 'voilà'", "toml", "mysql"), '[s]\na = "voilà"\n');
});
