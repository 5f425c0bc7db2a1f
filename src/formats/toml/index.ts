import { Diagnostics } from "../../core/diagnostic";
import { newDocument } from "../../core/document";
import { countAllocation } from "../../core/limits";
import { readBackFailure } from "../../core/refusal";
import type { Source, Span } from "../../core/source";
import type { Format, ReadOptions } from "../format";
import { fencedRegions } from "../layout";
import { TomlBuilder } from "./builder";
import { TomlParser } from "./parser";
import { tapeHoldsData } from "./same-data";
import { sameTokens } from "./same-tokens";
import { Slot, Tape, Token } from "./tape";
import { TomlTidier } from "./tidy";
import { TOML_SPELLER, writeToml } from "./writer";

/** The tape of `source`, unless it has errors. */
function parse(source: Source, options: ReadOptions, diagnostics: Diagnostics): Tape | undefined {
  const tape = new Tape(source.bytes.length);
  const errorsBefore = diagnostics.errorCount;
  new TomlParser(source, options, diagnostics, tape).parse();
  return diagnostics.errorCount === errorsBefore ? tape : undefined;
}

function commentSpans({ slots, length }: Tape): Span[] {
  const spans: Span[] = [];
  for (let at = 0; at < length; at += Slot.Count) {
    if (slots[at] !== Token.Comment) continue;
    countAllocation();
    spans.push({ start: slots[at + Slot.Start], end: slots[at + Slot.End] });
  }
  return spans;
}

export const toml: Format = {
  name: "toml",
  title: "TOML",
  summary: "TOML 1.0 and 1.1",
  fileNames: ["*.toml", "Cargo.lock", "uv.lock", "poetry.lock", "pdm.lock", "Pipfile"],
  extension: ".toml",
  utf8Only: true,
  reader: {
    check(source, options, diagnostics, observer) {
      new TomlParser(source, options, diagnostics, undefined, observer).parse();
    },
    read(source, options, diagnostics) {
      const tape = parse(source, options, diagnostics);
      return tape ? new TomlBuilder(source, tape, options).document() : newDocument(source);
    },
    comments(source, options) {
      const tape = new Tape(source.bytes.length);
      new TomlParser(source, options, new Diagnostics(0), tape).parse();
      return commentSpans(tape);
    },
  },
  write: writeToml,
  holdsData(output, document) {
    const tape = parse(output, { tomlVersion: "1.0" }, new Diagnostics(0));
    return tape !== undefined && tapeHoldsData(output, tape, document.root);
  },
  tidy(source, options, layout, diagnostics) {
    const tape = parse(source, options, diagnostics);
    if (!tape) return undefined;
    const tidied = new TomlTidier(
      source,
      tape,
      layout,
      fencedRegions(source, () => commentSpans(tape)),
    ).tidy();
    if (tidied.equals(source.bytes)) return source.bytes;
    const result = source.withBytes(tidied);
    const resultTape = parse(result, options, new Diagnostics(0));
    if (!resultTape || !sameTokens(source, tape, result, resultTape))
      throw readBackFailure("formatting changed more than layout");
    return tidied;
  },
  speller: () => TOML_SPELLER,
};
