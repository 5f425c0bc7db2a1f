import { STANDARD_VALUES } from "../codecs/standard";
import { describe, type NamedDialect, type Vocabulary } from "../dialect";
import { LOOSE_BOOLEANS } from "../typing";

export const LENIENT_VOCABULARY: Vocabulary = {
  booleans: [],
  schemaBooleans: [...LOOSE_BOOLEANS, ["y", "n"], ["t", "f"], ["+", "-"], ["1", "0"]],
  octal: true,
  listSeparator: /\s*,\s*|\s+/,
};

export const ini: NamedDialect = {
  name: "ini",
  title: "INI",
  summary: "an ordinary INI file; can hold any TOML document",
  fileNames: ["*.ini", "*.repo"],
  extension: ".ini",
  // Supervisor has the `%(name)s` of Python, but takes comments after values.
  signature: /^\[(?:supervisord|program:.+)\]/m,
  dialect: describe({
    owner: "an INI reader",
    commentMarks: ";#",
    inlineMarks: ";#",
    spacedInlineMarks: true,
    blockComments: true,
    rejects: { mark: false, utf16: false },
    headers: { closer: "last-before-comment", after: "comment", trims: true, arrays: true },
    keys: { alone: "word", quoted: true, appends: "mixes" },
    delimiters: "=:",
    separator: ".",
    repeats: "collect",
    warnsOfRepeats: true,
    values: STANDARD_VALUES,
    continuesByIndent: true,
    quotes: `"'`,
    vocabulary: { ...LENIENT_VOCABULARY, quotedIsText: true },
    hasTypes: true,
  }),
};
