import { Byte, skipSpace } from "../../core/bytes";
import type { Code } from "../../core/codes";
import { cite, relatedAt } from "../../core/diagnostic";
import { MAX_DEPTH, TOO_DEEP } from "../../core/limits";
import type { Cursor } from "./cursor";
import { keyName } from "./decode";
import { Defined, FOLDED_KEY_BYTE, foldedHash, HASH_PRIME, HASH_SEED, KeyIndex } from "./key-index";
import { scanString } from "./strings";
import { Token } from "./tape";

const enum Part {
  Start,
  End,
  Hash,
  Count,
}

export const enum KeyScan {
  Valid,
  /** The cursor is where the key went wrong, and nothing has been reported. */
  Invalid,
  Reported,
}

type Clash = [code: Code, problem: string, help: string];

const CLASHES = {
  key: ["duplicate-key", "is defined twice", "remove or rename one of them"],
  value: [
    "key-conflict",
    "already holds a value, so it can't also be a table",
    "rename one of them, or quote the whole dotted name",
  ],
  inline: ["key-conflict", "is an inline table, which can't be extended", "move this inside its braces"],
  headed: [
    "key-conflict",
    "has a header of its own, so a dotted key can't add to it",
    "move this key under that header",
  ],
  header: ["key-conflict", "already holds a value, so it can't have a header", "remove or rename one of them"],
  array: [
    "key-conflict",
    "can't be both a table and an array of tables",
    "use [[double brackets]] for every item of an array",
  ],
  dotted: [
    "duplicate-table",
    "was already made a table by a dotted key",
    "use dotted keys or a header for it, not both",
  ],
  table: [
    "duplicate-table",
    "is defined twice",
    "move these keys under the first header, or use [[double brackets]] for an array of tables",
  ],
} satisfies Record<string, Clash>;

// Shared by all parsers: a key is defined before the next one is scanned.
const parts = new Int32Array(Part.Count * (MAX_DEPTH + 1));

/** Scans keys, and enforces TOML's rules on what may be defined where. */
export class Definitions {
  readonly index: KeyIndex;
  /** How many levels the key last defined adds to the nesting. */
  levels = 0;
  private lastPart = 0;

  constructor(
    private readonly cursor: Cursor,
    expectedBytes: number,
  ) {
    this.index = new KeyIndex(cursor.source, expectedBytes);
  }

  // key = part *( ws "." ws part ) ws
  scanKey(depth: number): KeyScan {
    const { cursor } = this;
    const { bytes } = cursor;
    let start = cursor.at;
    for (let part = 0, level = depth + 1; ; part += Part.Count, level++) {
      let end = start;
      let hash = HASH_SEED;
      for (let byte = FOLDED_KEY_BYTE[bytes[end]]; byte !== 0; byte = FOLDED_KEY_BYTE[bytes[++end]]) {
        hash = Math.imul(hash ^ byte, HASH_PRIME);
      }
      if (end === start) {
        cursor.at = start;
        if (bytes[start] !== Byte.Quote && bytes[start] !== Byte.Apostrophe) return KeyScan.Invalid;
        if (!this.scanQuotedPart(part)) return KeyScan.Reported;
        end = cursor.at;
      } else {
        parts[part + Part.Hash] = hash;
      }
      if (level > MAX_DEPTH) {
        cursor.error("nesting-too-deep", start, end, TOO_DEEP);
        cursor.at = end;
        return KeyScan.Reported;
      }
      parts[part + Part.Start] = start;
      parts[part + Part.End] = end;
      cursor.tape?.push(Token.Key, start, end);
      const next = skipSpace(bytes, end);
      if (bytes[next] !== Byte.Dot) {
        cursor.at = next;
        this.lastPart = part;
        this.levels = level - depth;
        return KeyScan.Valid;
      }
      start = skipSpace(bytes, next + 1);
    }
  }

  /** Defines the scanned key as a value in `table`. */
  defineValue(table: number, defined: Defined): void {
    const { index, lastPart } = this;
    let parent = table;
    for (let part = 0; part < lastPart; part += Part.Count) {
      const found = this.findOrAdd(parent, part, Defined.DottedTable);
      parent = Math.abs(found);
      if (found < 0 || index.defined(found) === Defined.DottedTable) continue;
      if (index.defined(found) !== Defined.ImplicitTable) {
        this.reportClosed(found, part);
        return;
      }
      index.redefine(found, Defined.DottedTable, parts[part + Part.Start], parts[part + Part.End]);
    }
    const existing = this.findOrAdd(parent, lastPart, defined);
    if (existing > 0) this.reportAt(existing, lastPart, CLASHES.key);
  }

  /** Defines the scanned key as a header, and returns the table that its keys go to. */
  defineTable(root: number, isArray: boolean): number {
    const { index, lastPart } = this;
    let parent = root;
    for (let part = 0; part < lastPart; part += Part.Count) {
      const found = this.findOrAdd(parent, part, Defined.ImplicitTable);
      parent = Math.abs(found);
      if (index.defined(parent) === Defined.TableArray) this.levels++;
      if (index.defined(parent) > Defined.InlineTable) continue;
      this.reportClosed(found, part);
      return index.detached();
    }
    if (isArray) this.levels++;
    if (this.levels > MAX_DEPTH)
      this.cursor.error("nesting-too-deep", parts[Part.Start], parts[lastPart + Part.End], TOO_DEEP);
    const found = this.findOrAdd(parent, lastPart, isArray ? Defined.TableArray : Defined.HeaderTable);
    if (found < 0) return -found;
    const before = index.defined(found);
    if (isArray && before === Defined.TableArray) {
      index.clear(found);
    } else if (!isArray && before === Defined.ImplicitTable) {
      index.redefine(found, Defined.HeaderTable, parts[Part.Start], parts[lastPart + Part.End]);
    } else {
      this.reportRedefinedTable(found, isArray);
      return index.detached();
    }
    return found;
  }

  private findOrAdd(table: number, part: number, defined: Defined): number {
    const { index, cursor } = this;
    const start = parts[part + Part.Start];
    const end = parts[part + Part.End];
    const found = index.findOrAdd(table, parts[part + Part.Hash], start, end, defined);
    if (index.similar !== 0) {
      if (found < 0)
        cursor.listener.similarKey?.(
          cursor.place(start, end),
          cursor.place(index.start(index.similar), index.end(index.similar)),
        );
      index.similar = 0;
    }
    return found;
  }

  private scanQuotedPart(part: number): boolean {
    const { cursor } = this;
    const start = cursor.at;
    const kind = scanString(cursor);
    if (kind === Token.MultilineString) {
      cursor.error(
        "invalid-key",
        start,
        start + 3,
        "a multi-line string can't be a key",
        "for a comment, start each line with #",
      );
    }
    if (kind === Token.PlainString) {
      parts[part + Part.Hash] = foldedHash(cursor.bytes, start + 1, cursor.at - 1);
    } else if (kind === Token.EscapedString) {
      const name = Buffer.from(keyName(cursor.source, start, cursor.at));
      parts[part + Part.Hash] = foldedHash(name, 0, name.length);
    }
    return kind === Token.PlainString || kind === Token.EscapedString;
  }

  /** A dotted key or a header can't go through `key`. */
  private reportClosed(key: number, part: number): void {
    const defined = this.index.defined(key);
    const clash = defined === Defined.Value ? "value" : defined === Defined.InlineTable ? "inline" : "headed";
    this.reportAt(key, part, CLASHES[clash]);
  }

  private reportRedefinedTable(key: number, isArray: boolean): void {
    const defined = this.index.defined(key);
    let clash: Clash = defined === Defined.DottedTable ? CLASHES.dotted : CLASHES.table;
    if (isArray || defined === Defined.TableArray) clash = CLASHES.array;
    this.reportAt(key, this.lastPart, defined <= Defined.InlineTable ? CLASHES.header : clash);
  }

  private reportAt(first: number, part: number, [code, problem, help]: Clash): void {
    const { cursor, index } = this;
    const [start, end] = [parts[Part.Start], parts[part + Part.End]];
    const related = relatedAt(cursor.place(index.start(first), index.end(first)), "first defined here");
    cursor.error(code, start, end, `${cite(cursor.source.text(start, end))} ${problem}`, { related, help });
  }
}
