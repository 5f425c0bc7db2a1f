import { cite, relatedAt } from "../../core/diagnostic";
import type { Rule } from "../rule";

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
