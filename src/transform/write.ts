import { differences } from "../core/compare";
import { cite, Diagnostics, NO_WARNINGS, type Place } from "../core/diagnostic";
import { type Document, isScalar, topLevel, walk } from "../core/document";
import { readMark } from "../core/encoding";
import { readBackFailure } from "../core/failure";
import { formatKeyPath } from "../core/key-path";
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
      if (options.lossy) diagnostics.warn("lossy-conversion", place, message, help?.replace("with --lossy ", ""));
      else diagnostics.error("lossy-conversion", place, message, help);
    },
  };
  if (target.name !== "items" && !context.isSameDialect) reportDirectives(document, target, context);
  if (document.wrapsValue && target.family !== "json") {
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
    for (const piece of [...(node.above ?? []), ...(isScalar(node) ? [] : (node.footer ?? []))]) {
      if (piece === null || typeof piece === "string") continue;
      context.loss(
        piece,
        `${target.title} has no form for ${cite(piece.text)}`,
        `with --lossy it is ${target.speller ? "kept as a comment" : "left out"}`,
      );
    }
  });
}

function readBack(document: Document, output: Buffer, target: Format): void {
  const diagnostics = new Diagnostics(1, NO_WARNINGS);
  const read = target.parse?.(
    new Source("the output", output),
    { tomlVersion: "1.0", keeps: "data", asData: true },
    diagnostics,
  );
  if (!read) return;
  if (!read.isValid) throw readBackFailure(diagnostics.list()[0].message);
  if (read.holdsData?.(document.root)) return;
  const [difference] = differences(document.root, read.document.root, target.equivalence, 1);
  if (difference) throw readBackFailure(`at ${formatKeyPath(difference.path)}`);
}
