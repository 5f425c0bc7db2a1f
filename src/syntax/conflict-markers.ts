import { lineEnd, nextLine } from "../core/bytes";
import { type Diagnostics, place } from "../core/diagnostic";
import type { Source } from "../core/source";

const MARKER = /(<{7}|\|{7}|={7}|>{7})(?= |\r|\n|$)/y;
const NEXT_OUTER_MARKER = /^(<{7}|>{7})(?= |$)/gm;

/** Reports each merge conflict once, and steps over its second side, whose keys would all look like duplicates. */
export class ConflictMarkers {
  private isOpen = false;

  constructor(
    private readonly source: Source,
    private readonly diagnostics: Diagnostics,
  ) {}

  /** If a marker is at `at`, returns the end of the last line to pass over. Otherwise -1. */
  skip(at: number): number {
    const bytes = this.source.padded;
    if (bytes[at] !== bytes[at + 6] || (at > 0 && bytes[at - 1] > 13)) return -1;
    MARKER.lastIndex = at;
    const marker = MARKER.exec(this.source.latin1)?.[1][0];
    // A lone row of `=` is more likely a decoration.
    if (!marker || (!this.isOpen && marker !== "<" && marker !== ">")) return -1;
    const end = lineEnd(bytes, at);
    if (marker === "<" || !this.isOpen) {
      this.diagnostics.error(
        "merge-conflict",
        place(this.source, at, end),
        "a merge conflict is not resolved",
        "keep one side, and delete the <<<<<<<, ======= and >>>>>>> lines",
      );
    }
    this.isOpen = marker === "<";
    if (marker === "<" || marker === ">") return end;
    NEXT_OUTER_MARKER.lastIndex = nextLine(bytes, at);
    const next = NEXT_OUTER_MARKER.exec(this.source.latin1);
    return next?.[1][0] === ">" ? lineEnd(bytes, next.index) : end;
  }
}
