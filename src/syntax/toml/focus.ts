// The sections that an edit has no need to read. Their text stands in for their keys, so a read-back still proves them unchanged.

import { Slot, type Tape, Token } from "./tape";

/** The top-level key for that text. No file can spell half a surrogate pair. */
export const UNREAD_TEXT = "\ud800";

export class Focus {
  /** The file's last assignment is the model for new lines. */
  readonly lastValue: number;
  readonly unread: string[] = [];
  /** The section before this one was out of focus too. */
  isInRun = false;
  private readonly byFirstName = new Map<string, string[][]>();

  constructor(
    paths: string[][],
    private readonly tape: Tape,
  ) {
    for (const path of paths) this.byFirstName.set(path[0], [...(this.byFirstName.get(path[0]) ?? []), path]);
    this.lastValue = tape.length - Slot.Count;
    while (this.lastValue >= 0 && tape.slots[this.lastValue] <= Token.Key) this.lastValue -= Slot.Count;
  }

  /** A new section goes beside its relatives, so their headers count. */
  isRelative(firstName: string): boolean {
    return this.byFirstName.has(firstName);
  }

  /** Whether the section lies on the way to a key in focus, or below one. */
  covers(section: string[]): boolean {
    const paths = this.byFirstName.get(section[0]) ?? [];
    return paths.some((path) => path.every((name, depth) => depth >= section.length || name === section[depth]));
  }

  /** The last token of the section that starts with the token `header`, not counting comments. */
  lastTokenOf(header: number): number {
    const { slots, length } = this.tape;
    let last = header;
    for (let at = header + Slot.Count; at < length; at += Slot.Count) {
      if (slots[at] === Token.HeaderOpen || slots[at] === Token.ArrayHeaderOpen) break;
      if (slots[at] !== Token.Comment) last = at;
    }
    return last;
  }
}
