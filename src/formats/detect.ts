// Which format a file is in, by its name or by its content.

import { decode } from "../core/decode";
import { Diagnostics } from "../core/diagnostic";
import type { Source } from "../core/source";
import type { FileKind } from "../programs/program";
import { Preview, SAMPLE_BYTES } from "../programs/program";
import type { Format } from "../syntax/format";
import { fileKinds, formatNamed, formatOfKind, type KnownName, namesOf } from "./registry";

// The common case shouldn't pay for building the table of names.
const hasTomlEnding = (path: string): boolean => path.slice(-5).toLowerCase() === ".toml";

/** The format that surely goes with this path. The most exact of the known names wins. */
export function formatByName(path: string): Format | undefined {
  if (hasTomlEnding(path)) return formatNamed("toml");
  const known = namesOf(path).find(({ list }) => list !== "likelyNames");
  return known && formatOfKind(known.kind);
}

/** The kind of file that the content alone shows beyond doubt. */
function provedKind(preview: Preview): FileKind | undefined {
  return fileKinds().find(({ proves }) => proves?.(preview));
}

function likelyKind(preview: Preview, names: KnownName[]): FileKind | undefined {
  return names.find(({ list, kind }) => list === "likelyNames" && (kind.confirms ?? kind.proves)?.(preview))?.kind;
}

/** Whether the name says that the file holds settings, but not in which syntax. */
export function hasVagueName(path: string): boolean {
  return /\.(?:conf|cfg|cnf)$/i.test(path);
}

/** The format of a file that has a name. Undefined if it has to be guessed. */
export function formatOfFile(path: string, source: Source, trustsContent: boolean): Format | undefined {
  const named = formatOfNamedFile(path);
  if (named?.name === "ini" ? !trustsContent : named && !/\.(?:conf|ini)$/i.test(path)) return named;
  const names = namesOf(path);
  const isTelling = named !== undefined || hasVagueName(path);
  if (!isTelling && names.length === 0) return undefined;
  const preview = new Preview(source);
  const likely = likelyKind(preview, names);
  const kind = likely ?? (isTelling ? provedKind(preview) : undefined);
  const proved = kind && formatOfKind(kind);
  if (!proved || proved.name === named?.name) return named?.name === "ini" ? (proved ?? named) : named;
  // A few telling lines don't outweigh a whole file that is TOML, or one that only plain INI reads.
  if (!named) return likely || !readsCleanly(source, formatNamed("toml")) ? proved : undefined;
  if (named.name === "ini") return readsCleanly(source, proved) || !readsCleanly(source, named) ? proved : named;
  // A file can be named after the program that it runs or builds, as Supervisor's php-fpm.conf is.
  const isMisnamed = kind.proves?.(preview) && (likely || hasVagueName(path) || !readsCleanly(source, named));
  return isMisnamed && readsCleanly(source, proved) ? proved : named;
}

/**
 * Whether a walk takes the file at `path`. One that `rewrites` takes only the names whose layout is ours to set.
 * `readStart` gives the file's first `length` bytes, and is called only if the name leaves a doubt.
 */
export function isConfigFile(
  path: string,
  rewrites: boolean,
  readStart: (length: number) => Buffer | undefined,
): boolean {
  if (hasTomlEnding(path)) return true;
  const names = namesOf(path);
  if (names.some(({ list }) => list === "fileNames" || (list === "checkedNames" && !rewrites))) return true;
  const start = !rewrites && (names.length > 0 || hasVagueName(path)) ? readStart(SAMPLE_BYTES) : undefined;
  const decoded = start && decode(path, start);
  return decoded !== undefined && decoded.state !== "binary" && formatOfFile(path, decoded.source, true) !== undefined;
}

/** A program writes these, and would undo a change of layout. */
export const LOCK_FILE = /(?:\.lock|(?:^|\/)pylock(?:\.[^./]+)?\.toml|\.lock\.toml)$/;

/** As `formatByName`, for a file that the user named: then `*.json` counts too. */
export function formatOfNamedFile(path: string): Format | undefined {
  return formatByName(path) ?? (/\.json$/i.test(path) ? formatNamed("json") : undefined);
}

/** Which format wins for text that both TOML and INI can read. `ini-only` is for text that is about to become TOML. */
export type Preference = "toml" | "ini" | "ini-only";

export function formatByContent(source: Source, preference: Preference): Format {
  const sample = source.bytes.toString("utf8", 0, SAMPLE_BYTES);
  if (looksLikeJson(source, sample)) return formatNamed("json");
  const toml = formatNamed("toml");
  const proved = provedKind(new Preview(source));
  const isToml = preference !== "ini-only" && isMostlyToml(source, sample, preference);
  if (isToml && (!proved || readsCleanly(source, toml))) return toml;
  const lines = sample.replace(/\r(?!\n)/g, "\n");
  const dialects = [...(proved ? [proved] : []), ...fileKinds().filter(({ signature }) => signature?.test(lines))].map(
    formatOfKind,
  );
  if (dialects.length === 0) return formatNamed("ini");
  // A signature is weak evidence against text that its dialect rejects and plain INI reads.
  return (
    [...dialects, formatNamed("ini")].find((format) => readsCleanly(source, format)) ??
    dialects[0] ??
    formatNamed("ini")
  );
}

export function readsCleanly(source: Source, format: Format, allowsWarnings = true): boolean {
  const diagnostics = new Diagnostics(0);
  format.parse?.(source, { tomlVersion: "1.1", keeps: "findings" }, diagnostics);
  return diagnostics.errorCount === 0 && (allowsWarnings || diagnostics.warningCount === 0);
}

function looksLikeJson(source: Source, sample: string): boolean {
  const first = sample.trimStart()[0];
  return first === "{" || (first === "[" && readsCleanly(source, formatNamed("json")));
}

const TOML_VALUE = /^[ \t]*[\w."' -]+?[ \t]*=[ \t]*(?:["'[{“])/;
const SHELL_VARIABLE = /^(?:export[ \t]+\w+(?:=|[\w \t]*$)|[A-Z][A-Z\d_]*=(?!\[))/;
const EITHER =
  /^[ \t]*(?:$|#|[\]}"'{\d]|\[[\w."' -]+\]|[\w.-]+[ \t]*=[ \t]*(?:true|false|[-+]?(?:0|[1-9][\d_]*)(?:\.\d+)?)[ \t]*(?:#.*)?$)/;

/** Lines vote: quotes and brackets for TOML, bare text and `;` for INI. */
function isMostlyToml(source: Source, sample: string, preference: Preference): boolean {
  let votes = 0;
  let tomlLines = 0;
  let lineCount = 0;
  for (const whole of sample.replace(/("""|''')[\s\S]*?\1/g, '""').split(/\r\n?|\n/)) {
    const line = whole.slice(0, 300);
    const isToml = (TOML_VALUE.test(line) && !/["'\]][ \t]+;/.test(line)) || /^[ \t]*\[\[/.test(line);
    if (isToml) tomlLines++;
    if (isToml || !EITHER.test(line)) votes += isToml ? 1 : -1;
    if (line.includes("=")) lineCount++;
  }
  if ((tomlLines > 0 || preference === "toml") && readsCleanly(source, formatNamed("toml"))) return true;
  // Quotes are as usual in a file of the shell's variables, such as os-release.
  const { sections, statements } = new Preview(source);
  if (sections.length === 0 && statements.every((line) => SHELL_VARIABLE.test(line))) return false;
  // A lone odd line among many numbers and booleans is a slip, if TOML's quotes appear at all.
  return tomlLines > 0 && (votes > 0 || (votes === 0 && lineCount > 1 && !/^[ \t]*;/m.test(sample)));
}
