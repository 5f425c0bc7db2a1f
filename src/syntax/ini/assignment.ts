import { Byte, isLineEnd, isSpace, lineEnd, skipSpace, trimEnd } from "../../core/bytes";
import { describeCharacter, isInvisible } from "../../core/characters";
import type { Code } from "../../core/codes";
import { cite, excerpt } from "../../core/diagnostic";
import type { Node } from "../../core/document";
import { MAX_DEPTH, TOO_DEEP } from "../../core/limits";
import type { IniBuilder } from "./builder";
import { type IniCursor, Mark } from "./cursor";
import { findDelimiter, quotedNameEnd, splitName } from "./names";

// assignment = key [ delimiter value ]
/** Reads the assignment at the cursor, up to any comment. */
export function readAssignment(cursor: IniCursor, builder: IniBuilder): void {
  const { bytes, syntax, at: start } = cursor;
  const stop = findDelimiter(cursor, start);
  const hasValue =
    (cursor.marks[bytes[stop]] & Mark.Delimiter) !== 0 &&
    !(isSpace(bytes[stop]) && cursor.endsLine(skipSpace(bytes, stop)));
  const keyEnd = trimEnd(bytes, start, stop);
  cursor.appends = false;
  cursor.notes = cursor.ownerValues = undefined;
  if (!hasValue && !acceptLoneKey(cursor, builder, start, keyEnd)) return;
  const key = readKey(cursor, start, keyEnd, builder.depth);
  cursor.name = key ? key[key.length - 1] : "";
  cursor.depth = builder.depth + (key?.length ?? 1);
  cursor.at = hasValue ? skipSpace(bytes, stop + 1) : keyEnd;
  const valueStart = cursor.at;
  const node = hasValue ? syntax.readValue(cursor) : cursor.bare("true", keyEnd, keyEnd);
  node.keyStart = start;
  node.keyEnd = keyEnd;
  if (key) builder.assignment(key, node, valueStart);
  if (!isLineEnd(bytes[cursor.at])) checkRest(cursor, node, hasValue);
}

function readKey(cursor: IniCursor, start: number, end: number, depth: number): string[] | undefined {
  const { bytes } = cursor;
  const { keys, delimiters } = cursor.syntax;
  if (end === start) {
    const delimiter = delimiters.includes(String.fromCharCode(bytes[start]))
      ? String.fromCharCode(bytes[start])
      : delimiters[0];
    cursor.error(
      "missing-key",
      start,
      start + 1,
      `there is no key before this \`${delimiter}\``,
      "write a name before it",
    );
    return undefined;
  }
  cursor.appends =
    keys.appends !== undefined &&
    end - start > 2 &&
    bytes[end - 1] === Byte.CloseBracket &&
    bytes[end - 2] === Byte.OpenBracket;
  const nameEnd = cursor.appends ? trimEnd(bytes, start, end - 2) : end;
  const key = keys.read ? keys.read(cursor, start, nameEnd) : splitName(cursor, start, nameEnd);
  if (!key) return undefined;
  if (bytes[start] === Byte.Hash && keys.warnsOfHash) {
    cursor.warn(
      "comment-in-value",
      start,
      start + 1,
      `\`#\` starts no comment for ${cursor.owner}, so this line sets a key`,
      { help: `start a comment with ${cursor.syntax.commentMarks[0]}`, subject: "key that starts with #" },
    );
  }
  const problem = keys.problem?.(key[0]);
  if (problem) reportBadName(cursor, "invalid-key", start, end, problem, "rename the key");
  else if (depth + key.length > MAX_DEPTH) cursor.error("nesting-too-deep", start, end, TOO_DEEP);
  else return key;
  return undefined;
}

/** Whether a line with no delimiter is a flag. If not, it is reported and passed over. */
function acceptLoneKey(cursor: IniCursor, builder: IniBuilder, start: number, end: number): boolean {
  const { keys, delimiters, commentMarks } = cursor.syntax;
  const { owner } = cursor;
  const text = cursor.source.text(start, end);
  const hasSpace = /\s/.test(text) && quotedNameEnd(cursor, start) !== end;
  const mark = commentMarks[0];
  const help = /^(#|;|\/\/)/.test(text)
    ? `start a comment with ${mark}`
    : `write key ${delimiters[0]} value, or start a comment with ${mark}`;
  if (
    keys.alone === "flag" ||
    (keys.alone === "word" && !hasSpace && /[\w\x80-\uffff]/.test(text) && !text.endsWith(","))
  ) {
    if (hasSpace && !keys.problem?.(text))
      cursor.warn("spaced-flag", start, end, `${owner} reads all of ${cite(text)} as the name of a flag`, help);
    return true;
  }
  cursor.at = end;
  const problem = keys.alone === "ignored" ? keys.problem?.(text) : undefined;
  if (keys.alone === "ignored" && !problem) {
    cursor.warn("ignored-text", start, end, `${owner} ignores this line, which has no \`${delimiters[0]}\``, {
      help,
      subject: "no delimiter",
    });
    builder.ignored(text, start, end);
  } else {
    const advice = !/^[\w.-]+$/.test(text)
      ? help
      : `write ${excerpt(text)} ${delimiters[0]} true, or whatever its value is`;
    reportBadName(
      cursor,
      "missing-delimiter",
      start,
      end,
      `this line is not a setting: it has no \`${delimiters[0]}\``,
      advice,
    );
  }
  return false;
}

/** If the text holds a character that can't be seen, that is the likelier cause, and the only one that makes sense. */
function reportBadName(cursor: IniCursor, code: Code, start: number, end: number, message: string, help: string): void {
  const text = cursor.source.text(start, end).slice(0, 200);
  const hidden = [...text].find((character) => (character < " " || character > "~") && isInvisible(character));
  if (hidden === undefined) {
    cursor.error(code, start, end, message, help);
    return;
  }
  const at = start + Buffer.byteLength(text.slice(0, text.indexOf(hidden)));
  cursor.error(
    "invisible-character",
    at,
    cursor.source.characterEnd(at),
    `there is an invisible ${describeCharacter(hidden)} here`,
    "delete it",
  );
}

/** Looks at the text after a value, which should be a comment that is meant as one. */
function checkRest(cursor: IniCursor, node: Node, hasValue: boolean): void {
  const { bytes, source } = cursor;
  const start = skipSpace(bytes, cursor.at);
  if (isLineEnd(bytes[start])) return;
  const end = trimEnd(bytes, start, lineEnd(bytes, start));
  const text = source.text(start, end);
  if (!cursor.isCommentLine(start)) {
    cursor.error(
      "unexpected-text",
      start,
      end,
      `unexpected ${cite(text)} after the value`,
      "delete it, or quote the whole value",
    );
    cursor.at = end;
    return;
  }
  const before = bytes[start - 1];
  // Nobody puts `# ` inside a value, unless to name a language such as C#.
  const isPlainComment = /\S\S#[ \t]/.test(source.latin1.slice(start - 2, start + 2));
  const touches =
    !isPlainComment &&
    !isSpace(before) &&
    before !== Byte.Quote &&
    before !== Byte.Apostrophe &&
    before !== Byte.CloseBracket;
  const isWholeValue = node.start === node.end && !isSpace(bytes[start + 1]);
  const { spacedInlineMarks, inlineMarkAdvice } = cursor.syntax;
  if (spacedInlineMarks === "before") checkCutQuote(cursor, node, start, end);
  if (!hasValue || end === start + 1 || !(touches || isWholeValue) || spacedInlineMarks) return;
  const seen = node.start === node.end ? "an empty value" : `only ${cite(source.text(node.start, node.end))}`;
  cursor.warn(
    "comment-touches-value",
    start,
    end,
    `${cite(text[0])} starts a comment here, so ${cursor.owner} sees ${seen}`,
    `${inlineMarkAdvice ?? "quote the value to keep all of it"}, or put a space on both sides of the mark`,
  );
}

/** Where quotes are data, they protect no mark: `sh -c "a ; b"` ends after the `a`. */
function checkCutQuote(cursor: IniCursor, node: Node, start: number, end: number): void {
  const { source, owner } = cursor;
  const [value, comment] = [source.text(node.start, node.end), source.text(start, end)];
  if (!['"', "'"].some((quote) => [value, comment].every((text) => text.split(quote).length % 2 === 0))) return;
  cursor.warn(
    "comment-touches-value",
    start,
    end,
    `${cite(comment[0])} starts a comment even inside quotes, so ${owner} never sees ${cite(comment)}`,
    "remove the space before the mark",
  );
}
