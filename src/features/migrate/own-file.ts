// Writes a Python tool's own TOML file, with the translation that `migrate` has.

import type { Diagnostics } from "../../core/diagnostic";
import { place } from "../../core/diagnostic";
import { newDocument } from "../../core/document";
import { Refusal } from "../../core/failure";
import { migratedFiles } from "../../formats/catalog.precomputed";
import { PROGRAMS } from "../../programs";
import type { IniFile } from "../../programs/python/migration/ini-file";
import { CannotMove, commentLines, readSections, tryToMove } from "../../programs/python/migration/ini-file";
import type { Move } from "../../programs/python/migration/move";
import { noMove, PYPROJECT } from "../../programs/python/migration/move";
import { put, tableNode } from "../../programs/python/migration/nodes";
import type { Parsed } from "../../syntax/format";
import { toml } from "../../syntax/toml";
import { writeDocument } from "../convert/write";
import { adoptStrayComments } from "./stray-comments";
import { tidyBlankLines } from "./write-pyproject";

/** The file `name` for the settings of `parsed`. Undefined if no tool reads that file, or finds anything in this one. */
export function writeOwnFile(
  parsed: Parsed,
  from: string,
  name: string,
  diagnostics: Diagnostics,
  note: (text: string) => void,
): Buffer | undefined {
  const file: IniFile = { name: from, parsed, sections: readSections(parsed) };
  const root = tableNode("header", place(parsed.source, 0, 0));
  const move: Move = { ...noMove(name), additions: root };
  for (const [tool, files] of Object.entries(migratedFiles())) {
    const migration = PROGRAMS[tool]().program.migration?.();
    const path = name === PYPROJECT ? (files.includes(from) ? ["tool", tool] : undefined) : migration?.ownFiles?.[name];
    const found = path && tryToMove(() => migration?.translate?.(file, move.notes, path));
    if (found instanceof CannotMove)
      throw new Refusal(
        `${parsed.source.name} has no faithful form as ${name}: ${found.message}`,
        "for a plain conversion, give the output another name",
      );
    if (!path || !found) continue;
    move.leaving.push(...found.sections);
    if (path.length > 0) put(root, path, found.table);
    else Object.assign(root, found.table);
  }
  if (move.leaving.length === 0) return undefined;
  for (const section of file.sections.filter((other) => !move.leaving.includes(other)))
    diagnostics.warn(
      "lossy-conversion",
      section,
      `[${section.name}] is left out, since no tool would read it in ${name}`,
      "keep it in an INI file",
    );
  adoptStrayComments(move, commentLines(parsed.source, { start: 0, end: file.sections[0].extent.start - 1 }));
  for (const text of move.notes) note(text);
  tidyBlankLines(root);
  return writeDocument({ ...newDocument(parsed.source), root, inSourceOrder: false }, toml, {}, diagnostics);
}
