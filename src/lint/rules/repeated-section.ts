import { cite, relatedAt } from "../../core/diagnostic";
import type { Rule } from "../rule";

export const repeatedSection: Rule = {
  listen: (_format, diagnostics) => ({
    repeatedSection(header, first) {
      diagnostics.warn(
        "repeated-section",
        header,
        `the section ${cite(header.source.text(header.start, header.end))} appears twice`,
        {
          related: relatedAt(first, "first defined here"),
          help: "move these keys under the first header",
          subject: String(first.start),
        },
      );
    },
  }),
};
