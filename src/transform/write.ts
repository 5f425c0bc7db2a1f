import { differences } from "../core/compare";
import { cite, Diagnostics, type Place } from "../core/diagnostic";
import { type Document, isScalar, topLevel, walk } from "../core/document";
import { readMark } from "../core/encoding";
import { formatKeyPath } from "../core/key-path";
import { readBackFailure } from "../core/refusal";
import { Source } from "../core/source";
import type { Format, WriteContext } from "../formats/format";

export interface WriteOptions {
  lossy?: boolean;
  isSameDialect?: boolean;
  isContinuation?: boolean;
}

/** The document as `target`, proved by reading it back. Undefined if something would be lost. */
export function writeDocument(
  document: Document,
  target: Format,
  options: WriteOptions,
  diagnostics: Diagnostics,
): Buffer | undefined {
  const errorsBefore = diagnostics.errorCount;
  const context: WriteContext = {
    diagnostics,
    isSameDialect: options.isSameDialect === true,
    isContinuation: options.isContinuation === true,
    loss(place: Place, message: string, help?: string) {
      if (options.lossy)
        diagnostics.warn("lossy-conversion", place, message, { help: help?.replace("with --lossy ", "") });
      else diagnostics.error("lossy-conversion", place, message, { help });
    },
  };
  if (target.reader && !context.isSameDialect) reportDirectives(document, target, context);
  if (document.wrapsValue && target.speller) {
    context.loss(
      topLevel(document),
      `the top level of ${target.title} must be a table`,
      "with --lossy this goes under the key `value`",
    );
  }
  const written = target.write(document, context);
  if (diagnostics.errorCount > errorsBefore) return undefined;
  // At the very start, a name's U+FEFF would be taken for a byte-order mark.
  const output = readMark(written) ? Buffer.concat([Buffer.from("\n"), written]) : written;
  readBack(document, output, target);
  return output;
}

function reportDirectives({ root, directives }: Document, target: Format, context: WriteContext): void {
  if (directives.length === 0) return;
  // Only those that are still in the tree count: `--section` may have left some behind.
  walk(root, (node) => {
    for (const remark of [...(node.above ?? []), ...(isScalar(node) ? [] : (node.footer ?? []))]) {
      if (remark === null || typeof remark === "string") continue;
      context.loss(
        remark,
        `${target.title} has no form for ${cite(remark.text)}`,
        `with --lossy it is ${target.speller ? "kept as a comment" : "left out"}`,
      );
    }
  });
}

function readBack(document: Document, output: Buffer, { reader, equivalence, holdsData }: Format): void {
  if (!reader) return;
  const source = new Source("the output", output);
  if (holdsData?.(source, document)) return;
  const diagnostics = new Diagnostics(1, () => "off");
  const read = reader.read(source, { tomlVersion: "1.0" }, diagnostics);
  if (diagnostics.errorCount > 0) throw readBackFailure(diagnostics.list()[0].message);
  const [difference] = differences(document.root, read.root, equivalence, 1);
  if (difference) throw readBackFailure(`at ${formatKeyPath(difference.path)}`);
}
