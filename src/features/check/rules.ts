// The rules that hold for every file.

import { afterLineEnd, Byte, lineEnd, nextLine } from "../../core/bytes";
import type { Diagnostics } from "../../core/diagnostic";
import { cite, relatedAt } from "../../core/diagnostic";
import type { Format, Parsed } from "../../syntax/format";
import type { Listener } from "../../syntax/options";
import { REPEATED_SECTION_HELP } from "../../syntax/options";

/** A rule listens to the parser, or inspects the result afterwards, even if that has errors. */
export interface Rule {
  /** Returns a literal: V8 takes a function that is assigned to a property for long-lived, and the file with it. */
  listen?(format: Format, diagnostics: Diagnostics): Listener;
  inspect?(parsed: Parsed, diagnostics: Diagnostics): void;
  /** `inspect` will ask for the document, so the parser should record what that takes. */
  needsDocument?(format: Format): boolean;
  /** As `needsDocument`, for a rule that looks at neither comments nor the outline. */
  needsData?: boolean;
}

const NAMES: Record<string, string> = { "\n": "LF", "\r\n": "CRLF", "\r": "CR" };

export const mixedLineEndings: Rule = {
  inspect({ source, format }, diagnostics) {
    if (!source.bytes.includes(Byte.Return)) return;
    const bytes = source.padded;
    const usual = source.newline;
    for (let line = 0; bytes[line] !== Byte.End; line = nextLine(bytes, line)) {
      const end = lineEnd(bytes, line);
      const next = afterLineEnd(bytes, end);
      if (bytes[end] === Byte.End || (next - end === usual.length && bytes[end] === usual.charCodeAt(0))) continue;
      const found = source.text(end, next);
      const hasLoneReturn = found === "\r" || usual === "\r";
      // TOML has already called this an error.
      if (format.family === "toml" && hasLoneReturn) return;
      // After a comment, no program can tell LF from CRLF.
      if (!hasLoneReturn && format.family === "ini" && (bytes[line] === Byte.Semicolon || bytes[line] === Byte.Hash))
        continue;
      diagnostics.warn(
        "mixed-line-endings",
        { source, start: end, end },
        `this line ends with ${NAMES[found]}, but the first line ends with ${NAMES[usual]}`,
        "run cfgtool format --write to give every line the same ending",
      );
      return;
    }
  },
};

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

export const repeatedSection: Rule = {
  listen: (_format, diagnostics) => ({
    repeatedSection(header, first) {
      diagnostics.warn(
        "repeated-section",
        header,
        `the section ${cite(header.source.text(header.start, header.end))} appears twice`,
        {
          related: relatedAt(first, "first defined here"),
          help: REPEATED_SECTION_HELP,
          subject: String(first.start),
        },
      );
    },
  }),
};

// Key bindings such as `C-a` and `C-A`, and `http_proxy` beside `HTTP_PROXY`, are pairs on purpose.
const MEANT = /(?:^|[^A-Za-z])[A-Za-z]["']?$|_proxy["']?$/i;

export const similarKey: Rule = {
  listen: (format, diagnostics) => ({
    similarKey(key, first) {
      const [name, other] = [key, first].map(({ source, start, end }) => source.text(start, end));
      const isCase = name.toLowerCase() === other.toLowerCase();
      const isFatal = isCase && format.naming?.keepsCaseVariants;
      if (MEANT.test(name) && isCase && !isFatal) return;
      diagnostics.warn(
        "similar-key",
        key,
        `${cite(name)} differs from ${cite(other)} only in ${isCase ? "letter case" : "`-` and `_`"}`,
        {
          related: relatedAt(first, "the other spelling"),
          help: isFatal
            ? `by default ${format.owner} rejects this as a repeat; keep one of them`
            : "if they are one setting, keep one of them",
        },
      );
    },
  }),
};

// An opening quote with no other, or a closing one that is not an inch mark.
const UNBALANCED = /^"[^"]*$|^'[^']*$|^[^"]*[^"\d\\]"$/;

export const unbalancedQuote: Rule = {
  listen: (_format, diagnostics) => ({
    bareValue({ source, start, end }, text) {
      const hasOuterQuote = text[0] === '"' || text[0] === "'" || text[text.length - 1] === '"';
      if (!hasOuterQuote || text.length < 2 || !UNBALANCED.test(text)) return;
      const at = text[0] === '"' || (text[0] === "'" && !text.endsWith('"')) ? start : end - 1;
      diagnostics.warn(
        "unbalanced-quote",
        { source, start: at, end: at + 1 },
        "this quote has no partner, so it is part of the value",
        "add the other quote, or delete this one",
      );
    },
  }),
};
