// The dialect flags, which adjust any dialect's description.

import { Refusal } from "../../core/refusal";
import { withFlaggedSyntax } from "./codecs/flagged";
import type { IniCursor } from "./cursor";
import type { Dialect, RepeatRule } from "./dialect";

export interface DialectFlags {
  commentChars?: string;
  inlineComments?: boolean;
  delimiter?: string;
  arrayBounds?: string;
  arraySeparator?: string;
  quoteChars?: string;
  parentSeparator?: string;
  defaultSection?: string;
  duplicates?: RepeatRule;
  maxLayers?: number;
}

const DIALECT_FLAG_NAMES: (keyof DialectFlags)[] = [
  ...(["commentChars", "inlineComments", "delimiter", "arrayBounds", "arraySeparator"] as const),
  ...(["quoteChars", "parentSeparator", "defaultSection", "duplicates", "maxLayers"] as const),
];

export function hasDialectFlags(flags: DialectFlags): boolean {
  return DIALECT_FLAG_NAMES.some((name) => flags[name] !== undefined);
}

export function adjustDialect(base: Dialect, flags: DialectFlags): Dialect {
  const dialect = { ...base };
  if (flags.commentChars !== undefined) {
    dialect.commentMarks = flags.commentChars;
    dialect.inlineMarks = base.inlineMarks && flags.commentChars;
    dialect.strayComment = undefined;
  }
  if (flags.inlineComments === false) dialect.inlineMarks = "";
  dialect.delimiters = flags.delimiter ?? base.delimiters;
  dialect.quotes = flags.quoteChars ?? base.quotes;
  dialect.defaultSection = flags.defaultSection?.toLowerCase() ?? base.defaultSection;
  dialect.maxLayers = flags.maxLayers ?? base.maxLayers;
  if (flags.arrayBounds !== undefined || flags.arraySeparator !== undefined) {
    const [open, close] = flags.arrayBounds ?? [base.lists?.open ?? "", base.lists?.close ?? ""];
    dialect.lists = { open, close, separator: flags.arraySeparator ?? "," };
    dialect.habits = { ...base.habits, wordLists: false };
  }
  if (flags.duplicates !== undefined) {
    dialect.repeats = flags.duplicates;
    dialect.warnsOfRepeats = false;
    if (flags.duplicates !== "collect") dialect.joinAdjacent = dialect.listKeys = undefined;
  }
  if (flags.parentSeparator !== undefined)
    setSeparator(dialect, base, flags.parentSeparator === "none" ? undefined : flags.parentSeparator);
  dialect.values = withFlaggedSyntax(base.values, dialect);
  rejectContradictions(dialect, flags);
  return dialect;
}

/** Where a dialect reads names in its own way, the separator applies to what that gives. */
function setSeparator(dialect: Dialect, base: Dialect, separator: string | undefined): void {
  dialect.separator = separator;
  if (base.separator !== undefined) return;
  type Read = (cursor: IniCursor, start: number, end: number) => string[] | undefined;
  const split = (name: string): string[] =>
    separator === undefined || name.split(separator).includes("") ? [name] : name.split(separator);
  const nest = (read: Read | undefined): Read | undefined =>
    read && ((cursor, start, end) => read(cursor, start, end)?.flatMap(split));
  const { headers, keys } = base;
  const kept = base.sectionDepth === 2 ? 1 : 0;
  const join = (path: string[], from: number): string[] =>
    separator === undefined || path.length <= from ? path : [...path.slice(0, from), path.slice(from).join(separator)];
  dialect.headers = {
    ...headers,
    read: nest(headers.read),
    spell: headers.spell && ((path) => headers.spell?.(join(path, kept)) ?? []),
  };
  dialect.keys = { ...keys, read: nest(keys.read), spell: keys.spell && ((key) => keys.spell?.(join(key, 0)) ?? []) };
}

/** No character can have two jobs, unless the dialect gives it both. */
function rejectContradictions(dialect: Dialect, flags: DialectFlags): void {
  const jobs: [flag: string, job: string, characters: string | undefined, isChosen: boolean][] = [
    [
      "--comment-chars",
      "a comment mark",
      dialect.spacedInlineMarks && !flags.commentChars && !flags.delimiter ? "" : dialect.commentMarks,
      flags.commentChars !== undefined,
    ],
    ["--delimiter", "the delimiter", dialect.delimiters[0], flags.delimiter !== undefined],
    ["--array-bounds", "a list's bracket", flags.arrayBounds, flags.arrayBounds !== undefined],
    ["--array-separator", "the list separator", dialect.lists?.separator, flags.arraySeparator !== undefined],
    ["--quote-chars", "a quote", dialect.quotes, flags.quoteChars !== undefined],
    ["--parent-separator", "the parent separator", dialect.separator, flags.parentSeparator !== undefined],
  ];
  jobs.forEach(([flag, job, characters, isChosen], index) => {
    for (const [otherFlag, otherJob, others, otherIsChosen] of jobs.slice(index + 1)) {
      const shared = [...(characters ?? "")].find((character) => others?.includes(character));
      const isLineMarkOnly =
        index === 0 && !isChosen && otherFlag === "--array-separator" && !dialect.inlineMarks.includes(shared ?? "");
      if (shared === undefined || !(isChosen || otherIsChosen) || isLineMarkOnly) continue;
      throw new Refusal(
        `\`${shared}\` can't be both ${job} and ${otherJob}`,
        `choose another character with ${flag} or ${otherFlag}`,
      );
    }
  });
}
