import { Byte, isLineEnd, trimEnd } from "../../core/bytes";
import type { Scalar } from "../../core/document";
import { FileKeys } from "../../keys/file-keys";
import type { IniCursor } from "../../syntax/ini/cursor";
import { BASIC, type Dialect, extend, variantOf } from "../../syntax/ini/dialect";
import { isEnclosed } from "../../syntax/ini/values";
import type { Program } from "../program";
import { mysqlKeys } from "./keys";

const ESCAPES: Record<string, string> = { n: "\n", t: "\t", r: "\r", b: "\b", s: " ", '"': '"', "'": "'", "\\": "\\" };
const SPELLED: Record<string, string> = {
  "\n": "\\n",
  "\t": "\\t",
  "\r": "\\r",
  "\b": "\\b",
  '"': '\\"',
  "\\": "\\\\",
};

function read(cursor: IniCursor): Scalar {
  const { bytes, source, at: start } = cursor;
  let at = start;
  for (let quote = 0; !isLineEnd(bytes[at]) && (quote !== 0 || !cursor.startsComment(at)); at++) {
    const byte = bytes[at];
    if (quote !== 0 && byte === Byte.Backslash && !isLineEnd(bytes[at + 1])) at++;
    else if (byte === quote) quote = 0;
    else if (quote === 0 && (byte === Byte.Quote || byte === Byte.Apostrophe)) quote = byte;
  }
  const end = trimEnd(bytes, start, at);
  const raw = source.text(start, end);
  const isQuoted = isEnclosed(raw);
  const text = (isQuoted ? raw.slice(1, -1) : raw).replace(
    /\\(.)/gs,
    (sequence: string, letter: string) => ESCAPES[letter] ?? sequence,
  );
  cursor.at = end;
  if (raw.includes("\\")) cursor.listener.escapedString?.(cursor.place(start, end));
  if (isQuoted) return cursor.quoted(text, start, end);
  cursor.checkStrayComment(start, end);
  cursor.listener.bareValue?.(cursor.place(start, end), raw);
  return cursor.bare(text, start, end);
}

function spell(text: string): string[] {
  const quoted = `"${text.replace(/[\n\t\r\b"\\]/g, (character) => SPELLED[character])}"`;
  // The owner trims bytes, and takes the last one of `à` for a no-break space.
  return /["'\\\s]|[^ -~]$/.test(text) ? [quoted] : [text, quoted];
}

const optionFile: Dialect = extend(BASIC, {
  name: "mysql",
  title: "a MySQL option file",
  summary: "MySQL and MariaDB option files",
  extension: ".cnf",
  owner: "MySQL",
  syntax: {
    inlineMarks: "#",
    strayComment: /[ \t];[ \t]/,
    directive: /^!include(?:dir)?\s/,
    rejectsMark: true,
    headers: {
      closer: "first",
      after: "ignored",
      read: (cursor, start, end) => [cursor.source.text(start, trimEnd(cursor.bytes, start, end))],
    },
    keys: {
      alone: "flag",
      problem: (name) =>
        name.startsWith("!") ? "only !include and !includedir may start with `!`, and each needs a path" : undefined,
    },
    needsSection: true,
    readValue: read,
  },
  meaning: {
    naming: { fold: (name, _depth, isSection) => (isSection ? name.toLowerCase() : name.replaceAll("_", "-")) },
    keys: new FileKeys(mysqlKeys, "file"),
    sectionsOverride: true,
    settingOf: (name) => name.replace(/^(?:(?:skip|disable|enable|loose|maximum)[-_])+/, "").replaceAll("_", "-"),
    vocabulary: { ...BASIC.meaning.vocabulary, sizes: true },
  },
  style: { flags: true, spellString: spell },
});

export const program: Program = {
  files: [
    {
      dialect: optionFile,
      fileNames: [
        "my.cnf",
        ".my.cnf",
        "my.ini",
        "mysqld.cnf",
        "mysql.cnf",
        "mariadb.cnf",
        "mysql/conf.d/*.cnf",
        "mysql.conf.d/*.cnf",
        "mariadb.conf.d/*.cnf",
        "my.cnf.d/*.cnf",
      ],
      signature:
        /^\[(?:mysqld|mysql|mariadb|mysqldump|mysqld_safe|client-server)\]|^\[client\]\s+(?:user|password|socket|default-character-set)[ \t]*=|^!include(?:dir)? /m,
    },
    {
      dialect: variantOf(optionFile, {}),
      likelyNames: ["*.cnf"],
      confirms: (preview) => preview.hasSection("client", "galera") || preview.hasSectionStarting("mysql", "mariadb"),
    },
  ],
  keys: { table: mysqlKeys, files: [["mysql", "", "file"]] },
};
