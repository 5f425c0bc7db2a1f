import type { TextList } from "../format";
import type { Dialect } from "./dialect";

const COMMA_WORDS = /^[\w./*:@+-]+(, ?)(?:[\w./*:@+-]+, ?)*[\w./*:@+-]+$/;

/** How a value that is spelled `text` takes one more item. Undefined where the key is repeated instead. */
export function textList(text: string, path: string[], { syntax, meaning, style }: Dialect): TextList | undefined {
  const terminator = style.joinList?.([""]);
  if (terminator) return { separator: terminator, isTerminated: true };
  const name = path[path.length - 1];
  const repeats = meaning.keys?.entryAt(path)?.repeats ?? meaning.listKeys?.test(name);
  if ((meaning.repeats === "collect" && !meaning.warnsOfRepeats) || repeats) return undefined;
  const commas = COMMA_WORDS.exec(text)?.[1];
  if (commas) return { separator: commas };
  return syntax.continuesByIndent && (/[\r\n]/.test(text) || meaning.repeats !== "collect")
    ? { separator: "\n" }
    : undefined;
}
