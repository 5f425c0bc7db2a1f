import { Byte, isLineEnd, lineEnd, skipSpace, trimEnd } from "../../core/bytes";
import { cite } from "../../core/diagnostic";
import type { Scalar } from "../../core/document";
import { MAX_DEPTH } from "../../core/limits";
import type { IniCursor } from "../../syntax/ini/cursor";
import { BASIC, type Dialect, extend } from "../../syntax/ini/dialect";
import { isEnclosed } from "../../syntax/ini/values";
import type { Program } from "../program";

const unescapeMarks = (text: string): string => text.replace(/\\([\\;#])/g, "$1").trim();

/** Quoted text is JSON if it parses as such. Elsewhere a backslash protects a comment mark. */
function decode(text: string): string {
  if (!isEnclosed(text)) return unescapeMarks(text);
  const json = text[0] === "'" ? text.slice(1, -1) : text;
  try {
    const parsed: unknown = JSON.parse(json);
    return typeof parsed === "string" ? parsed.toWellFormed() : json;
  } catch {
    return json;
  }
}

function read(cursor: IniCursor): Scalar {
  const { bytes, source, at: start } = cursor;
  cursor.at = trimEnd(bytes, start, lineEnd(bytes, start));
  const line = source.text(start, cursor.at);
  if (isEnclosed(line)) {
    if (line[0] === '"' && line.includes("\\")) cursor.listener.escapedString?.(cursor.place(start, cursor.at));
    return cursor.quoted(decode(line), start, cursor.at);
  }
  let at = start;
  while (!cursor.endsLine(at)) at += bytes[at] === Byte.Backslash && !isLineEnd(bytes[at + 1]) ? 2 : 1;
  cursor.at = trimEnd(bytes, start, at);
  const raw = source.text(start, cursor.at);
  if (isEnclosed(raw))
    cursor.misread(
      start,
      cursor.at,
      `keeps the quotes of ${cite(raw)}, because a comment follows`,
      "move the comment to a line of its own",
    );
  else cursor.listener.bareValue?.(cursor.place(start, cursor.at), raw);
  return cursor.bare(unescapeMarks(raw), start, cursor.at);
}

function spell(text: string): string[] {
  // The owner's pattern for a line stops at these two.
  const json = JSON.stringify(text).replace(
    /[\u2028\u2029]/g,
    (character) => `\\u${character.charCodeAt(0).toString(16)}`,
  );
  return text === "null" || /[\u2028\u2029]/.test(text) ? [json] : [text, json];
}

function readKey(cursor: IniCursor, start: number, end: number): string[] {
  const name = decode(cursor.source.text(start, end));
  cursor.appends ||= name.length > 2 && name.endsWith("[]");
  return [name.length > 2 ? name.replace(/\[\]$/, "") : name];
}

function readSection(cursor: IniCursor, start: number, end: number): string[] {
  const name = cursor.source.text(start, end);
  if (/[;#]/.test(name) && !isEnclosed(name))
    cursor.misread(start, end, "cuts this name at its comment mark", "put the name in double quotes");
  return decode(name)
    .split(/(?<!\\)\./, MAX_DEPTH + 1)
    .map((part) => part.replaceAll("\\.", "."));
}

function isHeader(cursor: IniCursor, closer: number): boolean {
  const { bytes, at: start } = cursor;
  if (closer >= 0 && cursor.indent === 0 && isLineEnd(bytes[skipSpace(bytes, closer + 1)])) return true;
  cursor.misread(
    start,
    cursor.textEnd(start),
    "reads this line as a key, not as a header",
    "write [name] alone on its line, with no indentation",
  );
  return false;
}

const npm: Dialect = extend(BASIC, {
  name: "npm",
  title: "npm's INI",
  summary: "npm's ini package",
  extension: ".npmrc",
  owner: "npm",
  syntax: {
    commentMarks: ";#",
    inlineMarks: ";#",
    rejectsMark: "before-header",
    headers: { closer: "first", trims: true, isHeader, depth: MAX_DEPTH, read: readSection },
    keys: {
      alone: "flag",
      appends: "mixes",
      isInName: (cursor, at) => cursor.startsComment(at) && cursor.bytes[at - 1] === Byte.Backslash,
      read: readKey,
      problem: (name) => (name === "__proto__" ? "npm drops a key named `__proto__`" : undefined),
    },
    readValue: read,
  },
  style: {
    spacedDelimiter: false,
    spellHeader: (path) => spell(path.map((name) => name.replaceAll(".", "\\.")).join(".")),
    spellKey: ([name]) => [name.replace(/[;#]/g, "\\$&"), JSON.stringify(name)],
    spellString: spell,
  },
});

export const program: Program = {
  files: [
    {
      dialect: npm,
      fileNames: [".npmrc", "npmrc"],
      signature: /^(?:\/\/\S+\/:_auth\w*|@[\w.-]+:registry)[ \t]*=/m,
    },
  ],
};
