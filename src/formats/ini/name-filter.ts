/**
 * A set of names that keeps only a 53-bit hash of each, so it may claim a name that it lacks, very rarely.
 * A `Set` of all the sections of a large file costs a sixth of the time to read it.
 */
export class NameFilter {
  private slots = new Float64Array(1024);
  private size = 0;

  has(name: string): boolean {
    return this.slots[this.slotOf(hashOf(name))] !== 0;
  }

  add(name: string): void {
    if (++this.size * 2 > this.slots.length) {
      const old = this.slots;
      this.slots = new Float64Array(old.length * 4);
      for (let at = 0; at < old.length; at++) if (old[at] !== 0) this.slots[this.slotOf(old[at])] = old[at];
    }
    const hash = hashOf(name);
    this.slots[this.slotOf(hash)] = hash;
  }

  /** The slot that holds `hash`, or else the free one for it. */
  private slotOf(hash: number): number {
    const { slots } = this;
    const mask = slots.length - 1;
    let slot = hash & mask;
    while (slots[slot] !== 0 && slots[slot] !== hash) slot = (slot + 1) & mask;
    return slot;
  }
}

// A seed that a file can't know, or its names could be chosen to share one slot.
const SEED = (Math.random() * 2 ** 32) | 0;

/** Never 0. */
function hashOf(name: string): number {
  let low = SEED;
  let high = ~SEED;
  for (let at = 0; at < name.length; at++) {
    const code = name.charCodeAt(at);
    low = Math.imul(low ^ code, 0x9e3779b1);
    low ^= low >>> 15;
    high = Math.imul(high ^ code, 0x85ebca6b);
    high ^= high >>> 13;
  }
  return (high >>> 12) * 2 ** 32 + (low >>> 0) + 1;
}
