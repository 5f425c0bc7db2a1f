import { Diagnostics } from "../../core/diagnostic";
import type { Document } from "../../core/document";
import type { Source, Span } from "../../core/source";
import type { ReadableFormat } from "../format";
import { fencedRegions, joinSpans } from "../layout";
import type { LayoutOptions, ParseOptions } from "../options";
import { ParsedBase } from "../parsed";
import { IniBuilder } from "./builder";
import { IniCursor } from "./cursor";
import type { Dialect } from "./dialect";
import { disputedLines, formsIn } from "./forms";
import { IniParser } from "./parser";
import { NotSeparable, PartCutter } from "./parts";
import { IniTidier, sameEntries } from "./tidy";

/** The comments are there only if `options` keep everything. */
export function readIni(
  source: Source,
  dialect: Dialect,
  options: ParseOptions,
  diagnostics: Diagnostics,
): [Document, Span[]] {
  let cursor = new IniCursor(source, dialect, options, diagnostics.fork());
  let builder = new IniBuilder(cursor);
  new IniParser(cursor, builder).parse();
  // `log.level` nests unless `log` has a value, and that may come later in the file.
  if (builder.lateClashes) {
    cursor = new IniCursor(source, dialect, { ...options, listener: undefined }, diagnostics.fork());
    builder = new IniBuilder(cursor, builder.lateClashes);
    new IniParser(cursor, builder).parse();
  }
  diagnostics.absorb(cursor.diagnostics);
  return [builder.finish(), cursor.commentSpans.sort((a, b) => a.start - b.start)];
}

export function readInParts(
  source: Source,
  dialect: Dialect,
  options: ParseOptions,
  diagnostics: Diagnostics,
  take: (part: Document) => void,
): boolean {
  const cursor = new IniCursor(source, dialect, options, diagnostics);
  const builder = new IniBuilder(cursor, undefined, new PartCutter(take, dialect.meaning.naming, options.partBytes));
  try {
    new IniParser(cursor, builder).parse();
  } catch (problem) {
    if (problem instanceof NotSeparable) return false;
    throw problem;
  }
  if (builder.lateClashes) return false;
  take(builder.finish());
  return true;
}

export class ParsedIni extends ParsedBase {
  /** Repeats and nesting decide an INI file's errors, so the parser builds a document whether or not it is wanted. */
  private unclaimed: Document | undefined;
  private commentSpans: Span[] | undefined;

  constructor(
    source: Source,
    format: ReadableFormat,
    private readonly dialect: Dialect,
    options: ParseOptions,
    diagnostics: Diagnostics,
  ) {
    super(source, format, options, diagnostics);
    const [document, comments] = this.measure(() => readIni(source, dialect, options, diagnostics));
    this.unclaimed = document;
    this.commentSpans = this.keepsEverything ? comments : undefined;
  }

  get comments(): Span[] {
    if (!this.commentSpans) this.unclaimed = this.build(true);
    return this.commentSpans as Span[];
  }

  tidy(layout: LayoutOptions): Buffer {
    const { source, dialect } = this;
    const { outline } = this.outlined;
    const disputed = dialect.style.followsFile ? disputedLines(source, outline) : [];
    return new IniTidier(source, dialect, layout, joinSpans([...fencedRegions(this), ...disputed])).tidy(outline);
  }

  forms(): Map<string, Span> | undefined {
    return this.dialect.style.followsFile ? formsIn(this.source, this.outlined.outline) : undefined;
  }

  differsOnlyInLayout(other: this): boolean {
    return sameEntries(this.outlined, other.outlined);
  }

  protected build(withOutline: boolean): Document {
    let document = this.unclaimed;
    this.unclaimed = undefined;
    if (!document || (withOutline && !document.outline)) {
      const options: ParseOptions = { ...this.options, keeps: "everything", listener: undefined };
      [document, this.commentSpans] = readIni(this.source, this.dialect, options, new Diagnostics(0));
    }
    return document;
  }
}
