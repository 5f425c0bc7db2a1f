import { lineEnd } from "../../core/bytes";
import { cite } from "../../core/diagnostic";
import type { Scalar } from "../../core/document";
import type { IniCursor } from "../../syntax/ini/cursor";
import { BASIC, type Dialect, extend } from "../../syntax/ini/dialect";
import { readPlain } from "../../syntax/ini/values";
import type { Program } from "../program";
import { desktopKeys } from "./keys";

// `\;` belongs to a list, which only the program can split, so it stays as written.
const ESCAPES: Record<string, string> = { s: " ", n: "\n", t: "\t", r: "\r", "\\": "\\", ";": "\\;" };
const SPELLED: Record<string, string> = { " ": "\\s", "\n": "\\n", "\t": "\\t", "\r": "\\r", "\\": "\\\\" };

function read(cursor: IniCursor): Scalar {
  // GLib keeps the space at the end of a value.
  const node = readPlain(cursor, lineEnd(cursor.bytes, cursor.at));
  const raw = node.bare as string;
  if (!raw.includes("\\")) return node;
  let isReported = false;
  const text = raw.replace(/\\(.?)/gsu, (sequence: string, letter: string, index: number) => {
    if (letter in ESCAPES || isReported) return ESCAPES[letter] ?? sequence;
    const at = node.start + Buffer.byteLength(raw.slice(0, index));
    cursor.error(
      "invalid-escape",
      at,
      at + Buffer.byteLength(sequence),
      `${cite(sequence)} is not an escape in a desktop entry`,
      "write \\\\ for a backslash",
    );
    isReported = true;
    return sequence;
  });
  return cursor.bare(text, node.start, node.end);
}

function spell(text: string): string[] {
  const special = text.endsWith(";") ? /^ | $|[\n\t\r]|\\(?!;)/g : /^ | $|[\n\t\r\\]/g;
  return [special, /^ | $|[\n\t\r\\]/g].map((pattern) => text.replace(pattern, (character) => SPELLED[character]));
}

function readGroup(cursor: IniCursor, start: number, end: number): string[] | undefined {
  const name = cursor.source.text(start, end);
  if (!/[[\]\x00-\x1f\x7f]/.test(name)) return [name];
  cursor.error(
    "invalid-key",
    start,
    end,
    "a group's name can't hold brackets or control characters",
    "rename the group",
  );
  return undefined;
}

export const desktopEntry: Dialect = extend(BASIC, {
  name: "desktop",
  title: "a desktop entry",
  summary: "desktop entries and GLib key files",
  extension: ".desktop",
  owner: "GLib",
  syntax: {
    commentMarks: "#",
    strayComment: /[ \t]#[ \t]/,
    rejectsMark: true,
    headers: { closer: "first", read: readGroup },
    keys: {
      problem: (name) =>
        /^[^[\]]*[^[\] ](?:\[[\w.@\x80-\uffff-]*\])?$/.test(name)
          ? undefined
          : "brackets in a key can only hold a locale at its end, as in Name[de]",
    },
    needsSection: true,
    readValue: read,
  },
  meaning: { vocabulary: { booleans: [], schemaBooleans: [["1", "0"]], split: "semicolon" } },
  style: {
    spacedDelimiter: false,
    joinList: (items) => items.map((item) => `${item.replaceAll(";", "\\;")};`).join(""),
    spellString: spell,
  },
});

export const program: Program = {
  files: [
    {
      dialect: desktopEntry,
      fileNames: ["*.desktop", "*.desktop.in", "*.directory", "index.theme", "mimeapps.list"],
      signature: /^\[(?:Desktop Entry|Icon Theme|D-BUS Service)\]/m,
    },
  ],
  keys: {
    table: desktopKeys,
    files: [
      ["desktop", ".desktop", "launcher"],
      ["desktop", ".desktop.in", "launcher"],
      ["desktop", "", "any"],
    ],
  },
};
