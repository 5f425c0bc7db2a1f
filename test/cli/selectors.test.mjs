import test from "ava";
import { edit } from "../../dist/library.js";
import { scenario } from "../support/scenario.mjs";

const BINS = '[[bin]]\nname = "a"\npath = "a.rs"\n\n[[bin]]\nname = "b"\n\n[lib]\nx = 1\n';
const PEERS = "[peer]\nid = 1\n\n[peer]\nid = 2\n";

const gets = (title, name, text, key, out) =>
  scenario(title, { files: { [name]: text }, run: `cfgtool get ${name} ${key}`, out });
const edits = (title, name, before, words, after) =>
  scenario(title, {
    files: { [name]: before },
    run: `cfgtool ${words.replace(" ", ` ${name} `)}`,
    after: { [name]: after },
  });
const refuses = (title, name, text, words, says, code = 1) =>
  scenario(title, { files: { [name]: text }, run: `cfgtool ${words.replace(" ", ` ${name} `)}`, code, says });

gets("items that lack the key are passed over", "a.toml", BINS, "'bin[*].path'", "a.rs\n");
gets("[*] gives a list even of one", "a.toml", BINS, "'bin[*].path' --to json", '[\n  "a.rs"\n]\n');
gets("one match gives its table", "a.toml", BINS, "'bin[name=b]'", '{\n  "name": "b"\n}\n');
gets("no match takes the default", "a.toml", BINS, "'bin[name=z].path' --default none", "none\n");
gets("selectors nest", "a.toml", "a = [{ b = [1, 2] }, { b = [3] }]\n", "'a[*].b[*]'", "1\n2\n3\n");
gets("a quoted value may hold anything", "a.toml", 'a = [{ k = "x].y", v = 1 }]\n', `'a[k="x].y"].v'`, "1\n");
gets("plain INI keeps its repeated sections apart", "a.ini", PEERS, "'peer[*].id'", "1\n2\n");
gets("a section on its own is a list of one", "a.ini", "[peer]\nid = 1\n", "'peer[id=1].id'", "1\n");
gets("a list in one text has items", "setup.cfg", "[flake8]\nignore = E1, E2\n", "'flake8.ignore[*]'", "E1\nE2\n");
gets(
  "a name in brackets stays a name",
  "a.desktop",
  "[Desktop Entry]\nName[de]=x\n",
  "'Desktop Entry.Name[de]'",
  "x\n",
);

edits(
  "set reaches into inline tables",
  "a.toml",
  'a = [{ k = "x" }, { k = "y" }]\n',
  "set 'a[*].v' 1 'a[k=y].v' 2",
  'a = [{ k = "x", v = 1 }, { k = "y", v = 2 }]\n',
);
edits("the key that chose an item can change", "a.ini", PEERS, "set 'peer[id=2].id' 3", PEERS.replace("2", "3"));
edits("unset takes a key where it is", "a.toml", BINS, "unset 'bin[*].path'", BINS.replace('path = "a.rs"\n', ""));
edits("unset takes every table", "a.toml", BINS, "unset 'bin[*]'", "[lib]\nx = 1\n");
edits("unset takes every section", "a.ini", `${PEERS}\n[b]\nx = 1\n`, "unset 'peer[*]'", "[b]\nx = 1\n");
edits(
  "unset takes each match from an inline array",
  "a.toml",
  "a = [{ k = 1 }, { k = 2 }, { k = 1 }, { k = 1 }]\n",
  "unset 'a[k=1]'",
  "a = [{ k = 2 }]\n",
);
edits(
  "unset takes a value from each list",
  "a.toml",
  '[[a]]\nt = ["x", "y", "x"]\n\n[[a]]\nt = ["y"]\n\n[[a]]\nt = ["x", "x"]\n',
  "unset 'a[*].t' --value x",
  '[[a]]\nt = ["y"]\n\n[[a]]\nt = ["y"]\n\n[[a]]\nt = []\n',
);
edits("no match is no error with --if-present", "a.toml", BINS, "unset 'bin[name=z]' --if-present", BINS);

scenario("an emptied file has no new syntax", {
  files: { "a.ini": PEERS },
  run: "cfgtool unset a.ini 'peer[*]' 2>&1",
  out: "",
  after: { "a.ini": "" },
});

refuses("no match is an absent key", "a.toml", BINS, "unset 'bin[name=z]'", /no item of `bin` has `name = z`/);
refuses("a table is no list", "a.toml", BINS, "get 'lib[*].x'", /is a table, not a list/);
refuses("there are no other selectors", "a.toml", BINS, "get 'bin[?(@.name)]'", /not a valid key/, 2);

edits(
  "a table joins its siblings",
  "a.toml",
  BINS,
  `set 'bin[]' '{ name = "c", opt = { x = 1 } }' --type toml`,
  BINS.replace("[lib]", '[[bin]]\nname = "c"\nopt = { x = 1 }\n\n[lib]'),
);
edits(
  "a table joins inline ones",
  "a.toml",
  "a = [{ k = 1 }]\n",
  "set 'a[]' '{k=2}' --type toml",
  "a = [{ k = 1 }, { k = 2 }]\n",
);
edits("a table starts a list", "a.toml", "x = 1\n", "set 'a[]' '{k=2}' --type toml", "x = 1\n\n[[a]]\nk = 2\n");
edits("a table is not added twice", "a.toml", BINS, `set 'bin[]' '{name="b"}' --type toml --if-absent`, BINS);
edits("a section is repeated", "a.ini", "[peer]\nid = 1\n", "set 'peer[]' '{id=2}' --type toml", PEERS);
edits(
  "WireGuard gets a peer",
  "wg0.conf",
  "[Interface]\nPrivateKey = eA==\n\n[Peer]\nPublicKey = QQ==\n",
  `set 'Peer[]' '{ PublicKey = "Qg==", AllowedIPs = "10.0.0.3/32" }' --type toml`,
  "[Interface]\nPrivateKey = eA==\n\n[Peer]\nPublicKey = QQ==\n\n[Peer]\nPublicKey = Qg==\nAllowedIPs = 10.0.0.3/32\n",
);
for (const name of ["wg0.conf", "a.ini"])
  edits(
    `a section of ${name} is not added twice`,
    name,
    "[Peer]\nAllowedIPs = ::/0\n",
    `set 'Peer[]' '{ AllowedIPs = ["::/0"] }' --type toml --if-absent`,
    "[Peer]\nAllowedIPs = ::/0\n",
  );
refuses("a table needs its type", "a.toml", BINS, "set 'bin[]' '{a=1}'", /--type toml/);
refuses("a section that can't repeat", "tox.ini", "[tox]\na = 1\n", "set 'tox[]' '{a=2}' --type toml", /no key/);

edits("--existing sets a key that is there", "a.toml", BINS, "set lib.x 2 --existing", BINS.replace("1", "2"));
edits("--existing adds to a list that is there", "a.toml", "a = [1]\n", "set 'a[]' 2 --existing", "a = [1, 2]\n");
refuses("--existing suggests the whole key", "a.toml", BINS, "set lbi.x 2 --existing", /did you mean `lib.x`/);
refuses("--existing holds for every item", "a.toml", BINS, "set 'bin[*].path' x --existing", /bin\[1\].path/);

test("the library takes selectors, and `existing`", (t) => {
  const options = { filename: "a.toml" };
  t.is(edit(BINS, [{ set: "bin[name=a].path", value: "b.rs" }], options).text, BINS.replace("a.rs", "b.rs"));
  t.throws(() => edit(BINS, [{ set: "lib.y", value: "1", existing: true }], options), { message: /no key/ });
});
