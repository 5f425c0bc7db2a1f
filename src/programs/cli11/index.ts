import { Byte, lineEnd, trimEnd } from "../../core/bytes";
import { cite } from "../../core/diagnostic";
import type { Span } from "../../core/source";
import type { IniCursor } from "../../syntax/ini/cursor";
import { BASIC, type Dialect, extend } from "../../syntax/ini/dialect";
import type { LineSink } from "../../syntax/ini/syntax";
import { LOOSE_BOOLEANS } from "../../syntax/ini/typing";
import type { DialectFlags } from "../../syntax/options";
import { LENIENT_VOCABULARY } from "../ini/dialect";
import type { Program } from "../program";
import {
  collectRepeat,
  fitsRepeatedLines,
  groupAtEmptyItems,
  groupByLine,
  joinRepeat,
  reportWrittenBreaks,
} from "./groups";
import { readKey, readSection } from "./names";
import { binaryString, spellCli11List, spellCli11String } from "./spelling";
import { readCli11 } from "./values";

const SHORTEST_LINE = 3;

function skipShortLine(cursor: IniCursor, lines: LineSink): boolean {
  const { bytes, at: start } = cursor;
  const end = trimEnd(bytes, start, lineEnd(bytes, start));
  // `[a` and `[]` are short too, but surely meant as headers.
  const isShort =
    bytes[start] === Byte.OpenBracket
      ? cursor.textEnd(start) === start + 1 && !bytes.subarray(start, end).includes(Byte.CloseBracket)
      : end - start < SHORTEST_LINE;
  if (!isShort) return false;
  const text = cursor.source.text(start, end);
  // The braces of flat JSON carry nothing.
  const isBrace = text === "{" || text === "}";
  if (bytes[start] === Byte.OpenBracket)
    cursor.misread(start, end, "skips this line, which is no header", "delete it, or complete the header");
  else if (!isBrace)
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
    keys: { alone: "flag", quoted: true, read: readKey },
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
    fit: reportWrittenBreaks,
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
