import { isAscii } from "node:buffer";
import { Byte, lineEnd, nextLine, padded } from "./bytes";
import { LONG_TEXT, reserveForText, reserveHeap } from "./limits";

export interface Span {
  start: number;
  end: number;
}

export interface Position {
  line: number;
  column: number;
}

/** How the text was stored, so that a rewrite can store it the same way. */
export interface Storage {
  encoding: string;
  hasMark: boolean;
  /** Some characters have two spellings in this encoding, and storing the text again would change them. */
  isUnstable?: boolean;
  /** The encoding is a guess that is surely wrong for some of the text. Its bytes are kept, but none can be added. */
  doubt?: "mixed" | "double-byte";
  /** The Ctrl-Z that ends the file, as DOS wrote it, and that is no part of the text. */
  endMark?: string;
}

export const PLAIN_UTF8: Storage = { encoding: "utf-8", hasMark: false };

const RECENT_WORDS = 256;
const WORTH_SHARING_WORDS = 65_536;
const BLOCK_BYTES = 256;
const ALLOCATIONS_PER_CHECK = 32_768;

/** A file's text as UTF-8 without a byte-order mark. Every offset in the program points into `bytes`. */
export class Source {
  /** `bytes` followed by zeros. Text with a NUL never reaches a parser, so a zero means the end. */
  readonly padded: Buffer;
  readonly isAscii: boolean;
  private byteString: string | undefined = undefined;
  private lineStarts: Int32Array | undefined = undefined;
  private blockCharacters: Int32Array | undefined = undefined;
  private firstNewline: string | undefined = undefined;
  private recentWords: string[] | undefined = undefined;
  private allocations = 0;
  private namesTool: boolean | undefined = undefined;

  constructor(
    readonly name: string,
    readonly bytes: Buffer,
    readonly storage: Storage = PLAIN_UTF8,
  ) {
    this.padded = padded(bytes);
    this.isAscii = isAscii(bytes);
  }

  static of(name: string, text: string): Source {
    return new Source(name, Buffer.from(text));
  }

  withBytes(bytes: Buffer): Source {
    return new Source(this.name, bytes, this.storage);
  }

  /** Call once for each long-lived object that is made from this text, so that the heap is checked now and then. */
  countAllocation(): void {
    // V8 throws away optimized code on meeting a call that it has never seen made, so this one comes early.
    if ((++this.allocations & 511) === 0) this.checkHeap();
  }

  private checkHeap(): void {
    if (this.allocations % ALLOCATIONS_PER_CHECK === 0) reserveHeap(0);
  }

  /** One character per byte, so that string and pattern searches give byte offsets. */
  get latin1(): string {
    this.byteString ??= this.bytes.toString("latin1");
    return this.byteString;
  }

  text(start: number, end: number): string {
    const bytes = this.padded;
    if (end - start > LONG_TEXT) reserveForText(this.latin1.slice(start, end));
    // Slicing a string is several times cheaper than a call into the decoder.
    if (!this.isAscii)
      for (let at = start; at < end; at++) if (bytes[at] > Byte.Delete) return bytes.toString("utf8", start, end);
    return this.latin1.slice(start, end);
  }

  /** As `text`, for names. Those recur, and one string for each saves the collector and the maps much work. */
  word(start: number, end: number): string {
    const bytes = this.padded;
    if (this.bytes.length < WORTH_SHARING_WORDS) return this.text(start, end);
    this.recentWords ??= new Array<string>(RECENT_WORDS).fill("");
    const { recentWords } = this;
    const slot =
      (bytes[start] * 31 + bytes[end - 1] * 7 + bytes[(start + end) >> 1] + (end - start) * 13) & (RECENT_WORDS - 1);
    if (!this.spells(start, end, recentWords[slot])) recentWords[slot] = this.text(start, end);
    return recentWords[slot];
  }

  /** Whether the span is exactly `text`. Always false for text that is not ASCII. */
  spells(start: number, end: number, text: string): boolean {
    if (text.length !== end - start) return false;
    const bytes = this.padded;
    for (let at = start; at < end; at++)
      if (bytes[at] > Byte.Delete || bytes[at] !== text.charCodeAt(at - start)) return false;
    return true;
  }

  /** The end of the character that starts at `offset`. */
  characterEnd(offset: number): number {
    let end = Math.min(offset + 1, this.bytes.length);
    while ((this.padded[end] & 0xc0) === 0x80) end++;
    return end;
  }

  /** False if no comment can be meant for this tool, which saves looking at each. */
  get hasToolComments(): boolean {
    this.namesTool ??= this.bytes.includes("cfgtool:");
    return this.namesTool;
  }

  /** The file's first line ending, else LF. */
  get newline(): string {
    if (this.firstNewline === undefined) {
      const end = lineEnd(this.padded, 0);
      this.firstNewline = this.bytes.toString("latin1", end, nextLine(this.padded, end)) || "\n";
    }
    return this.firstNewline;
  }

  line(offset: number): number {
    this.lineStarts ??= this.indexLines();
    let low = 0;
    let high = this.lineStarts.length - 1;
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (this.lineStarts[middle] <= offset) low = middle;
      else high = middle - 1;
    }
    return low + 1;
  }

  position(offset: number): Position {
    const line = this.line(offset);
    const start = (this.lineStarts as Int32Array)[line - 1];
    const characters =
      offset - start <= BLOCK_BYTES
        ? this.countCharacters(start, offset)
        : this.charactersBefore(offset) - this.charactersBefore(start);
    return { line, column: characters + 1 };
  }

  private countCharacters(start: number, end: number): number {
    let count = 0;
    for (let at = start; at < end; at++) if ((this.padded[at] & 0xc0) !== 0x80) count++;
    return count;
  }

  /** Counts from the nearest block, since a long line may have a finding every few bytes. */
  private charactersBefore(offset: number): number {
    this.blockCharacters ??= this.indexBlocks();
    const block = Math.min(Math.floor(offset / BLOCK_BYTES), this.blockCharacters.length - 1);
    return this.blockCharacters[block] + this.countCharacters(block * BLOCK_BYTES, offset);
  }

  private indexBlocks(): Int32Array {
    const before = new Int32Array(Math.floor(this.bytes.length / BLOCK_BYTES) + 1);
    for (let block = 1; block < before.length; block++)
      before[block] = before[block - 1] + this.countCharacters((block - 1) * BLOCK_BYTES, block * BLOCK_BYTES);
    return before;
  }

  private indexLines(): Int32Array {
    const { bytes } = this;
    const endsLine = (at: number): boolean =>
      bytes[at] === Byte.LineFeed || (bytes[at] === Byte.Return && this.padded[at + 1] !== Byte.LineFeed);
    let count = 1;
    for (let at = 0; at < bytes.length; at++) if (endsLine(at)) count++;
    const starts = new Int32Array(count);
    for (let at = 0, line = 1; at < bytes.length; at++) if (endsLine(at)) starts[line++] = at + 1;
    return starts;
  }
}
