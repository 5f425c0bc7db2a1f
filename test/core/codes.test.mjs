import test from "ava";
import { workspace } from "../support/command.mjs";
import { engine } from "../support/engine.mjs";

for (const [code, { example }] of Object.entries(engine.CODES).filter(([, info]) => info.example)) {
  test(`the examples of ${code} are wrong and right`, (t) => {
    const [command, wrong, right] = example;
    const run = (text) =>
      workspace(t, { [command.split(" ")[1]]: `${text}\n` }).run(`${command} --output-format concise`);
    const [bad, good] = [run(wrong), run(right)];
    t.true((bad.out + bad.err).includes(`[${code}]`), bad.out + bad.err);
    t.notRegex(good.out + good.err, /(error|warning)\[/);
    t.is(good.code, 0);
  });
}
