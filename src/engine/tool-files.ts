// The TOML files of Python tools, which a plain conversion would get wrong or wipe.

import { basename } from "node:path";
import { cite, Diagnostics, NO_WARNINGS } from "../core/diagnostic";
import type { Document } from "../core/document";
import { Refusal } from "../core/failure";
import { migratedFiles, ownTomlFiles } from "../formats/catalog.precomputed";
import { formatNamed } from "../formats/registry";
import type { ReadableFormat } from "../syntax/format";
import { requireDocument } from "../syntax/parsed";
import { toml } from "../syntax/toml";
import type { OpenFile } from "../workspace/open-file";

/** Whether `output` is a file in which a Python tool needs its own tables and types for the settings of `file`. */
export function isToolsFile(file: OpenFile, output: string | undefined): output is string {
  const name = output && basename(output);
  const isPyproject =
    name === "pyproject.toml" &&
    basename(file.name) !== "setup.cfg" &&
    Object.values(migratedFiles()).flat().includes(basename(file.name));
  const { section, prefix } = file.settings;
  return (
    file.input.format.family === "ini" &&
    (section ?? prefix) === undefined &&
    (isPyproject || ownTomlFiles().includes(name ?? ""))
  );
}

export function convertForTool(file: OpenFile, output: string): Buffer | undefined {
  const { writeOwnFile } = require("../features/migrate/own-file") as typeof import("../features/migrate/own-file");
  const parsed = (formatNamed("python") as ReadableFormat).parse(
    file.input.source,
    {},
    new Diagnostics(1, NO_WARNINGS),
  );
  return parsed.isValid
    ? writeOwnFile(parsed, basename(file.name), basename(output), file.diagnostics, file.surroundings.note)
    : undefined;
}

/** Refuses to put `output` in place of a pyproject.toml that has tables which `output` lacks. */
export function protectPyproject(existing: OpenFile, output: Buffer): void {
  const unitsOf = ({ root }: Document): string[] =>
    [...root.entries].flatMap(([name, node]) =>
      name === "tool" && node.kind === "table" ? [...node.entries.keys()].map((tool) => `tool.${tool}`) : name,
    );
  const old = existing.read()?.document;
  const kept = new Set(unitsOf(requireDocument(existing.name, output, toml, "the output is not TOML")));
  const lost = old && unitsOf(old).find((name) => !kept.has(name));
  if (old && lost === undefined) return;
  throw new Refusal(
    `${existing.name} holds ${lost === undefined ? "other things" : cite(lost)}, which writing it anew would wipe`,
    "`cfgtool migrate` adds a Python tool's settings to it, and `cfgtool merge --write` any others",
  );
}
