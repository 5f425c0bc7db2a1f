import { differences, sameData } from "../../core/compare";
import { cite, Diagnostics, NO_WARNINGS, type Place } from "../../core/diagnostic";
import { type Document, isScalar, topLevel, walk } from "../../core/document";
import { applyEdits, type Edit } from "../../core/edit";
import { readMark } from "../../core/encoding";
import { readBackFailure } from "../../core/failure";
import { formatKeyPath } from "../../core/key-path";
import { Source } from "../../core/source";
import type { Input } from "../../formats/input";
import type { Format, Parsed, WriteContext } from "../../syntax/format";
import { toml } from "../../syntax/toml";

export interface WriteOptions {
  lossy?: boolean;
  isSameDialect?: boolean;
  isContinuation?: boolean;
  note?: WriteContext["note"];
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
    note: options.note,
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

/**
 * Converts a large file to TOML a part at a time, which spares the collector a huge document. Each part is read back.
 * Undefined, with nothing reported, if the file has errors or can't be taken apart: then it has to be converted whole.
 */
export function convertInParts(
  input: Input,
  lossy: boolean | undefined,
  diagnostics: Diagnostics,
  prepare?: (part: Document) => void,
): Buffer | undefined {
  const { source, format, options } = input;
  const findings = diagnostics.fork();
  const outputs: Buffer[] = [];
  const isWhole =
    input.isReadable &&
    format.parseInParts?.(source, { ...options, keeps: "data", asData: true, exporting: true }, findings, (part) => {
      prepare?.(part);
      const isContinuation = outputs.length > 0;
      const output =
        findings.errorCount === 0 ? writeDocument(part, toml, { lossy, isContinuation }, findings) : undefined;
      if (output?.length) outputs.push(output);
    });
  if (!isWhole || findings.errorCount > 0) return undefined;
  diagnostics.absorb(findings);
  return Buffer.concat(outputs);
}

// Conversion without a reprint, for a target that gives lines the same meaning.

/** Whether the text is as good as anything that would be written for it. Generated TOML is always 1.0. */
export function standsAsWritten(parsed: Parsed): boolean {
  if (parsed.format.family !== "toml") return parsed.format.speller !== undefined;
  return parsed.reparse(parsed.source.bytes, { tomlVersion: "1.0", keeps: "findings" }).isValid;
}

/** The text in a dialect that gives lines the same meaning: each line stays, with new comment marks and lists. Undefined if that fails. */
export function translateLines(parsed: Parsed, target: Format): Buffer | undefined {
  const { source, format, outlined } = parsed;
  const speller = target.speller?.();
  if (!speller || format.lineFormat === undefined || format.lineFormat !== target.lineFormat) return undefined;
  for (const respellsAll of [false, true]) {
    const edits = outlined.outline.flatMap((entry): Edit[] => {
      const own = source.text(entry.start, entry.end);
      if (entry.kind === "comment") {
        const text = own.replace(/^(?:#+|;+)/, (marks) => speller.commentMark.repeat(marks.length));
        return [{ start: entry.start, end: entry.end, text }];
      }
      if (entry.kind !== "assignment" || entry.valueStart === entry.keyEnd || (isScalar(entry.node) && !respellsAll))
        return [];
      const text = speller.value(entry.node, entry.name)?.replaceAll("\n", source.newline);
      return text === undefined ? [] : [{ start: entry.valueStart, end: entry.end, text }];
    });
    const bytes = applyEdits(source.bytes, edits);
    const result = target.parse?.(
      source.withBytes(bytes),
      { ...parsed.options, exporting: false },
      new Diagnostics(1, NO_WARNINGS),
    );
    const isSound =
      result?.isValid &&
      result.misreadCount <= parsed.misreadCount &&
      result.comments.length === parsed.comments.length;
    if (isSound && sameData(outlined.root, result.document.root)) return bytes;
  }
  return undefined;
}
