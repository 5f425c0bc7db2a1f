import { splitList } from "../../keys/lists";
import type { ReadableFormat, Typing } from "../format";
import type { Dialect } from "./dialect";
import { extend } from "./dialect";
import { readBare } from "./literals";
import { iniOrdering } from "./order";
import { ParsedIni, readInParts } from "./reader";
import { IniSpeller, iniEquivalence } from "./speller";
import { coerceType, inferType } from "./typing";
import { writeIni } from "./writer";

export function iniFormat(dialect: Dialect): ReadableFormat {
  const { syntax, meaning, style, habits, following, forOutput, followFlags, ...names } = dialect;
  const format: ReadableFormat = {
    ...names,
    family: "ini",
    inlineMarks: syntax.inlineMarks,
    hasLiteralStrings: syntax.readsQuotes,
    naming: {
      ...meaning.naming,
      separator: syntax.separator ?? meaning.naming.separator,
      hasOffsets: syntax.keys.offsets,
    },

    following: following && ((source) => iniFormat(following(source))),
    typing: iniTyping(dialect),
    ordering: iniOrdering(dialect),
    equivalence: iniEquivalence(dialect),
    parse: (source, options, diagnostics) => new ParsedIni(source, format, dialect, options, diagnostics),
    parseInParts: (source, options, diagnostics, take) => readInParts(source, dialect, options, diagnostics, take),
    write: (document, context) => writeIni(document, dialect, context),
    speller: () => new IniSpeller(dialect),
    forOutput: forOutput && (() => iniFormat(forOutput(dialect))),
    nestingLabels: syntax.isLabel && (() => iniFormat(extend(dialect, { syntax: { isLabel: undefined } }))),
    writesFlags: style.flags,
    specialKeys: meaning.keys,
    withFlags: (flags) => iniFormat((require("./flags") as typeof import("./flags")).adjustDialect(dialect, flags)),
  };
  return format;
}

function iniTyping(dialect: Dialect): Typing {
  const { vocabulary, hasTypes = false, groupItems, listsAreText } = dialect.meaning;
  return {
    hasTypes,
    listsAreText,
    quotedIsText: vocabulary.quotedIsText === true,
    infer: (node, name) => inferType(node, name, "safe", vocabulary),
    coerce: (node, wanted) => coerceType(node, wanted, vocabulary),
    split: (node) =>
      node.bare === undefined
        ? undefined
        : splitList(node.bare, vocabulary.split).map((word) => readBare(word, node, "", dialect)),
    group: groupItems,
  };
}
