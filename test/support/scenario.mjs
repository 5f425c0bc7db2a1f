// A test that is a few files, a shell line, and what should come of it.

import test from "ava";
import { hasProgram, workspace } from "./command.mjs";

/**
 * `out` is all of stdout, `says` matches stderr, and `after` gives the files that change. Every other file must
 * stay as it was. Files are given byte for byte, as Latin-1. `needs` names a program that may be missing.
 */
export function scenario(title, { files = {}, run, code = 0, out, says, after = {}, needs }) {
  (needs === undefined || hasProgram(needs) ? test : test.skip)(title, (t) => {
    const space = workspace(t);
    for (const [name, text] of Object.entries(files)) space.write(name, Buffer.from(text, "latin1"));
    const result = space.shell(run);
    t.is(result.code, code, result.err);
    if (out !== undefined) t.is(result.out, out);
    if (says) t.regex(result.err, says);
    for (const [name, text] of Object.entries({ ...files, ...after })) t.is(space.read(name, "latin1"), text, name);
  });
}
