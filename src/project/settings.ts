// The settings that a flag or the project config can give. One table describes each for both.

import { encodingNamed } from "../core/encoding";
import { didYouMean, listWords } from "../core/suggest";
import type { InputSettings } from "../formats/input";
import type { LayoutOptions } from "../formats/options";
import { READABLE_NAMES } from "../formats/registry";
import type { RuleLevels } from "../lint/policy";
import type { Extras } from "../schema/extras";

export interface Settings extends InputSettings, LayoutOptions {
  schema?: string;
  extras?: Extras;
  maxDiagnostics?: number;
  rules?: RuleLevels;
}

/** Thrown by `parse`. The message completes the sentence "the value …". */
export class BadValue extends Error {}

export interface Setting {
  /** As the flag and the config key spell it. A switch that starts with `no-` turns its setting off. */
  name: string;
  /** What help calls the value. A switch has none. */
  argument?: string;
  help: string;
  choices?: string[];
  parse?(text: string): unknown;
}

export function oneOf(choices: string[]): Pick<Setting, "choices" | "parse"> {
  return {
    choices,
    parse(text) {
      if (choices.includes(text)) return text;
      const hint = didYouMean(text, choices);
      throw new BadValue(`must be ${listWords(choices)}${hint ? `; ${hint}` : ""}`);
    },
  };
}

export function wholeNumber(least: number, most = 1_000_000_000): Setting["parse"] {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
    throw new BadValue(
      most === 1_000_000_000
        ? `must be a whole number, ${least} or more`
        : `must be a whole number from ${least} to ${most}`,
    );
  };
}

function matching(pattern: RegExp, wanted: string): Setting["parse"] {
  return (text) => {
    if (pattern.test(text)) return text;
    throw new BadValue(`must be ${wanted}`);
  };
}

function parseEncoding(text: string): string {
  const encoding = encodingNamed(text);
  if (encoding) return encoding;
  throw new BadValue("must be an encoding such as utf-8, utf-16le, windows-1251 or shift_jis");
}

export const READING: Setting[] = [
  { name: "from", argument: "format", help: "the input's format (see `cfgtool formats`)", ...oneOf(READABLE_NAMES) },
  { name: "encoding", argument: "name", help: "the input's encoding, such as windows-1251", parse: parseEncoding },
  {
    name: "toml-version",
    argument: "version",
    help: "1.0 rejects TOML 1.1 syntax; 1.1 allows it without a warning",
    ...oneOf(["1.0", "1.1"]),
  },
  { name: "string-comments", help: "leave notes inside multi-line strings out of the value" },
];

export const DIALECT: Setting[] = [
  {
    name: "comment-chars",
    argument: "chars",
    help: "the marks that start a comment",
    parse: matching(/^[!-/:-@\\^`{-~]+$/, "punctuation other than brackets and `_`, such as '#;'"),
  },
  { name: "no-inline-comments", help: "take comment marks after a value as data" },
  {
    name: "delimiter",
    argument: "char",
    help: "what stands between a key and its value",
    parse: matching(/^[ -/:-@\\^`{-~]$/, "one punctuation character or a space, such as ':'"),
  },
  {
    name: "array-bounds",
    argument: "pair",
    help: "the brackets around a list",
    parse: matching(/^[!-/:-@[-^`{-~]{2}$/, "two punctuation characters, such as '()'"),
  },
  {
    name: "array-separator",
    argument: "char",
    help: "what separates a list's items",
    parse: matching(/^[ -/:-@\\^`{-~]$/, "one punctuation character or a space, such as ';'"),
  },
  {
    name: "quote-chars",
    argument: "pair",
    help: "the quote that takes escapes, then the literal one",
    parse: matching(/^([!-/:-@^`{-~])(?!\1)[!-/:-@^`{-~]$/, `two different punctuation characters, such as "'`),
  },
  {
    name: "parent-separator",
    argument: "char",
    help: "what nests names, or none",
    parse: matching(/^(?:[!#-&(-/:-@\\^_{-~]|none)$/, "one punctuation character, or none"),
  },
  {
    name: "default-section",
    argument: "name",
    help: "the section that stands for the top level",
    parse: matching(/^[^\s[\]][^\r\n[\]]*$/, "a section's name, without brackets"),
  },
  {
    name: "duplicates",
    argument: "rule",
    help: "for a repeated key: collect, first, last, error, join or sum",
    ...oneOf(["collect", "first", "last", "error", "join", "sum"]),
  },
  { name: "max-layers", argument: "n", help: "leave out keys that nest deeper", parse: wholeNumber(0) },
];

export const TYPES: Setting = {
  name: "types",
  argument: "rule",
  help: "how bare INI values get types: safe (default), none or loose",
  ...oneOf(["safe", "none", "loose"]),
};
export const SCHEMA: Setting = {
  name: "schema",
  argument: "file",
  help: "a JSON Schema that validates the data and types INI values",
};
export const EXTRAS: Setting = {
  name: "extras",
  argument: "mode",
  help: "for keys that the schema doesn't know: error, warn or ignore",
  ...oneOf(["error", "warn", "ignore"]),
};
export const MAX_DIAGNOSTICS: Setting = {
  name: "max-diagnostics",
  argument: "n",
  help: "the most to report for a file (default: 100)",
  parse: wholeNumber(1),
};

export const LAYOUT: Setting[] = [
  { name: "sort-keys", help: "sort keys within each group of lines" },
  {
    name: "indent",
    argument: "n",
    help: "spaces for one level (default: the file's own, else 2)",
    parse: wholeNumber(0, 16),
  },
  { name: "line-width", argument: "n", help: "where arrays wrap (default: 80)", parse: wholeNumber(1) },
  {
    name: "delimiter-spacing",
    argument: "style",
    help: "around `=`: space, none or keep (default: the dialect's habit)",
    ...oneOf(["space", "none", "keep"]),
  },
  {
    name: "alignment",
    argument: "style",
    help: "none, or keep for indented keys and columns of `=` and of comments",
    ...oneOf(["none", "keep"]),
  },
  { name: "line-ending", argument: "style", help: "keep (default), lf or crlf", ...oneOf(["keep", "lf", "crlf"]) },
];

/** The property that holds a setting: `inlineComments` for `no-inline-comments`. */
export function propertyOf({ name }: Setting): string {
  return name.replace(/^no-/, "").replace(/-(.)/g, (_, letter: string) => letter.toUpperCase());
}
