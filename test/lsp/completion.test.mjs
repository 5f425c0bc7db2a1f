// biome-ignore-all lint/suspicious/noTemplateCurlyInString: a key that looks like a snippet must stay text

import test from "ava";
import { CURSOR, editor, MODERN_CLIENT } from "../support/editor.mjs";

const SCHEMA = JSON.stringify({
  $defs: {
    level: { description: "How *much* <b>to</b> log", enum: ["debug", 'a "$b"', 3] },
    node: { properties: { child: { $ref: "#/$defs/node" }, weight: { type: "integer", default: 5 } } },
  },
  required: ["name"],
  allOf: [{ properties: { level: { $ref: "#/$defs/level" }, gone: false } }],
  anyOf: [{ properties: { name: { type: "string" } } }, { properties: { "${1:odd} key": { deprecated: true } } }],
  properties: {
    tags: { type: "array", items: { enum: ["red", "green"] } },
    server: { properties: { tls: { properties: { on: { type: "boolean" } } } } },
    tree: { $ref: "#/$defs/node" },
    users: {
      type: "array",
      items: { properties: { role: { oneOf: [{ const: "admin", description: "May do all" }, { const: "guest" }] } } },
    },
  },
});

async function start(t, capabilities) {
  const { open } = await editor(t, { "s.json": SCHEMA }, capabilities);
  return async (name, text) => {
    const directive = /^app\./.test(name) ? "#:schema s.json\n" : "";
    const file = await open(name, directive + text);
    const items = await file.ask("completion");
    const accept = (wanted) => {
      const item = items.find(({ label }) => label === wanted);
      return item && file.preview([...(item.additionalTextEdits ?? []), item.textEdit]).slice(directive.length);
    };
    return { items, labels: items.map(({ label }) => label), accept };
  };
}

/** Each row: a file name, a text, the label to accept, and the result. */
const ACCEPTED = {
  "INI from the key tables": [
    ["a.service", "‸", "Unit", "[Unit]"],
    ["a.service", "[Se‸", "Service", "[Service]"],
    ["a.service", "[Se‸rv]\n", "Service", "[Service]\n"],
    ["a.service", "[Service]\r\nResta‸\r\n", "Restart", "[Service]\r\nRestart=\r\n"],
    ["a.service", "[Service]\rRes‸tar=no\r", "Restart", "[Service]\rRestart=no\r"],
    ["a.service", "[Service]\nRestart=on-f‸", "on-failure", "[Service]\nRestart=on-failure"],
    ["a.service", "[Unit]\nAfter=a.target\n‸", "After", "[Unit]\nAfter=a.target\nAfter="],
    ["a.desktop", "[Desktop E‸", "Desktop Entry", "[Desktop Entry]"],
    ["a.desktop", "[Desktop Entry]\nCategories=Game;Au‸", "Audio", "[Desktop Entry]\nCategories=Game;Audio"],
    [".gitconfig", '[remote "😀"]\n\tu‸', "url", '[remote "😀"]\n\turl = '],
    [".gitconfig", '[core]\n\tautocrlf = "in‸', "input", '[core]\n\tautocrlf = "input"'],
    ["setup.cfg", "[options.ex‸]", "options.extras_require", "[options.extras_require]"],
    ["php.ini", "a=1\nsession.sa‸", "session.save_path", "a=1\nsession.save_path="],
  ],
  "TOML from the key tables": [
    ["Cargo.toml", "\ufeff[pa‸", "package", "\ufeff[package]"],
    ["Cargo.toml", "[b‸]", "bin", "[[bin]]"],
    ["Cargo.toml", "[[‸]]", "bin", "[[bin]]"],
    ["Cargo.toml", "[[bin]]\nname = 'a'\n[[bin]]\n‸", "name", "[[bin]]\nname = 'a'\n[[bin]]\nname = "],
    ["Cargo.toml", '[package]\nedition = "20‸"', "2021", '[package]\nedition = "2021"'],
    ["Cargo.toml", "package.edition.‸", "workspace", "package.edition.workspace = "],
    [
      "Cargo.toml",
      "[dependencies]\na = { path = '😀', o‸ }",
      "optional",
      "[dependencies]\na = { path = '😀', optional =  }",
    ],
    ["pyproject.toml", "[tool.my‸.x]", "mypy", "[tool.mypy.x]"],
    ["pyproject.toml", "[project]\ndynamic = ‸", "version", '[project]\ndynamic = ["version"]'],
    ["pyproject.toml", "[project]\ndynamic = [\n  ‸\n]", "version", '[project]\ndynamic = [\n  "version"\n]'],
    ["pyproject.toml", '[project]\ndynamic = ["v‸, "urls"]', "version", '[project]\ndynamic = ["version", "urls"]'],
    ["pyproject.toml", "[project]\nauthors = [{}, { ‸", "email", "[project]\nauthors = [{}, { email = "],
    ["cfgtool.toml", "[rules]\nduplicate-key = ‸", "off", '[rules]\nduplicate-key = "off"'],
    ["cfgtool.toml", "[[files]]\nfr‸", "from", "[[files]]\nfrom = "],
  ],
  "a schema": [
    ["app.toml", "le‸", "level", "level = "],
    ["app.toml", "‸", "${1:odd} key", '"${1:odd} key" = '],
    ["app.toml", "level = ‸", 'a "$b"', `level = 'a "$b"'`],
    ["app.toml", 'level = "‸"', 'a "$b"', 'level = "a \\"$b\\""'],
    ["app.toml", "level = ‸", "3", "level = 3"],
    ["app.toml", "server = { tls.on = t‸ }", "true", "server = { tls.on = true }"],
    ["app.toml", "[tree.child.child]\nweight = ‸", "5", "[tree.child.child]\nweight = 5"],
    ["app.toml", "users = [{ role = ‸", "guest", 'users = [{ role = "guest"'],
    ["app.toml", "[server.‸", "tls", "[server.tls]"],
    ["app.ini", "[‸", "server.tls", "[server.tls]"],
    ["app.ini", "[server]\ntls.‸", "on", "[server]\ntls.on = "],
    ["app.ini", "tags = red, ‸", "green", "tags = red, green"],
    ["app.ini", "[users]\nrole: ‸", "admin", "[users]\nrole: admin"],
  ],
};

for (const [source, rows] of Object.entries(ACCEPTED))
  test(`completion in ${source}`, async (t) => {
    const complete = await start(t);
    for (const [name, text, label, expected] of rows) t.is((await complete(name, text)).accept(label), expected, text);
  });

test("mistakes above the cursor don't hide its place", async (t) => {
  const complete = await start(t);
  for (const above of [
    "[project",
    '[project]\na = "open\n= 1',
    '[project]\ndynamic = ["version"',
    "[project]\nb = { c = 1",
  ])
    t.true((await complete("pyproject.toml", `${above}\nna${CURSOR}\n`)).labels.includes("name"), above);
  for (const above of ["[Service", "[Service]\n= 1\nnonsense"])
    t.true((await complete("a.service", `${above}\nRe${CURSOR}\n`)).labels.includes("Restart"), above);
});

test("nothing is offered where nothing is known, or nothing can stand", async (t) => {
  const complete = await start(t);
  for (const [name, text] of [
    ["other.toml", "‸"],
    ["app.toml", "# le‸"],
    ["app.toml", 'name = """\nle‸\n"""'],
    ["app.toml", 'tags = ["red"‸]'],
    ["app.toml", "[server] ‸"],
    ["app.toml", "[unknown]\n‸"],
    ["app.toml", "[a b]\n‸"],
    ["app.ini", "level = debug ; ‸"],
    ["a.service", "[Service]\n# Re‸"],
    ["a.service", "[Service]\nExecStart=a \\\n  Re‸"],
    ["setup.cfg", "[metadata]\nname = a\n  ve‸"],
  ])
    t.deepEqual((await complete(name, text)).labels, [], text);
});

test("keys that are set already, or forbidden, are left out", async (t) => {
  const complete = await start(t);
  t.deepEqual((await complete("app.toml", "tags = []\nserver.x = 1\n‸\nlevel = 3\n[tree]")).labels.toSorted(), [
    "${1:odd} key",
    "name",
    "server",
    "users",
  ]);
  t.false((await complete(".gitconfig", "[core]\nEDITOR = vi\n‸")).labels.includes("editor"));
  t.deepEqual((await complete("a.service", "[Unit]\n[Install]\n[‸")).labels, ["Service"]);
});

test("required keys come first, and all text stays text", async (t) => {
  const complete = await start(t, MODERN_CLIENT);
  const { items } = await complete("app.toml", "‸");
  const sorted = items.toSorted((a, b) => a.sortText.localeCompare(b.sortText));
  t.like(sorted[0], { label: "name", detail: "a string" });
  t.like(sorted.at(-1), { label: "${1:odd} key", tags: [1], insertTextFormat: 1 });
  t.deepEqual(items.find(({ label }) => label === "level").documentation, {
    kind: "markdown",
    value: String.raw`How \*much\* \<b\>to\</b\> log`,
  });
  const plain = await (await start(t))("app.toml", "[[users]]\nrole = ‸");
  t.like(plain.items, [{ label: "admin", documentation: "May do all" }, { label: "guest" }]);
});
