import { Byte } from "../core/bytes";
import type { Diagnostics } from "../core/diagnostic";
import { JobFailed, readBackFailure } from "../core/failure";
import type { Input } from "../formats/input";
import type { FileKeys } from "../keys/file-keys";
import type { Parsed } from "../syntax/format";
import type { LayoutOptions } from "../syntax/options";
import { applyOperations, type Operation } from "./edit/apply";

export function requireFormattable({ source, format }: Input): void {
  if (format.family === "json")
    throw new JobFailed(
      `${source.name} is ${format.title}, and format works on TOML and INI`,
      "`cfgtool convert --to json` prints tidy JSON",
    );
}

const SHELL_VARIABLES = /^(?:[ \t]*(?:#.*|(?:export )?[A-Z_][A-Z\d_]*=.*)?\r?(?:\n|$))*$/;

/** A file that is known only by its content may be one that can't take other spacing, such as `.env`. */
export function layoutFor({ source, format, isGuess }: Input, asked: LayoutOptions, isNamed: boolean): LayoutOptions {
  if (!isGuess && !format.keepsSpacing) return asked;
  const isPipedToml =
    format.family === "toml" && !isNamed && !SHELL_VARIABLES.test(source.bytes.toString("latin1", 0, 4096));
  if (isPipedToml) return asked;
  const isRespaced = asked.delimiterSpacing !== undefined && asked.delimiterSpacing !== "keep";
  return { delimiterSpacing: "keep", alignment: isRespaced || asked.indent !== undefined ? "none" : "keep", ...asked };
}

/** The text of an error-free file with its layout tidied. Undefined if sorting is refused, which `diagnostics` then says. */
export function formatText(
  parsed: Parsed,
  layout: LayoutOptions,
  diagnostics: Diagnostics,
  keys?: FileKeys,
): Buffer | undefined {
  const tidied = applyOperations(parsed, [tidy(parsed, layout)]);
  if (!sorts(layout)) return tidied.source.bytes;
  const { refuseToSort, sortFile } = require("./sort/sort") as typeof import("./sort/sort");
  if (refuseToSort(parsed, layout, keys, diagnostics)) return undefined;
  const sorted = sortFile(tidied, layout, keys);
  // A moved line can change what its new neighbours look like, and a second run must find nothing to do.
  return (sorted === tidied ? tidied : applyOperations(sorted, [tidy(sorted, layout)])).source.bytes;
}

/** As `formatText`, for a text that is only searched for its first change, and so need not be whole or be read back. */
export function draftText(
  parsed: Parsed,
  layout: LayoutOptions,
  diagnostics: Diagnostics,
  keys?: FileKeys,
): Buffer | undefined {
  if (sorts(layout)) return formatText(parsed, layout, diagnostics, keys);
  const { bytes } = parsed.source;
  // Whether only line endings differ can be told only from the whole.
  const stopsAtChange = layout.lineEnding !== "crlf" && !bytes.includes(Byte.Return);
  return parsed.tidy?.(Object.assign({ stopsAtChange }, layout)) ?? bytes;
}

function sorts({ sortKeys, sortTables, sortArrays }: LayoutOptions): boolean {
  return Boolean(sortKeys || sortTables?.length || sortArrays?.length);
}

function tidy(parsed: Parsed, layout: LayoutOptions): Operation {
  const { bytes } = parsed.source;
  return {
    attempts: [{ edits: [{ start: 0, end: bytes.length, text: parsed.tidy?.(layout) ?? bytes }], isLayoutOnly: true }],
    failure: () => readBackFailure("formatting changed more than layout"),
  };
}

export function differsOnlyInLineEndings(before: Buffer, after: Buffer): boolean {
  if (!before.includes(13) && !after.includes(13)) return false;
  const unify = (text: Buffer): string => text.toString("latin1").replace(/\r\n?/g, "\n");
  return unify(before) === unify(after);
}
