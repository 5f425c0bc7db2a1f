import { lineEnd } from "../../core/bytes";
import { describeCharacter } from "../../core/characters";
import { findCharacters } from "../find-characters";
import type { Rule } from "../rule";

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
