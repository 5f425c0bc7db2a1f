import type { Source } from "../../core/source";
import { SpecialKeys } from "../../keys/file-keys";
import { type Dialect, extend, type Style } from "../../syntax/ini/dialect";
import { splitName } from "../../syntax/ini/names";
import { indentLines } from "../../syntax/ini/values";
import { SAMPLE_BYTES } from "../program";
import { holdsColon, ini, NAME_GOES_ON } from "./dialect";
import { spellStandardString } from "./values";

const EQUALS_LINE = /^[^\s#;[:=][^\r\n:=]{0,200}=/m;
const KEY_LINE = /^[^\s#;[]/m;
const COLON_LINE = /^[^\s#;[:=][^\r\n:=]{0,200}:(?!\/\/)[^\r\n=]*$/m;
const HEADER_LINE = /^[ \t]*\[/m;
const QUOTED_VALUE = /^[ \t]*[^\s#;][^\r\n=:]{0,200}[=:][ \t]*(["']).*\1[ \t]*(?:[;#].*)?$/m;
// A deeper line under an empty value, or one that is no assignment. An open bracket, quote or backslash is another syntax.
const CONTINUED_VALUE =
  /^[^\s#;[][^\r\n=:]{0,200}[=:](?:[ \t]*\r?\n[ \t]+[^\s#;[]|[^\r\n[{"'\\]*\r?\n[ \t]+[^\s#;[=][^\r\n=]*$)/m;
const REPEATED_KEY = /^([^\s#;[][^\r\n=:]{0,200}[=:]).*\r?\n\1/m;
const COMMENTED_SETTING = /^[#;] ?[A-Za-z][\w.-]*( ?)=/gm;
const COMMENTED_HEADER = /^[#;]+[ \t]*\[[^\]\r\n]+\][ \t\r]*$/m;
export const SHELL_NAME = /(?:^|[\\/])\.env(?:\.[\w.-]+)?$|\.env$/;
const SECTIONLESS_NAME = /(?:^|[\\/])sysctl(?:\.d[\\/].+)?\.conf$|\.properties$/;
const EQUALS_FOLLOWS = /\/\/|[^\r\n="';#]{0,200}=/y;
// Names that say of themselves that each line adds something.
const ADDING_KEYS = new SpecialKeys(
  "include import require load extension zend_extension plugin namespace --module +* = <any> repeats",
  (name) => name.toLowerCase().replace(/^[@.]?(include|import|require|load)(?:[-_]?(?:file|dir|path|module))?$/, "$1"),
);

/** A string never spreads over lines that another reader could take for keys or headers. */
function spellString(text: string, dialect: Dialect): string[] {
  const oneLine = spellStandardString(text, dialect).filter((spelling) => !spelling.includes("\n"));
  return text.includes("\n") ? [indentLines(text), indentLines(`\n${text}`), ...oneLine] : oneLine;
}

/** A file with no settings yet shows its habits in its commented-out defaults, or by its name. */
function habitsOfBlank(name: string, sample: string): Partial<Style> {
  if (/^[ \t]*[^\s#;]/m.test(sample)) return {};
  const gaps = [...sample.matchAll(COMMENTED_SETTING)].map(([, gap]) => gap);
  const isForShell = SHELL_NAME.test(name);
  const showsNoSections = gaps.length > 0 && !COMMENTED_HEADER.test(sample) && !/\.ini$/i.test(name);
  return {
    spacedDelimiter: !isForShell && gaps.filter((gap) => gap === "").length * 2 <= gaps.length,
    prefersDottedKeys: isForShell || showsNoSections || SECTIONLESS_NAME.test(name),
  };
}

/**
 * The `ini` dialect for a file whose program is not known. It reads all that `ini` writes, but takes its
 * habits from `source`, and leaves alone what two common readers take differently.
 */
export function unknownIni(source: Source): Dialect {
  const sample = source.bytes.toString("latin1", 0, SAMPLE_BYTES);
  // An indented line may be part of a value, so it counts only where every key is indented.
  const keyLines = KEY_LINE.test(sample) ? sample : sample.replace(/^[ \t]+/gm, "");
  const usesOnlyEquals = EQUALS_LINE.test(keyLines) && !COLON_LINE.test(sample);
  // Bare assignments may be for a shell, to which `;` starts no comment.
  const isSurelyIni = HEADER_LINE.test(sample) || /\.ini$/i.test(source.name);
  return extend(ini, {
    habits: {
      avoidsQuotes: !QUOTED_VALUE.test(sample),
      continuesLists: isSurelyIni && CONTINUED_VALUE.test(sample) && !REPEATED_KEY.test(sample),
    },
    syntax: {
      commentMarks: isSurelyIni ? ";#" : "#;",

      keys: { isInName: holdsColon(usesOnlyEquals ? EQUALS_FOLLOWS : NAME_GOES_ON) },
    },
    meaning: { refersBack: /\$|%\(/, keys: ADDING_KEYS, sharesNames: true },
    style: {
      avoidsInlineComments: true,

      spellString,
      ...habitsOfBlank(source.name, sample),
    },
  });
}

const EXPORT = /^export[ \t]+(?=[A-Za-z_]\w*$)/;
const SHELL_LINE = /^[ \t#]*(?:export[ \t]+[A-Za-z_]\w*(?:=|[ \t\r]*$)|[A-Z][A-Z\d_]*=)/m;

/** In a file that a shell may source, `export B=1` sets `B`. */
export function withExports(dialect: Dialect, source: Source): Dialect {
  const sample = source.bytes.toString("latin1", 0, SAMPLE_BYTES);
  if (/\.ini$/i.test(source.name) || /^[ \t]*\[/m.test(sample)) return dialect;
  if (!SHELL_NAME.test(source.name) && !SHELL_LINE.test(sample)) return dialect;
  return extend(dialect, {
    syntax: {
      directive: /^export(?:[ \t]+[A-Za-z_]\w*)+$/,
      keys: {
        prefix: EXPORT,
        read: (cursor, start, end) =>
          splitName(cursor, start + (EXPORT.exec(cursor.source.text(start, end))?.[0].length ?? 0), end),
      },
    },
    meaning: { naming: { fold: (name) => name.replace(EXPORT, "") } },
  });
}

// Many games, and programs with a reader of their own, have comments that start with `//`.

// Not the slashes of a URL or of npm's `//host/:key`, and not those inside another kind of comment.
const SLASH_COMMENT = /^(?:[^\r\n;#]{0,300}[ \t])?\/\/[\s/*=-]/gm;
/** Fewer may be a slip, which most readers reject. */
const HABIT = 3;

/** `dialect` with `//` lines as comments, if `source` is used to them. */
export function withSlashComments(dialect: Dialect, { bytes }: Source): Dialect {
  const sample = bytes.subarray(0, SAMPLE_BYTES);
  if (!sample.includes("//")) return dialect;
  const count = sample.toString("latin1").match(SLASH_COMMENT)?.length ?? 0;
  return count < HABIT ? dialect : extend(dialect, { syntax: { customaryComment: /^\/\// } });
}

/** The dialect for the file of an unknown program, with every habit that `source` shows. */
export function cautiousIni(source: Source): Dialect {
  return withSlashComments(withExports(unknownIni(source), source), source);
}
