// Which values are lists that only the file's program splits, and at what.

import type { ListSplit } from "../../keys";
import type { TextList, TextListHints } from "../format";
import type { Dialect } from "./dialect";

// Unlike prose, and unlike a range of versions such as `a>=1,<2`.
const COMMA_WORDS = /^[\w\x80-\uffff./*:@+-]+(?:,\s*[\w\x80-\uffff./*:@+-]+\s*(?:,|$)|,$)/;
const LINES: TextList = { marks: "", separator: "\n" };

const isBlock = (text: string): boolean => text.includes("\n");
const commas = (text: string): TextList => ({ marks: ",", separator: text.includes(", ") ? ", " : "," });

function endsLinesWithCommas(text: string): boolean {
  const lines = text.split("\n").filter((line) => line !== "");
  return lines.length > 1 ? lines.slice(0, -1).every((line) => line.endsWith(",")) : text.endsWith(",");
}

const SHAPES: Record<ListSplit, (text: string) => TextList> = {
  colon: () => ({ marks: ":", separator: ":" }),
  comma: commas,
  "comma-or-colon": (text) => ({ marks: ",:", separator: text.includes(":") ? ":" : commas(text).separator }),
  "comma-or-line": (text) =>
    (isBlock(text) ? /,$/m : /,/).test(text) ? commas(text) : { marks: ",", separator: "\n" },
  "comma-or-space": (text) => ({ marks: ", \t", separator: text.includes(",") ? commas(text).separator : " " }),
  "comma-outside-braces": commas,
  line: () => LINES,
  "line-else-comma": (text) => (!isBlock(text) && text.includes(",") ? commas(text) : LINES),
  "line-else-semicolon": (text) => (!isBlock(text) && text.includes(";") ? { marks: ";", separator: "; " } : LINES),
  semicolon: () => ({ marks: ";", separator: ";" }),
  shell: (text) => SHAPES.space(text),
  space: (text) => ({ marks: " \t", separator: isBlock(text) ? "\n" : " " }),
  whole: () => LINES,
};

/** How the items stand in the value `text`. Undefined where it is one item. */
export function textList(
  text: string,
  path: string[],
  { keys, item = "" }: TextListHints,
  { syntax, meaning, style }: Dialect,
): TextList | undefined {
  const terminator = style.joinList?.([""]);
  if (terminator) return { marks: terminator, separator: terminator, isTerminated: true };
  const name = path[path.length - 1];
  const entry = meaning.keys?.entryAt(path);
  const repeats =
    (meaning.repeats === "collect" && !meaning.warnsOfRepeats) || (entry?.repeats ?? meaning.listKeys?.test(name));
  const split = (keys?.entryAt(path) ?? entry)?.split ?? meaning.textLists?.find(([names]) => names.test(name))?.[1];
  if (split === "whole") return syntax.continuesByIndent ? LINES : undefined;
  if (split) {
    const list = SHAPES[split](text);
    // An option and its argument go on a line together.
    if (syntax.continuesByIndent && list.marks.includes(" ") && item.includes(" ")) return LINES;
    // A leading `~` turns the whole list into its opposite.
    return repeats && text.startsWith("~") ? undefined : { ...list, isKnown: true, repeats };
  }
  if (repeats) return undefined;
  if (isBlock(text) ? endsLinesWithCommas(text) : COMMA_WORDS.test(text)) return commas(text);
  const takesLines = isBlock(text) || meaning.repeats !== "collect" || style.continuesLists;
  return syntax.continuesByIndent && takesLines ? LINES : undefined;
}
