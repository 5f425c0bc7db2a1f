import { TextWriter } from "../../core/byte-writer";
import { isScalar, type Node, type Scalar } from "../../core/document";
import { plainText } from "../../core/scalars";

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
