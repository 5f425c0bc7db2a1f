import type { Rule } from "../rule";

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
