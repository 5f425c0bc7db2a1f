import { Byte, lineEnd, trimEnd } from "../../core/bytes";
import { cite } from "../../core/diagnostic";
import type { Span } from "../../core/source";
import type { IniCursor } from "../../syntax/ini/cursor";
import { BASIC, type Dialect, extend } from "../../syntax/ini/dialect";
import { splitName } from "../../syntax/ini/names";
import type { LineSink } from "../../syntax/ini/syntax";
import { LOOSE_BOOLEANS } from "../../syntax/ini/typing";
import type { DialectFlags } from "../../syntax/options";
import { LENIENT_VOCABULARY } from "../ini/dialect";
import type { Program } from "../program";
import { collectRepeat, fitsRepeatedLines, groupAtEmptyItems, groupByLine, joinRepeat } from "./groups";
import { binaryString, spellCli11List, spellCli11String } from "./spelling";
import { readCli11 } from "./values";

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

const SHORTEST_LINE = 3;

function skipShortLine(cursor: IniCursor, lines: LineSink): boolean {
  const { bytes, at: start } = cursor;
  const end = trimEnd(bytes, start, lineEnd(bytes, start));
  if (end - start >= SHORTEST_LINE || bytes[start] === Byte.OpenBracket) return false;
  const text = cursor.source.text(start, end);
  // The braces of flat JSON carry nothing.
  const isBrace = text === "{" || text === "}";
  if (!isBrace)
    cursor.misread(
      start,
      end,
      `skips ${cite(text)}, like any line under ${SHORTEST_LINE} characters`,
      "write it in full, as in v = true",
    );
  lines.ignored(isBrace ? undefined : text, start, end);
  cursor.at = end;
  return true;
}

function reportUnnested(cursor: IniCursor, { start, end }: Span): void {
  cursor.warn(
    "key-conflict",
    start,
    end,
    `${cursor.owner} nests this name under a key that has a value, but here it stays one name`,
    "rename one of them before converting this file",
  );
}

const cli11: Dialect = extend(BASIC, {
  name: "cli11",
  title: "CLI11",
  owner: "CLI11",
  lineFormat: "cli11",
  followFlags: followConfigBase,
  summary: "the CLI11 library's config files, TOML style",
  extension: ".toml",
  syntax: {
    commentMarks: "#",
    fixedCommentMarks: "#;",
    inlineMarks: "#",
    blockComments: true,
    readLine: skipShortLine,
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
    onUnnested: reportUnnested,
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
    keepsGapAfter: ({ start, end }) => end - start + 1 < SHORTEST_LINE,
    keepsWords: true,
    repeatsKeyFor: (list) => fitsRepeatedLines(list, false),
    spellString: spellCli11String,
    spellList: spellCli11List,
    spellBytes: binaryString,
  },
});

const cli11Ini: Dialect = extend(cli11, {
  name: "cli11-ini",
  summary: "the CLI11 library's config files, INI style",
  extension: ".ini",
  syntax: { commentMarks: ";", inlineMarks: ";" },
  style: { wordLists: true },
});

/** Gives the dialect flags the side effects that the same settings have in CLI11's `ConfigBase`. */
function followConfigBase({ name, syntax, meaning, style }: Dialect, flags: DialectFlags): void {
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

export const program: Program = {
  files: [{ dialect: cli11 }, { dialect: cli11Ini }],
};
