import { Byte } from "../../core/bytes";
import type { IniCursor } from "../../syntax/ini/cursor";
import { BASIC, type Dialect, extend } from "../../syntax/ini/dialect";
import type { Vocabulary } from "../../syntax/ini/meaning";
import type { KeySyntax } from "../../syntax/ini/syntax";
import { LOOSE_BOOLEANS } from "../../syntax/ini/typing";
import { readStandard, spellStandardList, spellStandardString } from "./values";

export const LENIENT_VOCABULARY: Vocabulary = {
  booleans: [],
  schemaBooleans: [...LOOSE_BOOLEANS, ["y", "n"], ["t", "f"], ["+", "-"], ["1", "0"]],
  octal: true,
  split: "comma-or-space",
};

/** After a colon that plainly belongs to a name, as in `http://host` or `a:b = 1`. */
export const NAME_GOES_ON = /\/\/|[^\s="']{1,200}[ \t]{1,80}=(?=\s|$)/y;

/** A colon is no delimiter where `rest` follows it. */
export function holdsColon(rest: RegExp): KeySyntax<IniCursor>["isInName"] {
  return ({ bytes, source, syntax }, at) => {
    if (bytes[at] !== Byte.Colon || !syntax.delimiters.includes(":") || !syntax.delimiters.includes("=")) return false;
    rest.lastIndex = at + 1;
    return rest.test(source.latin1);
  };
}

// A path, an address, a word and its label, a version, or a host.
const LABEL = /[:/\\@*,=(]|[^\s.] +[^\s.][^.]{0,200}\.|\d\.\d+(?:\.|$)|\.(?:com|org|edu|gov)$|\..{1,200}\.(?:net|io)$/;

export const isLabel = (name: string): boolean => LABEL.test(name);

export const ini: Dialect = extend(BASIC, {
  name: "ini",
  summary: "an ordinary INI file; can hold any TOML document",
  syntax: {
    commentMarks: ";#",
    inlineMarks: ";#",
    spacedInlineMarks: "around-hash",
    blockComments: true,
    rejectsUtf16: false,
    headers: { closer: "last-before-comment", after: "comment", trims: true, quoted: true, arrays: true },
    keys: { alone: "word", quoted: true, appends: "mixes", isInName: holdsColon(NAME_GOES_ON) },
    delimiters: "=:",
    separator: ".",
    isLabel,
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
