import { readStandard, spellStandardList, spellStandardString } from "../codecs/standard";
import { BASIC, type Dialect, extend } from "../dialect";
import type { Vocabulary } from "../meaning";
import { LOOSE_BOOLEANS } from "../typing";

export const LENIENT_VOCABULARY: Vocabulary = {
  booleans: [],
  schemaBooleans: [...LOOSE_BOOLEANS, ["y", "n"], ["t", "f"], ["+", "-"], ["1", "0"]],
  octal: true,
  listSeparator: /\s*,\s*|\s+/,
};

export const ini: Dialect = extend(BASIC, {
  name: "ini",
  summary: "an ordinary INI file; can hold any TOML document",
  fileNames: ["*.ini", "*.repo"],
  syntax: {
    commentMarks: ";#",
    inlineMarks: ";#",
    spacedInlineMarks: "around-hash",
    blockComments: true,
    rejectsUtf16: false,
    headers: { closer: "last-before-comment", after: "comment", trims: true, quoted: true, arrays: true },
    keys: { alone: "word", quoted: true, appends: "mixes", holdColons: "plain" },
    delimiters: "=:",
    separator: ".",
    readValue: readStandard,
    continuesByIndent: true,
    quotes: `"'`,
    readsQuotes: true,
    wordLists: true,
    tomlArrays: true,
  },
  meaning: {
    repeats: "collect",
    warnsOfRepeats: true,
    vocabulary: { ...LENIENT_VOCABULARY, quotedIsText: true },
    hasTypes: true,
  },
  style: { spellString: spellStandardString, spellList: spellStandardList },
});
