import type { ScalarKind } from "../../core/document";

export const enum Token {
  Comment,
  /** `[` of a header. Keys and a HeaderClose follow. */
  HeaderOpen,
  /** `[[` of a header. */
  ArrayHeaderOpen,
  HeaderClose,
  /** One part of a key. Consecutive parts form a dotted key. */
  Key,
  ArrayOpen,
  ArrayClose,
  InlineOpen,
  InlineClose,
  /** A one-line string whose value is the text between its quotes. */
  PlainString,
  EscapedString,
  MultilineString,
  Integer,
  Float,
  Boolean,
  OffsetDateTime,
  LocalDateTime,
  LocalDate,
  LocalTime,
  /** Text that could not be read, in place of a value, of a key or of a whole header. */
  BadValue,
  BadKey,
  BadHeader,
}

export const enum Slot {
  Kind,
  Start,
  End,
  /** The number of slots in a token. */
  Count,
}

// In the order of the tokens from Token.Integer on.
const LITERAL_KINDS: ScalarKind[] = [
  "integer",
  "float",
  "boolean",
  "datetime",
  "datetime-local",
  "date-local",
  "time-local",
];

export function literalKind(token: Token): ScalarKind {
  return LITERAL_KINDS[token - Token.Integer];
}

const SLAB_LENGTH = 1 << 17;
let slab = new Int32Array(0);
let slabUsed = 0;

/** Small arrays are cut from a shared one, since a buffer of its own costs a small file a twentieth of its time. */
export function zeros(length: number): Int32Array {
  if (length > SLAB_LENGTH / 8) return new Int32Array(length);
  if (slabUsed + length > slab.length) [slab, slabUsed] = [new Int32Array(SLAB_LENGTH), 0];
  slabUsed += length;
  return slab.subarray(slabUsed - length, slabUsed);
}

/** The tokens of a file as a flat run of kind, start and end. Even for a broken file, keys have values and brackets close. */
export class Tape {
  slots: Int32Array;
  length = 0;

  constructor(sourceLength: number) {
    // Generous, since pages that are never touched cost nothing, while growing means copying.
    this.slots = zeros(Slot.Count * ((sourceLength >> 3) + 4));
  }

  push(kind: Token, start: number, end: number): void {
    const at = this.length;
    if (at === this.slots.length) this.grow();
    const { slots } = this;
    slots[at + Slot.Kind] = kind;
    slots[at + Slot.Start] = start;
    slots[at + Slot.End] = end;
    this.length = at + Slot.Count;
  }

  /** Takes back the tokens that reach past `offset`. */
  dropFrom(offset: number): void {
    const { slots } = this;
    // An empty token there ends what came before.
    while (this.length > 0 && slots[this.length - Slot.Count + Slot.End] > offset) this.length -= Slot.Count;
  }

  /** Closes a bracket that the file leaves open, after the last token in it. */
  closeEarly(closer: Token): void {
    const end = this.slots[this.length - Slot.Count + Slot.End];
    this.push(closer, end, end);
  }

  private grow(): void {
    const larger = new Int32Array(this.slots.length * 2);
    larger.set(this.slots);
    this.slots = larger;
  }
}
