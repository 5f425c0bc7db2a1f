import type { Diagnostics } from "../core/diagnostic";
import type { Observer } from "../formats/format";
import type { Input } from "../formats/input";

/** A rule listens to the parser, or looks at the text afterwards. Neither needs the document. */
export interface Rule {
  /** Returns a literal: V8 takes a function that is assigned to a property for long-lived, and the file with it. */
  observe?(input: Input, diagnostics: Diagnostics): Observer;
  scan?(input: Input, diagnostics: Diagnostics): void;
}
