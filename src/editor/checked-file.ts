import type { Diagnostic } from "../core/diagnostic";
import type { Parsed } from "../formats/format";
import type { Input } from "../formats/input";
import type { Knowledge } from "./knowledge/knowledge";

/** What the editor features work on: one text after `check`, which may have found it broken. */
export interface CheckedFile {
  input: Input;
  parsed: Parsed;
  /** In file order. */
  findings: Diagnostic[];
  /** Of the top level. Undefined if neither a schema nor a key table covers the file. */
  knowledge: Knowledge | undefined;
}
