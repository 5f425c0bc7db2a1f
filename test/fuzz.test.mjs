import test from "ava";
import { convert, data, findings, format } from "./support/engine.mjs";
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

test("tagged JSON can be a lone value", (t) => t.is(data(convert("0", "json", "tagged-json"), "tagged-json"), 0));

test("a form feed before a header keeps it a key for npm", (t) => t.is(format("\f[]", "npm").toString(), "\f[]\n"));

test("a U+FEFF in the text never becomes a byte-order mark", (t) => {
  t.throws(() => format("\n\ufeff]", "cli11"), { message: /byte-order mark/ });
  t.deepEqual(data(convert('{"\\ufeffa": "b"}', "json", "ini"), "ini"), { "\ufeffa": "b" });
});

test("a lone carriage return is an error in a TOML string with notes", (t) => {
  t.deepEqual(findings('t = """\r"""\n', "toml", { stringComments: true }), ["1:8 !control-character"]);
});

test("a rewrite that would be taken for another encoding is refused", (t) => {
  t.throws(() => format(" 1\0\n\0\f", "ini"), { message: /no longer be recognized as UTF-16BE/ });
  t.is(format(" 1\0\n\0\f", "ini", {}, { encoding: "utf-16be" }).toString(), " 1\0\n");
});

test("a fence after an empty value stays a comment", (t) => {
  t.is(format("t= ; cfgtool: format off\nb=1", "ini").toString(), "t = ; cfgtool: format off\nb=1\n");
});
