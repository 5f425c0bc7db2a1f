import type { ReadableFormat, Typing } from "../format";
import type { Dialect } from "./dialect";
import { withExports } from "./dialects/exports";
import { ini } from "./dialects/ini";
import { withSlashComments } from "./dialects/slash-comments";
import { unknownIni } from "./dialects/unknown";
import { adjustDialect } from "./flags";
import { readBare } from "./literals";
import { globalKeyTest } from "./new-key";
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
    },
    variants: variants?.map(iniFormat),
    following:
      dialect === ini
        ? (source) => iniFormat(withSlashComments(withExports(unknownIni(source), source), source))
        : undefined,
    typing: iniTyping(dialect),
    ordering: iniOrdering(dialect),
    equivalence: iniEquivalence(dialect),
    parse: (source, options, diagnostics) => new ParsedIni(source, format, dialect, options, diagnostics),
    parseInParts: (source, options, diagnostics, take) => readInParts(source, dialect, options, diagnostics, take),
    write: (document, context) => writeIni(document, dialect, context),
    speller: () => new IniSpeller(dialect),
    withFlags: (flags) => iniFormat(adjustDialect(dialect, flags)),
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
      node.bare?.split(vocabulary.listSeparator).flatMap((word) => (word ? readBare(word, node, "", dialect) : [])),
    group: groupItems,
  };
}
