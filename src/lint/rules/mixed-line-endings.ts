import { afterLineEnd, Byte, lineEnd } from "../../core/bytes";
import type { Rule } from "../rule";

const NAMES: Record<string, string> = { "\n": "LF", "\r\n": "CRLF", "\r": "CR" };

export const mixedLineEndings: Rule = {
  inspect({ source, format }, diagnostics) {
    if (!source.bytes.includes(Byte.Return)) return;
    const bytes = source.padded;
    const usual = source.newline;
    for (let end = lineEnd(bytes, 0); bytes[end] !== Byte.End; ) {
      const next = afterLineEnd(bytes, end);
      if (next - end !== usual.length || bytes[end] !== usual.charCodeAt(0)) {
        const found = source.text(end, next);
        // TOML has already called this an error.
        if (format.family === "toml" && (found === "\r" || usual === "\r")) return;
        diagnostics.warn(
          "mixed-line-endings",
          { source, start: end, end },
          `this line ends with ${NAMES[found]}, but the first line ends with ${NAMES[usual]}`,
          "run cfgtool format --write to give every line the same ending",
        );
        return;
      }
      end = lineEnd(bytes, next);
    }
  },
};
