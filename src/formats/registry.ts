import type { Format, ReadableFormat, Typing } from "./format";
import { iniFormat } from "./ini";
import { DIALECTS } from "./ini/dialects";
import { items, json, taggedJson } from "./json";
import { type DialectFlags, hasDialectFlags } from "./options";
import { shell } from "./shell";
import { toml } from "./toml";

const READABLE: ReadableFormat[] = [toml, ...DIALECTS.map(iniFormat), json, taggedJson];
export const FORMATS: Format[] = [...READABLE, items, shell];

/** With their variants, which go by the same names. */
export const ALL_FORMATS: Format[] = FORMATS.flatMap((format) => [format, ...(format.variants ?? [])]);

export const FORMAT_NAMES: string[] = FORMATS.map(({ name }) => name);
export const READABLE_NAMES: string[] = READABLE.map(({ name }) => name);

/** For text that comes from no file, such as an argument. */
export const DEFAULT_TYPING = formatNamed("ini").typing as Typing;

/** `name` must be one of `FORMAT_NAMES`. */
export function formatNamed(name: string): Format {
  return FORMATS[FORMAT_NAMES.indexOf(name)];
}

/** `format` as the dialect flags adjust it. They leave TOML and JSON alone. */
export function withFlags(format: Format, flags: DialectFlags): Format {
  return format.withFlags && hasDialectFlags(flags) ? format.withFlags(flags) : format;
}
