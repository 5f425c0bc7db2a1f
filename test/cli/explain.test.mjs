import test from "ava";
import { workspace } from "../support/command.mjs";
import { engine } from "../support/engine.mjs";

test("explain lists every code", (t) => {
  const listed = workspace(t)
    .run("explain")
    .out.match(/^[a-z][\w-]+(?= )/gm);
  t.deepEqual(listed, Object.keys(engine.CODES));
});

test("explain gives examples, and the way to silence only a warning", (t) => {
  const { run } = workspace(t);
  t.regex(run("explain similar-key").out, /^similar-key \(warning\).*Wrong.*max_size.*Right.*--ignore similar-key/s);
  t.notRegex(run("explain leading-zero").out, /--ignore/);
  t.regex(run("explain control-character").out, /<U\+0007>/);
});

test("explain suggests the code that was meant", (t) => {
  const { code, err } = workspace(t).run("explain duplicate-kye");
  t.is(code, 2);
  t.regex(err, /did you mean `duplicate-key`/);
});
