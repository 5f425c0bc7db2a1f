import { PADDING, seal } from "./bytes";

// Below this length a loop beats a call into the runtime.
const SHORT_RUN = 64;
const TEXT_BATCH = 16_384;

/** A growing output buffer. It lives outside the JavaScript heap, so large outputs don't count against it. */
export class ByteWriter {
  length = 0;
  private storage: Buffer;

  constructor(expectedLength = 1024) {
    this.storage = Buffer.allocUnsafe(expectedLength + (expectedLength >> 3) + 64);
  }

  byte(value: number): void {
    this.reserve(1);
    this.storage[this.length++] = value;
  }

  copy(from: Buffer, start: number, end: number): void {
    this.reserve(end - start);
    if (end - start > SHORT_RUN) {
      this.length += from.copy(this.storage, this.length, start, end);
      return;
    }
    const { storage } = this;
    let { length } = this;
    for (let at = start; at < end; at++) storage[length++] = from[at];
    this.length = length;
  }

  /** For short punctuation and white space. */
  ascii(text: string): void {
    this.reserve(text.length);
    for (let at = 0; at < text.length; at++) this.storage[this.length++] = text.charCodeAt(at);
  }

  text(text: string): void {
    this.reserve(text.length * 3);
    this.length += this.storage.write(text, this.length);
  }

  /** Counts the code points written since `start`. */
  widthSince(start: number): number {
    let width = 0;
    for (let at = start; at < this.length; at++) if ((this.storage[at] & 0xc0) !== 0x80) width++;
    return width;
  }

  finish(): Buffer {
    return seal(this.storage, this.length);
  }

  private reserve(extra: number): void {
    const needed = this.length + extra + PADDING;
    if (needed <= this.storage.length) return;
    const larger = Buffer.allocUnsafe(Math.max(needed, Math.ceil(this.storage.length * 1.5)));
    this.storage.copy(larger, 0, 0, this.length);
    this.storage = larger;
  }
}

/** Collects generated text, and encodes it a batch at a time. */
export class TextWriter {
  private readonly bytes = new ByteWriter();
  private batch = "";

  get isEmpty(): boolean {
    return this.bytes.length === 0 && this.batch === "";
  }

  write(text: string): void {
    this.batch += text;
    if (this.batch.length < TEXT_BATCH) return;
    this.bytes.text(this.batch);
    this.batch = "";
  }

  finish(): Buffer {
    this.bytes.text(this.batch);
    this.batch = "";
    return this.bytes.finish();
  }
}
