import { Diagnostics, type Place } from "../../core/diagnostic";
import type { Document } from "../../core/document";
import type { Source, Span } from "../../core/source";
import type { ReadableFormat } from "../format";
import { fencedRegions, joinSpans } from "../layout";
import type { LayoutOptions, Listener, ParseOptions } from "../options";
import { ParsedBase } from "../parsed";
import { IniBuilder } from "./builder";
import { IniCursor } from "./cursor";
import type { Dialect } from "./dialect";
import { disputedLines, formsIn } from "./forms";
import { IniParser } from "./parser";
import { NotSeparable, PartCutter } from "./parts";
import { IniTidier, sameEntries } from "./tidy";

// If the parts turn out to be linked, the file is read twice, so this is only for files where it pays.
const WORTH_PARTS = 1 << 19;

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
  return readParts(new IniCursor(source, dialect, options, diagnostics), take);
}

/** If it gives up, the cursor is after the last statement that was read whole. */
function readParts(cursor: IniCursor, take: (part: Document) => void): boolean {
  const cutter = new PartCutter(take, cursor.meaning.naming, cursor.options.partBytes);
  const builder = new IniBuilder(cursor, undefined, cutter);
  try {
    new IniParser(cursor, builder).parse();
  } catch (problem) {
    if (!(problem instanceof NotSeparable)) throw problem;
    cursor.at = cutter.headerStart;
    return false;
  }
  if (builder.lateClashes) return false;
  take(builder.finish());
  return true;
}

/** Reads for the findings alone. It lets go of each part, so that the collector never has to move a large document. */
function checkInParts(source: Source, dialect: Dialect, options: ParseOptions, diagnostics: Diagnostics): void {
  const cursor = new IniCursor(source, dialect, options, diagnostics.fork());
  cursor.dropsComments = true;
  if (readParts(cursor, () => undefined)) diagnostics.absorb(cursor.diagnostics);
  else readIni(source, dialect, { ...options, listener: listeningFrom(cursor.at, options.listener) }, diagnostics);
}

/** `listener`, deaf to what it has heard before `offset`. */
function listeningFrom(offset: number, listener: Listener = {}): Listener {
  const handlers = Object.entries(listener) as [string, (place: Place, detail: unknown) => void][];
  return Object.fromEntries(
    handlers.map(([event, handle]) => [
      event,
      (place: Place, detail: unknown) => place.start >= offset && handle(place, detail),
    ]),
  );
}

export class ParsedIni extends ParsedBase {
  /** Repeats and nesting decide an INI file's errors, so the parser builds a document whether or not it is wanted. */
  private unclaimed: Document | undefined;
  private commentSpans: Span[] | undefined;
  private shownForms: Map<string, Span> | undefined;

  constructor(
    source: Source,
    format: ReadableFormat,
    private readonly dialect: Dialect,
    options: ParseOptions,
    diagnostics: Diagnostics,
  ) {
    super(source, format, options, diagnostics);
    if (options.keeps === "findings" && source.bytes.length > (options.partBytes ?? WORTH_PARTS)) {
      this.measure(() => checkInParts(source, dialect, options, diagnostics));
      return;
    }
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
    const disputed = dialect.habits ? disputedLines(source, outline) : [];
    const start = dialect.style.trailerStart?.(source) ?? -1;
    const trailer = start < 0 ? [] : [{ start, end: source.bytes.length }];
    return new IniTidier(source, dialect, layout, joinSpans([...fencedRegions(this), ...disputed, ...trailer])).tidy(
      outline,
    );
  }

  forms(): Map<string, Span> | undefined {
    if (this.dialect.habits) this.shownForms ??= formsIn(this.source, this.outlined.outline);
    return this.shownForms;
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
