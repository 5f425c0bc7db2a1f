import { TextWriter } from "../../core/byte-writer";
import type { Scalar } from "../../core/document";
import { type Document, isScalar, isTableArray, type Node } from "../../core/document";
import { plainText } from "../../core/scalars";
import { showBytes } from "../fitting";
import type { WriteContext } from "../format";
import { spellFlat } from "../toml/spelling";

/** The file as a flat JSON array of headers, assignments and directives, with untyped text for values. */
export function writeItems(document: Document, context: WriteContext): Buffer {
  const output = new TextWriter();
  const emit = (item: object): void => output.write(`${output.isEmpty ? "[" : ","}\n  ${JSON.stringify(item)}`);
  const textOf = (node: Node): string => {
    if (!isScalar(node)) return spellFlat(node);
    if (node.kind !== "bytes") return node.bare ?? node.text;
    context.loss(node, "JSON can't hold bytes that are not UTF-8", "with --lossy they are written as \\xHH text");
    return showBytes(node.text);
  };
  const emitNode = (path: string[], node: Node, line = node.source.line(node.keyStart)): void => {
    if (node.kind === "table") {
      const hasHeader = node.style === "header" || node.style === "implicit" || node.entries.size === 0;
      if (path.length > 0 && hasHeader) emit({ path, section: true, line });
      for (const [name, child] of node.entries) emitNode([...path, name], child);
    } else if (isTableArray(node)) {
      for (const item of node.items) emitNode(path, item);
    } else {
      emit({ path, values: node.kind === "array" ? node.items.map(textOf) : [textOf(node)], line });
    }
  };

  // Without an outline (JSON input, or a reshaped document), the data's own order stands in for the file's.
  if (!document.outline) emitNode([], document.root);
  for (const entry of document.outline ?? []) {
    const line = document.source.line(entry.start);
    if (entry.kind === "directive") emit({ directive: document.source.text(entry.start, entry.end), line });
    else if (entry.kind === "header") emit({ path: entry.path, section: true, line });
    else if (entry.kind === "assignment" && entry.ownerValues)
      emit({ path: entry.path, values: entry.ownerValues, line });
    else if (entry.kind === "assignment") emitNode(entry.path, entry.node, line);
  }
  output.write(output.isEmpty ? "[]\n" : "\n]\n");
  return output.finish();
}

export function jsonScalar(scalar: Scalar): string {
  const { kind } = scalar;
  if (kind === "string" || kind === "bytes") return JSON.stringify(scalar.text);
  return kind.startsWith("date") || kind === "time-local" ? `"${scalar.text}"` : plainText(scalar);
}

export function writeJson(root: Node, spell: (scalar: Scalar) => string): Buffer {
  const output = new TextWriter();
  const write = (node: Node, lineStart: string): void => {
    if (isScalar(node)) {
      output.write(spell(node));
      return;
    }
    const [open, close] = node.kind === "array" ? "[]" : "{}";
    const inner = `${lineStart}  `;
    let separator = open;
    for (const [name, child] of node.kind === "array" ? node.items.entries() : node.entries) {
      output.write(typeof name === "string" ? `${separator}${inner}${JSON.stringify(name)}: ` : separator + inner);
      write(child, inner);
      separator = ",";
    }
    output.write(separator === open ? open + close : lineStart + close);
  };
  write(root, "\n");
  output.write("\n");
  return output.finish();
}
