import { existsSync } from "node:fs";
import { join } from "node:path";
import test from "ava";
import { workspace } from "../support/command.mjs";

test("the target comes from --to, then -o, then the input", (t) => {
  const { run, read } = workspace(t, { "a.ini": "[s]\nk = v ; c\n", "b.toml": "k = 'v'" });
  t.is(run("convert a.ini").out, '[s]\nk = "v" # c\n');
  t.is(run("convert b.toml").out, "k = v\n");
  run("convert a.ini -o new/a.service");
  t.is(read("new/a.service"), "[s]\n# c\nk=v\n");
});

test("--section, --index, --prefix and --no-comments", (t) => {
  const { run } = workspace(t, { "a.ini": "[[job]]\nx = 1\n[[job]]\n; why\nx = 2\n[job.mail]\nto = a\n" });
  t.is(run("convert a.ini --section job --index 1 --prefix a.b").out, '[a.b]\n# why\nx = 2\n\n[a.b.mail]\nto = "a"\n');
  t.is(run("convert a.ini --section job[1] --no-comments").out, 'x = 2\n\n[mail]\nto = "a"\n');
  t.like(run("convert a.ini --section job"), { code: 1, out: "" });
  t.regex(run("convert a.ini --section jbo").err, /did you mean `job`/);
});

test("--out-dir keeps a folder's layout, and --check finds stale results", (t) => {
  const { run, read, write, folder } = workspace(t, { "in/a.ini": "a = 1", "in/sub/a.ini": "a = 2" });
  t.is(run("convert in --out-dir out --check").code, 1);
  t.false(existsSync(join(folder, "out")));
  run("convert in --out-dir out");
  t.is(read("out/sub/a.toml"), "a = 2\n");
  t.is(run("convert in --out-dir out --check").code, 0);
  write("in/a.ini", "a = 3");
  t.regex(run("convert in --out-dir out --check").err, /a\.toml is out of date/);
  t.regex(run("convert in/a.ini in/sub/a.ini --out-dir flat").err, /which is the result of in\/a\.ini/);
});

test("format prints one file, and needs a mode for several", (t) => {
  const { run, read, shell } = workspace(t, { "a.toml": "a=1\n", "b.toml": "b = 1\r\nc = 1\n" });
  t.is(run("format a.toml b.toml").code, 2);
  const checked = run("format --check .");
  t.is(checked.code, 1);
  t.regex(checked.err, /a\.toml\n.*b\.toml \(only its line endings differ\)/);
  shell("cfgtool format --diff a.toml | git apply -p0");
  t.is(read("a.toml"), "a = 1\n");
});

test("get prints scalars bare, and the rest as JSON or as asked", (t) => {
  const { run } = workspace(t, { "php.ini": "[PHP]\ndate.timezone = UTC\nextension = a\nextension = b\n" });
  t.is(run("get php.ini PHP.date.timezone").out, "UTC\n");
  t.deepEqual(JSON.parse(run("get php.ini PHP.extension").out), ["a", "b"]);
  t.is(run("get php.ini PHP.extension --to toml").out, 'extension = ["a", "b"]\n');
  t.like(run("get php.ini PHP.nope"), { code: 1, out: "" });
  t.like(run("get php.ini PHP.nope --default x"), { code: 0, out: "x\n" });
});

test("set edits stdin, shows a diff, and respects the encoding", (t) => {
  const { run, read } = workspace(t, { "a.ini": Buffer.from("a = \xe9\n", "latin1") });
  t.is(run("set - a -5 --from toml", { input: "a = 1\n" }).out, "a = -5\n");
  t.regex(run("set a.ini a x --diff").out, /^\+a = x$/m);
  t.is(run("set a.ini a 名").code, 1);
  t.is(read("a.ini", "latin1"), "a = \xe9\n");
  t.is(run("set a.ini a x --type integer").code, 2);
});

test("merge layers tables, keeps comments and warns of a clash", (t) => {
  const { run } = workspace(t, {
    "a.toml": "log = true\n[db]\n# where\nhost = 'a'\npin = '1'\nmax-conns = 1\n",
    "b.ini": "[log]\nlevel = 1\n[db]\nhost = b ; local\n",
  });
  const { out, err } = run("merge a.toml b.ini --env APP_", { env: { APP_DB__PIN: "2", APP_DB__MAX_CONNS: "9" } });
  t.is(out, "[db]\n# where\n# local\nhost = 'b'\npin = '2'\nmax-conns = 9\n\n[log]\nlevel = 1\n");
  t.regex(err, /merge-clash.*b\.ini:1:2.*a\.toml:1:1/s);
  t.is(run("merge a.toml gone.toml").code, 2);
});

test("diff lists each key, and takes no type from a dialect that has none", (t) => {
  const { run } = workspace(t, {
    "setup.cfg": "[s]\na = 1\nb = 2\n[t]\nc = x\n",
    "b.toml": "s = { a = '1', b = 3, d = [] }",
  });
  t.like(run("diff setup.cfg b.toml"), { code: 1, out: '~ s.b: 2 -> 3\n+ s.d = []\n- t.c = "x"\n' });
  t.like(run("diff b.toml b.toml"), { code: 0, out: "" });
});

test("a file is not converted onto itself", (t) => {
  const { run, read } = workspace(t, { "a.toml": "a = 1\n" });
  t.is(run("convert a.toml -o a.toml --to json").code, 2);
  t.is(read("a.toml"), "a = 1\n");
});

test("diff matches names by the dialect's rule", (t) => {
  t.is(workspace(t, { a: "[User]\nName = x", b: "[user]\nname = x" }).run("diff a b --from git").code, 0);
});

test("a file whose other bytes would change is not rewritten", (t) => {
  const { run } = workspace(t, { "a.ini": Buffer.from("a=\x87\x90\n", "latin1") });
  t.regex(run("set a.ini b 1 --encoding shift_jis").err, /would get other bytes/);
});
