import { cite } from "../../../core/diagnostic";
import type { DialectFlags } from "../../options";
import { readCli11 } from "../codecs/cli11";
import { collectRepeat, fitsRepeatedLines, groupAtEmptyItems, groupByLine, joinRepeat } from "../codecs/cli11-groups";
import { binaryString, spellCli11List, spellCli11String } from "../codecs/cli11-spelling";
import type { IniCursor } from "../cursor";
import { BASIC, type Dialect, extend } from "../dialect";
import { splitName } from "../names";
import { LOOSE_BOOLEANS } from "../typing";
import { LENIENT_VOCABULARY } from "./ini";

function readSection(cursor: IniCursor, start: number, end: number): string[] | undefined {
  const path = readName(cursor, start, end);
  const isPadded = cursor.bytes[start - 1] <= 32 || cursor.bytes[end] <= 32;
  if (isPadded && path?.length === 1)
    cursor.misread(start, end, "keeps the space around this name", "delete the space");
  return path;
}

function readName(cursor: IniCursor, start: number, end: number): string[] | undefined {
  const text = cursor.source.text(start, end);
  if (/^["'`]/.test(text) && !text.includes(text[0], 1)) {
    cursor.error("unclosed-string", start, end, "this quoted name is not closed", `add ${text[0]} at its end`);
    return undefined;
  }
  const path = splitName(cursor, start, end);
  const { separator } = cursor.syntax;
  const isSplitAnyway = path.length === 1 && path[0] === text && separator !== undefined && text.includes(separator);
  // After the first bracket of a dotted name, the owner looks for its closer instead of the next dot.
  const hidesSeparator = path.length > 1 && path.some((name) => /^[[(<{]/.test(name)) && !/["'`]/.test(text);
  const keepsSpace =
    path.length > 1 && text.replace(/"[^"]*"|'[^']*'/g, "").includes(` ${separator}`) && !/^["']/.test(text);
  if (/^(\+\+|--)$/.test(path[path.length - 1]))
    cursor.misread(start, end, "takes this name for the start or end of a section", "rename it");
  if (isSplitAnyway || hidesSeparator || keepsSpace)
    cursor.misread(start, end, `splits ${cite(text)} differently`, "put each part of the name in quotes");
  return path;
}

export const cli11: Dialect = extend(BASIC, {
  name: "cli11",
  title: "CLI11",
  owner: "CLI11",
  kin: "cli11",
  summary: "the CLI11 library's config files, TOML style",
  extension: ".toml",
  syntax: {
    commentMarks: "#",
    fixedCommentMarks: "#;",
    inlineMarks: "#",
    blockComments: true,
    shortestLine: 3,
    rejectsMark: true,
    headers: {
      closer: "last-before-comment",
      after: "comment",
      trims: true,
      quoted: true,
      arrays: true,
      read: readSection,
    },
    keys: { alone: "flag", quoted: true, read: readName },
    separator: ".",
    readValue: readCli11,
    lists: { open: "[", close: "]", separator: "," },
    quotes: `"'`,
    readsLists: true,
    readsQuotes: true,
    wordLists: true,
  },
  meaning: {
    defaultSection: "default",
    nestsUnderValues: true,
    repeats: "first",
    countsAdjacentSections: true,
    mergeCaveat: { text: "CLI11 starts its subcommand again there" },
    joinAdjacent: joinRepeat,
    groupItems: groupAtEmptyItems,
    // A program names its negated flags freely, and these are the customary ways.
    settingOf: (name) => name.replace(/^(?:no|not|disable|enable|with|without)[-_]/, "").replaceAll("_", "-"),
    vocabulary: { ...LENIENT_VOCABULARY, booleans: LOOSE_BOOLEANS, apostrophes: true },
    hasTypes: true,
  },
  style: {
    prefersDottedKeys: true,
    keepsWords: true,
    repeatsKeyFor: (list) => fitsRepeatedLines(list, false),
    spellString: spellCli11String,
    spellList: spellCli11List,
    spellBytes: binaryString,
  },
});

export const cli11Ini: Dialect = extend(cli11, {
  name: "cli11-ini",
  summary: "the CLI11 library's config files, INI style",
  extension: ".ini",
  syntax: { commentMarks: ";", inlineMarks: ";" },
  style: { wordLists: true },
});

/** Gives the dialect flags the side effects that the same settings have in CLI11's `ConfigBase`. */
export function followConfigBase({ name, syntax, meaning, style }: Dialect, flags: DialectFlags): void {
  const isIniStyle = name === cli11Ini.name;
  const [open, close] = flags.arrayBounds ?? "[]";
  const separator = flags.arraySeparator ?? (isIniStyle ? " " : ",");
  // The INI style has no brackets of its own, and until it is given some, its space also stands for a comma.
  const isLenient = isIniStyle && flags.arrayBounds === undefined;
  syntax.lists = { open, close, separator: isLenient && separator === " " ? "," : separator };
  syntax.wordLists = isLenient || open + close + separator === "[],";
  style.wordLists = isLenient && separator === " ";
  if (flags.duplicates === "collect") {
    meaning.joinAdjacent = collectRepeat;
    meaning.groupItems = groupByLine;
    style.repeatsKeyFor = (list) => fitsRepeatedLines(list, true);
  } else if (flags.duplicates !== undefined) {
    style.repeatsKeyFor = undefined;
  }
}
