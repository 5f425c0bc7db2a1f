// Tells a typo of the fingers from a name of its own. It is stricter than `closest`, since programs gain keys.

import { cite } from "../core/diagnostic";
import { looseName } from "../core/suggest";
import type { Problem } from "./table";

type Typo = "swap" | "drop" | "double" | "add" | "change";

/** The least length of a known name for each typo to count: in its program's own place, and in a shared one. */
const SHORTEST: Record<Typo, [own: number, shared: number]> = {
  swap: [3, 4],
  double: [3, 4],
  drop: [4, 6],
  add: [4, 7],
  change: [5, 8],
};
const LONG_WORD = 8;
const LONG_NAME = 10;

/** The known name that `typed` is a near miss of. */
export function nearMiss(typed: string, names: string[], isShared = false): string | undefined {
  const loose = looseName(typed);
  let best: string | undefined;
  let bestCost = 3;
  for (const name of names) {
    if (Math.abs(name.length - typed.length) > 3) continue;
    // A near miss keeps its start or its end, and most names are passed over by that.
    if (!sharesEnd(loose, name)) continue;
    const known = looseName(name);
    let cost = 3;
    const typo = oneTypo(loose, known);
    if (known.replaceAll("-", "") === loose.replaceAll("-", "")) cost = 0;
    else if (typo) cost = name.length < SHORTEST[typo][Number(isShared)] ? 3 : typo === "change" ? 1.5 : 1;
    else if (!isShared && name.length >= LONG_NAME && hasTwoTypos(typed, name)) cost = 2;
    // `sha1` and `sha2` are two things.
    if (cost < bestCost && digitsOf(name) === digitsOf(typed)) [best, bestCost] = [name, cost];
  }
  return best ?? withWordsInOtherOrder(loose, names);
}

/** As `requires-python` is to `python_requires`. */
function withWordsInOtherOrder(loose: string, names: string[]): string | undefined {
  if (!loose.includes("-")) return undefined;
  const sortWords = (name: string): string => name.split("-").sort().join("-");
  const words = sortWords(loose);
  return names.find((name) => name.length === loose.length && sortWords(looseName(name)) === words);
}

function sharesEnd(loose: string, name: string): boolean {
  return loose[0] === name[0].toLowerCase() || loose[loose.length - 1] === name[name.length - 1].toLowerCase();
}

export function digitsOf(name: string): string {
  return name.replace(/\D/g, "");
}

function sharedStart(a: string, b: string): number {
  let at = 0;
  while (at < a.length && a[at] === b[at]) at++;
  return at;
}

function oneTypo(typed: string, known: string): Typo | undefined {
  const at = sharedStart(typed, known);
  const restMatches = (inTyped: number, inKnown: number): boolean =>
    typed.slice(at + inTyped) === known.slice(at + inKnown);
  if (typed.length < known.length) return restMatches(0, 1) ? "drop" : undefined;
  if (typed.length > known.length)
    return !restMatches(1, 0) ? undefined : typed[at] === typed[at - 1] ? "double" : "add";
  if (restMatches(1, 1)) return "change";
  return typed[at] === known[at + 1] && typed[at + 1] === known[at] && restMatches(2, 2) ? "swap" : undefined;
}

/** Word by word, so that `Min` for `Max`, or an added `IO`, makes another name. */
function hasTwoTypos(typed: string, name: string): boolean {
  const [ours, theirs] = [typed, name].map((text) => text.split(/[-_. ]|(?<=[a-z])(?=[A-Z])/).map(looseName));
  if (ours.length !== theirs.length) return false;
  let typos = 0;
  for (const [index, known] of theirs.entries()) {
    const word = ours[index];
    if (word === known) continue;
    if (known.length > 3 && oneTypo(word, known)) typos++;
    else if (known.length >= LONG_WORD && isTwoTyposAway(word, known)) typos += 2;
    else return false;
  }
  return typos <= 2;
}

function isTwoTyposAway(word: string, known: string): boolean {
  const at = sharedStart(word, known);
  // Another prefix or ending, as in `unrestricted` and `required`, makes another word.
  if (at < 2 || at >= Math.min(word.length, known.length) - 2) return false;
  const [start, rest] = [word.slice(0, at), word.slice(at)];
  const repairs = [rest.slice(1), known[at] + rest, known[at] + rest.slice(1), rest[1] + rest[0] + rest.slice(2)];
  return repairs.some((repair) => oneTypo(start + repair, known) !== undefined);
}

// Lists of words that grow, such as categories and capabilities.

/** Only a near miss of one of `words` is a fault, since any other word may be new. `denial` starts the message. */
export function misspeltWord(text: string, words: string, denial: string): Problem | undefined {
  const known = words.split(/\s/);
  const replacement = known.includes(text) ? undefined : nearMiss(text, known);
  if (replacement === undefined) return undefined;
  return { message: `${denial} ${cite(text)}`, help: `did you mean ${cite(replacement)}?`, replacement };
}
