// The settings that a flag or the project config can give. One table describes each for both.

import { CODES, codeInfo, isCode } from "../core/codes";
import { encodingNamed } from "../core/encoding";
import { unlessFailed } from "../core/failure";
import { parseKeyPath, patternNames } from "../core/key-path";
import { didYouMean, listWords } from "../core/suggest";
import type { RuleLevels } from "../features/check/policy";
import type { InputSettings } from "../formats/input";
import { FORMAT_NAMES, READABLE_NAMES } from "../formats/registry";
import type { SchemaOptions } from "../schema/apply";
import type { Extras } from "../schema/validate";
import type { KeyType, LayoutOptions } from "../syntax/options";
import { ARGUMENT_TYPES, KEY_TYPES } from "../syntax/options";

export interface OutputOptions extends SchemaOptions {
  to?: string;
  lossy?: boolean;
  section?: string;
  index?: number;
  prefix?: string;
  comments?: boolean;
  verbatimComments?: boolean;
}

export interface Settings extends InputSettings, LayoutOptions, OutputOptions {
  schema?: string;
  extras?: Extras;
  maxDiagnostics?: number;
  rules?: RuleLevels;
  as?: KeyType[];
  resolve?: boolean;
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
  short?: string;
  /** It may be given several times, and its values form a list. */
  repeats?: boolean;
  /** The properties of settings that can't be given with it. */
  conflicts?: string[];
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

function isWholeNumber(text: string, least: number, most = 1_000_000_000): boolean {
  return /^\d+$/.test(text) && Number(text) >= least && Number(text) <= most;
}

function wholeNumber(least: number): Setting["parse"] {
  return (text) => {
    if (isWholeNumber(text, least)) return Number(text);
    throw new BadValue(`must be a whole number, ${least} or more`);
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
  {
    name: "repeated-sections",
    argument: "rule",
    help: "for an INI section that repeats: merge (default) or array",
    ...oneOf(["merge", "array"]),
  },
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
  help: "how bare INI values get types: safe (default), idiomatic, none or loose",
  ...oneOf(["safe", "idiomatic", "none", "loose"]),
};

function parseKeyType(text: string): KeyType {
  const [key, type] = [text.slice(0, Math.max(0, text.lastIndexOf("="))), text.slice(text.lastIndexOf("=") + 1)];
  if (key === "") throw new BadValue("must be KEY=TYPE, such as app.port=integer");
  if (parseKeyPath(key).some((step) => typeof step === "number"))
    throw new BadValue("must name a key without an index");
  return { key, type: oneOf([...KEY_TYPES]).parse?.(type) as KeyType["type"] };
}

export const AS: Setting = {
  name: "as",
  argument: "key=type",
  help: "make a key a string, integer, float, boolean or list; * matches any text; may be repeated",
  repeats: true,
  parse: parseKeyType,
};

/** What decides the data of an INI file's values. */
export const VALUES: Setting[] = [
  TYPES,
  AS,
  { name: "resolve", help: "expand references such as %(key)s, and give each section the keys of [DEFAULT]" },
];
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

function parseIndent(text: string): LayoutOptions["indent"] {
  if (text === "tab") return text;
  if (isWholeNumber(text, 0, 16)) return Number(text);
  throw new BadValue("must be a whole number from 0 to 16, or tab");
}

function parseKeyPattern(text: string): string {
  if (unlessFailed(() => patternNames(text))) return text;
  throw new BadValue("must be a key without an index, such as target.*.dependencies");
}

const KEY_PATTERNS = { argument: "key", repeats: true, parse: parseKeyPattern };

export const LAYOUT: Setting[] = [
  { name: "sort-keys", help: "sort all keys within each group of lines" },
  { name: "sort-tables", help: "sort this table's keys; * matches within a name; may be repeated", ...KEY_PATTERNS },
  { name: "sort-arrays", help: "sort this array's items; * matches within a name; may be repeated", ...KEY_PATTERNS },
  {
    name: "indent",
    argument: "n",
    help: "spaces for one level, or tab (default: the file's own, else .editorconfig's, else 2)",
    parse: parseIndent,
  },
  { name: "line-width", argument: "n", help: "where arrays wrap (default: 80)", parse: wholeNumber(1) },
  {
    name: "array-layout",
    argument: "style",
    help: "wrap (default), or keep to leave items on the lines that they have",
    ...oneOf(["wrap", "keep"]),
  },
  {
    name: "trailing-commas",
    argument: "style",
    help: "in an array of several lines: always (default), never or keep",
    ...oneOf(["always", "never", "keep"]),
  },
  {
    name: "bracket-spacing",
    argument: "style",
    help: "which have a space inside: braces (default), none, all or keep",
    ...oneOf(["braces", "none", "all", "keep"]),
  },
  {
    name: "blank-lines",
    argument: "style",
    help: "normal (one above a header, never two) or keep",
    ...oneOf(["normal", "keep"]),
  },
  { name: "final-newline", argument: "style", help: "always (default) or keep", ...oneOf(["always", "keep"]) },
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

export function camelCase(name: string): string {
  return name.replace(/-(.)/g, (_, letter: string) => letter.toUpperCase());
}

/** The property that holds a setting: `inlineComments` for `no-inline-comments`. */
export function propertyOf({ name }: Setting): string {
  return camelCase(name.replace(/^no-/, ""));
}

export const TO: Setting = {
  name: "to",
  argument: "format",
  help: "the output's format (see `cfgtool formats`)",
  ...oneOf(FORMAT_NAMES),
};

export const LOSSY: Setting = { name: "lossy", help: "write the nearest thing where the target can't hold something" };

/** Of `convert` and `merge`. */
export const OUTPUT: Setting[] = [
  TO,
  ...VALUES,
  LOSSY,
  { name: "section", argument: "key", help: "take only this section" },
  { name: "index", argument: "n", help: "which of a repeated --section, counting from 0", parse: wholeNumber(0) },
  { name: "prefix", argument: "key", help: "put everything under this key" },
  { name: "no-comments", help: "leave comments out" },
  { name: "verbatim-comments", help: "copy commented-out settings as they are, not as TOML" },
  SCHEMA,
  { name: "defaults", help: "add the schema's defaults for missing keys", conflicts: ["commentDefaults"] },
  { name: "comment-defaults", help: "add those defaults as comments" },
  { name: "descriptions", help: "add the schema's descriptions as comments" },
  {
    ...EXTRAS,
    help: "for keys that the schema doesn't know: error, warn, ignore, drop or only",
    ...oneOf(["error", "warn", "ignore", "drop", "only"]),
  },
];

export const MERGING: Setting[] = [
  {
    name: "precedence",
    argument: "which",
    help: "which file wins: last (default) or first",
    ...oneOf(["last", "first"]),
  },
  {
    name: "lists",
    argument: "rule",
    help: "where both files have a list: replace (default) or append",
    ...oneOf(["replace", "append"]),
  },
  { name: "prune", help: "make the first file follow the later ones: also remove the keys that they lack" },
];

export const SET_OPTIONS: Setting[] = [
  {
    name: "type",
    argument: "type",
    help: "string, integer, float, boolean, or toml for any TOML value",
    ...oneOf([...ARGUMENT_TYPES]),
  },
  { name: "if-absent", help: "leave a key that exists, or a list that has the item" },
  { name: "existing", help: "refuse to create a key, so that a typo fails" },
];

export const UNSET_OPTIONS: Setting[] = [
  { name: "value", argument: "value", help: "remove only the items, or the key, with this value" },
  { name: "if-present", help: "exit 0 when there is nothing to remove" },
  { name: "comment", help: "comment the entry out instead" },
];

function parseCodes(text: string): string[] {
  return text.split(",").map((code) => {
    if (!isCode(code))
      throw new BadValue(
        `must be a diagnostic code; ${didYouMean(code, Object.keys(CODES)) ?? "`cfgtool explain` lists them"}`,
      );
    if (codeInfo(code).kind === "error") throw new BadValue("must be a warning's code: errors can't be ignored");
    return code;
  });
}

export const IGNORE: Setting = {
  name: "ignore",
  argument: "code",
  help: "turn a warning off; may be repeated",
  repeats: true,
  parse: parseCodes,
};

export function rulesIgnoring(codes: string[]): RuleLevels {
  return Object.fromEntries(codes.map((code) => [code, "off"]));
}
