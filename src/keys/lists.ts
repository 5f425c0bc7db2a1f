// Lists that are one text to the parser, and the ways in which programs split them.

import type { Span } from "../core/source";

export interface ListSyntax {
  /** The characters that end an item. */
  marks: string;
  /** A pattern for a run of text in which they don't. */
  guard?: string;
  /** What goes before a new item: a line break, or punctuation. */
  separator: string;
  /** The separator also follows the last item. */
  isTerminated?: boolean;
}

export const LINES: ListSyntax = { marks: "\n", separator: "\n" };
const SPACE = " \t\n";

export const commas = (text: string): ListSyntax => ({ marks: ",", separator: text.includes(", ") ? ", " : "," });
const words = (text: string): ListSyntax => ({ marks: SPACE, separator: text.includes("\n") ? "\n" : " " });
const commasOrSpaces = (text: string): ListSyntax => ({
  marks: `,${SPACE}`,
  separator: text.includes(",") ? commas(text).separator : " ",
});

/** Each takes the list's text, since a new item follows the habit of those before it. */
const SPLITS = {
  colon: () => ({ marks: ":", separator: ":" }),
  comma: commas,
  "comma-or-colon": (text) => ({ marks: ",:", separator: text.includes(":") ? ":" : commas(text).separator }),
  "comma-or-line": (text) => ({
    marks: ",\n",
    separator: (text.includes("\n") ? /,$/m : /,/).test(text) ? commas(text).separator : "\n",
  }),
  "comma-or-space": commasOrSpaces,
  "comma-semicolon-or-space": (text) => ({ ...commasOrSpaces(text), marks: `,;${SPACE}` }),
  /** A comma in a regular expression's `{1,3}` does not count. */
  "comma-outside-braces": (text) => ({ ...commas(text), guard: String.raw`\{[^{}]*\}` }),
  line: () => LINES,
  "line-else-comma": (text) => (!text.includes("\n") && text.includes(",") ? commas(text) : LINES),
  "line-else-semicolon": (text) =>
    !text.includes("\n") && text.includes(";") ? { marks: ";", separator: "; " } : LINES,
  semicolon: () => ({ marks: ";", guard: String.raw`\\;`, separator: ";" }),
  shell: (text) => ({ ...words(text), guard: String.raw`\\.|"(?:[^"\\]|\\.)*"|'[^']*'` }),
  space: words,
  /** The text is the only item. */
  whole: () => ({ marks: "", separator: "\n" }),
} satisfies Record<string, (text: string) => ListSyntax>;

export type ListSplit = keyof typeof SPLITS;

export function isListSplit(name: string): name is ListSplit {
  return Object.hasOwn(SPLITS, name);
}

export function listSyntax(split: ListSplit, text: string): ListSyntax {
  return SPLITS[split](text);
}

/** Where the items stand, without the space around them. A last separator starts no item, and nor do others unless it `keepsEmpty`. */
export function itemSpans(
  text: string,
  { marks, guard }: Pick<ListSyntax, "marks" | "guard">,
  keepsEmpty = false,
): Span[] {
  const spans: Span[] = [];
  const add = (from: number, to: number, mayBeEmpty: boolean): void => {
    let [start, end] = [from, to];
    while (start < end && text[start] <= " ") start++;
    while (start < end && text[end - 1] <= " ") end--;
    if (start < end || mayBeEmpty) spans.push({ start, end });
  };
  let from = 0;
  const pattern = new RegExp(`${guard ? `${guard}|` : ""}([${marks.replace(/[\\\]^-]/g, "\\$&")}])`, "gs");
  for (const { 1: mark, index } of text.matchAll(pattern)) {
    if (mark === undefined) continue;
    add(from, index, keepsEmpty);
    from = index + 1;
  }
  add(from, text.length, false);
  return spans;
}

/** The items that the program gets. */
export function splitList(text: string, split: ListSplit): string[] {
  const items = itemSpans(text, listSyntax(split, text)).map(({ start, end }) => text.slice(start, end));
  return split === "shell" ? items.map(unquoteWord) : items;
}

/** As Python's `shlex.split`. */
function unquoteWord(word: string): string {
  return word.replace(
    /\\(.)|"((?:[^"\\]|\\.)*)"|'([^']*)'/gs,
    (_all, escaped?: string, double?: string, single?: string) =>
      escaped ?? single ?? (double as string).replace(/\\(["\\])/g, "$1"),
  );
}

/** The form that `text` shows, given that it is a list. `isBelowKey` says that its first item has a line of its own. */
export function shownSyntax(text: string, isBelowKey = false): ListSyntax | undefined {
  const lines = text.trim().split("\n");
  if (lines.length > 1 && !lines.slice(0, -1).every((line) => /^$|[,;]$/.test(line))) return LINES;
  if (text.includes(",")) return commas(text);
  if (text.includes(";")) return { marks: ";", separator: ";", isTerminated: text.endsWith(";") };
  return isBelowKey ? LINES : text.includes(" ") ? words(text) : undefined;
}
