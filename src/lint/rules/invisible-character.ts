import { isLineEnd, skipSpace } from "../../core/bytes";
import { describeCharacter } from "../../core/characters";
import type { Diagnostics } from "../../core/diagnostic";
import type { Source } from "../../core/source";
import type { Parsed } from "../../formats/format";
import { findCharacters } from "../find-characters";
import type { Rule } from "../rule";

// Joiners are left out: emoji and several scripts need them.
const INVISIBLE = [0xa0, 0x200b, 0x2060, 0xfeff];
const CONTEXT = 200;

export const invisibleCharacter: Rule = { inspect: reportInvisibleCharacters };

export function reportInvisibleCharacters(
  { source, format }: Pick<Parsed, "source" | "format">,
  diagnostics: Diagnostics,
): void {
  const inlineMarks = format.inlineMarks ?? "";
  let previousEnd = -1;
  findCharacters(source, INVISIBLE, (start, end) => {
    const character = source.text(start, end);
    const continuesRun = start === previousEnd;
    previousEnd = end;
    if (continuesRun || !isSuspect(source, start, end, character, inlineMarks) || diagnostics.hasErrorAt(start)) return;
    diagnostics.warn(
      "invisible-character",
      { source, start, end },
      `there is an invisible ${describeCharacter(character)} here`,
      character === "\xa0" ? "replace it with a plain space" : "delete it, unless it is meant",
    );
  });
}

/** Comments are harmless, and prose has uses for these: a no-break space in French, a zero-width one in Thai. */
function isSuspect(source: Source, start: number, end: number, character: string, inlineMarks: string): boolean {
  const before = /[^\r\n]*$/.exec(source.bytes.toString("latin1", Math.max(0, start - CONTEXT), start))?.[0] ?? "";
  if (/^\s*[#;]|\s[#;]\s/.test(before)) return false;
  if (character !== "\xa0") return source.padded[start - 1] < 0x80 || source.padded[end] < 0x80 || start === 0;
  const isInKey =
    before.length < CONTEXT &&
    !/[=:"']/.test(before) &&
    /^[^\r\n]*=/.test(source.bytes.toString("latin1", end, end + CONTEXT));
  const next = source.padded[skipSpace(source.padded, end)];
  const isBeforeComment = inlineMarks.includes(String.fromCharCode(next)) && !/["']/.test(before);
  return isInKey || isBeforeComment || /^[^=]*=[ \t]*$/.test(before) || isLineEnd(next);
}
