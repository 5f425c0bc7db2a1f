import type { Format } from "./format";
import { iniFormat } from "./ini";
import { DIALECTS } from "./ini/dialects";
import { adjustDialect, type DialectFlags, hasDialectFlags } from "./ini/flags";
import { items, json, taggedJson } from "./json";
import { toml } from "./toml";

export const FORMATS: Format[] = [toml, ...DIALECTS.map(iniFormat), json, taggedJson, items];

export const FORMAT_NAMES: string[] = FORMATS.map(({ name }) => name);
export const READABLE_NAMES: string[] = FORMATS.filter(({ reader }) => reader).map(({ name }) => name);

/** `name` must be one of `FORMAT_NAMES`. */
export function formatNamed(name: string): Format {
  return FORMATS[FORMAT_NAMES.indexOf(name)];
}

/** `format` as the dialect flags adjust it. They leave TOML and JSON alone. */
export function withFlags(format: Format, flags: DialectFlags): Format {
  if (!format.dialect || !hasDialectFlags(flags)) return format;
  return iniFormat({ ...format, dialect: adjustDialect(format.dialect, flags) });
}
