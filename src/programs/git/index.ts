import { afterLineEnd, Byte, isLineEnd, isSpace, skipSpace } from "../../core/bytes";
import { cite } from "../../core/diagnostic";
import type { Scalar } from "../../core/document";
import { FileKeys } from "../../keys/file-keys";
import type { IniCursor } from "../../syntax/ini/cursor";
import { BASIC, type Dialect, extend, variantOf } from "../../syntax/ini/dialect";
import { YES_NO } from "../../syntax/ini/meaning";
import { checkSwallowedLine } from "../../syntax/ini/values";
import type { Program } from "../program";
import { gitKeys } from "./keys";

const ESCAPES: Record<string, string> = { n: "\n", t: "\t", b: "\b", '"': '"', "\\": "\\" };
const SPELLED: Record<string, string> = { "\n": "\\n", "\t": "\\t", "\b": "\\b", '"': '\\"', "\\": "\\\\" };

// value = *( character / escape / quoted / "\" newline ), with unquoted space at its ends dropped
function read(cursor: IniCursor): Scalar {
  const { bytes, source, at: start } = cursor;
  let text = "";
  let spaces = 0;
  let opener = -1;
  let isQuoted = false;
  let hasBadEscape = false;
  let end = start;
  for (let at = start; !isLineEnd(bytes[at]) && (opener >= 0 || !cursor.startsComment(at)); ) {
    if (opener < 0 && isSpace(bytes[at])) {
      if (text !== "") spaces++;
      at++;
      continue;
    }
    source.countAllocation();
    text += " ".repeat(spaces);
    spaces = 0;
    end = at + 1;
    if (bytes[at] === Byte.Quote) {
      opener = opener < 0 ? at : -1;
      isQuoted = true;
    } else if (bytes[at] !== Byte.Backslash) {
      while (
        bytes[end] > Byte.Space &&
        bytes[end] !== Byte.Quote &&
        bytes[end] !== Byte.Backslash &&
        !cursor.startsComment(end)
      )
        end++;
      text += source.text(at, end);
    } else if (isLineEnd(bytes[end])) {
      if (opener < 0) checkSwallowedLine(cursor, at);
      at = afterLineEnd(bytes, end);
      continue;
    } else {
      end = source.characterEnd(end);
      const escaped = ESCAPES[source.text(at + 1, end)];
      if (escaped === undefined && !hasBadEscape) {
        cursor.error(
          "invalid-escape",
          at,
          end,
          `${cite(source.text(at, end))} is not an escape in git`,
          "write \\\\ for a backslash, or / in a path",
        );
      }
      hasBadEscape ||= escaped === undefined;
      text += escaped ?? "";
    }
    at = end;
  }
  if (opener >= 0)
    cursor.error(
      "unclosed-string",
      opener,
      opener + 1,
      "this quote is not closed on its line",
      'add " at the end, or write \\" for the character',
    );
  else if (!hasBadEscape && /[\n\t\b]/.test(text)) cursor.listener.escapedString?.(cursor.place(start, end));
  cursor.at = end;
  return isQuoted ? cursor.quoted(text, start, end) : cursor.bare(text, start, end);
}

function spell(text: string): string[] {
  const escaped = text.replace(/[\n\t\b"\\]/g, (character) => SPELLED[character]);
  return [escaped, `"${escaped}"`];
}

// header = section [ "." lower-cased-subsection ] [ space quoted-subsection ]
function readHeader(cursor: IniCursor, start: number, end: number): string[] | undefined {
  const match = /^([A-Za-z0-9-]+)(?:\.([A-Za-z0-9.-]*))?(?:[ \t]+"(.*)")?$/s.exec(cursor.source.text(start, end));
  if (!match || match[3]?.replace(/\\./gs, "").match(/["\\]/)) {
    cursor.error(
      "invalid-key",
      start,
      end,
      "git allows only letters, digits and `-` in a section's name",
      'put anything else in a quoted subsection: [section "name"]',
    );
    return undefined;
  }
  const dotted = match[2]?.toLowerCase();
  const quoted = match[3]?.includes("\\") ? match[3].replace(/\\(.)/gs, "$1") : match[3];
  const subsection = dotted !== undefined && quoted !== undefined ? `${dotted}.${quoted}` : (dotted ?? quoted);
  return subsection === undefined ? [match[1]] : [match[1], subsection];
}

function readKey(cursor: IniCursor, start: number, end: number): string[] {
  const rest = skipSpace(cursor.bytes, end);
  if (cursor.startsComment(rest))
    cursor.error(
      "unexpected-text",
      rest,
      rest + 1,
      "git allows no comment after a key that has no value",
      "write = true before it",
    );
  return [cursor.source.text(start, end)];
}

const GIT_KEYS = new FileKeys(gitKeys, "file");

const git: Dialect = extend(BASIC, {
  name: "git",
  title: "git config",
  summary: "git config",
  extension: ".gitconfig",
  owner: "git",
  syntax: {
    inlineMarks: "#;",
    headers: { closer: "first", after: "statement", quoted: true, depth: 2, read: readHeader },
    keys: {
      alone: "flag",
      read: readKey,
      problem: (name) =>
        /^[A-Za-z][A-Za-z0-9-]*$/.test(name)
          ? undefined
          : "git allows only letters, digits and `-` in a key, and a letter comes first",
    },
    needsSection: true,
    readValue: read,
  },
  meaning: {
    naming: { fold: (name, depth, isSection) => (depth === 1 && isSection ? `"${name}"` : name.toLowerCase()) },
    repeats: "collect",
    keys: GIT_KEYS,
    sections: GIT_KEYS,
    hasOrderedSections: true,
    mergeCaveat: { text: "its place decides whether it overrides an included file", when: /^[ \t]*\[include/im },
    vocabulary: { booleans: YES_NO, schemaBooleans: [["1", "0"]], octal: true, sizes: true, split: "line" },
  },
  style: {
    keyIndent: "\t",
    compactSections: true,
    spellHeader: ([section, subsection]) => [
      subsection === undefined ? section : `${section} "${subsection.replace(/["\\]/g, "\\$&")}"`,
    ],
    spellString: spell,
  },
});

export const program: Program = {
  files: [
    {
      dialect: git,
      fileNames: [
        ".gitconfig",
        "gitconfig",
        "*.gitconfig",
        ".gitconfig.*",
        ".gitmodules",
        ".lfsconfig",
        ".git/config",
        "git/config",
        "config.worktree",
      ],
      signature:
        /^[ \t]*\[(?:remote|branch|submodule|includeIf|url|credential|diff|filter|color) "|^\[(?:core|user|alias)\]\r?\n[ \t]+[a-z]/m,
    },
    {
      dialect: variantOf(git, {}),
      // The usual names of the files that `includeIf` brings in.
      likelyNames: [".gitconfig-*", ".gitconfig_*"],
      confirms: ({ sections }) => sections.length > 0,
    },
  ],
  keys: { table: gitKeys, files: [["git", "", "file"]] },
};
