import { Byte, byteSet, byteTable, isLineEnd } from "../../core/bytes";
import type { Code } from "../../core/codes";
import { cite, type Diagnostics, place, relatedAt } from "../../core/diagnostic";
import { keyPlace, type Node, newList, newScalar, newTable, type Scalar } from "../../core/document";
import { MAX_DEPTH, TOO_DEEP } from "../../core/limits";
import type { Source } from "../../core/source";

const STRING_BYTE = byteTable((byte) => byte >= Byte.Space && byte !== Byte.Quote && byte !== Byte.Backslash);
const ENDS_WORD = byteSet(' \t\r\n\0,:[]{}"');
const NUMBER = /^-?(?:0|[1-9]\d*)(\.\d+)?([eE][+-]?\d+)?$/;
const ESCAPE =
  /\\(?:["\\/bfnrt]|u[dD][89abAB][\da-fA-F]{2}\\u[dD][c-fC-F][\da-fA-F]{2}|u(?![dD][89a-fA-F])[\da-fA-F]{4})/y;

/** RFC 8259. A fault inside a value is reported and passed; a fault in the structure ends the parse. */
export class JsonParser {
  private readonly bytes: Buffer;
  private readonly maxDepth: number;
  private at = 0;
  private stopped = false;

  constructor(
    private readonly source: Source,
    private readonly diagnostics: Diagnostics,
    extraDepth = 0,
  ) {
    this.bytes = source.padded;
    this.maxDepth = MAX_DEPTH + extraDepth;
  }

  parse(): Node {
    const node = this.value(0, false);
    if (!this.stopped && this.peek() !== Byte.End)
      this.stop("unexpected-text", this.at, "unexpected text after the JSON value");
    return node;
  }

  private value(depth: number, inArray: boolean): Node {
    const byte = this.peek();
    if (byte === Byte.Quote) return this.string();
    if (byte !== Byte.OpenBrace && byte !== Byte.OpenBracket) return this.word();
    if (depth > this.maxDepth) this.stop("nesting-too-deep", this.at, TOO_DEEP);
    return byte === Byte.OpenBrace ? this.object(depth + 1, inArray) : this.array(depth + 1);
  }

  // array = "[" [ value *( "," value ) ] "]"
  private array(depth: number): Node {
    const list = newList([], this.source, this.at, this.at);
    list.end = this.members(Byte.CloseBracket, () => list.items.push(this.value(depth, true)));
    if (list.items.every((item) => item.kind === "table")) for (const item of list.items) item.style = "header";
    return list;
  }

  // object = "{" [ string ":" value *( "," string ":" value ) ] "}"
  private object(depth: number, inArray: boolean): Node {
    const table = newTable(inArray ? "inline" : "implicit", this.source, this.at, this.at);
    table.end = this.members(Byte.CloseBrace, () => {
      if (this.peek() !== Byte.Quote) return this.stop("invalid-key", this.at, "expected a key in double quotes");
      const key = this.string();
      if (this.stopped) return;
      if (this.peek() !== Byte.Colon) return this.stop("missing-delimiter", this.at, "expected `:` after the key");
      this.at++;
      const node = this.value(depth, false);
      node.keyStart = key.start;
      node.keyEnd = key.end;
      const first = table.entries.get(key.text);
      if (first) {
        const related = relatedAt(keyPlace(first), "first defined here");
        this.diagnostics.warn("duplicate-key", key, `${cite(key.text)} is repeated, and only the last value counts`, {
          related,
        });
      }
      table.entries.set(key.text, node);
    });
    return table;
  }

  /** Reads comma-separated members from the opener at the cursor, and returns the end of the closer. */
  private members(closer: number, readMember: () => void): number {
    const opener = this.at++;
    for (let comma = -1, isFirst = true; !this.stopped; isFirst = false) {
      if (!isFirst) comma = this.peek() === Byte.Comma ? this.at++ : -1;
      const byte = this.peek();
      if (byte === closer) {
        if (comma >= 0)
          this.error("unexpected-text", comma, comma + 1, "JSON allows no comma after the last item", "delete it");
        return ++this.at;
      }
      if (byte === Byte.End || byte === Byte.CloseBrace || byte === Byte.CloseBracket) {
        const isArray = closer === Byte.CloseBracket;
        this.stop(
          isArray ? "unclosed-array" : "unclosed-table",
          opener,
          `this ${isArray ? "array" : "object"} is never closed`,
        );
      } else if (byte === 0x2f || byte === Byte.Hash) {
        this.stop("foreign-comment", this.at, "JSON has no comments");
      } else {
        if (!isFirst && comma < 0)
          this.error(
            "missing-comma",
            this.at,
            this.source.characterEnd(this.at),
            "a comma is missing before this",
            "add ,",
          );
        readMember();
      }
    }
    return Math.min(this.at, this.source.bytes.length);
  }

  private string(): Scalar {
    const { bytes, source, at: start } = this;
    let at = start + 1;
    let isPlain = true;
    let isValid = true;
    for (;;) {
      while (STRING_BYTE[bytes[at]] !== 0) at++;
      if (bytes[at] === Byte.Quote || isLineEnd(bytes[at])) break;
      isPlain = false;
      ESCAPE.lastIndex = at;
      if (ESCAPE.test(source.latin1)) {
        at = ESCAPE.lastIndex;
        continue;
      }
      if (isValid && bytes[at] === Byte.Backslash)
        this.error("invalid-escape", at, at + 1, "this is not a complete JSON escape", "write \\\\ for a backslash");
      else if (isValid)
        this.error(
          "control-character",
          at,
          at + 1,
          "a JSON string can't hold a control character as it is",
          "write it as an escape, such as \\t",
        );
      isValid = false;
      at++;
    }
    if (bytes[at] !== Byte.Quote) this.stop("unclosed-string", start, "this string is not closed on its line");
    this.at = this.stopped ? at : at + 1;
    const text: string =
      isPlain || !isValid || this.stopped ? source.text(start + 1, at) : JSON.parse(source.text(start, at + 1));
    return newScalar("string", text, source, start, this.at);
  }

  private word(): Scalar {
    const { bytes, source, at: start } = this;
    while (ENDS_WORD[bytes[this.at]] === 0) this.at++;
    const text = source.text(start, this.at);
    const number = NUMBER.exec(text);
    if (number) return newScalar(number[1] || number[2] ? "float" : "integer", text, source, start, this.at);
    if (text === "true" || text === "false") return newScalar("boolean", text, source, start, this.at);
    if (text === "") this.stop("missing-value", start, "a value is missing here");
    else if (/^(\/[/*]|#)/.test(text)) this.stop("foreign-comment", start, "JSON has no comments");
    else if (/^[-+.\d]/.test(text))
      this.error(
        "invalid-number",
        start,
        this.at,
        `${cite(text)} is not a JSON number`,
        "write it like 12, -0.5 or 1e3",
      );
    else if (text !== "null") this.stop("unquoted-string", start, "text must be in double quotes in JSON");
    return newScalar("null", "null", source, start, this.at);
  }

  private peek(): number {
    for (;;) {
      const byte = this.bytes[this.at];
      if (byte !== Byte.Space && byte !== Byte.LineFeed && byte !== Byte.Tab && byte !== Byte.Return) return byte;
      this.at++;
    }
  }

  private error(code: Code, start: number, end: number, message: string, help?: string): void {
    this.diagnostics.error(code, place(this.source, start, end), message, help);
  }

  private stop(code: Code, at: number, message: string): void {
    if (!this.stopped) this.error(code, at, Math.max(at, this.source.characterEnd(at)), message);
    this.stopped = true;
  }
}
