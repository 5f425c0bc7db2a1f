import { decode, reportDecoding } from "../core/decode";
import { BrokenInput, Diagnostics, NO_WARNINGS } from "../core/diagnostic";
import type { Document } from "../core/document";
import { type Location, locator } from "../core/locate";
import type { Source, Span } from "../core/source";
import type { Parsed, ReadableFormat } from "./format";
import type { ParseOptions } from "./options";

/** What every format's parse result shares. A subclass parses in its constructor, inside `measure`. */
export abstract class ParsedBase implements Parsed {
  isValid = true;
  misreadCount = 0;
  private built: Document | undefined = undefined;
  private find: ((offset: number) => Location) | undefined = undefined;

  constructor(
    readonly source: Source,
    readonly format: ReadableFormat,
    readonly options: ParseOptions,
    readonly diagnostics: Diagnostics,
  ) {}

  abstract get comments(): Span[];

  /** Makes a document that nothing else refers to. */
  protected abstract build(withOutline: boolean): Document;

  get document(): Document {
    this.built ??= this.build(this.keepsEverything);
    return this.built;
  }

  get outlined(): Parsed["outlined"] {
    if (!this.built?.outline) this.built = this.build(true);
    this.built.outline ??= [];
    return this.built as Parsed["outlined"];
  }

  takeDocument(): Document {
    const { document } = this;
    this.built = this.find = undefined;
    return document;
  }

  locate(offset: number): Location {
    this.find ??= locator(this.outlined, this.comments);
    return this.find(offset);
  }

  reparse(bytes: Buffer, options?: ParseOptions): Parsed {
    const all = { ...this.options, listener: undefined, ...options };
    return this.format.parse(this.source.withBytes(bytes), all, new Diagnostics(1, NO_WARNINGS));
  }

  protected get keepsEverything(): boolean {
    return (this.options.keeps ?? "everything") === "everything";
  }

  /** Runs the parser, and notes what it added to the diagnostics. */
  protected measure<Result>(parse: () => Result): Result {
    const { faultCount, misreadCount } = this.diagnostics;
    const result = parse();
    this.isValid = this.diagnostics.faultCount === faultCount;
    this.misreadCount = this.diagnostics.misreadCount - misreadCount;
    return result;
  }
}

/** The data of a file that the job itself needs, such as a schema. `problem` and `help` are for when it has errors. */
export function requireDocument(
  name: string,
  stored: Buffer,
  format: ReadableFormat,
  problem: string,
  help?: string,
): Document {
  const diagnostics = new Diagnostics(undefined, NO_WARNINGS);
  const decoded = decode(name, stored);
  const isReadable = reportDecoding(decoded, format.name === "toml" ? format.title : undefined, diagnostics);
  const parsed = isReadable ? format.parse(decoded.source, { keeps: "data" }, diagnostics) : undefined;
  if (!parsed?.isValid) throw new BrokenInput(problem, help, diagnostics);
  return parsed.takeDocument();
}
