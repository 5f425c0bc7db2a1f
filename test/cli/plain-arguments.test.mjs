import test from "ava";
import { seededRandom } from "../../scripts/random.mjs";
import { engine } from "../support/engine.mjs";

const WORDS = ["a.toml", "help", "-", "--", "-1", "-qw", "--nonsense", "3", "", "a=b", "toml", "duplicate-key", "#"];

test("arguments that are read without commander mean what they mean to it", (t) => {
  let taken = 0;
  for (let seed = 0; seed < 3000; seed++) {
    const { below, pick } = seededRandom(seed);
    const command = pick(engine.COMMANDS);
    const groups = engine.flagGroups(command).filter(([, flags]) => flags.length > 0);
    const words = Array.from({ length: below(6) }, () => {
      if (groups.length === 0 || below(2) === 0) return below(2) === 0 ? "a.toml" : pick(WORDS);
      const { name, short, argument, choices } = pick(pick(groups)[1]);
      const value = pick(choices ?? WORDS);
      const spelling = short && below(2) === 0 ? `-${short}` : `--${name}`;
      return below(5) === 0 ? `${spelling}=${value}` : argument ? [spelling, value] : spelling;
    }).flat();
    const plain = engine.readPlainArguments(command, words);
    if (!plain) continue;
    taken++;
    const { flags, operands } = engine.parseFully(engine.COMMANDS, [command.name, ...words]);
    t.deepEqual(plain, { flags, operands }, words.join(" "));
  }
  t.true(taken > 500);
});
