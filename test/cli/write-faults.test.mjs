import {
  chmodSync,
  existsSync,
  linkSync,
  mkdirSync,
  readFileSync,
  rmSync,
  statSync,
  utimesSync,
  writeFileSync,
} from "node:fs";
import test from "ava";
import { canMount, canSwitchUser, FAULTS, isRoot, NOBODY, testIf, writingSpace } from "../support/writing.mjs";

const table = (delimiter, count = 100) =>
  Array.from({ length: count }, (_, index) => `key${index}${delimiter}${index}\n`).join("");
const [TIGHT, TIDY, LOOSE] = ["=", " = ", "    =    "].map((delimiter) => table(delimiter));
const TEAR = { fault: "kill", step: "tear" };

/** The file `name` has a second name outside the folder, and so is written in place. */
function linkedSpace(t, files, name = "a.toml") {
  const space = writingSpace(t, files);
  linkSync(space.path(name), space.path("../link"));
  return space;
}

/** Each way turns `before` in d/a.toml into TIDY. */
const WAYS = {
  "a plain file": { before: TIGHT },
  "a file with a second name": {
    before: LOOSE,
    isInPlace: true,
    prepare: ({ path }) => linkSync(path("d/a.toml"), path("b.toml")),
  },
  "a file in a read-only folder": {
    before: TIGHT,
    isInPlace: true,
    isPossible: canSwitchUser || !isRoot,
    user: isRoot ? NOBODY : undefined,
    prepare({ path }, t) {
      chmodSync(path("d/a.toml"), 0o666);
      chmodSync(path("d"), 0o555);
      t.teardown(() => chmodSync(path("d"), 0o755));
    },
  },
  "an output that exists": { before: LOOSE, command: "convert in.ini -o d/a.toml" },
  "a new output": { command: "convert in.ini -o d/a.toml" },
};

for (const [name, way] of Object.entries(WAYS)) {
  const { before, user, prepare, isInPlace = false, isPossible = true, command = "format -w d/a.toml" } = way;
  const setUp = (t) => {
    const space = writingSpace(t, { "in.ini": TIDY });
    const reset = () => (before ? space.write("d/a.toml", before) : rmSync(space.path("d/a.toml"), { force: true }));
    space.write("d/a.toml", "");
    prepare?.(space, t);
    const content = () => (existsSync(space.path("d/a.toml")) ? space.read("d/a.toml") : undefined);
    return { ...space, reset, content, clean: space.listing("in.ini") };
  };

  testIf(isPossible)(`a kill at any step of writing ${name} loses nothing`, (t) => {
    const { run, reset, content, listing, clean } = setUp(t);
    let tornCount = 0;
    let step = 1;
    for (; ; step++) {
      reset();
      if (run(command, { fault: "kill", step, user }).code === 0) break;
      if (content() !== before && content() !== TIDY) {
        tornCount++;
        t.is(run("format d/a.toml", { user }).out, TIDY, `read after step ${step}`);
      }
      t.is(run(command, { user }).code, 0, `step ${step}`);
      t.is(content(), TIDY, `step ${step}`);
      t.deepEqual(listing("d/a.toml"), clean, `step ${step}`);
    }
    t.true(step > 6);
    t.is(tornCount > 0, isInPlace);
  });

  testIf(isPossible)(`a disk that fills at any step of writing ${name} loses nothing`, (t) => {
    const { run, reset, content, listing, clean } = setUp(t);
    let failureCount = 0;
    for (let step = 1, isStruck = true; isStruck; step++) {
      reset();
      const { code, out, err } = run(command, { fault: "full", step, user });
      isStruck = out === "struck\n";
      if (code !== 0) {
        failureCount++;
        t.is(code, 2);
        t.regex(err, /the disk is full.*the file is as it was/s, `step ${step}`);
      }
      t.is(content(), code === 0 ? TIDY : before, `step ${step}`);
      const expected = clean.filter((entry) => entry !== "d/a.toml" || content() !== undefined);
      t.deepEqual(listing("d/a.toml"), expected, `step ${step}`);
    }
    t.true(failureCount > 1);
  });
}

testIf(canMount)("a real disk with any amount of room gets the whole write, or none of it", (t) => {
  const { withMounts } = writingSpace(t, { "old.toml": table("=", 700), "new.toml": table(" = ", 700) });
  const { out } = withMounts(`mkdir d; for pages in 2 3 5 6 7 9; do
      mount -t tmpfs -o size=$((pages * 4))k none d; cp old.toml d/a.toml
      cfgtool format -w d/a.toml && kept=new || kept=old
      cmp d/a.toml $kept.toml && echo edit $kept $(ls -A d)
      cfgtool convert new.toml --to toml -o d/b.toml && cmp d/b.toml new.toml; echo output $? $(ls -A d)
      umount d
    done`);
  t.deepEqual([...new Set(out.trim().split("\n"))].sort(), [
    "edit new a.toml",
    "edit old a.toml",
    "output 0 a.toml b.toml",
    "output 2 a.toml",
  ]);
});

testIf(existsSync("/dev/full"))("a full device or descriptor is a failure", (t) => {
  const { shell } = writingSpace(t, { "a.ini": "a = 1\n" });
  for (const output of ["/dev/full", "/dev/fd/9 9> /dev/full"]) {
    const { code, err } = shell(`cfgtool convert a.ini --to toml -o ${output}`);
    t.is(code, 2);
    t.regex(err, /^error: can't write \/dev\/\S+: the disk is full\n$/);
  }
});

test("a kill while writing to a descriptor keeps what its file held", (t) => {
  const { shell, read } = writingSpace(t, { "a.ini": TIDY, log: "old\n" });
  shell(
    `FAULT=kill FAULT_STEP=1 NODE_OPTIONS='--require "${FAULTS}"' cfgtool convert a.ini --to toml -o /dev/fd/9 9>> log`,
  );
  t.is(read("log"), `old\n${TIDY.slice(0, TIDY.length >> 1)}`);
});

test("reading a torn file gives its old content and changes nothing; the next edit restores it", (t) => {
  const others = Object.fromEntries(Array.from({ length: 20 }, (_, index) => [`a${index}.toml`, ""]));
  const { run, read, listing } = linkedSpace(t, { ...others, "z.toml": LOOSE }, "z.toml");
  run("format -w z.toml", TEAR);
  const torn = [read("z.toml"), listing("z.toml")];
  for (const command of ["check .", "get z.toml key1", "set z.toml key1 2 --diff"]) {
    const { code, err } = run(command);
    t.is(code, 0, command);
    t.regex(err, /^warning: a write to z\.toml was cut short/, command);
  }
  t.deepEqual([read("z.toml"), listing("z.toml")], torn);
  t.regex(run("set z.toml key0 0").err, /put back as it was/);
  t.is(read("z.toml"), LOOSE);
});

test("a kill at any step of a recovery loses nothing", (t) => {
  const { run, read, write } = linkedSpace(t, { "a.toml": "" });
  for (let step = 1, code = null; code !== 0; step++) {
    write("a.toml", TIGHT);
    run("format -w a.toml", TEAR);
    ({ code } = run("set a.toml key0 0", { fault: "kill", step }));
    run("set a.toml key0 0");
    t.is(read("a.toml"), TIGHT, `step ${step}`);
  }
});

test("a file is restored through its other name", (t) => {
  const { run, read, path } = writingSpace(t, { "a.toml": LOOSE });
  mkdirSync(path("d"));
  linkSync(path("a.toml"), path("d/b.toml"));
  run("format -w a.toml", TEAR);
  t.regex(run("set d/b.toml key0 0").err, /put back/);
  t.is(read("a.toml"), LOOSE);
});

for (const [when, change] of Object.entries({
  "at once": ({ write }) => write("a.toml", "mine = 1\n"),
  "later, to look torn": ({ path }) => utimesSync(path("a.toml"), new Date(), new Date(Date.now() + 60_000)),
})) {
  test(`a torn file that was edited ${when} is left alone, and its old content is kept`, (t) => {
    const space = linkedSpace(t, { "a.toml": LOOSE });
    space.run("format -w a.toml", TEAR);
    change(space);
    const edited = space.read("a.toml");
    const [, saved] = /what it held before is in (\S+)/.exec(space.run("unset a.toml absent").err);
    t.teardown(() => rmSync(saved));
    t.deepEqual([space.read("a.toml"), readFileSync(saved, "utf8")], [edited, LOOSE]);
    t.deepEqual(space.listing("a.toml"), ["a.toml"]);
  });
}

testIf(canSwitchUser)("one user recovers from another's kill, unless the copy is private", (t) => {
  const { run, read, shell } = writingSpace(t, { "a.toml": LOOSE });
  shell("chmod 777 .; chmod 666 a.toml");
  run("format -w a.toml", { ...TEAR, user: NOBODY - 1 });
  t.regex(run("set a.toml key0 0", { user: NOBODY }).err, /put back/);
  t.is(read("a.toml"), LOOSE);
  shell(`chown 0:${NOBODY} a.toml; chmod 660 a.toml`);
  run("format -w a.toml", { ...TEAR, user: `${NOBODY - 1}:${NOBODY}` });
  t.regex(run("set a.toml key0 0", { user: NOBODY }).err, /may be half written.*repeat the edit as user 65533/s);
  t.is(run("format -w a.toml").code, 0);
  t.is(read("a.toml"), TIDY);
});

/** What version 0.2.0 left in `folder` if it was killed while it turned LOOSE into TIDY. */
function plantOldCopy(t, folder) {
  const lengths = `\ncfgtool safety copy: ${LOOSE.length} bytes before, ${TIDY.length} after\n`;
  mkdirSync(folder);
  t.teardown(() => rmSync(folder, { recursive: true, force: true }));
  for (const [kind, text] of [
    ["lock", ""],
    ["copy", LOOSE + TIDY + lengths],
  ]) {
    const path = `${folder}/1k2x9z0abcdefg-4242-100-3f0q1.${kind}`;
    writeFileSync(path, text);
    utimesSync(path, 1, 1);
  }
}

const spareFolder = (path) => `/var/tmp/.cfgtool-inode-${statSync(path).ino}.writing`;

for (const [where, folderFor] of Object.entries({
  "beside it": (path) => path.replace("small.toml", ".cfgtool-rrenu2t653e3.writing"),
  "in /var/tmp": spareFolder,
}))
  test(`a file that version 0.2.0 tore is restored from its copy ${where}`, (t) => {
    const { run, read, path, listing } = writingSpace(t, { "small.toml": TIDY.slice(0, 500) + LOOSE.slice(500) });
    const folder = folderFor(path("small.toml"));
    plantOldCopy(t, folder);
    t.regex(run("set small.toml key0 7").err, /put back/);
    t.is(read("small.toml"), LOOSE.replace("=    0", "=    7"));
    t.deepEqual([listing("small.toml"), existsSync(folder)], [["small.toml"], false]);
  });

test("the copy of another file that had this inode's number is passed over, and kept", (t) => {
  const { run, read, path } = writingSpace(t, { "a.toml": "mine = 1\n" });
  const folder = spareFolder(path("a.toml"));
  plantOldCopy(t, folder);
  t.deepEqual(
    [run("get a.toml mine"), run("set a.toml mine 2")],
    [
      { code: 0, out: "1\n", err: "" },
      { code: 0, out: "", err: "" },
    ],
  );
  t.deepEqual([read("a.toml"), existsSync(folder)], ["mine = 2\n", true]);
});

for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"])
  for (const [kind, makeSpace] of Object.entries({ replaced: writingSpace, "written in place": linkedSpace }))
    test(`${signal} waits until a file that is ${kind} is whole, and then ends the run`, (t) => {
      const { run, read, listing } = makeSpace(t, { "a.toml": LOOSE });
      t.is(run("format -w a.toml", { fault: signal, step: kind === "replaced" ? 4 : "tear" }).code, null);
      t.deepEqual([read("a.toml"), listing("a.toml")], [TIDY, ["a.toml"]]);
    });
