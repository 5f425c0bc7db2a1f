// What is being typed at an offset. The text there is seldom valid, and what follows it says little. So the text
// is cut off at the cursor and finished with a made-up word, and the file's own parser says what that word is.

import { Byte, byteSet, isLineEnd, lineStart, skipSpace, startsLine, trimEnd } from "../../core/bytes";
import { type KeyPath, resolve } from "../../core/key-path";
import type { Location } from "../../core/locate";
import type { Span } from "../../core/source";
import { fixErrors } from "../check/fix";
import type { CheckedFile } from "./knowledge/knowledge";

/** The span is the word that a completion replaces, without its quotes. */
export interface Caret extends Span {
  part: "header" | "key" | "value";
  /** Of the value, or of the table that the key or the header's last name belongs to. */
  path: KeyPath;
  /** The quote that is open at the cursor, and whether its closer has been typed. */
  quote?: { mark: string; isClosed: boolean };
}

type Word = Omit<Caret, "part" | "path">;

const PROBE = "cfgtoolprobe";
const ENDS_TOML_VALUE = byteSet(" \t\r\n\0=,[]{}\"'#");
const ENDS_TOML_NAME = byteSet(" \t\r\n\0=,[]{}\"'#.");
const ENDS_INI_WORD = byteSet(" \t\r\n\0=,;[]\"'#");
const FOLLOWS_STRING = byteSet(" \t\r\n\0=,.]}#");
const PRECEDES_WORD = byteSet("=,.[{");
const NOT_CLOSED = ["unclosed-array", "unclosed-table"];

/** Undefined in a comment, in a string of several lines, or where nothing can follow. */
export function cursorAt(file: CheckedFile, offset: number): Caret | undefined {
  return file.parsed.format.family === "toml" ? inToml(file, offset) : inIni(file, offset);
}

function inToml(file: CheckedFile, offset: number): Caret | undefined {
  const bytes = file.parsed.source.padded;
  const line = lineStart(bytes, offset);
  const string = stringAround(bytes, line, offset);
  const asked = (part: Caret["part"], stops: Uint8Array, ending: string): Caret | undefined => {
    const word = string ?? wordAround(bytes, offset, stops);
    const start = word.start - Number(string !== undefined);
    // The parser would take a word that directly follows another for the next item, and ask for a comma.
    if (!startsLine(bytes, start) && PRECEDES_WORD[bytes[trimEnd(bytes, line, start) - 1]] === 0) return undefined;
    const found = probe(file, start, ending, part);
    // What could not be read is located in the brackets around it.
    if (!found || (part === "value" && found.node.kind !== "string")) return undefined;
    return { ...word, part, path: part === "value" ? found.path : parentOf(found.path) };
  };
  const first = skipSpace(bytes, line);
  const closer = bytes[first + 1] === Byte.OpenBracket ? "]]" : "]";
  const asValue = (): Caret | undefined => asked("value", ENDS_TOML_VALUE, `"${PROBE}"`);
  const asName = (): Caret | undefined =>
    (bytes[first] === Byte.OpenBracket && first < offset
      ? asked("header", ENDS_TOML_NAME, PROBE + closer)
      : undefined) ?? asked("key", ENDS_TOML_NAME, `${PROBE} = 0`);
  // Below a bracket that is never closed, a line that is not indented is more likely a new statement than an item.
  const leavesBrackets =
    first === line && !string && file.findings.some(({ code, start }) => NOT_CLOSED.includes(code) && start < line);
  return leavesBrackets ? (asName() ?? asValue()) : (asValue() ?? asName());
}

function inIni(file: CheckedFile, offset: number): Caret | undefined {
  const { source, format } = file.parsed;
  const bytes = source.padded;
  const first = Math.min(skipSpace(bytes, lineStart(bytes, offset)), offset);
  const around = file.parsed.locate(offset);
  if ((around.part === "comment" || around.part === "directive") && around.start < offset) return undefined;
  const value = probe(file, offset, PROBE, "value");
  if (value) {
    const start = Math.min(Math.max(value.start, first), offset);
    const string = isQuote(bytes[start]) ? stringAround(bytes, start, offset) : undefined;
    return {
      ...(string ?? { start, end: wordAround(bytes, offset, ENDS_INI_WORD).end }),
      part: "value",
      path: value.path,
    };
  }
  const typed = source.text(first, offset);
  if (typed.startsWith("[")) {
    if (typed.includes("]")) return undefined;
    // Each dialect has its own way to nest sections, so a header is completed as a whole.
    const start = skipSpace(bytes, first + (typed.startsWith("[[") ? 2 : 1));
    let end = offset;
    while (!isLineEnd(bytes[end]) && bytes[end] !== Byte.CloseBracket) end++;
    return { start: Math.min(start, offset), end: isLineEnd(bytes[end]) ? offset : end, part: "header", path: [] };
  }
  const separator = format.naming?.separator;
  const start = first + Buffer.byteLength(typed.slice(0, separator ? typed.lastIndexOf(separator) + 1 : 0));
  const assignment = `${PROBE}${format.speller?.().delimiter}0`;
  const key = probe(file, start, assignment, "key");
  return key && { start, end: wordAround(bytes, offset, ENDS_INI_WORD).end, part: "key", path: parentOf(key.path) };
}

/** Where `ending` stands if it replaces all from `offset` on, provided that it is read as `part`. */
function probe(
  { input, parsed }: CheckedFile,
  offset: number,
  ending: string,
  part: Caret["part"],
): Location | undefined {
  const { source, format } = parsed;
  const line = lineStart(source.padded, offset);
  const locateAfter = (above: Buffer): [Location, isInDocument: boolean] => {
    const text = Buffer.concat([above, source.bytes.subarray(line, offset), Buffer.from(ending)]);
    const finished = parsed.reparse(text, { keeps: "everything" });
    const found = finished.locate(text.length - ending.length + 1);
    return [found, resolve(finished.outlined.root, found.path, format.naming).missing.length === 0];
  };
  const above = source.bytes.subarray(0, line);
  let [found, isInDocument] = locateAfter(above);
  // The keys under a broken header belong nowhere, until it is repaired.
  if (found.part === part && !isInDocument)
    [found, isInDocument] = locateAfter(fixErrors({ ...input, source: source.withBytes(above) }).text);
  return found.part === part && isInDocument ? found : undefined;
}

/** Under `[[name]]`, the path ends in an index. */
function parentOf(path: KeyPath): KeyPath {
  const lastName = path.findLastIndex((step) => typeof step === "string");
  return path.slice(0, Math.max(lastName, 0));
}

function wordAround(bytes: Buffer, offset: number, stops: Uint8Array): Word {
  let [start, end] = [offset, offset];
  while (start > 0 && stops[bytes[start - 1]] === 0) start--;
  while (stops[bytes[end]] === 0) end++;
  return { start, end };
}

/** The inside of the string that is open at `offset`, when none is at `from` on the same line. */
function stringAround(bytes: Buffer, from: number, offset: number): Word | undefined {
  for (let opener = from; opener < offset; opener++) {
    const mark = bytes[opener];
    if (!isQuote(mark)) continue;
    let closer = opener + 1;
    while (bytes[closer] !== mark && !isLineEnd(bytes[closer]))
      closer += mark === Byte.Quote && bytes[closer] === Byte.Backslash && !isLineEnd(bytes[closer + 1]) ? 2 : 1;
    if (closer >= offset) {
      // In `["a, "b"]`, the second quote opens the next string.
      const isClosed = bytes[closer] === mark && FOLLOWS_STRING[bytes[closer + 1]] === 1;
      return {
        start: opener + 1,
        end: isClosed ? closer : offset,
        quote: { mark: String.fromCharCode(mark), isClosed },
      };
    }
    opener = closer;
  }
  return undefined;
}

function isQuote(byte: number): boolean {
  return byte === Byte.Quote || byte === Byte.Apostrophe;
}
