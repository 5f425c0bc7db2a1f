import type { Diagnostics } from "../../core/diagnostic";
import type { Format, Parsed } from "../../syntax/format";
import type { Listener, ParseOptions } from "../../syntax/options";
import { bidirectionalText, invisibleCharacter } from "./characters";
import type { Rule } from "./rules";
import { mixedLineEndings, pathEscape, repeatedSection, similarKey, unbalancedQuote } from "./rules";

export const RULES: Rule[] = [
  bidirectionalText,
  invisibleCharacter,
  mixedLineEndings,
  pathEscape,
  repeatedSection,
  similarKey,
  unbalancedQuote,
];

type Handler = (...details: unknown[]) => void;

/** Parses a file once, by calling `parse`, and adds the findings of `rules` to those of the parser. */
export function lint(
  format: Format,
  diagnostics: Diagnostics,
  parse: (options: ParseOptions) => Parsed | undefined,
  rules = RULES,
): Parsed | undefined {
  const listener: Listener = {};
  let keeps: ParseOptions["keeps"] = "findings";
  for (const rule of rules) {
    if (rule.listen) addListener(listener, rule.listen(format, diagnostics));
    if (rule.needsDocument?.(format)) keeps = "everything";
    else if (rule.needsData && keeps === "findings") keeps = "data";
  }
  const parsed = parse({ listener, keeps, dropsComments: keeps !== "everything" });
  if (parsed) for (const rule of rules) rule.inspect?.(parsed, diagnostics);
  return parsed;
}

function addListener(all: Listener, added: Listener): void {
  const handlers = all as Record<string, Handler | undefined>;
  for (const event in added) {
    const [earlier, later] = [handlers[event], (added as Record<string, Handler>)[event]];
    handlers[event] = earlier ? both(earlier, later) : later;
  }
}

function both(first: Handler, second: Handler): Handler {
  return (...details) => {
    first(...details);
    second(...details);
  };
}
