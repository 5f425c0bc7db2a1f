// Takes what has moved out of an INI file, and leaves every other line as it is.

import { applyEdits } from "../../core/edit";
import { readBackFailure } from "../../core/failure";
import type { Span } from "../../core/source";
import { type IniFile, type IniPart, type IniSection, readSections } from "../../programs/python/migration/ini-file";
import { Editor } from "../edit/editor";
import { removeLines } from "../edit/remove";

export function removeParts({ name, parsed, sections }: IniFile, leaving: Set<IniPart>): Buffer {
  const { source } = parsed;
  const spans: Span[] = [];
  for (const { extent } of sections
    .flatMap((section) => [section, ...section.settings])
    .filter((part) => leaving.has(part))) {
    const last = spans.at(-1);
    // The blank lines between two parts go with them.
    if (last && source.text(last.end, extent.start).trim() === "") last.end = extent.end;
    else spans.push({ ...extent });
  }
  const result = parsed.reparse(applyEdits(source.bytes, removeLines(new Editor(parsed), spans)));
  if (!result.isValid || contentOf(readSections(result), leaving) !== contentOf(sections, leaving))
    throw readBackFailure(`in what stays in ${name}`);
  return result.source.bytes;
}

function contentOf(sections: IniSection[], leaving: Set<IniPart>): string {
  const stays = (part: IniPart): boolean => !leaving.has(part);
  return JSON.stringify(
    sections
      .filter(stays)
      .map((section) => [
        section.name,
        section.settings.filter(stays).map(({ name, lines }) => [name, lines.map(({ text }) => text)]),
      ]),
  );
}
