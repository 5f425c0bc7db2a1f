// The dialect flags, which adjust any dialect's description.

import { JobFailed } from "../../core/failure";
import type { DialectFlags } from "../options";
import type { IniCursor } from "./cursor";
import { type Dialect, extend } from "./dialect";
import { withFlaggedValues } from "./flagged-values";
import type { NameReader } from "./syntax";

export function adjustDialect(base: Dialect, flags: DialectFlags): Dialect {
  const dialect = extend(base, {});
  const { syntax, meaning, style } = dialect;
  if (flags.commentChars !== undefined) {
    syntax.commentMarks = flags.commentChars;
    syntax.inlineMarks &&= flags.commentChars;
    syntax.strayComment = undefined;
  }
  if (flags.inlineComments === false) syntax.inlineMarks = "";
  syntax.delimiters = flags.delimiter ?? syntax.delimiters;
  syntax.quotes = flags.quoteChars ?? syntax.quotes;
  syntax.maxLayers = flags.maxLayers ?? syntax.maxLayers;
  meaning.defaultSection = flags.defaultSection?.toLowerCase() ?? meaning.defaultSection;
  if (flags.arrayBounds !== undefined || flags.arraySeparator !== undefined) {
    const [open, close] = flags.arrayBounds ?? [syntax.lists?.open ?? "", syntax.lists?.close ?? ""];
    syntax.lists = { open, close, separator: flags.arraySeparator ?? "," };
    syntax.wordLists &&= open !== "";
    style.wordLists = false;
  }
  if (flags.duplicates !== undefined) {
    meaning.repeats = flags.duplicates;
    meaning.warnsOfRepeats = false;
    meaning.overridesKeys = flags.duplicates !== "collect";
    if (flags.duplicates !== "collect") meaning.joinAdjacent = meaning.groupItems = undefined;
  }
  dialect.followFlags?.(dialect, flags);
  if (flags.parentSeparator !== undefined)
    setSeparator(dialect, flags.parentSeparator === "none" ? undefined : flags.parentSeparator);
  rejectContradictions(dialect, flags);
  return withFlaggedValues(dialect);
}

/** Where a dialect reads names in its own way, the separator applies to what that gives. */
function setSeparator({ syntax, style }: Dialect, separator: string | undefined): void {
  const hadOne = syntax.separator !== undefined;
  syntax.separator = separator;
  if (hadOne || separator === undefined) return;
  const split = (name: string): string[] => (name.split(separator).includes("") ? [name] : name.split(separator));
  const nest = (read?: NameReader<IniCursor>): typeof read =>
    read && ((cursor, start, end) => read(cursor, start, end)?.flatMap(split));
  const join = (spell: Dialect["style"]["spellKey"], from: number): typeof spell =>
    spell && ((path) => spell(path.length <= from ? path : [...path.slice(0, from), path.slice(from).join(separator)]));
  syntax.headers.read = nest(syntax.headers.read);
  syntax.keys.read = nest(syntax.keys.read);
  syntax.keys.offsets = false;
  style.spellHeader = join(style.spellHeader, syntax.headers.depth === 2 ? 1 : 0);
  style.spellKey = join(style.spellKey, 0);
}

/** No character can have two jobs, unless the dialect gives it both. */
function rejectContradictions({ syntax }: Dialect, flags: DialectFlags): void {
  const jobs: [flag: string, job: string, characters: string | undefined, isChosen: boolean][] = [
    [
      "--comment-chars",
      "a comment mark",
      syntax.spacedInlineMarks && !flags.commentChars && !flags.delimiter ? "" : syntax.commentMarks,
      flags.commentChars !== undefined,
    ],
    ["--delimiter", "the delimiter", syntax.delimiters[0], flags.delimiter !== undefined],
    ["--array-bounds", "a list's bracket", flags.arrayBounds, flags.arrayBounds !== undefined],
    ["--array-separator", "the list separator", syntax.lists?.separator, flags.arraySeparator !== undefined],
    ["--quote-chars", "a quote", syntax.quotes, flags.quoteChars !== undefined],
    ["--parent-separator", "the parent separator", syntax.separator, flags.parentSeparator !== undefined],
  ];
  jobs.forEach(([flag, job, characters, isChosen], index) => {
    for (const [otherFlag, otherJob, others, otherIsChosen] of jobs.slice(index + 1)) {
      const shared = [...(characters ?? "")].find((character) => others?.includes(character));
      const isLineMarkOnly =
        index === 0 && !isChosen && otherFlag === "--array-separator" && !syntax.inlineMarks.includes(shared ?? "");
      if (shared === undefined || !(isChosen || otherIsChosen) || isLineMarkOnly) continue;
      throw new JobFailed(
        `\`${shared}\` can't be both ${job} and ${otherJob}`,
        `choose another character with ${flag} or ${otherFlag}`,
      );
    }
  });
}
