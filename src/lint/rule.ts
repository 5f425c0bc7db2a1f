import type { Diagnostics } from "../core/diagnostic";
import type { Format, Parsed } from "../formats/format";
import type { Listener } from "../formats/options";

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
