import type { Format, Typing } from "./format";
import { DIALECTS } from "./ini/dialects";
import { items, json, taggedJson } from "./json";
import { type DialectFlags, hasDialectFlags } from "./options";
import { shell } from "./shell";
import { toml } from "./toml";

const made = new Map<string, Format>([toml, json, taggedJson, items, shell].map((format) => [format.name, format]));

export const READABLE_NAMES: string[] = [toml.name, ...Object.keys(DIALECTS), json.name, taggedJson.name];
export const FORMAT_NAMES: string[] = [...READABLE_NAMES, items.name, shell.name];

/** For text that comes from no file, such as an argument. */
export const defaultTyping = (): Typing => formatNamed("ini").typing as Typing;

/** `name` must be one of `FORMAT_NAMES`. */
export function formatNamed(name: string): Format {
  if (!made.has(name)) made.set(name, (require("./ini") as typeof import("./ini")).iniFormat(DIALECTS[name]()));
  return made.get(name) as Format;
}

export function allFormats(): Format[] {
  return FORMAT_NAMES.map(formatNamed);
}

/** `format`, then the relatives that go by its name. */
export function withVariants(format: Format): Format[] {
  return [format, ...(format.variants ?? [])];
}

/** `format` as the dialect flags adjust it. They leave TOML and JSON alone. */
export function withFlags(format: Format, flags: DialectFlags): Format {
  return format.withFlags && hasDialectFlags(flags) ? format.withFlags(flags) : format;
}
