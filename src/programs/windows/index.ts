import { Byte } from "../../core/bytes";
import type { Scalar } from "../../core/document";
import type { IniCursor } from "../../syntax/ini/cursor";
import { BASIC, type Dialect, extend } from "../../syntax/ini/dialect";
import { isEnclosed, readPlain } from "../../syntax/ini/values";
import type { Program } from "../program";

function read(cursor: IniCursor): Scalar {
  const start = cursor.at;
  const end = cursor.textEnd(start);
  const text = cursor.source.text(start, end);
  if (!isEnclosed(text)) return readPlain(cursor, end);
  cursor.at = end;
  return cursor.quoted(text.slice(1, -1), start, end);
}

/** Wine takes both of these, but Windows does not. */
function checkHeader(cursor: IniCursor, closer: number): true {
  const { bytes, source, at: start } = cursor;
  if (cursor.sectionStart < 0 && source.storage.encoding === "utf-16be")
    cursor.warn("byte-order-mark", 0, 0, `${cursor.owner} can't read UTF-16BE`, "save the file as UTF-16LE");
  const first = closer < 0 ? closer : bytes.indexOf(Byte.CloseBracket, start);
  if (first < closer) cursor.misread(first, first + 1, "ends the name at this first `]`", "rename the section");
  return true;
}

const windows: Dialect = extend(BASIC, {
  name: "windows",
  title: "Windows INI",
  summary: "GetPrivateProfileString, with repeated keys collected",
  owner: "Windows",
  syntax: {
    commentMarks: ";",
    // French puts a space before `;`, so only one that follows a single word looks like a comment.
    strayComment: /(?<=^.[\w.:/\\-]{1,200}[ \t]{0,80})[ \t][;#][ \t]/s,
    rejectsUtf16: false,
    rejectsMark: "before-header",
    ignoresTopLevel: true,
    headers: { closer: "last-before-comment", after: "ignored", trims: true, isHeader: checkHeader },
    keys: { alone: "ignored", warnsOfHash: true },
    readValue: read,
  },
  meaning: {
    naming: { fold: (name) => name.toLowerCase() },
    repeats: "collect",
    mergeCaveat: { text: "Windows reads only the first", readsOnlyFirst: true },
  },
  style: { spacedDelimiter: false, spellString: (text) => [text, `"${text}"`] },
});

export const program: Program = {
  files: [{ dialect: windows }],
};
