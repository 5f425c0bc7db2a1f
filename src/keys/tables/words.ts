// Lists of words that grow, such as categories and capabilities.

import { cite } from "../../core/diagnostic";
import { nearMiss } from "../slips";
import type { Problem } from "../table";

/** Only a near miss of one of `words` is a fault, since any other word may be new. `denial` starts the message. */
export function misspeltWord(text: string, words: string, denial: string): Problem | undefined {
  const known = words.split(/\s/);
  const replacement = known.includes(text) ? undefined : nearMiss(text, known);
  if (replacement === undefined) return undefined;
  return { message: `${denial} ${cite(text)}`, help: `did you mean ${cite(replacement)}?`, replacement };
}
