import { joinTrivia, spellTrivia } from "../../core/comments";
import { isScalar, type List, type Node, newList } from "../../core/document";
import { SpecialKeys } from "../../keys/file-keys";
import type { IniCursor } from "../../syntax/ini/cursor";
import { BASIC, type Dialect, extend } from "../../syntax/ini/dialect";
import { spellLiteral } from "../../syntax/ini/literals";
import {
  type IndentedLine,
  indentedLines,
  indentLines,
  joinIndented,
  PADDED,
  readPlain,
  takeIndentedComments,
} from "../../syntax/ini/values";
import type { Program } from "../program";

const INDENT = "    ";

function read(cursor: IniCursor): Node {
  const first = readPlain(cursor);
  const { start } = first;
  const text = (first.bare as string).trim();
  const lines = indentedLines(cursor, first.end, (line) => cursor.textEnd(line));
  const end = lines?.at(-1)?.end ?? first.end;
  for (const line of lines ?? []) cursor.checkStrayComment(line.start, line.end);
  cursor.at = end;
  if (!lines || text !== "") {
    const node =
      lines || text !== first.bare ? cursor.bare(joinIndented(cursor, text, lines ?? []), start, end) : first;
    if (lines || text === "") for (const note of takeIndentedComments(cursor)) cursor.addNote(note);
    return node;
  }
  const list = newList(
    lines.map((line) => readItem(cursor, line)),
    cursor.source,
    start,
    end,
  );
  list.spread = true;
  list.footer = joinTrivia(takeIndentedComments(cursor));
  list.bare = joinIndented(
    cursor,
    "",
    lines.map((line) => ({ ...line, notes: [] })),
  );
  cursor.ownerValues = [list.bare];
  return list;
}

function readItem(cursor: IniCursor, { start, end, notes }: IndentedLine): Node {
  const item = cursor.bare(cursor.source.text(start, end).trim(), start, end);
  item.above = joinTrivia(notes);
  return item;
}

function spellList(list: List, dialect: Dialect): string[] {
  const mark = dialect.syntax.commentMarks[0];
  let text = "";
  for (const item of list.items) {
    if (!isScalar(item) || PADDED.test(item.text)) return [];
    // A blank line adds an empty item for some owners, so for them only those that were read here are kept.
    const keepsBlanks = item.bare !== undefined || dialect.meaning.listsAreText;
    const trivia = joinTrivia(item.above, item.trailing)?.filter((piece) => piece !== null || keepsBlanks);
    text += `\n${spellTrivia(trivia ?? [], mark, INDENT)}${INDENT}${item.kind === "string" ? item.text : spellLiteral(item, dialect)}`;
  }
  const footer = spellTrivia(list.footer?.filter((piece) => piece !== null) ?? [], mark, INDENT);
  return [`${text}\n${footer}`.slice(0, -1)];
}

// Those of flake8 and tox, which have no key table.
const LISTS = new SpecialKeys(`
  ignore select exclude extend-ignore extend-select extend-exclude extend_ignore extend_select extend_exclude
  envlist env_list = <any> split:comma-or-line
  per-file-ignores per_file_ignores deps commands commands_pre commands_post setenv set_env = <any> split:line`);

export const configparser: Dialect = extend(BASIC, {
  name: "python",
  title: "configparser",
  summary: "Python's configparser, without interpolation",
  extension: ".cfg",
  owner: "configparser",
  syntax: {
    // After `;` there is often a requirement's environment marker.
    strayComment:
      /[ \t](?:#[ \t]|;[ \t](?![ \t]*\(?(?:python_|sys[_.]|platform[_.]|os[_.]name|implementation_|extra\b)))/,
    rejectsMark: true,
    headers: { after: "ignored" },
    keys: { read: (cursor, start, end) => [cursor.source.text(start, end).trim()] },
    delimiters: "=:",
    needsSection: true,
    readValue: read,
    continuesByIndent: true,
  },
  meaning: {
    naming: {
      fold: (name, _depth, isSection) => (isSection ? name : name.toLowerCase()),
      keepsCaseVariants: true,
      inheritsFrom: "DEFAULT",
    },
    repeats: "error",
    keys: LISTS,
    hasUniqueSections: true,
    vocabulary: { ...BASIC.meaning.vocabulary, split: "comma-or-line" },
  },
  style: {
    dottedSections: true,
    spellString: (text) => (text.split("\n").some((line) => PADDED.test(line)) ? [] : [indentLines(text)]),
    spellList,
  },
});

/** configparser as a program sets it up with `inline_comment_prefixes`. */
export function withInlineComments(inlineMarks: string): Dialect {
  return extend(configparser, {
    syntax: { inlineMarks, spacedInlineMarks: "before" },
    style: { avoidsInlineComments: true },
  });
}

export const program: Program = {
  files: [
    {
      dialect: configparser,
      fileNames: ["buildout.cfg", ".bumpversion.cfg", ".pypirc", ".pycodestyle", "pip.conf", "pip.ini"],
      signature:
        /^\[(?:metadata|options(?:\.\w+)?|flake8|testenv(?::.*)?|tox|tool:\w+|mypy|bdist_wheel|coverage:\w+|DEFAULT)\]|%\(\w+\)s/m,
    },
  ],
};
