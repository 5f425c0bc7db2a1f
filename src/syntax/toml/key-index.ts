import { Byte, byteTable } from "../../core/bytes";
import type { Source } from "../../core/source";
import { looseName } from "../../core/suggest";
import { keyName } from "./decode";
import { zeros } from "./tape";

/** How a key was defined, which decides what may be added to it. */
export const enum Defined {
  Value,
  InlineTable,
  ImplicitTable,
  HeaderTable,
  DottedTable,
  TableArray,
}

const enum Field {
  Hash,
  Start,
  End,
  /** `Defined` in the low three bits, and above them the number of children up to `LIST_LIMIT + 1`. */
  State,
  /** A small table's newest child. A large table's serial number. */
  Children,
  /** In a small table, the previous sibling. In a large one, that table's serial number. */
  Link,
  Count,
}

const LIST_LIMIT = 24;
const NO_SLOTS = new Int32Array(0);
const FIRST_KEY = Field.Count;
export const HASH_PRIME = 16_777_619;
// Random, so that no file can be made of keys that all collide.
export const HASH_SEED = (Math.random() * 0x3fffffff) | 0;

/** Zero for bytes that a bare key can't hold. Letters and `_` are folded, so that near-duplicates hash alike. */
export const FOLDED_KEY_BYTE = byteTable((byte) => {
  if (byte === Byte.Underscore || byte === Byte.Minus) return Byte.Minus;
  const lower = byte | 0x20;
  if (lower >= 0x61 && lower <= 0x7a) return lower;
  return byte >= Byte.Zero && byte <= Byte.Nine ? byte : 0;
});

export function foldedHash(name: Uint8Array, start: number, end: number): number {
  let hash = HASH_SEED;
  for (let at = start; at < end; at++) hash = Math.imul(hash ^ (FOLDED_KEY_BYTE[name[at]] || name[at]), HASH_PRIME);
  return hash;
}

/**
 * The tree of keys defined so far, in flat integer arrays and without strings. A key is an offset into `fields`.
 * Most tables are small and keep a linked list, which stays in cache; large ones move to a shared hash table.
 */
export class KeyIndex {
  /** Set by `findOrAdd`: a key that differs from the wanted one only in case, or in `-` and `_`. */
  similar = 0;
  private fields: Int32Array;
  private used: number = FIRST_KEY;
  private slots: Int32Array = NO_SLOTS;
  private slotsUsed = 0;
  private lastSerial = 0;
  /** Set by `probe`: the hash under which a key belongs in its slot. */
  private probedHash = 0;

  constructor(
    private readonly source: Source,
    expectedBytes: number,
  ) {
    this.fields = zeros(Field.Count * ((expectedBytes >> 4) + 8));
  }

  defined(key: number): Defined {
    return this.fields[key + Field.State] & 7;
  }

  start(key: number): number {
    return this.fields[key + Field.Start];
  }

  end(key: number): number {
    return this.fields[key + Field.End];
  }

  redefine(key: number, defined: Defined, start: number, end: number): void {
    const { fields } = this;
    fields[key + Field.State] = (fields[key + Field.State] & ~7) | defined;
    fields[key + Field.Start] = start;
    fields[key + Field.End] = end;
  }

  /** Starts the next item of an array of tables. Earlier items can never be reached again. */
  clear(table: number): void {
    this.fields[table + Field.State] &= 7;
    this.fields[table + Field.Children] = 0;
  }

  /** A table that no key leads to: the root, an inline table, or the one under a broken header. */
  detached(): number {
    return this.allocate(0, 0, 0, Defined.HeaderTable);
  }

  /** Frees a detached table and everything made since, unless the hash table may still point there. */
  release(table: number, largeTablesBefore: number): void {
    if (this.lastSerial === largeTablesBefore) this.used = table;
  }

  get largeTables(): number {
    return this.lastSerial;
  }

  /** Returns the existing key, or adds it and returns its negation. */
  findOrAdd(table: number, hash: number, start: number, end: number, defined: Defined): number {
    const count = this.fields[table + Field.State] >> 3;
    if (count > LIST_LIMIT) return this.findOrAddInLarge(table, hash, start, end, defined);
    let { fields } = this;
    const newest = fields[table + Field.Children];
    for (let key = newest; key !== 0; key = fields[key + Field.Link]) {
      if (fields[key + Field.Hash] !== hash) continue;
      if (this.hasName(key, start, end)) return key;
      this.noteIfSimilar(key, start, end);
    }
    const added = this.allocate(hash, start, end, defined);
    fields = this.fields;
    fields[added + Field.Link] = newest;
    fields[table + Field.Children] = added;
    fields[table + Field.State] += 8;
    if (count === LIST_LIMIT) this.makeLarge(table);
    return -added;
  }

  private findOrAddInLarge(table: number, hash: number, start: number, end: number, defined: Defined): number {
    const serial = this.fields[table + Field.Children];
    const slot = this.probe(serial, hash, start, end);
    if (this.slots[slot] !== 0) return this.slots[slot];
    const added = this.allocate(hash, start, end, defined);
    this.occupy(slot, added, serial);
    return -added;
  }

  private makeLarge(table: number): void {
    const { fields, similar } = this;
    const serial = ++this.lastSerial;
    if (this.slots.length === 0) this.slots = zeros(256);
    for (let key = fields[table + Field.Children]; key !== 0; ) {
      const next = fields[key + Field.Link];
      this.occupy(this.probe(serial, fields[key + Field.Hash], this.start(key), this.end(key)), key, serial);
      key = next;
    }
    fields[table + Field.Children] = serial;
    this.similar = similar;
  }

  /** The slot that holds the key, or the free one where it belongs. */
  private probe(serial: number, folded: number, start: number, end: number): number {
    const { fields, slots } = this;
    const mask = slots.length - 1;
    let hash = folded;
    let slot = firstSlot(hash, serial, mask);
    for (let key = slots[slot]; key !== 0; key = slots[slot]) {
      if (fields[key + Field.Hash] === hash && fields[key + Field.Link] === serial) {
        if (this.hasName(key, start, end)) break;
        if (hash === folded) {
          // Further spellings go under an exact hash, or thousands of them would share one chain.
          this.noteIfSimilar(key, start, end);
          hash = exactHash(keyName(this.source, start, end), folded);
          slot = firstSlot(hash, serial, mask);
          continue;
        }
      }
      slot = (slot + 1) & mask;
    }
    this.probedHash = hash;
    return slot;
  }

  private occupy(slot: number, key: number, serial: number): void {
    const { fields, slots } = this;
    fields[key + Field.Hash] = this.probedHash;
    fields[key + Field.Link] = serial;
    slots[slot] = key;
    if (++this.slotsUsed * 2 < slots.length) return;
    const larger = new Int32Array(slots.length * 4);
    const mask = larger.length - 1;
    for (let old = 0; old < slots.length; old++) {
      const moved = slots[old];
      if (moved === 0) continue;
      let free = firstSlot(fields[moved + Field.Hash], fields[moved + Field.Link], mask);
      while (larger[free] !== 0) free = (free + 1) & mask;
      larger[free] = moved;
    }
    this.slots = larger;
  }

  private allocate(hash: number, start: number, end: number, defined: Defined): number {
    const key = this.used;
    if (key === this.fields.length) {
      const larger = new Int32Array(key * 2);
      larger.set(this.fields);
      this.fields = larger;
    }
    const { fields } = this;
    fields[key + Field.Hash] = hash;
    fields[key + Field.Start] = start;
    fields[key + Field.End] = end;
    fields[key + Field.State] = defined;
    fields[key + Field.Children] = 0;
    this.used = key + Field.Count;
    return key;
  }

  private hasName(key: number, start: number, end: number): boolean {
    const bytes = this.source.padded;
    const otherStart = this.start(key);
    const otherEnd = this.end(key);
    if (otherEnd - otherStart === end - start) {
      let at = start;
      while (at < end && bytes[at] === bytes[otherStart + at - start]) at++;
      if (at === end) return true;
    }
    return keyName(this.source, start, end) === keyName(this.source, otherStart, otherEnd);
  }

  private noteIfSimilar(key: number, start: number, end: number): void {
    const other = keyName(this.source, this.start(key), this.end(key));
    if (looseName(keyName(this.source, start, end)) === looseName(other)) this.similar = key;
  }
}

function firstSlot(hash: number, serial: number, mask: number): number {
  const mixed = Math.imul(hash + Math.imul(serial, 0x632be5ab), 0x85ebca6b);
  return (mixed ^ (mixed >>> 15)) & mask;
}

function exactHash(name: string, folded: number): number {
  let hash = ~HASH_SEED;
  for (let at = 0; at < name.length; at++) hash = Math.imul(hash ^ name.charCodeAt(at), HASH_PRIME);
  return hash === folded ? ~hash : hash;
}
