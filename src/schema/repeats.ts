import type { JsonObject } from "./plain";

const LONG_SPELLING = 256;

/** Finds equal items in linear time, by giving equal values the same spelling. */
export class Repeats {
  // A long spelling gets a short name, or each array around a value would spell it out again.
  private readonly namesBySpelling = new Map<string, string>();
  private readonly namesByValue = new Map<object, string>();

  /** The index of the last item that repeats an earlier one. */
  lastIn(items: unknown[]): number | undefined {
    if (items.length < 2) return undefined;
    const seen = new Set<string | number>();
    let last: number | undefined;
    items.forEach((item, index) => {
      const key = typeof item === "number" ? item : this.spell(item);
      if (seen.has(key)) last = index;
      seen.add(key);
    });
    return last;
  }

  /** Lets go of the data that was validated. */
  reset(): void {
    this.namesBySpelling.clear();
    this.namesByValue.clear();
  }

  private spell(value: unknown): string {
    if (typeof value === "string") return JSON.stringify(value);
    if (typeof value !== "object" || value === null) return String(value);
    const known = this.namesByValue.get(value);
    if (known !== undefined) return known;
    const spelling = Array.isArray(value)
      ? `[${value.map((item) => this.spell(item)).join()}]`
      : `{${Object.keys(value)
          .sort()
          .map((key) => `${JSON.stringify(key)}:${this.spell((value as JsonObject)[key])}`)
          .join()}}`;
    if (spelling.length < LONG_SPELLING) return spelling;
    const name = this.namesBySpelling.get(spelling) ?? `#${this.namesBySpelling.size}`;
    this.namesBySpelling.set(spelling, name);
    this.namesByValue.set(value, name);
    return name;
  }
}
