import test from "ava";
import { checkCase, fuzzCase } from "./support/fuzzing.mjs";

test("mutated inputs break no parser, report, writer or editor", (t) => {
  let accepted = 0;
  for (let index = 0; index < 4000; index++) {
    t.notThrows(() => {
      if (checkCase(fuzzCase(index))) accepted++;
    }, `npm run fuzz -- 1 ${index}`);
  }
  t.true(accepted > 1000, "most mutations are rejected, so the writers are barely tried");
});
