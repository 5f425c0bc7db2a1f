import { Byte, isLineEnd, isSpace, lineEnd, lineStart, nextLine, skipSpace, trimEnd } from "../../core/bytes";
import { sameData } from "../../core/compare";
import { Diagnostics } from "../../core/diagnostic";
import { type Definition, isDefinition, isScalar, type OutlineEntry } from "../../core/document";
import { samePath } from "../../core/key-path";
import { readBackFailure } from "../../core/refusal";
import type { Source, Span } from "../../core/source";
import type { LayoutOptions, ReadOptions } from "../format";
import { fencedRegions, LineWriter } from "../layout";
import { type Dialect, spellDelimiter } from "./dialect";
import { readIni } from "./reader";

export function tidyIni(
  source: Source,
  dialect: Dialect,
  options: ReadOptions,
  layout: LayoutOptions,
  diagnostics: Diagnostics,
): Buffer | undefined {
  const outlineOf = (text: Source, findings: Diagnostics, commentSpans?: Span[]): OutlineEntry[] | undefined => {
    const errorsBefore = findings.errorCount;
    const { outline } = readIni(text, dialect, { ...options, outline: true }, findings, {
      needsData: false,
      commentSpans,
    });
    return findings.errorCount === errorsBefore ? outline : undefined;
  };
  const comments: Span[] = [];
  const outline = outlineOf(source, diagnostics, comments);
  if (!outline) return undefined;
  const tidied = new IniTidier(
    source,
    dialect,
    layout,
    fencedRegions(source, () => comments),
  ).tidy(outline);
  if (tidied.equals(source.bytes)) return source.bytes;
  const result = source.withBytes(tidied);
  const after = outlineOf(result, new Diagnostics(0));
  if (
    after?.length !== outline.length ||
    !outline.every((entry, index) => sameEntry(source, entry, result, after[index]))
  ) {
    throw readBackFailure("formatting changed more than layout");
  }
  return tidied;
}

function sameEntry(source: Source, before: OutlineEntry, result: Source, after: OutlineEntry): boolean {
  if (before.kind !== after.kind) return false;
  if (!isDefinition(before) || !isDefinition(after)) {
    return (
      source.text(before.start, before.end).replace(/\s+/g, "") ===
      result.text(after.start, after.end).replace(/\s+/g, "")
    );
  }
  if (!samePath(before.path, after.path)) return false;
  const [a, b] = [before.node, after.node];
  return before.kind === "header" || (sameData(a, b) && (!isScalar(a) || !isScalar(b) || a.bare === b.bare));
}

/** Prints an INI file's lines again with the dialect's spacing. Names, values and comments are copied, never respelled. */
class IniTidier {
  private readonly source: Source;
  private readonly bytes: Buffer;
  private readonly dialect: Dialect;
  private readonly lines: LineWriter;
  private readonly isSpaced: boolean;
  private readonly keyIndent: string;
  private readonly continuationIndent: string | undefined;
  /** Beside a fenced region, a key that moved left could turn the keys below it into its continuation. */
  private readonly keepsIndents: boolean;

  constructor(source: Source, dialect: Dialect, layout: LayoutOptions, fences: Span[]) {
    const chosenIndent = layout.indent === undefined ? undefined : " ".repeat(layout.indent);
    this.source = source;
    this.bytes = source.padded;
    this.dialect = dialect;
    this.lines = new LineWriter(source, layout, fences);
    this.isSpaced =
      layout.delimiterSpacing === undefined ? dialect.habits.spacedDelimiter : layout.delimiterSpacing === "space";
    this.keyIndent = dialect.habits.keyIndent && (chosenIndent ?? dialect.habits.keyIndent);
    this.continuationIndent = chosenIndent === "" ? " " : chosenIndent;
    this.keepsIndents = fences.length > 0 && dialect.continuesByIndent;
  }

  tidy(outline: OutlineEntry[]): Buffer {
    const { lines, bytes } = this;
    let followsComment = false;
    outline.forEach((entry, index) => {
      const isTrailing = !isDefinition(entry) && lines.continuesLine(entry.start);
      if (!lines.copyIfFenced(entry.start, entry.end)) {
        // A mark that touches a value keeps touching it, since the warning for that should stay.
        if (isTrailing && (isSpace(bytes[entry.start - 1]) || outline[index - 1].kind === "header"))
          lines.output.byte(Byte.Space);
        if (!isTrailing)
          lines.startLine(
            entry.start,
            this.indentOf(entry),
            entry.kind === "header" && !followsComment && this.separatesSections,
          );
        if (entry.kind === "assignment") this.assignment(entry);
        else lines.copyLines(entry.start, trimEnd(bytes, entry.start, entry.end));
        // The space after an empty value was not written, and a fenced comment needs it.
        const isEmpty = entry.kind === "assignment" && entry.valueStart === entry.end;
        lines.previousEnd = isEmpty ? trimEnd(bytes, entry.start, entry.end) : entry.end;
      }
      followsComment = entry.kind === "comment" && !isTrailing;
    });
    return lines.finish();
  }

  /** Where keys are indented, that alone sets the sections apart. */
  private get separatesSections(): boolean {
    return this.dialect.habits.keyIndent === "";
  }

  private indentOf(entry: OutlineEntry): string {
    const { bytes, source } = this;
    const own = source.text(lineStart(bytes, entry.start), entry.start);
    const isBlank = /^[ \t\f\v]*$/.test(own);
    // To some owners an indented header is a key, and has to stay one.
    if (this.keepsIndents || (entry.kind === "assignment" && bytes[entry.start] === Byte.OpenBracket))
      return isBlank ? own : "";
    if (entry.kind === "assignment") return this.keyIndent;
    return entry.kind === "comment" && own !== "" ? this.keyIndent : "";
  }

  private assignment({ start, keyEnd, valueStart, end, node }: Definition): void {
    const { bytes, lines, dialect } = this;
    lines.output.copy(bytes, start, keyEnd);
    if (valueStart === keyEnd) return;
    const mark = dialect.delimiters === " " ? " " : String.fromCharCode(bytes[skipSpace(bytes, keyEnd)]);
    const delimiter = spellDelimiter(mark, this.isSpaced || mark === ":");
    const startsBelow = valueStart === end || isLineEnd(bytes[valueStart]);
    // Here the spacing decides what is a comment, a delimiter, or a line long enough to read.
    const isDelicate =
      dialect.inlineMarks.includes(String.fromCharCode(bytes[keyEnd - 1])) ||
      (valueStart < end && dialect.inlineMarks.includes(String.fromCharCode(bytes[valueStart]))) ||
      (dialect.delimiters.length > 1 &&
        (bytes.subarray(start, keyEnd).includes(Byte.Colon) ||
          this.source.text(valueStart, Math.min(valueStart + 2, end)) === "//")) ||
      (keyEnd - start + end - valueStart + 1 < dialect.shortestLine && !isLineEnd(bytes[valueStart + 1]));
    if (isDelicate || (startsBelow && keyEnd - start + 1 < dialect.shortestLine))
      lines.output.copy(bytes, keyEnd, startsBelow ? trimEnd(bytes, keyEnd, valueStart) : valueStart);
    else lines.output.ascii(startsBelow ? delimiter.trimEnd() : delimiter);
    const isContinued =
      dialect.continuesByIndent && (isScalar(node) ? node.bare !== undefined : !dialect.values.holdsInlineTables);
    if (isContinued && !this.keepsIndents) this.continuedValue(valueStart, end, start - lineStart(bytes, start));
    else lines.copyLines(valueStart, end);
  }

  /** Copies a value whose further lines are indented, and moves them as far left as its key has moved. */
  private continuedValue(start: number, end: number, keyIndent: number): void {
    const { bytes, lines } = this;
    for (let line = start; line < end; line = nextLine(bytes, line)) {
      const first = skipSpace(bytes, line);
      const last = trimEnd(bytes, first, Math.min(lineEnd(bytes, line), end));
      if (line > start) {
        const own = this.source.text(Math.min(line + keyIndent, first), first);
        lines.breakLine(last === first || own === "" ? "" : (this.continuationIndent ?? own));
      }
      lines.output.copy(bytes, first, last);
    }
  }
}
