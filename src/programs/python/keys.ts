// What the Python tools' tables share.

import { once } from "../../core/collections";
import { cite } from "../../core/diagnostic";
import type { Table } from "../../core/document";
import { tableIn, textOf, unknownName } from "../../keys/relations";
import type { Mismatch, Problem } from "../../keys/table";

/** configparser lower-cases keys. */
export const lowerInIni = (name: string, isToml: boolean): string => (isToml ? name : name.toLowerCase());

export const exactly = (name: string): string => name;

/** Under configparser's interpolation, `%` starts `%%` or `%(name)s`. */
export function lonePercent(text: string): Problem | undefined {
  if (!text.includes("%")) return undefined;
  const lone = [...text.matchAll(/%(?:%|\([^)]+\)s)?/g)].find(([found]) => found === "%");
  return (
    lone && {
      message: "this `%` starts an interpolation, so the file fails to load",
      help: "write `%%` for a percent sign",
      part: { index: lone.index, text: "%" },
      replacement: "%%",
      isSure: text[lone.index + 1] !== "(",
    }
  );
}

/** The `%(name)s` in a section's values that name no key of it. */
export function unknownInterpolations(section: Table, root: Table): Mismatch[] {
  const names = once(() =>
    [section, tableIn(root, "DEFAULT")].flatMap((table) =>
      [...(table?.entries.keys() ?? [])].map((key) => key.toLowerCase()),
    ),
  );
  const known = once(() => new Set(names()));
  return [...section.entries.values()].flatMap((node) =>
    [...textOf(node).matchAll(/%%|%\(([^)]+)\)s/g)].flatMap(({ 1: name, index }) => {
      if (name === undefined || known().has(name.toLowerCase())) return [];
      return unknownName(
        node,
        { index: index + 2, text: name },
        `this section has no key ${cite(name)}`,
        names(),
        "write `%%` for a percent sign",
      );
    }),
  );
}
