import { checkKeys, type FileKeys } from "../../keys";
import type { Rule } from "../rule";

/** The rule for one file, whose tables are `keys`. */
export function knownKeys(keys: FileKeys): Rule {
  return {
    needsData: true,
    inspect: (parsed, diagnostics) => checkKeys(parsed.document.root, keys, parsed.isValid, diagnostics),
  };
}
