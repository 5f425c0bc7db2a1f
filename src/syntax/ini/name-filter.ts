// A seed that a file can't know, or its names could be chosen to share one slot.
const SEED = (Math.random() * 2 ** 32) | 0;

/**
 * A set of names that keeps only a 63-bit hash of each, so it may claim a name that it lacks, very rarely.
 * A `Set` of all the sections of a large file costs a sixth of the time to read it.
 */
export class NameFilter {
  /** Pairs of the hash's halves. The first is odd, so 0 marks a free slot. */
  private slots = new Int32Array(1024);
  private size = 0;
  private first = 0;
  private second = 0;

  has(name: string): boolean {
    this.hash(name);
    return this.slots[this.slotOf(this.first, this.second)] !== 0;
  }

  add(name: string): void {
    if (++this.size * 4 > this.slots.length) {
      const old = this.slots;
      this.slots = new Int32Array(old.length * 4);
      for (let at = 0; at < old.length; at += 2) if (old[at] !== 0) this.put(old[at], old[at + 1]);
    }
    this.hash(name);
    this.put(this.first, this.second);
  }

  private put(first: number, second: number): void {
    const slot = this.slotOf(first, second);
    this.slots[slot] = first;
    this.slots[slot + 1] = second;
  }

  /** The slot that holds the hash, or else the free one for it. */
  private slotOf(first: number, second: number): number {
    const { slots } = this;
    const mask = slots.length - 2;
    let slot = first & mask;
    while (slots[slot] !== 0 && (slots[slot] !== first || slots[slot + 1] !== second)) slot = (slot + 2) & mask;
    return slot;
  }

  private hash(name: string): void {
    let first = SEED;
    let second = ~SEED;
    for (let at = 0; at < name.length; at++) {
      const code = name.charCodeAt(at);
      first = Math.imul(first ^ code, 0x9e3779b1);
      first ^= first >>> 15;
      second = Math.imul(second ^ code, 0x85ebca6b);
      second ^= second >>> 13;
    }
    this.first = first | 1;
    this.second = second;
  }
}
