// Which format a file is in, by its name or by its content.

import { Diagnostics } from "../core/diagnostic";
import type { Source } from "../core/source";
import type { Format } from "./format";
import { Glance } from "./glance";
import { namesOf } from "./name-table";
import { ALL_FORMATS, FORMATS, formatNamed } from "./registry";

const SAMPLE_BYTES = 65_536;

/** The format that surely goes with this path. The most exact of the known names wins. */
export function formatByName(path: string): Format | undefined {
  // The common case shouldn't pay for building the table of names.
  if (path.slice(-5).toLowerCase() === ".toml") return formatNamed("toml");
  return namesOf(path).find(({ list }) => list !== "likelyNames")?.format;
}

/** The format that the content shows beyond doubt: with the help of `path`, or alone. */
function formatByProof(path: string | undefined, source: Source): Format | undefined {
  const glance = new Glance(source);
  const likely = path === undefined ? undefined : likelyFormat(path, glance);
  return likely ?? ALL_FORMATS.find((format) => format.proves?.(glance));
}

function likelyFormat(path: string, glance: Glance): Format | undefined {
  return namesOf(path).find(
    ({ list, format }) => list === "likelyNames" && (format.confirms ?? format.proves)?.(glance),
  )?.format;
}

/** The format of a file that has a name. Undefined if it has to be guessed. */
export function formatOfFile(path: string, source: Source, trustsContent: boolean): Format | undefined {
  const named = formatOfNamedFile(path);
  if (!named) return namesOf(path).length > 0 ? likelyFormat(path, new Glance(source)) : undefined;
  const proved = named.name === "ini" && trustsContent ? formatByProof(path, source) : undefined;
  // Content that the program would reject, and plain INI reads, is no proof after all.
  return proved && (readsCleanly(source, proved) || !readsCleanly(source, named)) ? proved : named;
}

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
  const proved = formatByProof(undefined, source);
  const isToml = preference !== "ini-only" && isMostlyToml(source, sample, preference);
  if (isToml && (!proved || readsCleanly(source, toml))) return toml;
  const lines = sample.replace(/\r(?!\n)/g, "\n");
  const dialects = [...(proved ? [proved] : []), ...FORMATS.filter(({ signature }) => signature?.test(lines))];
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
  // A lone odd line among many numbers and booleans is a slip, if TOML's quotes appear at all.
  return tomlLines > 0 && (votes > 0 || (votes === 0 && lineCount > 1 && !/^[ \t]*;/m.test(sample)));
}
