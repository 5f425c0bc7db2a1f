import { Byte, isLineEnd, lineEnd, nextLine, skipSpace, trimEnd } from "../../core/bytes";
import { cite } from "../../core/diagnostic";
import type { Scalar } from "../../core/document";
import { MAX_DEPTH } from "../../core/limits";
import { SpecialKeys } from "../../keys/file-keys";
import type { IniCursor } from "../../syntax/ini/cursor";
import { BASIC, type Dialect, extend } from "../../syntax/ini/dialect";
import { readJoinedLines, readPlain } from "../../syntax/ini/values";
import type { Program } from "../program";

const TRIPLE_QUOTE = '"""';
// An assignment whose own value opens with the mark.
const NEXT_KEY = /^([\w.-]+)[ \t]*=[ \t]*[`"]/;
// Quotes around a key know no escapes, and single ones are part of it.
const QUOTED_KEY = /"""(.{0,1000}?)"""|"(?!"")(.{0,1000}?)"|`(.{0,1000}?)`/y;

// raw = "`" *character "`" / 3quote *character 3quote, which the last such mark on a line closes
function readRaw(cursor: IniCursor, mark: string): Scalar {
  const { bytes, source, at: start } = cursor;
  const inside = start + mark.length;
  for (let line = inside; bytes[line] !== Byte.End; line = nextLine(bytes, line)) {
    const closer = bytes.subarray(line, lineEnd(bytes, line)).lastIndexOf(mark);
    if (closer < 0) continue;
    const swallowed = line > inside ? NEXT_KEY.exec(source.text(line, line + closer + 1))?.[1] : undefined;
    const end = line + closer + mark.length;
    const rest = skipSpace(bytes, end);
    const hasRest = !isLineEnd(bytes[rest]) && !cursor.isCommentLine(rest);
    cursor.at = hasRest ? trimEnd(bytes, rest, lineEnd(bytes, rest)) : end;
    if (swallowed)
      cursor.warn(
        "swallowed-line",
        start,
        inside,
        `this ${mark} is not closed on its line, so ${cursor.owner} takes all up to ${cite(swallowed)} for one value`,
        `add ${mark} at the end of the value`,
      );
    else if (hasRest)
      cursor.warn(
        "ignored-text",
        rest,
        cursor.at,
        `${cursor.owner} ignores ${cite(source.text(rest, cursor.at))} after the closing ${mark}`,
        `move the ${mark} to the end of the value`,
      );
    return cursor.quoted(source.text(inside, line + closer).replace(/\r\n?/g, "\n"), start, cursor.at);
  }
  cursor.error("unclosed-string", start, inside, `this ${mark} is never closed`, `add ${mark} at the end of the value`);
  cursor.at = lineEnd(bytes, start);
  return cursor.quoted("", start, cursor.at);
}

/** Plain quotes are taken off only after the comment is, so they protect no mark. */
export function readGoValue(cursor: IniCursor, joinsLines: boolean, escapesMarks = false): Scalar {
  const { bytes, source, at: start } = cursor;
  if (bytes[start] === Byte.Backtick) return readRaw(cursor, "`");
  if (source.latin1.startsWith(TRIPLE_QUOTE, start)) return readRaw(cursor, TRIPLE_QUOTE);
  const last = trimEnd(bytes, start, lineEnd(bytes, start)) - 1;
  if (joinsLines && !isLineEnd(bytes[start]) && bytes[last] === Byte.Backslash)
    return readJoinedLines(cursor, (lines) => lines.map((line) => line.trimStart()).join(""));
  const end = cursor.textEnd(start);
  // Go trims every kind of space, the no-break one too.
  const text = source.text(start, end).trim();
  if (!/^(?:"[^"]*"|'[^']*')$/.test(text)) {
    const node = readPlain(cursor, end);
    const value = escapesMarks ? text.replace(/\\([;#])/g, "$1") : text;
    return value === node.bare ? node : cursor.bare(value, start, end);
  }
  cursor.at = end;
  return cursor.quoted(text.slice(1, -1), start, end);
}

/** Marks and a last backslash are protected even where one program would take them bare. */
function spell(text: string): string[] {
  const raw = [TRIPLE_QUOTE + text + TRIPLE_QUOTE, `\`${text}\``];
  return /[#;]|\\$/.test(text) ? raw : [text, `"${text}"`, ...raw];
}

function quotedKeyAt({ source }: IniCursor, start: number): RegExpExecArray | null {
  QUOTED_KEY.lastIndex = start;
  return QUOTED_KEY.exec(source.latin1);
}

function isInKey(cursor: IniCursor, at: number): boolean {
  return cursor.startsComment(at) || at < cursor.at + (quotedKeyAt(cursor, cursor.at)?.[0].length ?? 0);
}

function readKey(cursor: IniCursor, start: number, end: number): string[] | undefined {
  const { bytes, source, owner } = cursor;
  if (bytes[start] !== Byte.Quote && bytes[start] !== Byte.Backtick) return [source.text(start, end).trim()];
  const quoted = quotedKeyAt(cursor, start);
  if (!quoted) {
    cursor.error("unclosed-string", start, start + 1, "this quote is never closed", "close it at the end of the key");
    return undefined;
  }
  const width = quoted[1] === undefined ? 1 : TRIPLE_QUOTE.length;
  const after = start + quoted[0].length;
  const name = source.text(start + width, after - width).trim();
  if (name === "") {
    cursor.error("missing-key", start, after, "there is no key between these quotes", "write a name there");
    return undefined;
  }
  if (after < end)
    cursor.warn(
      "ignored-text",
      after,
      end,
      `${owner} ignores ${cite(source.text(after, end))} after the key's closing quote`,
      "move the quote to the end of the key",
    );
  return [name];
}

function readHeader(cursor: IniCursor, start: number, end: number): string[] {
  const name = cursor.source.text(start, end);
  if (/\][ \t]*[;#]/.test(name))
    cursor.misread(
      start,
      end,
      `reads up to the last \`]\`, so this section is ${cite(name)}`,
      "put the comment on a line of its own",
    );
  return name.split(".").includes("") ? [name] : name.split(".");
}

export const goIni: Dialect = extend(BASIC, {
  name: "go-ini",
  title: "go-ini",
  owner: "go-ini",
  summary: "Go's ini package, as in Grafana, Gitea and Gogs",
  keepsSpacing: true,
  syntax: {
    commentMarks: ";#",
    inlineMarks: ";#",
    inlineMarkAdvice: "put the value in backticks to keep all of it",
    headers: { after: "ignored", depth: MAX_DEPTH, read: readHeader },
    keys: { isInName: isInKey, read: readKey },
    delimiters: "=:",
    readValue: (cursor) => readGoValue(cursor, true),
  },
  // The key `-` numbers itself.
  meaning: {
    naming: { separator: "." },
    keys: new SpecialKeys("- = <any> repeats"),
    refersBack: /%\(/,
    sharesNames: true,
  },
  style: {
    avoidsInlineComments: true,
    spellHeader: (path) => [path.join(".")],
    // A quote in the value would close one that opens the key.
    spellKey: ([name]) => [...(/^["'`]/.test(name) ? [] : [name]), `\`${name}\``, `"${name}"`],
    spellString: spell,
  },
});

export const program: Program = {
  files: [
    {
      dialect: goIni,
      checkedNames: ["grafana.ini"],
      likelyNames: ["grafana/*.ini", "grafana/conf/*.ini"],
      confirms: (preview) => preview.hasSection("paths", "server", "security", "auth", "analytics", "users"),
      proves: (preview) =>
        preview.hasSection("auth.anonymous", "auth.generic_oauth", "unified_alerting", "grafana_net"),
      namesInShort: ["grafana.ini", "the app.ini of Gitea, Forgejo and Gogs"],
    },
  ],
};
