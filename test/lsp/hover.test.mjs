import test from "ava";
import { editor, MODERN_CLIENT } from "../support/editor.mjs";

const SCHEMA = JSON.stringify({
  properties: {
    ports: { description: "# Ports\n1. [a](b) *c* `d` <e> snake_case", type: "array", items: { type: "integer" } },
    old: { deprecated: true },
  },
});

const paragraphsAt = async (open, name, text) =>
  (await (await open(name, text)).ask("hover"))?.contents.value.split("\n\n");

test("hover gives a key's description and type, on the key and on its value", async (t) => {
  const { open } = await editor(t);
  for (const [text, hovered] of [
    ["[Service]\nPrivate‸Tmp=yes", "PrivateTmp"],
    ["[Service]\nPrivateTmp=y‸es", "yes"],
  ]) {
    const file = await open("a.service", text);
    const { contents, range } = await file.ask("hover");
    t.is(contents.kind, "plaintext");
    t.regex(
      contents.value,
      /^Service\.PrivateTmp\n\n.*\/tmp.*\n\nIt takes a boolean.*\n\nsystemd reads it as a boolean:\n\ntrue$/,
    );
    t.is(file.textIn(range), hovered);
  }
  t.regex((await paragraphsAt(open, "pyproject.toml", "[build-‸system]\n"))[1], /builds the package/);
});

test("hover gives the value as its program reads it", async (t) => {
  const { open } = await editor(t, { "s.json": SCHEMA });
  for (const [name, text, lead, value] of [
    [".gitconfig", '[alias]\n‸x = "a;b\\"" c ; note', "git reads it as a string:", 'a;b" c'],
    ["my.cnf", "[client]\n‸password = ab#c", "MySQL reads it as a string:", "ab"],
    ["setup.cfg", "[x]\n‸a = b # c", "configparser reads it as a string:", "b # c"],
    [
      "setup.cfg",
      "[options]\n‸install_requires =\n  a\n  # note\n  b",
      "configparser reads it as a list of 2 items:",
      '"a"\n"b"',
    ],
    ["a.service", "[Service]\n‸Restart=no", "systemd reads it as a string:", "no"],
    ["php.ini", "‸error_reporting = E_ALL & ~E_NOTICE", "PHP works out its value from:", "E_ALL & ~E_NOTICE"],
    ["php.ini", "‸mine = none", "PHP reads it as this word, which as a boolean is false:", "none"],
    ["php.ini", "‸a = 1\na = 2", "Another line sets this key too, so it ends up as:", "2"],
    ["a.ini", "#:schema s.json\n‸ports = 1, 2", "It reads as a list of 2 items:", "1\n2"],
    ["a.toml", 'a = ["😀", { b = 0x‸FF }]', "It reads as an integer:", "255"],
    [
      "a.toml",
      'broken =\n‸a = "C:\\new\\b "',
      "It reads as a string, with white space at its start or end:",
      "C:\new<U+0008> ",
    ],
  ])
    t.deepEqual((await paragraphsAt(open, name, text)).slice(-2), [lead, value], text);
});

test("there is no hover for a comment, a blank or a value that could not be read", async (t) => {
  const { open } = await editor(t);
  for (const text of ["a = 1 # no‸te", "a = 1\n‸\nb = 2", "a = oo‸ps", "‸"])
    t.is(await paragraphsAt(open, "a.toml", text), undefined, text);
});

test("in markdown, the file's and the schema's text stay text", async (t) => {
  const { open } = await editor(t, { "s.json": SCHEMA }, MODERN_CLIENT);
  const described = await paragraphsAt(open, "a.toml", "#:schema s.json\n‸ports = []");
  t.is(described[1], "\\# Ports  \n1\\. \\[a\\](b) \\*c\\* \\`d\\` \\<e\\> snake_case");
  const fenced = await paragraphsAt(open, "a.toml", '‸a = "```\\n![x](y)"');
  t.is(fenced.at(-1), "````text\n```\n![x](y)\n````");
  t.is((await paragraphsAt(open, "a.toml", "#:schema s.json\n‸old = 1"))[1], "It is deprecated.");
});
