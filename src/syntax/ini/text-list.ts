// Which values are lists that only the file's program splits, and at what.

import { commas, LINES, listSyntax } from "../../keys/lists";
import type { TextList, TextListHints } from "../format";
import type { Dialect } from "./dialect";
import { repeatSpec } from "./meaning";

// Unlike prose, and unlike a range of versions such as `a>=1,<2`.
const COMMA_WORDS = /^[\w\x80-\uffff./*:@+-]+(?:,\s*[\w\x80-\uffff./*:@+-]+\s*(?:,|$)|,$)/;

function endsLinesWithCommas(text: string): boolean {
  const lines = text.split("\n").filter((line) => line !== "");
  return lines.length > 1 ? lines.slice(0, -1).every((line) => line.endsWith(",")) : text.endsWith(",");
}

/** How the items stand in the value `text`. Undefined where it is one item. */
export function textList(
  text: string,
  path: string[],
  { keys, item = "" }: TextListHints,
  { syntax, meaning, style, habits }: Dialect,
): TextList | undefined {
  const terminator = style.joinList?.([""]);
  if (terminator) return { marks: terminator, separator: terminator, isTerminated: true };

  const repeats = (meaning.repeats === "collect" && !meaning.warnsOfRepeats) || repeatSpec(meaning, path)?.repeats;
  const split = keys?.entryAt(path)?.split ?? meaning.keys?.entryAt(path)?.split;
  if (split === "whole") return syntax.continuesByIndent ? LINES : undefined;
  if (split) {
    const list = listSyntax(split, text);
    // An option and its argument go on a line together.
    if (syntax.continuesByIndent && list.marks.includes(" ") && item.includes(" ")) return LINES;
    // A leading `~` turns the whole list into its opposite.
    return repeats && text.startsWith("~") ? undefined : { ...list, isKnown: true, repeats };
  }
  if (repeats) return undefined;
  if (text.includes("\n") ? endsLinesWithCommas(text) : COMMA_WORDS.test(text)) return commas(text);
  const takesLines = text.includes("\n") || meaning.repeats !== "collect" || habits?.continuesLists;
  return syntax.continuesByIndent && takesLines ? LINES : undefined;
}
