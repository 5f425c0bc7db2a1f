// Making every dialect to ask for its names takes longer than checking a file, so the build does it and keeps the answer.

import { allFormats, withVariants } from "./registry";

export type NameList = "fileNames" | "checkedNames" | "likelyNames";

/** `variant` is the format's index in `withVariants`. */
export type NameRow = [name: string, format: string, variant: number, list: NameList];

/** The rows for each text after a name's last dot or slash. Names such as `php.ini-*` are under `*`. */
export function namesByEnding(): Record<string, NameRow[]> {
  const table: Record<string, NameRow[]> = {};
  for (const format of allFormats())
    for (const [index, variant] of withVariants(format).entries())
      for (const list of ["fileNames", "checkedNames", "likelyNames"] as const)
        for (const name of variant[list] ?? []) {
          const ending = name.endsWith("*") ? "*" : name.replace(/.*[./]/, "").toLowerCase();
          table[ending] ??= [];
          table[ending].push([name.toLowerCase(), format.name, index, list]);
        }
  return table;
}
