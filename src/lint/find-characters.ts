import { isAscii } from "node:buffer";
import type { Source } from "../core/source";

/** Visits each place where one of `codePoints`, all between U+0080 and U+FFFF, occurs. */
export function findCharacters(
  source: Source,
  codePoints: number[],
  visit: (start: number, end: number) => void,
): void {
  const { bytes } = source;
  if (isAscii(bytes)) return;
  let searched = 0;
  for (const codePoint of codePoints) {
    const width = codePoint < 0x800 ? 2 : 3;
    const lead = width === 2 ? 0xc0 | (codePoint >> 6) : 0xe0 | (codePoint >> 12);
    if (lead === searched) continue;
    searched = lead;
    // A search for one byte runs at the speed of memory, and these lead bytes are rare.
    for (let at = bytes.indexOf(lead); at >= 0; at = bytes.indexOf(lead, at + 1)) {
      const found =
        width === 2
          ? ((lead & 0x1f) << 6) | (bytes[at + 1] & 0x3f)
          : ((lead & 0xf) << 12) | ((bytes[at + 1] & 0x3f) << 6) | (bytes[at + 2] & 0x3f);
      if (codePoints.includes(found)) visit(at, at + width);
    }
  }
}
