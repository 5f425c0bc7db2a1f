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
}

export const enum Slot {
  Kind,
  Start,
  End,
  /** The number of slots in a token. */
  Count,
}

/** The tokens of a file as a flat run of kind, start and end. Punctuation between them is implied. */
export class Tape {
  slots: Int32Array;
  length = 0;

  constructor(sourceLength: number) {
    // Generous, since pages that are never touched cost nothing, while growing means copying.
    this.slots = new Int32Array(Slot.Count * ((sourceLength >> 3) + 4));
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

  private grow(): void {
    const larger = new Int32Array(this.slots.length * 2);
    larger.set(this.slots);
    this.slots = larger;
  }
}
