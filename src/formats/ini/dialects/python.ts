import { joinTrivia, spellTrivia } from "../../../core/comments";
import { isScalar, type List, type Node, newList } from "../../../core/document";
import {
  type IndentedLine,
  indentedLines,
  indentLines,
  joinIndented,
  takeIndentedComments,
} from "../codecs/continuation";
import { readPlain } from "../codecs/plain";
import type { IniCursor } from "../cursor";
import { BASIC, type Dialect, extend } from "../dialect";
import { spellLiteral } from "../literals";

const INDENT = "    ";
const PYLINT_LISTS =
  /^(?:(?:dis|en)able|ignore(?:-paths|-patterns|d-modules|d-classes)?|load-plugins|(?:good|bad)-names|notes|fail-on|generated-members|extension-pkg-[\w-]+)$/;
// Python's strip() takes more than spaces and tabs.
const PADDED = /^[\s\x1c-\x1f\x85]|[\s\x1c-\x1f\x85]$/;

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

export const configparser: Dialect = extend(BASIC, {
  name: "python",
  title: "configparser",
  summary: "Python's configparser, without interpolation",
  fileNames: [
    ...["setup.cfg", "pytest.ini", ".pytest.ini", "mypy.ini", ".mypy.ini", "alembic.ini", "buildout.cfg"],
    ...[".flake8", ".coveragerc", ".isort.cfg", ".bumpversion.cfg", ".pypirc", ".pycodestyle", "pip.conf", "pip.ini"],
  ],
  extension: ".cfg",
  signature:
    /^\[(?:metadata|options(?:\.\w+)?|flake8|testenv(?::.*)?|tox|tool:\w+|mypy|bdist_wheel|coverage:\w+|DEFAULT)\]|%\(\w+\)s/m,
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
    // Those of flake8 and tox, which have no key table.
    textLists: [
      [/^(?:(?:extend[-_])?(?:ignore|select|exclude)|env_?list)$/, "comma-or-line"],
      [/^(?:per[-_]file[-_]ignores|deps|commands(?:_pre|_post)?|set_?env)$/, "line"],
    ],
    uniqueSections: /^(?!DEFAULT$)/,
    vocabulary: { ...BASIC.meaning.vocabulary, listSeparator: /\s*[,\n]\s*/ },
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

export const python: Dialect = extend(configparser, {
  variants: [
    extend(withInlineComments("#;"), {
      owner: "Pylint",
      fileNames: [".pylintrc", "pylintrc"],
      meaning: { textLists: [[PYLINT_LISTS, "comma"]] },
    }),
    extend(withInlineComments(";"), {
      owner: "Ansible",
      fileNames: ["ansible.cfg", ".ansible.cfg"],
      meaning: {
        textLists: [
          [/^(?:(?:roles|collections)_paths?|library|(?!enable_)\w+_plugins)$/, "colon"],
          [/^(?:inventory|enable_plugins|callbacks_enabled|callback_whitelist)$/, "comma"],
        ],
      },
    }),
    extend(withInlineComments("#"), {
      fileNames: ["tox.ini"],
      syntax: {
        sectionsWithoutInlineMarks: /^(?:pytest|isort|coverage:.*|doc8|pep8|py(?:code|doc)style|mypy.*|flake8)$/,
      },
    }),
  ],
});
