import { afterLineEnd, Byte, lineEnd, nextLine } from "../../core/bytes";
import type { Rule } from "../rule";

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
