// Characters that make a line other than it seems.

import { isLineEnd, lineEnd, skipSpace } from "../../core/bytes";
import { describeCharacter } from "../../core/characters";
import type { Diagnostics } from "../../core/diagnostic";
import type { Source } from "../../core/source";
import type { Parsed } from "../../syntax/format";
import type { Rule } from "./rules";

const OVERRIDES = [0x202d, 0x202e];
const OPENERS = [0x202a, 0x202b, 0x2066, 0x2067, 0x2068];
const ALL = [...OVERRIDES, ...OPENERS];
const RIGHT_TO_LEFT = /[\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc]/;

/** Arabic and Hebrew text needs embeddings and isolates. On a line without such text they only mislead. */
export const bidirectionalText: Rule = {
  inspect({ source }, diagnostics) {
    let judgedUpTo = 0;
    let isExcused = false;
    findCharacters(source, ALL, (start, end) => {
      const character = source.text(start, end);
      if (start >= judgedUpTo) {
        judgedUpTo = lineEnd(source.padded, start);
        isExcused = RIGHT_TO_LEFT.test(
          source.bytes.toString("utf8", Math.max(0, start - 40), Math.min(judgedUpTo, start + 400)),
        );
      }
      if ((isExcused && !OVERRIDES.includes(character.charCodeAt(0))) || diagnostics.hasErrorAt(start)) return;
      diagnostics.warn(
        "bidirectional-text",
        { source, start, end },
        `${describeCharacter(character)} changes the order in which this line is shown`,
        "delete it, or write it as an escape",
      );
    });
  },
};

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

/** Visits each place where one of `codePoints`, all between U+0080 and U+FFFF, occurs. */
export function findCharacters(
  source: Source,
  codePoints: number[],
  visit: (start: number, end: number) => void,
): void {
  const { bytes } = source;
  if (source.isAscii) return;
  let searched = 0;
  for (const codePoint of codePoints) {
    const width = codePoint < 0x800 ? 2 : 3;
    const lead = width === 2 ? 0xc0 | (codePoint >> 6) : 0xe0 | (codePoint >> 12);
    if (lead === searched) continue;
    searched = lead;
    // A search for one byte runs at the speed of memory, and these lead bytes are rare.
    for (let at = bytes.indexOf(lead); at >= 0; at = bytes.indexOf(lead, at + 1)) {
      const found =
        width === 2
          ? ((lead & 0x1f) << 6) | (bytes[at + 1] & 0x3f)
          : ((lead & 0xf) << 12) | ((bytes[at + 1] & 0x3f) << 6) | (bytes[at + 2] & 0x3f);
      if (codePoints.includes(found)) visit(at, at + width);
    }
  }
}
