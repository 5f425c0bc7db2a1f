// The ways in which programs split the text of an INI value into a list.

const by =
  (separator: RegExp) =>
  (text: string): string[] =>
    text
      .split(separator)
      .map((item) => item.trim())
      .filter((item) => item !== "");

/** As Python's `shlex.split`. */
function shellWords(text: string): string[] {
  const words = text.match(/(?:[^\s"'\\]|\\.|"(?:[^"\\]|\\.)*"|'[^']*')+/gs) ?? [];
  return words.map((word) =>
    word.replace(
      /\\(.)|"((?:[^"\\]|\\.)*)"|'([^']*)'/gs,
      (_all, escaped?: string, double?: string, single?: string) =>
        escaped ?? single ?? (double as string).replace(/\\(["\\])/g, "$1"),
    ),
  );
}

const SPLITS = {
  colon: by(/:/),
  comma: by(/,/),
  "comma-or-colon": by(/[,:]/),
  "comma-or-line": by(/[,\n]/),
  "comma-or-space": by(/[,\s]/),
  /** A comma in a regular expression's `{1,3}` does not count. */
  "comma-outside-braces": by(/,(?![^{}]*\})/),
  line: by(/\n/),
  "line-else-comma": (text: string): string[] => by(text.includes("\n") ? /\n/ : /,/)(text),
  "line-else-semicolon": (text: string): string[] => by(text.includes("\n") ? /\n/ : /;/)(text),
  semicolon: by(/(?<!\\);/),
  shell: shellWords,
  space: by(/\s/),
  /** The text is the only item. */
  whole: (text: string): string[] => (text.trim() === "" ? [] : [text.trim()]),
};

export type ListSplit = keyof typeof SPLITS;

export function isListSplit(name: string): name is ListSplit {
  return Object.hasOwn(SPLITS, name);
}

/** Empty items are dropped. */
export function splitList(text: string, split: ListSplit): string[] {
  return SPLITS[split](text);
}
