// Tells a person's words from a setting's, and what a key's name says of its value.

// Words that join others into a sentence, and are rare in a value.
const JOINING = new Set(
  `a an the is are was be been to of in for if when then that this these those it its will would can may must should not
  and or but with by as at from which means use used uses using you your we see e.g. i.e. default defaults`.split(
    /\s+/,
  ),
);

/** Whether `text` has the small words of a sentence among its others. */
export function isSentence(text: string): boolean {
  const words = text.slice(0, 400).trim().split(/\s+/);
  const plain = words.filter((word) => /^\(?\p{L}[\p{L}'’-]*[.,:;!?)]*$/u.test(word));
  if (words.length < 2 || plain.length * 2 < words.length) return false;
  return (
    plain.filter((word) => !word.endsWith(",")).length > 5 ||
    words.some((word) => JOINING.has(word.toLowerCase().replace(/^\(|[,:;)]$/g, "")))
  );
}

/** The words of a name such as `maxRetry_count`, in lower case. */
export function wordsOf(name: string): string[] {
  return name
    .replace(/([a-z\d])(?=[A-Z])/g, "$1 ")
    .toLowerCase()
    .split(/[^\p{L}]+/u)
    .filter((word) => word !== "");
}

export const wordSet = (words: string): Set<string> => new Set(words.split(/\s+/));
