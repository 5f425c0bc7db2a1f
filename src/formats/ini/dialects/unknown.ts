import type { Source } from "../../../core/source";
import { SAMPLE_BYTES } from "../../glance";
import { indentLines } from "../codecs/continuation";
import { spellStandardString } from "../codecs/standard";
import { type Dialect, extend, type Style } from "../dialect";
import { ini } from "./ini";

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
// Names that say of themselves that each line adds something.
const ADDING_KEYS =
  /^(?:[@.]?(?:include|import|require|load)(?:[-_]?(?:file|dir|path|module))?|(?:zend_)?extension|plugin|namespace|--module|\+.+)$/i;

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
    syntax: {
      commentMarks: isSurelyIni ? ";#" : "#;",
      hasAmbiguousIndents: true,
      keys: { holdColons: usesOnlyEquals ? "before-equals" : "plain" },
    },
    meaning: { refersBack: /\$|%\(/, listKeys: ADDING_KEYS, sharesNames: true },
    style: {
      followsFile: true,
      avoidsQuotes: !QUOTED_VALUE.test(sample),
      avoidsInlineComments: true,
      continuesLists: isSurelyIni && CONTINUED_VALUE.test(sample) && !REPEATED_KEY.test(sample),
      spellString,
      ...habitsOfBlank(source.name, sample),
    },
  });
}
