import test from "ava";
import { workspace } from "../support/command.mjs";
import { convert } from "../support/engine.mjs";

const sections = (make) => Array.from({ length: 9000 }, (_, index) => make(index)).join("");
const BODY = sections(
  (index) => `${index % 3 ? "" : "\n"}; note\n[s${index >> 1}.t${index}]\na = ${index} ; why\nb = x\n`,
);

const LARGE_FILES = {
  "separate sections": `top = 1\n${BODY}; end\n`,
  "a section that returns at the end": `${BODY}[s0]\nlate = 1\n`,
  "a name that clashes at the end": `${BODY}[last]\na.b = 1\na = 2\n`,
  "one array of tables": sections((index) => `[[job]]\nid = ${index}\nname = a name that takes room\n`),
};

for (const [name, text] of Object.entries(LARGE_FILES)) {
  test(`a large file with ${name} converts as it would in one piece`, (t) => {
    t.true(text.length > 1 << 18);
    t.true(workspace(t, { "a.ini": text }).run("convert a.ini").out === convert(text, "ini", "toml"));
  });
}

test("an error late in a large file is reported once, and nothing is printed", (t) => {
  const { code, out, err } = workspace(t, { "a.ini": `${BODY}[open\n` }).run("convert a.ini --output-format concise");
  t.deepEqual([code, out, err.match(/error\[/g).length], [1, "", 1]);
});
