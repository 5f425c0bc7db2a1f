import test from "ava";
import { data, findings, format } from "../support/engine.mjs";
import { SAMPLES } from "../support/samples.mjs";

const utf16 = (text) => Buffer.from(text, "utf16le");

const SAVED = {
  "a byte-order mark": (text) => `\ufeff${text}`,
  "UTF-16 LE": (text) => utf16(`\ufeff${text}`),
  "UTF-16 BE without a mark": (text) => utf16(text).swap16(),
  "Windows-1252": (text) => Buffer.from(text, "latin1"),
  CRLF: (text) => text.replaceAll("\n", "\r\n"),
  CR: (text) => text.replaceAll("\n", "\r"),
  "mixed line ends": (text) => text.replace(/(.)\n(.*\n)/g, "$1\r\n$2"),
  "no final newline": (text) => text.trimEnd(),
};

for (const [way, save] of Object.entries(SAVED)) {
  test(`INI files saved with ${way} give the same data`, (t) => {
    for (const { name, format, text } of SAMPLES.filter((sample) => !["toml", "json"].includes(sample.format))) {
      t.deepEqual(data(save(text), format), data(text, format), name);
    }
  });
}

test("a rewrite keeps the encoding, the mark and the line endings", (t) => {
  t.deepEqual(format(utf16("\ufeffa=é\r\n"), "ini"), utf16("\ufeffa = é\r\n"));
  t.deepEqual(format(Buffer.from("a=\x80\x81\r", "latin1"), "ini"), Buffer.from("a = \x80\x81\r", "latin1"));
});

test("a named encoding is used", (t) => {
  t.deepEqual(data(Buffer.from("a = '\xc4\xe0'", "latin1"), "toml", { encoding: "windows-1251" }), { a: "Да" });
});

test("the wrong encoding gets one finding, where it shows", (t) => {
  t.deepEqual(findings(Buffer.from("a = 1\nb = '\xe9'", "latin1"), "toml"), ["2:6 !invalid-encoding"]);
  t.deepEqual(findings(Buffer.from("a = \xe9", "latin1"), "ini"), ["1:5 legacy-encoding"]);
  t.deepEqual(findings(utf16("\ufeffa = 1"), "toml"), ["1:1 !invalid-encoding"]);
});
