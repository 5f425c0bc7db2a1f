import type { Diagnostics } from "../core/diagnostic";
import type { Observer } from "../formats/format";
import type { Input } from "../formats/input";

/** A rule listens to the parser, or looks at the text afterwards. Neither needs the document. */
export interface Rule {
  observe?(observer: Observer, diagnostics: Diagnostics, input: Input): void;
  scan?(input: Input, diagnostics: Diagnostics): void;
}
