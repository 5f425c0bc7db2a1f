import { Byte } from "../../core/bytes";
import { cite } from "../../core/diagnostic";
import type { Rule } from "../rule";

const PATH_START = /^["']?(?:[A-Za-z]:|\.\.?|%\w+%)\\(?![nt]\b|[nt][A-Z])/;
const SINGLE_ESCAPE = /(?<!\\)(?:\\\\)*\\[btnfrse]/;
const MEANINGS: Record<string, string> = {
  b: "a backspace",
  t: "a tab",
  n: "a line break",
  f: "a form feed",
  r: "a carriage return",
  s: "a space",
  e: "an escape character",
};

export const pathEscape: Rule = {
  listen: (format, diagnostics) => ({
    escapedString({ source, start, end }) {
      const bytes = source.padded;
      const first = bytes[start] === Byte.Quote || bytes[start] === Byte.Apostrophe ? start + 1 : start;
      // Most strings are ruled out by their first bytes, with no text made.
      if (bytes[first + 1] !== Byte.Colon && bytes[first] !== Byte.Dot && bytes[first] !== Byte.Percent) return;
      const text = source.latin1.slice(start, Math.min(end, start + 1000));
      const found = PATH_START.test(text) ? SINGLE_ESCAPE.exec(text) : null;
      if (!found) return;
      const at = start + found.index + found[0].length - 2;
      const sequence = found[0].slice(-2);
      diagnostics.warn(
        "path-escape",
        { source, start: at, end: at + 2 },
        `this looks like a Windows path, but ${cite(sequence)} is read as ${MEANINGS[sequence[1]]}`,
        format.hasLiteralStrings ? "put the path in single quotes" : "write \\\\ or / between the path's parts",
      );
    },
  }),
};
