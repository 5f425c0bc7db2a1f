import { Byte, isLineEnd, isSpace, lineEnd, lineStart, nextLine, skipSpace, trimEnd } from "../../core/bytes";
import { sameData } from "../../core/compare";
import { type Definition, isDefinition, isScalar, type OutlineEntry } from "../../core/document";
import { samePath } from "../../core/key-path";
import type { Source, Span } from "../../core/source";
import type { Parsed } from "../format";
import { LineWriter, spellIndent } from "../layout";
import type { LayoutOptions } from "../options";
import { type Dialect, spellDelimiter } from "./dialect";

/** Whether two outlines have the same lines, but for spacing. */
export function sameEntries(before: Parsed["outlined"], after: Parsed["outlined"]): boolean {
  return (
    after.outline.length === before.outline.length &&
    before.outline.every((entry, index) => sameEntry(before.source, entry, after.source, after.outline[index]))
  );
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
export class IniTidier {
  private readonly bytes: Buffer;
  private readonly lines: LineWriter;
  private readonly isSpaced: boolean;
  private readonly keyIndent: string;
  private readonly continuationIndent: string | undefined;
  /** On request, and where blocks need them. Also, beside a fenced region, a key that moved left could turn the keys below it into its continuation. */
  private readonly keepsIndents: boolean;

  constructor(
    private readonly source: Source,
    private readonly dialect: Dialect,
    layout: LayoutOptions,
    fences: Span[],
  ) {
    const chosenIndent = spellIndent(layout.indent);
    this.bytes = source.padded;
    this.lines = new LineWriter(source, layout, fences);
    this.isSpaced =
      layout.delimiterSpacing === undefined ? dialect.style.spacedDelimiter : layout.delimiterSpacing !== "none";
    const { keyIndent } = dialect.style;
    const showsIndent = keyIndent !== "" && source.bytes.includes(`\n${keyIndent}`);
    this.keyIndent =
      keyIndent && (chosenIndent ?? (showsIndent ? undefined : spellIndent(layout.projectIndent?.())) ?? keyIndent);
    this.continuationIndent = chosenIndent === "" ? " " : chosenIndent;
    this.keepsIndents =
      layout.alignment === "keep" ||
      dialect.style.blockIndent !== undefined ||
      (fences.length > 0 && dialect.syntax.continuesByIndent === true);
  }

  tidy(outline: OutlineEntry[]): Buffer {
    const { lines, bytes } = this;
    let followsComment = false;
    outline.forEach((entry, index) => {
      const isTrailing = !isDefinition(entry) && lines.continuesLine(entry.start);
      if (!lines.copyIfFenced(entry.start, entry.end)) {
        // A mark that touches a value keeps touching it, since the warning for that should stay.
        if (isTrailing && (isSpace(bytes[entry.start - 1]) || outline[index - 1].kind === "header"))
          lines.commentGap(entry.start, this.dialect.style.avoidsInlineComments);
        if (!isTrailing)
          lines.startLine(
            entry.start,
            this.indentOf(entry),
            entry.kind === "header" && !entry.isInBlock && !followsComment && !this.dialect.style.compactSections,
          );
        if (entry.kind === "assignment") this.assignment(entry);
        else lines.copyLines(entry.start, this.endOf(entry));
        // The space after an empty value was not written, and a fenced comment needs it.
        const isEmpty = entry.kind === "assignment" && entry.valueStart === entry.end;
        lines.previousEnd = isEmpty ? trimEnd(bytes, entry.start, entry.end) : entry.end;
      }
      followsComment = entry.kind === "comment" && !isTrailing;
    });
    return lines.finish();
  }

  /** A space may be all that keeps a comment's final backslash from taking the next line. */
  private endOf({ start, end }: OutlineEntry): number {
    const trimmed = trimEnd(this.bytes, start, end);
    const isGuarded = this.dialect.syntax.readAfterComment && this.bytes[trimmed - 1] === Byte.Backslash;
    return isGuarded && isSpace(this.bytes[trimmed]) ? trimmed + 1 : trimmed;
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
    if (valueStart === keyEnd) return void lines.copyLines(valueStart, end);
    const markAt = skipSpace(bytes, keyEnd);
    const mark = markAt === valueStart ? " " : String.fromCharCode(bytes[markAt]);
    const delimiter = spellDelimiter(mark, this.isSpaced || mark === ":");
    const startsBelow = valueStart === end || isLineEnd(bytes[valueStart]);
    // Here the spacing decides what is a comment or a delimiter.
    const isDelicate =
      dialect.syntax.inlineMarks.includes(String.fromCharCode(bytes[keyEnd - 1])) ||
      (valueStart < end && dialect.syntax.inlineMarks.includes(String.fromCharCode(bytes[valueStart]))) ||
      (dialect.syntax.delimiters.length > 1 &&
        (bytes.subarray(start, keyEnd).includes(Byte.Colon) ||
          this.source.text(valueStart, Math.min(valueStart + 2, end)) === "//"));
    if (isDelicate || (startsBelow && dialect.style.keepsGapAfter?.({ start, end: keyEnd })))
      lines.output.copy(bytes, keyEnd, startsBelow ? trimEnd(bytes, keyEnd, valueStart) : valueStart);
    else if (startsBelow) lines.delimiter(keyEnd, trimEnd(bytes, keyEnd, valueStart), delimiter.trimEnd());
    else lines.delimiter(keyEnd, valueStart, delimiter);
    const isContinued =
      dialect.syntax.continuesByIndent && (isScalar(node) ? node.bare !== undefined : !dialect.syntax.tomlArrays);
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
