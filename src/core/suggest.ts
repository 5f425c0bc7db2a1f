import { type Advice, cite, type Place } from "./diagnostic";
import { loadLevenshtein } from "./libraries";

/** One form for names that differ only in letter case, or in `-` and `_`. */
export function looseName(name: string): string {
  const lower = name.toLowerCase();
  // The test is much cheaper than a replacement that finds nothing.
  return lower.includes("_") ? lower.replaceAll("_", "-") : lower;
}

/** The candidate that `word` is most likely a slip for. */
export function closest(word: string, candidates: Iterable<string>): string | undefined {
  const typed = looseName(word);
  let best: string | undefined;
  let bestDistance = Math.min(3, Math.max(1, Math.round(word.length / 3))) + 1;
  for (const candidate of candidates) {
    if (Math.abs(candidate.length - word.length) >= bestDistance) continue;
    const known = looseName(candidate);
    const distance = loadLevenshtein().distance(typed, known);
    const swapsLetters = distance === 2 && [...typed].sort().join() === [...known].sort().join();
    if ((swapsLetters ? 1 : distance) < bestDistance) [best, bestDistance] = [candidate, swapsLetters ? 1 : distance];
  }
  return best;
}

export function didYouMean(word: string, candidates: Iterable<string>): string | undefined {
  const best = closest(word, candidates);
  return best === undefined ? undefined : `did you mean ${cite(best)}?`;
}

/** As `didYouMean`, with the edit for an editor to offer. `word` is the last thing in `whole` but for quotes. */
export function adviseOnTypo(whole: Place, word: string, candidates: Iterable<string>): Advice | undefined {
  const best = closest(word, candidates);
  if (best === undefined) return undefined;
  const help = `did you mean ${cite(best)}?`;
  const written = whole.source.text(whole.start, whole.end);
  const closers = /["']{0,3}$/.exec(written.slice(-3))?.[0] ?? "";
  // Any other character might need quotes or an escape, which differ among formats.
  const isPlain = [...best].every((character) => /[\w-]/.test(character) || word.includes(character));
  if (!isPlain || word === "" || !written.endsWith(word + closers)) return { help };
  const end = whole.end - closers.length;
  return { help, suggestion: { start: end - Buffer.byteLength(word), end, text: best } };
}

/** "a, b or c" */
export function listWords(words: string[], conjunction = "or"): string {
  return words.length < 2 ? words.join("") : `${words.slice(0, -1).join(", ")} ${conjunction} ${words.at(-1)}`;
}

export function plural(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}
