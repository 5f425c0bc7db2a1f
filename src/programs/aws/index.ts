import { Byte, isLineEnd, nextLine, skipSpace, trimEnd } from "../../core/bytes";
import { joinTrivia } from "../../core/comments";
import type { Document, Node } from "../../core/document";
import { keyPlace } from "../../core/document";
import type { WriteContext } from "../../syntax/format";
import type { IniCursor } from "../../syntax/ini/cursor";
import { type Dialect, extend } from "../../syntax/ini/dialect";
import { asComment } from "../../syntax/ini/fit";
import { findDelimiter } from "../../syntax/ini/names";
import type { LineSink } from "../../syntax/ini/syntax";
import { readRestOfLine } from "../../syntax/ini/values";
import type { Program } from "../program";
import { configparser } from "../python";

const PROFILE_KEY =
  /^(?:region(?=[ \t]*=[ \t]*[a-z]{2}-[a-z-]+-\d)|role_arn|sso_\w+|credential_process|aws_access_key_id)[ \t]*=/m;

/** A key with no value opens a block: a table, whose keys are the deeper lines below it. */
function readBlockLine(cursor: IniCursor, lines: LineSink): boolean {
  const { bytes, at: start } = cursor;
  if (cursor.indent <= cursor.blockIndent) lines.closeBlock();
  if (cursor.blockIndent >= 0 || bytes[start] === Byte.OpenBracket) return false;
  const stop = findDelimiter(cursor, start);
  const [keyEnd, rest] = [trimEnd(bytes, start, stop), skipSpace(bytes, stop + 1)];
  if (keyEnd === start || cursor.endsLine(stop) || !isLineEnd(bytes[rest]) || !hasDeeperLine(cursor, rest))
    return false;
  cursor.name = cursor.source.text(start, keyEnd).trim();
  cursor.at = rest;
  lines.openBlock(cursor.name, { start, end: stop + 1 }, { start, end: keyEnd });
  return true;
}

function hasDeeperLine(cursor: IniCursor, from: number): boolean {
  const { bytes } = cursor;
  for (let line = nextLine(bytes, from); bytes[line] !== Byte.End; line = nextLine(bytes, line)) {
    const start = skipSpace(bytes, line);
    if (!isLineEnd(bytes[start]) && !cursor.isCommentLine(start)) return start - line > cursor.indent;
  }
  return false;
}

function readValue(cursor: IniCursor): Node {
  return cursor.blockIndent >= 0 ? readRestOfLine(cursor) : configparser.syntax.readValue(cursor);
}

/** Readies the tables within sections to be written as blocks. */
function fitBlocks(document: Document, context: WriteContext): void {
  // A block has to follow its own section, wherever its table was defined.
  document.inSourceOrder = false;
  for (const section of document.root.entries.values()) {
    if (section.kind !== "table") continue;
    for (const [name, node] of section.entries) {
      if (node.kind !== "table" || node.entries.size > 0) continue;
      context.loss(
        keyPlace(node),
        `${aws.title} can't hold an empty table here`,
        "with --lossy it is kept as a comment",
      );
      section.footer = joinTrivia(section.footer, asComment(name, node), node.footer);
      section.entries.delete(name);
    }
  }
}

const aws: Dialect = extend(configparser, {
  name: "aws",
  title: "an AWS config file",
  owner: "the AWS CLI",
  summary: "AWS profiles and credentials",
  extension: ".ini",
  keepsSpacing: true,
  followFlags({ syntax, style }, flags) {
    // A block opens with an empty value, holds plain text with no repeats, and is the dialect's only way to nest.
    const rivals = [flags.quoteChars, flags.parentSeparator, flags.defaultSection, flags.duplicates, syntax.lists];
    if (flags.delimiter !== " " && rivals.every((rival) => rival === undefined)) return;
    syntax.readLine = syntax.headers.depth = style.blockIndent = style.fit = undefined;
  },
  syntax: {
    headers: { depth: 2 },
    // The lines of a block are split at `=` alone.
    keys: { isInName: ({ blockIndent, bytes }, at) => blockIndent >= 0 && bytes[at] === Byte.Colon },
    readLine: readBlockLine,
    readValue,
  },
  // Lines below a key are a block, never a list, and `default.s3.key` names a key in one.
  style: { spellList: undefined, dottedSections: false, blockIndent: "  ", fit: fitBlocks },
});

export const program: Program = {
  files: [
    {
      dialect: aws,
      checkedNames: [".aws/config", ".aws/credentials"],
      likelyNames: ["aws/config", "aws/credentials"],
      confirms: ({ text }) => PROFILE_KEY.test(text),
      proves: (preview) => preview.hasSectionStarting("profile ", "sso-session ") && PROFILE_KEY.test(preview.text),
      signature: /^\[default\]\s+aws_access_key_id[ \t]*=/m,
    },
  ],
};
