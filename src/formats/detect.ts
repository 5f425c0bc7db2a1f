// Which format a file is in, by its name or by its content.

import { Diagnostics } from "../core/diagnostic";
import type { Source } from "../core/source";
import type { Format } from "./format";
import { FORMATS, formatNamed } from "./registry";

const SAMPLE_BYTES = 65_536;

let namePatterns: [RegExp, Format][] | undefined;

/** The format that surely goes with this path. The most exact of the known names wins. */
export function formatByName(path: string): Format | undefined {
  // The common case shouldn't pay for building the patterns.
  if (path.endsWith(".toml")) return formatNamed("toml");
  namePatterns ??= [true, false].flatMap((isSpecific) =>
    FORMATS.flatMap((format) => [format, ...(format.variants ?? [])]).flatMap((format): [RegExp, Format][] => {
      const names = format.fileNames.filter((name) => /^\*\.\w+$/.test(name) !== isSpecific);
      const alternatives = names.map((name) => name.replaceAll(".", "\\.").replaceAll("*", "[^/]*")).join("|");
      return names.length > 0 ? [[new RegExp(`(?:^|/)(?:${alternatives})$`, "i"), format]] : [];
    }),
  );
  const slashed = path.replaceAll("\\", "/");
  return /\.toml$/i.test(path) ? formatNamed("toml") : namePatterns.find(([pattern]) => pattern.test(slashed))?.[1];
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
  if (preference !== "ini-only" && isMostlyToml(source, sample, preference)) return formatNamed("toml");
  const lines = sample.replace(/\r(?!\n)/g, "\n");
  const dialects = FORMATS.filter(({ signature }) => signature?.test(lines));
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
