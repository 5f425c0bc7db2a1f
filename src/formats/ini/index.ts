import type { Source } from "../../core/source";
import type { ReadableFormat, Typing } from "../format";
import type { Dialect } from "./dialect";
import { DIALECTS } from "./dialects";
import { readBare } from "./literals";
import { globalKeyTest, placeUnderLabel } from "./new-key";
import { iniOrdering } from "./order";
import { ParsedIni, readInParts } from "./reader";
import { IniSpeller, iniEquivalence } from "./speller";
import { coerceType, inferType } from "./typing";
import { writeIni } from "./writer";

export function iniFormat(dialect: Dialect): ReadableFormat {
  const { syntax, meaning, style, variants, ...names } = dialect;
  const format: ReadableFormat = {
    ...names,
    family: "ini",
    inlineMarks: syntax.inlineMarks,
    hasLiteralStrings: syntax.readsQuotes,
    naming: {
      ...meaning.naming,
      separator: syntax.separator ?? meaning.naming.separator,
      isGlobal: globalKeyTest(dialect),
      homeOf: meaning.labels && ((file, names) => placeUnderLabel(file, names, dialect)),
    },
    variants: variants?.map(iniFormat),
    following: dialect.name === "ini" && isPlainIni(dialect) ? (source) => iniFormat(cautiousIni(source)) : undefined,
    typing: iniTyping(dialect),
    ordering: iniOrdering(dialect),
    equivalence: iniEquivalence(dialect),
    parse: (source, options, diagnostics) => new ParsedIni(source, format, dialect, options, diagnostics),
    parseInParts: (source, options, diagnostics, take) => readInParts(source, dialect, options, diagnostics, take),
    write: (document, context) => writeIni(document, dialect, context),
    speller: () => new IniSpeller(dialect),
    withFlags: (flags) => iniFormat((require("./flags") as typeof import("./flags")).adjustDialect(dialect, flags)),
  };
  return format;
}

// These are loaded on first use, since a run on another dialect would pay for making `ini` and `cli11`.
function isPlainIni(dialect: Dialect): boolean {
  return dialect === DIALECTS.ini();
}

function cautiousIni(source: Source): Dialect {
  return (require("./dialects/cautious") as typeof import("./dialects/cautious")).cautiousIni(source);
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
      node.bare?.split(vocabulary.listSeparator).flatMap((word) => (word ? readBare(word, node, "", dialect) : [])),
    group: groupItems,
  };
}
