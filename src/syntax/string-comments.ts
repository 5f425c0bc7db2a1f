import { Byte, lineEnd, lineStart, nextLine, skipSpace, startsLine } from "../core/bytes";
import { type Diagnostics, place } from "../core/diagnostic";
import type { Source, Span } from "../core/source";

/** A multi-line string under `--string-comments`: its lines without the margin, and its notes. */
export interface AnnotatedString {
  lines: Span[];
  notes: string[];
}

/**
 * Splits the text between an opening triple quote, which ends at `start`, and the closing one at `closer`.
 * Undefined when the closer shares its line with text: such a string has no margin, and is an ordinary one.
 */
export function splitAnnotated(
  source: Source,
  start: number,
  closer: number,
  diagnostics?: Diagnostics,
): AnnotatedString | undefined {
  const bytes = source.padded;
  if (!startsLine(bytes, closer)) {
    const note = source.latin1.slice(start, closer).search(/(?<=[\r\n])(?:#|;|\/\/|[ \t]*\\\(\/\/)/);
    if (note < 0) return undefined;
    diagnostics?.warn(
      "text-outside-margin",
      place(source, start + note, lineEnd(bytes, start + note)),
      "this line stays in the value, because the string has no margin",
      "to make it a note, put the closing quotes on a line of their own",
    );
    return undefined;
  }
  const lastLine = lineStart(bytes, closer);
  const margin = closer - lastLine;
  const result: AnnotatedString = { lines: [], notes: [] };
  const openingEnd = lineEnd(bytes, start);
  if (skipSpace(bytes, start) < openingEnd) result.lines.push({ start, end: openingEnd });

  for (let line = nextLine(bytes, start); line < lastLine; line = nextLine(bytes, line)) {
    source.countAllocation();
    const first = skipSpace(bytes, line);
    const end = lineEnd(bytes, first);
    const text = source.text(first, end).trimEnd();
    const isLeftOfMargin = first - line < margin;
    if (bytes[first] === Byte.Backslash && text.startsWith("\\(//")) {
      const note = text.slice(4);
      const isClosed = note.endsWith(")") && note.split(")").length > note.split("(").length;
      result.notes.push(isClosed ? note.slice(0, -1).trimEnd() : note);
    } else if (!isLeftOfMargin || first === end) {
      result.lines.push({ start: Math.min(line + margin, end), end });
    } else if (/^(#|;|\/\/)/.test(text)) {
      result.notes.push(text.slice(text[0] === "/" ? 2 : 1));
    } else {
      diagnostics?.error(
        "text-outside-margin",
        place(source, first, end),
        "this text is left of the string's margin",
        "indent it as far as the closing quotes, or start it with # to make it a note",
      );
    }
  }
  return result;
}

export function joinLines(source: Source, lines: Span[]): string {
  return lines.map(({ start, end }) => source.text(start, end)).join("\n");
}
