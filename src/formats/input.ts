// From stored bytes to text in a known format.

import { lineEnd, lineStart } from "../core/bytes";
import type { Code } from "../core/codes";
import { decode, reportDecoding, withoutEndMark } from "../core/decode";
import { Diagnostics } from "../core/diagnostic";
import { addsNonAscii, encode, readMark } from "../core/encoding";
import { Refusal } from "../core/failure";
import type { Source } from "../core/source";
import type { Format, Parsed, ReadableFormat } from "../syntax/format";
import type { DialectFlags, ParseOptions, TypeRule } from "../syntax/options";
import {
  formatByContent,
  formatOfFile,
  formatOfNamedFile,
  hasVagueName,
  type Preference,
  readsCleanly,
} from "./detect";
import { foreignByContent, foreignByLines, foreignByName, foreignDespiteName } from "./foreign";
import { formatNamed, withFlags } from "./registry";

export interface InputSettings
  extends DialectFlags,
    Pick<ParseOptions, "tomlVersion" | "stringComments" | "repeatedSections"> {
  types?: TypeRule | "idiomatic";
  /** Reads and converts as version 0.2.0 did, so that its key paths and its output stay good. It is no flag. */
  asReleased?: boolean;
  from?: string;
  /** The paths of `items` are promised to programs, so there a label still nests. */
  to?: string;
  encoding?: string;
}

export interface Input {
  source: Source;
  format: ReadableFormat;
  options: ParseOptions;
  namedEncoding: string | undefined;
  /** The format was guessed from the text. */
  isGuess: boolean;
  /** What the file plainly is, if that is neither INI nor TOML. */
  foreignKind: string | undefined;
  /** False for a binary file, or one in the wrong encoding. */
  isReadable: boolean;
}

/**
 * `path` is what the format is told from, and `name` is what messages call the input.
 * A file that could be any INI takes the dialect of its `companion`, if that reads it.
 */
export function openInput(
  name: string,
  path: string | undefined,
  stored: Buffer,
  settings: InputSettings,
  diagnostics: Diagnostics,
  preference: Preference,
  companion?: Format,
): Input {
  const decoded = decode(name, stored, settings.encoding);
  const { source } = decoded;
  const named =
    settings.from === undefined && path !== undefined
      ? formatOfFile(path, source, companion?.name !== "ini")
      : undefined;
  const known = settings.from === undefined ? named : formatNamed(settings.from);
  const isText = decoded.state !== "binary";
  const told = known ?? (isText ? formatByContent(source, preference) : formatNamed("ini"));
  const isChosen = settings.from !== undefined;
  const mayFollow = !isChosen && isText && companion?.family === "ini" && companion.name !== "ini";
  const follows =
    mayFollow &&
    (known && path ? formatOfNamedFile(path)?.name === "ini" : told.family !== "json") &&
    readsCleanly(source, companion);
  const format = follows ? companion : withFlags((isChosen ? undefined : told.following?.(source)) ?? told, settings);
  const mayBeForeign = !isChosen && isText && (!known || known.family === "ini");
  const { tomlVersion, stringComments, repeatedSections } = settings;
  // Idiomatic types need the whole file, so they come after the parse.
  const types = settings.types === "idiomatic" ? "safe" : settings.types;
  return {
    source: format.family === "ini" && decoded.state !== "binary" ? withoutEndMark(source) : source,
    format: (((settings.asReleased || settings.to === "items") && format.nestingLabels?.()) ||
      format) as ReadableFormat,
    options: { tomlVersion, stringComments, types, repeatedSections },
    namedEncoding: settings.encoding,
    isGuess: !known && isText,
    foreignKind: mayBeForeign
      ? (foreignKindOf(source, path, known !== undefined) ?? (known ? undefined : otherSyntax(source, path, format)))
      : undefined,
    isReadable: reportDecoding(decoded, format.name === "toml" ? format.title : undefined, diagnostics),
  };
}

function foreignKindOf(source: Source, path: string | undefined, isKnown: boolean): string | undefined {
  if (path === undefined) return foreignByContent(source);
  return isKnown
    ? (foreignByContent(source) ?? foreignDespiteName(path, source))
    : (foreignByName(path) ?? foreignByContent(source));
}

/** What reads cleanly, perhaps thanks to a dialect flag, is not foreign. */
function otherSyntax(source: Source, path: string | undefined, format: Format): string | undefined {
  const kind =
    path !== undefined && format.family !== "json" && hasVagueName(path) ? foreignByLines(source) : undefined;
  return kind && !readsCleanly(source, format) ? kind : undefined;
}

/** Undefined if the input is not text that can be parsed. */
export function parseInput(input: Input, diagnostics: Diagnostics, options?: ParseOptions): Parsed | undefined {
  if (!input.isReadable) return undefined;
  // Spreading two objects into one takes longer than parsing a small file.
  return input.format.parse(input.source, Object.assign({}, input.options, options), diagnostics);
}

/** Call before a file's data is used in place of its lines. */
export function requireData({ source, format: { whyNotData } }: Input): void {
  if (whyNotData) throw new Refusal(`${source.name} can't be taken as data: ${whyNotData[0]}`, whyNotData[1]);
}

/** New text for the input, in the encoding that it came in. */
export function storeLike({ source, namedEncoding }: Input, edited: Buffer): Buffer {
  const { doubt, endMark } = source.storage;
  const text = endMark ? Buffer.concat([edited, Buffer.from(endMark)]) : edited;
  if (doubt && addsNonAscii(source.bytes, text))
    throw new Refusal(
      `${source.name} ${doubt === "mixed" ? "mixes UTF-8 with another encoding" : "seems to be in a double-byte encoding"}, so it is not clear how to store this text`,
      "name the encoding with --encoding, or save the file as UTF-8 first",
    );
  if (source.storage.isUnstable)
    throw new Refusal(
      `${source.name} has characters that would get other bytes if it were written again in ${source.storage.encoding}`,
      "save the file as UTF-8 first",
    );
  const stored = encode(text, source.storage);
  if (!stored)
    throw new Refusal(
      `${source.name} is in ${source.storage.encoding.toUpperCase()}, which can't hold this text`,
      "save the file as UTF-8 first",
    );
  // Encodings are told from the bytes, so new bytes may be taken for another one.
  if (decode(source.name, stored, namedEncoding).source.bytes.equals(text)) return stored;
  throw readMark(text)
    ? new Refusal(
        `${source.name} would then start with an invisible U+FEFF, which reads as a byte-order mark`,
        "delete that character; `cfgtool check` shows where it is",
      )
    : new Refusal(
        `${source.name} would no longer be recognized as ${source.storage.encoding.toUpperCase()}`,
        "save the file as UTF-8 first, or name its encoding with --encoding",
      );
}

const LARGEST_HINTED = 1 << 20;

/** A dialect that reads this broken TOML without complaint. */
export function dialectThatReads({ source, format, isReadable, isGuess }: Input): Format | undefined {
  if (format.name !== "toml" || !isReadable || source.bytes.length > LARGEST_HINTED) return undefined;
  if (isGuess && readsCleanly(source, formatNamed("ini"))) return formatNamed("ini");
  const styles = /\S[ \t]+;/.test(source.latin1) ? ["cli11-ini", "cli11"] : ["cli11", "cli11-ini"];
  return styles.map(formatNamed).find((dialect) => readsCleanly(source, dialect, false));
}

// Files from which a tool such as Jinja, ERB or Helm makes a config file, and that have its name already.

const OPENERS = ["{{", "{%", "<%"];
const STATEMENT_OPENER = /[{<]%|\{\{-?\s{0,500}(?:if|else|end|range|with|include|define)\b/;
const STATEMENT = /\{%.*%\}|<%.*%>|\{\{-?\s*(?:if|else|end|range|with|include|define)\b.*\}\}/;
const PLACEHOLDER = /\{\{-?\s*[\w.$][^=]*\}\}/;
/** What a line that is no setting gets from a dialect whose program puts up with one. */
const STRAY_LINE_CODES: Code[] = ["ignored-text", "spaced-flag"];
const TEMPLATE_FOLDER = /template|cookiecutter|\{\{/i;

/** Whether the first fault is on a line with a tag. Outside a folder of templates, a placeholder may be one left unfilled. */
export function isTemplate(input: Input, path: string): boolean {
  const { source } = input;
  if (!OPENERS.some((opener) => source.bytes.includes(opener))) return false;
  if (!TEMPLATE_FOLDER.test(path) && !STATEMENT_OPENER.test(source.latin1)) return false;
  const diagnostics = new Diagnostics();
  parseInput(input, diagnostics, { keeps: "findings" });
  const fault = diagnostics
    .list()
    .find(({ severity, code }) => severity === "error" || STRAY_LINE_CODES.includes(code));
  if (!fault) return false;
  const start = lineStart(source.padded, fault.start);
  const line = source.text(start, Math.min(lineEnd(source.padded, start), start + 500));
  return STATEMENT.test(line) || (TEMPLATE_FOLDER.test(path) && PLACEHOLDER.test(line));
}
