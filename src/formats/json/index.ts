import type { Diagnostics } from "../../core/diagnostic";
import { type Document, newDocument, topLevel } from "../../core/document";
import { sameScalar } from "../../core/scalars";
import type { Source } from "../../core/source";
import { escapeBytes, replaceUnheld } from "../fitting";
import type { Format, Reader } from "../format";
import { fitTomlValues } from "../toml/writer";
import { writeItems } from "./items";
import { JsonParser } from "./parser";
import { taggedScalar, untag } from "./tagged";
import { jsonScalar, writeJson } from "./writer";

function jsonReader(isTagged: boolean): Reader {
  const read = (source: Source, diagnostics: Diagnostics): Document => {
    const errorsBefore = diagnostics.errorCount;
    const parsed = new JsonParser(source, diagnostics, isTagged ? 1 : 0).parse();
    const top = isTagged && diagnostics.errorCount === errorsBefore ? untag(parsed, diagnostics) : parsed;
    const document = newDocument(source);
    // Offsets don't give a usable order here: an object's scalars may follow its nested objects.
    document.inSourceOrder = false;
    document.wrapsValue = top.kind !== "table";
    if (top.kind === "table") document.root = top;
    else document.root.entries.set("value", top);
    return document;
  };
  return {
    check: (source, _options, diagnostics) => void read(source, diagnostics),
    read: (source, _options, diagnostics) => read(source, diagnostics),
    comments: () => [],
  };
}

export const json: Format = {
  name: "json",
  title: "JSON",
  summary: "RFC 8259; integers keep every digit",
  fileNames: [],
  extension: ".json",
  reader: jsonReader(false),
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

export const taggedJson: Format = {
  name: "tagged-json",
  title: "tagged JSON",
  summary: "toml-test's JSON, with a type on every value",
  fileNames: [],
  extension: ".json",
  reader: jsonReader(true),
  write(document, context) {
    fitTomlValues(document.root, "tagged JSON", context);
    return writeJson(topLevel(document), taggedScalar);
  },
};

export const items: Format = {
  name: "items",
  title: "items",
  summary: "output only: each header and assignment as JSON, with its line",
  fileNames: [],
  extension: ".json",
  write: writeItems,
};
