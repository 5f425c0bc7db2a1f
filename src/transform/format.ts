import { Diagnostics } from "../core/diagnostic";
import { Refusal } from "../core/refusal";
import type { LayoutOptions } from "../formats/format";
import type { Input } from "../formats/input";
import { sortKeys } from "./sort-keys";

/** The input with its layout tidied. Undefined if it has errors. */
export function formatInput(input: Input, layout: LayoutOptions, diagnostics: Diagnostics): Buffer | undefined {
  const { source, format, options } = input;
  if (!format.tidy)
    throw new Refusal(
      `${source.name} is ${format.title}, and format works on TOML and INI`,
      "`cfgtool convert --to json` prints tidy JSON",
    );
  const tidied = input.isReadable ? format.tidy(source, options, layout, diagnostics) : undefined;
  if (!tidied || !layout.sortKeys) return tidied;
  const sorted = sortKeys(input, source.withBytes(tidied));
  // A moved line can change what its new neighbours look like, and a second run must find nothing to do.
  return sorted === tidied ? tidied : format.tidy(source.withBytes(sorted), options, layout, new Diagnostics(0));
}

export function differsOnlyInLineEndings(before: Buffer, after: Buffer): boolean {
  if (!before.includes(13) && !after.includes(13)) return false;
  const unify = (text: Buffer): string => text.toString("latin1").replace(/\r\n?/g, "\n");
  return unify(before) === unify(after);
}
