import test from "ava";
import { workspace } from "../support/command.mjs";

test("the highest exit code wins, and every input is tried", (t) => {
  const { run } = workspace(t, { "good.toml": "", "bad.toml": "a = ?", "warn.ini": "a = 1\na = 2" });
  t.deepEqual(run("check good.toml"), { code: 0, out: "", err: "Checked 1 file: no problems.\n" });
  t.is(run("check warn.ini").code, 0);
  t.is(run("check warn.ini --strict").code, 1);
  t.is(run("check warn.ini --strict --ignore duplicate-key").code, 0);
  const all = run("check gone.toml bad.toml warn.ini");
  t.is(all.code, 2);
  t.regex(all.out, /bad\.toml:1:5.*warn\.ini:2:1/s);
  t.regex(all.err, /can't read gone\.toml.*1 error, 1 warning/s);
});

test("usage errors exit 2 and say what to write", (t) => {
  const { run } = workspace(t);
  for (const [args, hint] of [
    ["chek", /check/],
    ["check --from tmol", /did you mean `toml`/],
    ["check --ignore missing-comma", /errors can't be ignored/],
    ["check", /cfgtool check \./],
  ]) {
    const { code, err } = run(args);
    t.is(code, 2, args);
    t.regex(err, hint);
  }
});

test("every command's help has examples", (t) => {
  const { run } = workspace(t);
  t.regex(run("--version").out, /^\d+\.\d+\.\d+\n$/);
  for (const args of ["--help", "fmt --help", "help merge"])
    t.regex(run(args).out, /Options:.*Examples:\n {2}cfgtool /s, args);
});

test("stdin is named, and a guess is stated", (t) => {
  const { run } = workspace(t);
  t.regex(run("check", { input: "; c\na = b" }).err, /reading <stdin> as ini/);
  t.regex(run("check --stdin-filename x.toml", { input: "a = b" }).out, /x\.toml:1:5/);
});

test("a CLI11 file named .toml gets one hint", (t) => {
  const { err } = workspace(t, { "a.toml": "a = x y ; c\nb = z\n" }).run("check a.toml");
  t.deepEqual(err.match(/--from \S+/g), ["--from cli11-ini"]);
});

test("colour follows the flags and the environment", (t) => {
  const { run } = workspace(t, { "a.toml": "a = ?" });
  const isColoured = (args, env) => run(args, { env }).out.includes("\x1b[");
  t.deepEqual(
    [
      isColoured("check a.toml"),
      isColoured("check a.toml", { FORCE_COLOR: "1" }),
      isColoured("check a.toml --color", { NO_COLOR: "1" }),
      isColoured("check a.toml --no-color", { FORCE_COLOR: "1" }),
    ],
    [false, true, true, false],
  );
});

test("--fix writes, and checks again", (t) => {
  const { run, read } = workspace(t, { "a.toml": "a = True\r\nb = 01\r\n" });
  const { code, out } = run("check --fix a.toml --output-format concise");
  t.is(code, 1);
  t.regex(out, /^a\.toml:2:5: error\[leading-zero\].*\n$/);
  t.is(read("a.toml"), "a = true\r\nb = 01\r\n");
  t.is(run("check --fix --from toml", { input: "a = x" }).out, 'a = "x"');
});

test("an ignore comment silences one rule on one line, and never an error", (t) => {
  const { run } = workspace(t, {
    "a.ini":
      "a = 1\na = 2 ; cfgtool: ignore duplicate-key\n; cfgtool: ignore similar-key, duplicate-key\n; why\na = 3\na = 4\n",
    "b.toml": "# cfgtool: ignore duplicate-key\na = 1\na = 2 # cfgtool: ignore duplicate-key\n",
  });
  t.deepEqual(run("check a.ini b.toml --output-format concise").out.match(/^\S+/gm), ["a.ini:6:1:", "b.toml:3:1:"]);
});
