import { Diagnostics } from "../../core/diagnostic";
import { type Document, newDocument, topLevel } from "../../core/document";
import { sameScalar } from "../../core/scalars";
import type { Source, Span } from "../../core/source";
import { escapeBytes, replaceUnheld } from "../fitting";
import type { Format, ReadableFormat } from "../format";
import type { ParseOptions } from "../options";
import { ParsedBase } from "../parsed";
import { fitTomlValues } from "../toml/writer";
import { JsonParser } from "./parser";
import { taggedScalar, untag } from "./tagged";
import { jsonScalar, writeItems, writeJson } from "./writers";

class ParsedJson extends ParsedBase {
  readonly comments: Span[] = [];
  private unclaimed: Document | undefined;

  constructor(source: Source, format: ReadableFormat, options: ParseOptions, diagnostics: Diagnostics) {
    super(source, format, options, diagnostics);
    this.unclaimed = this.measure(() => this.read(diagnostics));
  }

  protected build(): Document {
    const document = this.unclaimed ?? this.read(new Diagnostics(0));
    this.unclaimed = undefined;
    return document;
  }

  private read(diagnostics: Diagnostics): Document {
    const isTagged = this.format === taggedJson;
    const errorsBefore = diagnostics.errorCount;
    const parsed = new JsonParser(this.source, diagnostics, isTagged ? 1 : 0).parse();
    const top = isTagged && diagnostics.errorCount === errorsBefore ? untag(parsed, diagnostics) : parsed;
    const document = newDocument(this.source);
    // Offsets don't give a usable order here: an object's scalars may follow its nested objects.
    document.inSourceOrder = false;
    document.wrapsValue = top.kind !== "table";
    if (top.kind === "table") document.root = top;
    else document.root.entries.set("value", top);
    return document;
  }
}

const JSON_FAMILY = { family: "json" as const, extension: ".json" };

export const json: ReadableFormat = {
  name: "json",
  title: "JSON",
  summary: "RFC 8259; integers keep every digit",
  ...JSON_FAMILY,
  parse: (source, options, diagnostics) => new ParsedJson(source, json, options, diagnostics),
  write(document, context) {
    replaceUnheld(document.root, (node) => {
      if (node.kind === "bytes") return escapeBytes(node, "JSON", context);
      if (node.kind === "float" && /inf|nan/.test(node.text)) {
        context.loss(node, `JSON has no ${node.text}`, "with --lossy it is written as text");
        node.kind = "string";
      }
      return node;
    });
    return writeJson(topLevel(document), jsonScalar);
  },
  equivalence: {
    sameScalar: (meant, read) =>
      sameScalar(meant, read) || (read.kind === "string" && jsonScalar(meant) === jsonScalar(read)),
    singleIsItem: false,
  },
};

export const taggedJson: ReadableFormat = {
  name: "tagged-json",
  title: "tagged JSON",
  summary: "toml-test's JSON, with a type on every value",
  ...JSON_FAMILY,
  parse: (source, options, diagnostics) => new ParsedJson(source, taggedJson, options, diagnostics),
  write(document, context) {
    fitTomlValues(document.root, "tagged JSON", context);
    return writeJson(topLevel(document), taggedScalar);
  },
};

export const items: Format = {
  name: "items",
  title: "items",
  summary: "output only: each header and assignment as JSON, with its line",
  ...JSON_FAMILY,
  write: writeItems,
};
