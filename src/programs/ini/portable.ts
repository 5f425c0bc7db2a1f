// INI for a program that is not known: what common readers agree on, and a warning for each form that only cfgtool reads.

import { hoistTrailing } from "../../core/comments";
import { cite } from "../../core/diagnostic";
import { keyPlace } from "../../core/document";
import type { Dialect, Style } from "../../syntax/ini/dialect";
import { extend } from "../../syntax/ini/dialect";
import { spellNames } from "../../syntax/ini/names";
import { indentLines, PADDED } from "../../syntax/ini/values";

const NAME_THE_PROGRAM = "name the program's dialect, as in --to python";

export function portableIni(dialect: Dialect): Dialect {
  const { syntax, style } = dialect;
  // A quote that does not open a name is part of it.
  const spellPath = (path: string[]): string[] => [
    ...(path.some((name) => /^["'`]|[\x00-\x1f\x7f]/.test(name)) ? [] : [path.join(syntax.separator)]),
    ...spellNames(path, syntax),
  ];
  return extend(dialect, {
    style: {
      spellHeader: spellPath,
      spellKey: spellPath,
      spellString: (text, own) => [
        ...(text.includes("\n") && isPlainText(text) ? [indentLines(text)] : []),
        ...style.spellString(text, own),
      ],
      review: reviewer(dialect),
    },
  });
}

/** Whether a reader that trims each line, and drops comment lines, gives `text` back. */
function isPlainText(text: string): boolean {
  const isPlainLine = (line: string, index: number): boolean =>
    !PADDED.test(line) && (index === 0 || !/^[#;]/.test(line));
  return !/^\n|\n$|[\x00-\x08\x0b-\x1f\x7f]/.test(text) && text.split("\n").every(isPlainLine);
}

function reviewer({ syntax }: Dialect): Style["review"] {
  let keys = new Map<string, string>();
  let hasNoted = false;
  return ({ node, names, spelled, value }, { diagnostics, note }) => {
    if (value?.includes("\n    ") && node.kind === "string") hoistTrailing(node);
    if (value !== undefined && node.trailing !== undefined && !hasNoted) {
      hasNoted = true;
      note?.("some INI readers take a comment beside a value for data; --to python puts it above the key");
    }
    const name = names.join(syntax.separator);
    const warn = (subject: string, problem: string, help: string): void =>
      diagnostics.warn("nonstandard-ini", keyPlace(node), `${cite(name)} ${problem}`, { help, subject });
    if (value === undefined) {
      keys = new Map();
      if (spelled === `[[${name}]]`)
        warn(
          "tables",
          "is an array of tables, which other INI readers don't know",
          `give each table a name of its own, or ${NAME_THE_PROGRAM}`,
        );
      else if (spelled !== `[${name}]`)
        warn(
          "name",
          "needs quotes, which other INI readers take for part of the name",
          `rename it, or ${NAME_THE_PROGRAM}`,
        );
      return;
    }
    const twin = keys.get(name.toLowerCase());
    keys.set(name.toLowerCase(), name);
    if (twin !== undefined)
      warn("case", `and ${cite(twin)} are one key to INI readers that ignore letter case`, "rename one of them");
    if (node.kind === "array")
      warn(
        "list",
        "is a list, in a form that other INI readers take for one text",
        "for a line for each item, pass --to python; for a, b pass --array-separator ,",
      );
    else if (spelled !== name)
      warn(
        "name",
        "needs quotes, which other INI readers take for part of the name",
        `rename it, or ${NAME_THE_PROGRAM}`,
      );
    else if (PADDED.test(name) || (name.includes(":") && syntax.delimiters[0] === "="))
      warn("colon", "has a name that other INI readers cut short", "rename it");
    if (node.kind !== "string" || (value === indentLines(node.text) && isPlainText(node.text))) return;
    if (value === node.text)
      warn("space", "has white space at an end, which other INI readers drop", "delete that character");
    else warn("quotes", "needs quotes, which other INI readers take for part of the value", NAME_THE_PROGRAM);
  };
}
