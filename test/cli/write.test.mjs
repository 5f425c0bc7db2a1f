import { spawnSync, spawn as start } from "node:child_process";
import { once } from "node:events";
import { readFileSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import test from "ava";
import { engine } from "../support/engine.mjs";
import { canMount, canSwitchUser, NOBODY, testIf, writingSpace } from "../support/writing.mjs";

/** Gives a file an attribute, and an ACL by which user 1234 may read it and its group may not. */
const MARK = `import os, struct, sys
entries = [(1, 6, -1), (2, 4, 1234), (4, 0, -1), (16, 4, -1), (32, 0, -1)]
os.setxattr(sys.argv[1], "system.posix_acl_access", struct.pack("<I", 2) + b"".join(struct.pack("<HHi", *e) for e in entries))
os.setxattr(sys.argv[1], "user.note", b"x")`;
const SHOW = "import os; print(sorted((name, os.getxattr('a.toml', name)) for name in os.listxattr('a.toml')))";
const hasAcls =
  spawnSync("sh", ["-c", 'f=$(mktemp); python3 -c "$0" "$f"; code=$?; rm "$f"; exit $code', MARK], { cwd: tmpdir() })
    .status === 0;

test("edits at the same time all land, by whichever name, and leave nothing", (t) => {
  const { shell, read, listing } = writingSpace(t, { "a.toml": "a = 1\n" });
  const { err } = shell(`mkdir d; ln a.toml d/hard.toml; ln -s ../a.toml d/soft.toml; names=(a d/hard d/soft)
    for i in $(seq 18); do cfgtool set \${names[i % 3]}.toml k$i $i & done; wait`);
  t.is(err, "");
  t.is(read("a.toml").match(/^k/gm).length, 18);
  t.deepEqual(listing("a.toml"), ["a.toml", "d", "d/hard.toml", "d/soft.toml"]);
});

test("while a run is halfway through a write in place, a reader sees the old content and an edit waits", (t) => {
  const { shell, read } = writingSpace(t, {
    "a.toml": "a=1\nb=2\n",
    "../stall.cjs": `const fs = require("fs"), { writeSync } = fs;
      fs.writeSync = (...args) => {
        if (args[4] === 0) { fs.mkdirSync("stalled"); while (fs.existsSync("stalled")); }
        return writeSync(...args);
      };`,
  });
  const { out, err } =
    shell(`ln a.toml ../link; NODE_OPTIONS='--require ../stall.cjs' cfgtool format -qw a.toml & writer=$!
    until [ -d stalled ] || ! kill -0 $writer; do sleep 0.05; done
    cfgtool set a.toml c 3 & cfgtool get a.toml b; sleep 0.5; grep -c c a.toml; rmdir stalled; wait`);
  t.deepEqual({ out, err }, { out: "2\n0\n", err: "" });
  t.is(read("a.toml"), "a = 1\nb = 2\nc = 3\n");
});

testIf(hasAcls)("an edit keeps the ACL and the attributes, and an output gives the ACL's rights to no group", (t) => {
  const { spawn, run, read, path } = writingSpace(t, { "a.toml": "a = 1\n" });
  spawn("python3", ["-c", MARK, "a.toml"]);
  const before = spawn("python3", ["-c", SHOW]).out;
  const { ino } = statSync(path("a.toml"));
  run("set a.toml a 2");
  t.not(statSync(path("a.toml")).ino, ino);
  t.is(read("a.toml"), "a = 2\n");
  t.regex(before, /posix_acl_access.*user\.note/);
  t.is(spawn("python3", ["-c", SHOW]).out, before);
  run("convert a.toml -o b.ini");
  t.is(statSync(path("b.ini")).mode & 0o777, 0o600);
});

testIf(canMount)("a bind-mounted file is edited, also on a read-only file system", (t) => {
  const { withMounts, read } = writingSpace(t, { "host.toml": "a = 1\n", "d/a.toml": "" });
  const { code, err } = withMounts(`mount --bind host.toml d/a.toml && cfgtool set d/a.toml b 2 &&
    mount --rbind d d && mount -o remount,bind,ro d && cfgtool set d/a.toml c 3`);
  t.deepEqual({ code, err }, { code: 0, err: "" });
  t.is(read("host.toml"), "a = 1\nb = 2\nc = 3\n");
});

testIf(canSwitchUser)("another owner's file is edited if it is writable, and only then", (t) => {
  const { shell, run, read, path, listing } = writingSpace(t, { "a.toml": "a = 1\n", "b.toml": "a = 1\n" });
  shell("chmod 1777 .; chmod 666 a.toml; chmod 644 b.toml");
  t.is(run("set a.toml a 2", { user: NOBODY }).code, 0);
  t.regex(run("set b.toml a 2", { user: NOBODY }).err, /can't write b\.toml: permission is denied/);
  t.deepEqual([read("a.toml"), read("b.toml"), statSync(path("a.toml")).uid], ["a = 2\n", "a = 1\n", 0]);
  t.deepEqual(listing("b.toml"), ["a.toml", "b.toml"]);
});

test("a new output is no more open than any input or the umask, and an old one keeps its mode", (t) => {
  const { shell, path } = writingSpace(t, { "open.ini": "a = 1", "group.ini": "b = 1", "own.ini": "c = 1" });
  shell(`umask 022; chmod 777 open.ini; chmod 640 group.ini; chmod 400 own.ini; touch old.toml
    for name in open group own; do cfgtool convert $name.ini -o $name.toml; done
    cfgtool merge open.ini own.ini -o merged.toml; cfgtool convert own.ini -o old.toml`);
  const modes = ["open", "group", "own", "merged", "old"].map((name) => statSync(path(`${name}.toml`)).mode & 0o777);
  t.deepEqual(modes, [0o644, 0o640, 0o600, 0o600, 0o644]);
});

test("descriptors and pipes are written to, and not replaced or emptied", (t) => {
  const { shell } = writingSpace(t, { "a.ini": "a = 1\n", log: "old\n" });
  const { out, err } = shell(`to() { cfgtool convert a.ini --to toml -o "$1"; }; ln -s /dev/stdout link; mkfifo pipe
    to /dev/stdout >> log; to /dev/stderr 2>> log; to /dev/fd/7 7>> log; to link >> log
    cat pipe >> log & to pipe; wait; to /dev/null; test -p pipe -a -L link && cat log`);
  t.deepEqual({ out, err }, { out: `old\n${"a = 1\n".repeat(5)}`, err: "" });
});

test("a descriptor that the caller did not open is refused", (t) => {
  const { shell } = writingSpace(t, { "a.ini": "a = 1\n" });
  for (const number of [3, 5, 99])
    t.is(shell(`cfgtool convert a.ini --to toml -o /dev/fd/${number} ${number}>&-`).code, 2, `${number}`);
});

const READER = `const { readFileSync, existsSync } = require("fs");
  const seen = new Set();
  let wrong = 0;
  console.log("ready");
  while (!existsSync("done")) {
    const text = readFileSync("a.toml", "latin1");
    const [, first, last] = /^first = (\\d+)\\n(?:#x+\\n)+last = (\\d+)\\n$/.exec(text) ?? [];
    if (first === undefined || first !== last) wrong++;
    seen.add(first);
  }
  console.error(JSON.stringify({ wrong, versions: seen.size }));`;

test("a program that loads its file during three hundred edits never sees half of one", async (t) => {
  const version = (n) => `first = ${n}\n${`#${"x".repeat(99)}\n`.repeat(100 + ((n * 37) % 200))}last = ${n}\n`;
  const { folder, path, write } = writingSpace(t, { "a.toml": version(0) });
  const reader = start(process.execPath, ["-e", READER], { cwd: folder });
  t.teardown(() => reader.kill());
  await once(reader.stdout, "data");
  for (let n = 1; n <= 300; n++)
    await engine.writeFile({
      path: path("a.toml"),
      bytes: Buffer.from(version(n)),
      original: readFileSync(path("a.toml")),
    });
  write("done", "");
  const { wrong, versions } = JSON.parse(await once(reader.stderr, "data"));
  t.is(wrong, 0);
  t.true(versions > 10);
});

test("appends at the same time all land, although each file takes the place of the last", (t) => {
  const { shell, read, listing } = writingSpace(t, { "a.toml": "l = [0]\n" });
  t.is(shell("for i in $(seq 16); do cfgtool set a.toml 'l[]' 1 & done; wait").err, "");
  t.deepEqual([read("a.toml"), listing("a.toml")], [`l = [0${", 1".repeat(16)}]\n`, ["a.toml"]]);
});

testIf(canSwitchUser)("a new file takes over the owner, the group, the mode and the links of the old one", (t) => {
  const { shell, path, read } = writingSpace(t, { "d/a.toml": "a = 1\n" });
  const { ino } = statSync(path("d/a.toml"));
  shell("chown 1234:5678 d/a.toml; chmod 6750 d/a.toml; ln -s d/a.toml link.toml; cfgtool set link.toml a 2");
  t.like(statSync(path("d/a.toml")), { uid: 1234, gid: 5678, mode: 0o106750 });
  t.not(statSync(path("d/a.toml")).ino, ino);
  t.is(read("d/a.toml"), "a = 2\n");
});

testIf(hasAcls)("each file of a batch keeps its own attributes, and gains none from its folder", (t) => {
  const { spawn, run, read } = writingSpace(t, { "a.toml": "a=1\n", "d/a.toml": "a=1\n", "d/b.toml": "a=1\n" });
  spawn("python3", ["-c", MARK, "a.toml"]);
  spawn("python3", ["-c", MARK.replace("acl_access", "acl_default"), "d"]);
  const attributes = () =>
    ["", "d/"].map((folder) => spawn("python3", ["-c", SHOW.replaceAll("a.toml", `${folder}a.toml`)]).out);
  const before = attributes();
  t.regex(run("format -w .").err, /3 reformatted/);
  t.deepEqual([attributes(), before[1], read("a.toml")], [before, "[]\n", "a = 1\n"]);
});

test("a walk tidies a file that it finds under two names", (t) => {
  const { shell, read } = writingSpace(t, { "a.toml": "a=1\n" });
  const { code, err } = shell("ln a.toml hard.toml; echo b=1 > b.toml; ln -s b.toml soft.toml; cfgtool format -w .");
  t.deepEqual({ code, err }, { code: 0, err: "Looked at 4 files: 2 reformatted, 2 already tidy.\n" });
  t.deepEqual([read("hard.toml"), read("soft.toml")], ["a = 1\n", "b = 1\n"]);
});
