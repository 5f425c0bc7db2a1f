// Faults in a command line, as units and desktop entries have them.

import { cite } from "../core/diagnostic";
import type { Problem } from "./table";

export function openQuote(text: string): Problem | undefined {
  let opener = -1;
  for (let at = 0; at < text.length; at++) {
    if (text[at] === "\\") at++;
    else if (opener >= 0) opener = text[at] === text[opener] ? -1 : opener;
    else if (text[at] === '"' || text[at] === "'") opener = at;
  }
  if (opener < 0) return undefined;
  return {
    message: "this quote is never closed",
    help: "close it, or put a backslash before it",
    part: { index: opener, text: text[opener] },
  };
}

/** The first `%` that is followed by a character that matches `unknown`. */
export function unknownPercent(text: string, unknown: RegExp, noun: string): Problem | undefined {
  for (let index = text.indexOf("%"); index >= 0; index = text.indexOf("%", index + 2)) {
    if (!unknown.test(text.charAt(index + 1))) continue;
    const code = text.slice(index, index + 2);
    return {
      message: `${cite(code)} is not a ${noun}`,
      help: "write `%%` for a percent sign",
      part: { index, text: code },
      replacement: `%${code}`,
    };
  }
  return undefined;
}
