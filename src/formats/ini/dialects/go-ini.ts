import { Byte, isLineEnd, lineEnd, nextLine, skipSpace, trimEnd } from "../../../core/bytes";
import { cite } from "../../../core/diagnostic";
import type { Scalar } from "../../../core/document";
import type { Glance } from "../../glance";
import { readJoinedLines } from "../codecs/continuation";
import { readPlain } from "../codecs/plain";
import type { IniCursor } from "../cursor";
import { BASIC, type Dialect, extend, variantOf } from "../dialect";

const TRIPLE_QUOTE = '"""';
// An assignment whose own value opens with the mark.
const NEXT_KEY = /^([\w.-]+)[ \t]*=[ \t]*[`"]/;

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
function read(cursor: IniCursor, joinsLines: boolean): Scalar {
  const { bytes, source, at: start } = cursor;
  if (bytes[start] === Byte.Backtick) return readRaw(cursor, "`");
  if (source.latin1.startsWith(TRIPLE_QUOTE, start)) return readRaw(cursor, TRIPLE_QUOTE);
  const last = trimEnd(bytes, start, lineEnd(bytes, start)) - 1;
  if (joinsLines && !isLineEnd(bytes[start]) && bytes[last] === Byte.Backslash)
    return readJoinedLines(cursor, (lines) => lines.map((line) => line.trimStart()).join(""));
  const end = cursor.textEnd(start);
  const text = source.text(start, end);
  if (!/^(?:"[^"]*"|'[^']*')$/.test(text)) return readPlain(cursor, end);
  cursor.at = end;
  return cursor.quoted(text.slice(1, -1), start, end);
}

/** Marks and a last backslash are protected even where one program would take them bare. */
function spell(text: string): string[] {
  const raw = [TRIPLE_QUOTE + text + TRIPLE_QUOTE, `\`${text}\``];
  return /[#;]|\\$/.test(text) ? raw : [text, `"${text}"`, ...raw];
}

/** Quotes around a key know no escapes, and single ones are part of it. */
function readKey(cursor: IniCursor, start: number, end: number): string[] {
  const name = cursor.source.text(start, end);
  return [/^("""|"|`)(.+)\1$/.exec(name)?.[2].trim() ?? name];
}

function readHeader(cursor: IniCursor, start: number, end: number): string[] {
  const name = cursor.source.text(start, end);
  return name.split(".").includes("") ? [name] : name.split(".");
}

/** How many keys show that this is the app.ini of Gogs, or of one of its forks. */
function countForgeKeys(glance: Glance): number {
  if (!glance.hasSection("server", "repository", "database", "security")) return 0;
  const keys = glance.text.match(
    /^(?:(?:APP|BRAND)_NAME|RUN_(?:USER|MODE)|(?:ROOT|EXTERNAL)_URL|INSTALL_LOCK|DB_TYPE|SSH_(?:DOMAIN|PORT)|HTTP_(?:ADDR|PORT))[ \t]*=/gm,
  );
  return new Set(keys).size;
}

const namesGogs = ({ text }: Glance): boolean => /^BRAND_NAME|gogs/im.test(text) && !/gitea|forgejo/i.test(text);

const library: Dialect = extend(BASIC, {
  name: "go-ini",
  title: "go-ini",
  owner: "go-ini",
  summary: "Go's ini package, as in Grafana, Gitea and Gogs",
  keepsSpacing: true,
  checkedNames: ["grafana.ini"],
  likelyNames: ["grafana/*.ini", "grafana/conf/*.ini"],
  confirms: (glance) => glance.hasSection("paths", "server", "security", "auth", "analytics", "users"),
  proves: (glance) => glance.hasSection("auth.anonymous", "auth.generic_oauth", "unified_alerting", "grafana_net"),
  syntax: {
    commentMarks: ";#",
    inlineMarks: ";#",
    inlineMarkAdvice: "put the value in backticks to keep all of it",
    headers: { after: "ignored", nests: "path", read: readHeader },
    keys: { quoted: true, holdsMarks: true, read: readKey },
    delimiters: "=:",
    readValue: (cursor) => read(cursor, true),
  },
  // The key `-` numbers itself.
  meaning: { naming: { separator: "." }, listKeys: /^-$/, refersBack: /%\(/, sharesNames: true },
  style: {
    avoidsInlineComments: true,
    spellHeader: (path) => [path.join(".")],
    // A quote in the value would close one that opens the key.
    spellKey: ([name]) => [...(/^["'`]/.test(name) ? [] : [name]), `\`${name}\``],
    spellString: spell,
  },
});

export const goIni: Dialect = extend(library, {
  namesInShort: ["grafana.ini", "the app.ini of Gitea, Forgejo and Gogs"],
  variants: [
    variantOf(library, {
      owner: "Gogs",
      checkedNames: ["gogs/app.ini", "gogs/conf/app.ini", "gogs/custom/conf/app.ini"],
      likelyNames: ["app.ini"],
      confirms: (glance) => countForgeKeys(glance) > 1 && namesGogs(glance),
      proves: (glance) => countForgeKeys(glance) > 2 && namesGogs(glance),
      syntax: { inlineMarks: "" },
    }),
    // The translations of Gogs and its forks.
    variantOf(library, {
      likelyNames: ["locale_*-*.ini"],
      confirms: (glance) => glance.hasSection("auth") && glance.hasSection("form"),
      syntax: { inlineMarks: "" },
    }),
    variantOf(library, {
      owner: "Gitea",
      checkedNames: ["gitea", "forgejo"].flatMap((name) => [
        `${name}/app.ini`,
        `${name}/conf/app.ini`,
        `${name}/custom/conf/app.ini`,
      ]),
      likelyNames: ["app.ini"],
      confirms: (glance) => countForgeKeys(glance) > 1,
      proves: (glance) => countForgeKeys(glance) > 2,
      syntax: { readValue: (cursor) => read(cursor, false) },
    }),
  ],
});
