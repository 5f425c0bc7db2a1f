import { Diagnostics } from "../../core/diagnostic";
import type { Document, Table } from "../../core/document";
import type { Source, Span } from "../../core/source";
import type { ReadableFormat } from "../format";
import { fencedRegions } from "../layout";
import type { LayoutOptions, ParseOptions } from "../options";
import { ParsedBase } from "../parsed";
import { TomlBuilder } from "./builder";
import { TomlParser } from "./parser";
import { sameTokens, tapeHoldsData } from "./same-data";
import { Slot, Tape, Token } from "./tape";
import { TomlTidier } from "./tidy";
import { TOML_SPELLER, writeToml } from "./writer";

class ParsedToml extends ParsedBase {
  private recorded: Tape | undefined;
  private commentSpans: Span[] | undefined = undefined;

  constructor(source: Source, options: ParseOptions, diagnostics: Diagnostics) {
    super(source, toml, options, diagnostics);
    this.recorded = options.keeps === "findings" ? undefined : new Tape(source.bytes.length);
    this.measure(() => new TomlParser(source, options, diagnostics, this.recorded).parse());
  }

  get comments(): Span[] {
    if (this.commentSpans) return this.commentSpans;
    const { slots, length } = this.tape;
    this.commentSpans = [];
    for (let at = 0; at < length; at += Slot.Count) {
      if (slots[at] !== Token.Comment) continue;
      this.source.countAllocation();
      this.commentSpans.push({ start: slots[at + Slot.Start], end: slots[at + Slot.End] });
    }
    return this.commentSpans;
  }

  tidy(layout: LayoutOptions): Buffer {
    return new TomlTidier(this.source, this.tape, layout, fencedRegions(this)).tidy();
  }

  differsOnlyInLayout(other: this): boolean {
    return sameTokens(this.source, this.tape, other.source, other.tape);
  }

  holdsData(root: Table): boolean {
    return !this.options.focus && tapeHoldsData(this.source, this.tape, root);
  }

  protected build(withOutline: boolean): Document {
    return new TomlBuilder(this.source, this.tape, this.options, withOutline || !this.options.dropsComments).document(
      withOutline,
    );
  }

  private get tape(): Tape {
    if (this.recorded) return this.recorded;
    this.recorded = new Tape(this.source.bytes.length);
    new TomlParser(this.source, { ...this.options, listener: undefined }, new Diagnostics(0), this.recorded).parse();
    return this.recorded;
  }
}

export const toml: ReadableFormat = {
  name: "toml",
  family: "toml",
  title: "TOML",
  summary: "TOML 1.0 and 1.1",

  extension: ".toml",
  hasLiteralStrings: true,
  parse: (source, options, diagnostics) => new ParsedToml(source, options, diagnostics),
  write: writeToml,
  speller: () => TOML_SPELLER,
};
