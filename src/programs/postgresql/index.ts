import { Byte, isLineEnd, skipSpace } from "../../core/bytes";
import { cite, excerpt } from "../../core/diagnostic";
import type { Scalar } from "../../core/document";
import { lowerCase, SpecialKeys } from "../../keys/file-keys";
import type { IniCursor } from "../../syntax/ini/cursor";
import { BASIC, type Dialect, extend } from "../../syntax/ini/dialect";
import type { LineSink } from "../../syntax/ini/syntax";
import type { Program } from "../program";

const ID = "[A-Za-z_\\x80-\\uffff][\\w\\x80-\\uffff]*";
const NAME = new RegExp(`^${ID}(?:\\.${ID})?$`);
const NAME_BEFORE_VALUE = new RegExp(`${ID}(?:\\.${ID})?(?=['+])`, "y");
// A number, or a word. A word with exactly one dot would be a name, which is no value.
const BARE = new RegExp(
  `^(?:[-+]?(?:(?:\\d+|0x[\\da-fA-F]+)[A-Za-z]*|\\d*\\.\\d*(?:[Ee][-+]?\\d+)?)|(?!${ID}\\.${ID}$)[A-Za-z_\\x80-\\uffff][\\w\\x80-\\uffff.:/-]*)$`,
);
const ESCAPES: Record<string, string> = { b: "\b", f: "\f", n: "\n", r: "\r", t: "\t" };
const SPELLED: Record<string, string> = { "\n": "\\n", "\r": "\\r", "'": "''", "\\": "\\\\" };

function quote(text: string): string {
  return `'${text.replace(/[\n\r'\\]/g, (character) => SPELLED[character])}'`;
}

function readQuoted(cursor: IniCursor): Scalar {
  const { bytes, source, at: start } = cursor;
  let at = start + 1;
  for (; !isLineEnd(bytes[at]) && (bytes[at] !== Byte.Apostrophe || bytes[at + 1] === Byte.Apostrophe); at++)
    if (bytes[at] === Byte.Apostrophe || (bytes[at] === Byte.Backslash && !isLineEnd(bytes[at + 1]))) at++;
  const isClosed = bytes[at] === Byte.Apostrophe;
  if (!isClosed)
    cursor.error("unclosed-string", start, at, "this string is never closed", "end it with ' on this line");
  cursor.at = at + Number(isClosed);
  // An octal escape is a byte, so the text is decoded last.
  const raw = source.latin1.slice(start + 1, at);
  const latin1 = raw.replace(/''|\\([0-7]{1,3})|\\(.)/gs, (_, octal?: string, letter = "'") =>
    octal ? String.fromCharCode(Number.parseInt(octal, 8) & 0xff) : (ESCAPES[letter] ?? letter),
  );
  if (raw.includes("\\")) cursor.listener.escapedString?.(cursor.place(start, cursor.at));
  return cursor.quoted(Buffer.from(latin1, "latin1").toString(), start, cursor.at);
}

function read(cursor: IniCursor): Scalar {
  const { bytes, source, at: start } = cursor;
  if (bytes[start] === Byte.Apostrophe) return readQuoted(cursor);
  cursor.at = cursor.textEnd(start);
  const text = source.text(start, cursor.at);
  if (!BARE.test(text))
    cursor.error(
      "unquoted-string",
      start,
      cursor.at,
      text === "" ? "PostgreSQL needs a value here" : `PostgreSQL reads ${cite(text)} only in single quotes`,
      `write ${excerpt(quote(text.replace(/^"(.*)"$/, "$1")))}`,
    );
  return cursor.bare(text, start, cursor.at);
}

/** A quote or a plus sign can't be part of a name, so nothing has to stand before it: `timezone'UTC'`. */
function readTouchingValue(cursor: IniCursor, lines: LineSink): boolean {
  const { bytes, source, at: start } = cursor;
  NAME_BEFORE_VALUE.lastIndex = start;
  if (!NAME_BEFORE_VALUE.test(source.latin1)) return false;
  const keyEnd = NAME_BEFORE_VALUE.lastIndex;
  cursor.name = source.text(start, keyEnd);
  cursor.at = keyEnd;
  const node = read(cursor);
  node.keyStart = start;
  node.keyEnd = keyEnd;
  lines.assignment([cursor.name], node, keyEnd);
  const rest = skipSpace(bytes, cursor.at);
  if (cursor.endsLine(rest)) return true;
  cursor.at = cursor.textEnd(rest);
  cursor.error(
    "unexpected-text",
    rest,
    cursor.at,
    `unexpected ${cite(source.text(rest, cursor.at))} after the value`,
    "delete it, or quote the whole value",
  );
  return true;
}

function rejectHeader(cursor: IniCursor, start: number, end: number): undefined {
  cursor.error("unexpected-text", start, end, "PostgreSQL's settings have no sections", "delete this line");
}

const KEYS = new SpecialKeys(
  `
  include include_dir include_if_exists = <any> repeats role:include
  *_preload_libraries listen_addresses search_path unix_socket_directories = <any> split:comma`,
  lowerCase,
);

const postgresql: Dialect = extend(BASIC, {
  name: "postgresql",
  title: "postgresql.conf",
  owner: "PostgreSQL",
  summary: "the PostgreSQL server's settings",
  extension: ".conf",
  keepsSpacing: true,
  syntax: {
    commentMarks: "#",
    inlineMarks: "#",
    rejectsMark: true,
    delimiters: "= ",
    headers: { closer: "first", after: "ignored", depth: 0, read: rejectHeader },
    keys: {
      problem: (name) => (NAME.test(name) ? undefined : "a name has only letters, digits, `_` and at most one dot"),
    },
    readLine: readTouchingValue,
    readValue: read,
  },
  meaning: {
    naming: { fold: (name) => name.toLowerCase() },
    keys: KEYS,
  },
  style: {
    booleans: ["on", "off"],
    bareValues: BARE,
    spellString: (text) => (BARE.test(text) ? [text, quote(text)] : [quote(text)]),
  },
});

export const program: Program = {
  files: [
    {
      dialect: postgresql,
      checkedNames: ["postgresql.conf", "postgresql.auto.conf"],
      likelyNames: ["postgresql*.conf", "postgresql.conf.sample"],
      namesInShort: ["postgresql.conf", "postgresql.auto.conf", "files with its settings"],
      confirms: (preview) => /^#?(?:max_connections|shared_buffers|listen_addresses|wal_level)\b/m.test(preview.text),
      proves: (preview) =>
        preview.sections.length === 0 &&
        /^(?:shared_buffers|shared_preload_libraries|wal_level|max_wal_size|(?:maintenance_)?work_mem)[ \t]*=/m.test(
          preview.text,
        ),
    },
    {
      dialect: postgresql,
      // Many of these files are valid TOML too, whose quotes PostgreSQL rejects.
      likelyNames: ["postgresql/*/*/conf.d/*.conf", "postgresql/conf.d/*.conf", "postgresql.conf.d/*.conf"],
      confirms: ({ sections }) => sections.length === 0,
    },
  ],
};
