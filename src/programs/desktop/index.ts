import { lineEnd } from "../../core/bytes";
import { joinTrivia } from "../../core/comments";
import { cite } from "../../core/diagnostic";
import { type Document, isScalar, keyPlace, type Scalar } from "../../core/document";
import type { WriteContext } from "../../syntax/format";
import type { IniCursor } from "../../syntax/ini/cursor";
import { BASIC, type Dialect, extend } from "../../syntax/ini/dialect";
import { asComment } from "../../syntax/ini/fit";
import { readPlain } from "../../syntax/ini/values";
import type { Program } from "../program";
import { desktopKeys } from "./keys";

// `\;` belongs to a list, which only the program can split, so it stays as written.
export const ESCAPES: Record<string, string> = { s: " ", n: "\n", t: "\t", r: "\r", "\\": "\\", ";": "\\;" };
const SPELLED: Record<string, string> = { " ": "\\s", "\n": "\\n", "\t": "\\t", "\r": "\\r", "\\": "\\\\" };
const UTF_8 = /^utf-8$/i;

/** GLib refuses a file whose first group declares another encoding. */
function checkEncoding(cursor: IniCursor, { text, start, end }: Scalar): void {
  const { latin1 } = cursor.source;
  if (UTF_8.test(text) || latin1.indexOf("[", latin1.search(/^[ \t]*\[/m)) !== cursor.sectionStart) return;
  cursor.error(
    "invalid-encoding",
    start,
    end,
    `${cursor.owner} rejects a file whose \`Encoding\` is not exactly UTF-8`,
    "save the file as UTF-8, and remove this line",
  );
}

function fitEncoding({ root }: Document, context: WriteContext): void {
  const [group] = root.entries.values();
  if (context.isContinuation || group?.kind !== "table") return;
  const node = group.entries.get("Encoding");
  if (!node || (isScalar(node) && UTF_8.test(node.text))) return;
  context.loss(
    keyPlace(node),
    "in the first group, `Encoding` can only be UTF-8",
    "with --lossy it is kept as a comment",
  );
  group.footer = joinTrivia(group.footer, asComment("Encoding", node));
  group.entries.delete("Encoding");
}

export function readKeyFileValue(cursor: IniCursor, escapes = ESCAPES): Scalar {
  // GLib keeps the space at the end of a value.
  const node = readPlain(cursor, lineEnd(cursor.bytes, cursor.at));
  if (cursor.name === "Encoding") checkEncoding(cursor, node);
  const raw = node.bare as string;
  if (!raw.includes("\\")) return node;
  let isReported = false;
  const text = raw.replace(/\\(.?)/gsu, (sequence: string, letter: string, index: number) => {
    if (letter in escapes || isReported) return escapes[letter] ?? sequence;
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

/** Escapes `text`, but for the backslashes before any of `separators`. */
export function escapeValue(text: string, separators = ""): string {
  return text.replace(/^ | $|[\n\t\r\\]/g, (character: string, at: number) =>
    character === "\\" && at + 1 < text.length && separators.includes(text[at + 1]) ? character : SPELLED[character],
  );
}

export function readGroup(cursor: IniCursor, start: number, end: number): string[] | undefined {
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
        /^[^[\]]*[^[\] ](?:\[[\p{L}\p{N}_.@-]*\])?$/u.test(name)
          ? undefined
          : "brackets in a key can only hold a locale at its end, as in Name[de]",
    },
    needsSection: true,
    readValue: (cursor) => readKeyFileValue(cursor),
  },
  meaning: { vocabulary: { booleans: [], schemaBooleans: [["1", "0"]], split: "semicolon" } },
  style: {
    spacedDelimiter: false,
    fit: fitEncoding,
    joinList: (items) => items.map((item) => `${item.replaceAll(";", "\\;")};`).join(""),
    spellString: (text) => [escapeValue(text, text.endsWith(";") ? ";" : ""), escapeValue(text)],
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
