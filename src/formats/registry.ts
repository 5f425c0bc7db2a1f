// The formats, the kinds of file and the key tables, each made on first use.

import { FileKeys } from "../keys/file-keys";
import { PROGRAMS } from "../programs";
import type { FileKind, Program } from "../programs/program";
import type { Format, ReadableFormat, Typing } from "../syntax/format";
import type { Dialect } from "../syntax/ini/dialect";
import { items, json, taggedJson } from "../syntax/json";
import type { DialectFlags } from "../syntax/options";
import { hasDialectFlags } from "../syntax/options";
import { shell } from "../syntax/shell";
import { toml } from "../syntax/toml";
import type { KindAddress, NameList, NameRow } from "./catalog.precomputed";
import { keyFilesByFormat, kindsByFormat, namesByEnding } from "./catalog.precomputed";

export interface KnownName {
  kind: FileKind;
  list: NameList;
}

const KINDS = kindsByFormat();
const KEY_FILES = keyFilesByFormat();
const OTHER_FORMATS: Format[] = [toml, json, taggedJson, items, shell];
const made = new Map<Dialect, ReadableFormat>();
const patterns = new Map<string, RegExp>();
let byEnding: Record<string, NameRow[]> | undefined;

export const READABLE_NAMES: string[] = [...Object.keys(KINDS), json.name, taggedJson.name];
export const FORMAT_NAMES: string[] = [...READABLE_NAMES, items.name, shell.name];

/** For text that comes from no file, such as an argument. */
export const defaultTyping = (): Typing => formatNamed("ini").typing as Typing;

const loadedPrograms: Record<string, Program> = {};

/** Each `require` of a bundled module copies its exports. */
function programNamed(name: string): Program {
  loadedPrograms[name] ??= PROGRAMS[name]().program;
  return loadedPrograms[name];
}

const kindAtAddress = ([program, index]: KindAddress): FileKind => programNamed(program).files[index];

/** `name` must be one of `FORMAT_NAMES`. */
export function formatNamed(name: string): Format {
  return OTHER_FORMATS.find((format) => format.name === name) ?? formatOfKind(kindAtAddress(KINDS[name][0]));
}

export function formatOfKind({ dialect }: FileKind): ReadableFormat {
  if (!dialect) return toml;
  if (!made.has(dialect))
    made.set(dialect, (require("../syntax/ini") as typeof import("../syntax/ini")).iniFormat(dialect));
  return made.get(dialect) as ReadableFormat;
}

/** Those of one format, or else of all. */
export function fileKinds(format?: string): FileKind[] {
  const kinds = (format === undefined ? Object.values(KINDS).flat() : (KINDS[format] ?? [])).map(kindAtAddress);
  return (format ?? "toml") === "toml" ? [{ fileNames: ["*.toml"] }, ...kinds] : kinds;
}

/** `format` as the dialect flags adjust it. They leave TOML and JSON alone. */
export function withFlags(format: Format, flags: DialectFlags): Format {
  return format.withFlags && hasDialectFlags(flags) ? format.withFlags(flags) : format;
}

/** The known names that `path` has, the more exact ones first. */
export function namesOf(path: string): KnownName[] {
  byEnding ??= namesByEnding();
  const plain = path.replaceAll("\\", "/").toLowerCase();
  const ending = plain.slice(Math.max(plain.lastIndexOf("."), plain.lastIndexOf("/")) + 1);
  const isBareEnding = ([name]: NameRow): number => Number(name === `*.${ending}`);
  return [...(Object.hasOwn(byEnding, ending) ? byEnding[ending] : []), ...byEnding["*"]]
    .filter(([name]) => matches(name, plain))
    .sort((a, b) => isBareEnding(a) - isBareEnding(b))
    .map(([, list, ...address]) => ({ kind: kindAtAddress(address), list }));
}

function matches(name: string, path: string): boolean {
  const parts = name.split("*");
  // Patterns are slow to make, so plain text settles what it can.
  if (!parts.every((part) => path.includes(part))) return false;
  if (parts.length === 2 && parts[0] === "") return path.endsWith(parts[1]);
  return pattern(`(?:^|/)${parts.map((part) => part.replaceAll(".", "\\.")).join("[^/]*")}$`).test(path);
}

function pattern(source: string): RegExp {
  if (!patterns.has(source)) patterns.set(source, new RegExp(source));
  return patterns.get(source) as RegExp;
}

/** Undefined if no table covers the file. Text from a pipe has no `path`. Nothing is read until it is asked for. */
export function keysFor(format: Pick<Format, "name" | "hasKeysOf">, path: string | undefined): FileKeys | undefined {
  const slashed = `/${format.hasKeysOf ?? path ?? ""}`.replaceAll("\\", "/");
  const [, program, group] =
    KEY_FILES[format.name]?.find(([end]) =>
      typeof end === "string" ? slashed.endsWith(end) : pattern(end[0]).test(slashed),
    ) ?? [];
  const keys = program === undefined ? undefined : programNamed(program).keys;
  return keys && new FileKeys(keys.table, group as string, format.name === "toml");
}
