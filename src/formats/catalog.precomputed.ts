// Loading every program to ask what it offers takes longer than checking a file, so the build does it and keeps the answers.

import { PROGRAMS } from "../programs";
import type { Program } from "../programs/program";

export type NameList = "fileNames" | "checkedNames" | "likelyNames";
/** A program's name, and an index into its `files`. */
export type KindAddress = [program: string, index: number];
export type NameRow = [name: string, list: NameList, ...KindAddress];

const programs = (): [string, Program][] => Object.entries(PROGRAMS).map(([name, load]) => [name, load().program]);

/** The kinds of file of each format, starting with the one that `--from` gives. */
export function kindsByFormat(): Record<string, KindAddress[]> {
  const table: Record<string, KindAddress[]> = { toml: [] };
  for (const [program, { files }] of programs())
    for (const [index, { dialect }] of files.entries()) {
      const format = dialect?.name ?? "toml";
      table[format] = [...(table[format] ?? []), [program, index]];
    }
  return table;
}

/** The rows for each text after a name's last dot or slash. Names such as `php.ini-*` are under `*`. */
export function namesByEnding(): Record<string, NameRow[]> {
  const table: Record<string, NameRow[]> = {};
  for (const [program, index] of Object.values(kindsByFormat()).flat())
    for (const list of ["fileNames", "checkedNames", "likelyNames"] as const)
      for (const name of PROGRAMS[program]().program.files[index][list] ?? []) {
        const ending = name.endsWith("*") ? "*" : name.replace(/.*[./]/, "").toLowerCase();
        table[ending] = [...(table[ending] ?? []), [name.toLowerCase(), list, program, index]];
      }
  return table;
}

/** For each format, the files that a key table checks. A path is its end, or else the source of a pattern. */
export function keyFilesByFormat(): Record<string, [path: string | [string], program: string, group: string][]> {
  const table: ReturnType<typeof keyFilesByFormat> = {};
  for (const [program, { keys }] of programs())
    for (const [format, path, group] of keys?.files ?? [])
      table[format] = [...(table[format] ?? []), [typeof path === "string" ? path : [path.source], program, group]];
  return table;
}

/** The programs that `migrate` moves, in alphabetical order, each with the INI files that it may leave. */
export function migratedFiles(): Record<string, string[]> {
  const rows = programs().flatMap(([name, { migration }]) => (migration ? [[name, migration().files] as const] : []));
  return Object.fromEntries(rows.sort(([a], [b]) => (a < b ? -1 : 1)));
}

export function ownTomlFiles(): string[] {
  return programs().flatMap(([, { migration }]) => Object.keys(migration?.().ownFiles ?? {}));
}
