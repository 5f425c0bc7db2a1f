// Numbers, booleans and dates as INI text.

import { newBareString, type Scalar } from "../../core/document";
import { floatValue, plainText, sameScalar, shortestFloat } from "../../core/scalars";
import type { Dialect } from "./dialect";
import { inferType } from "./typing";

/** The spelling of a value that is not a string: the author's own if that keeps its type, else a plainer one that does. */
export function spellLiteral(node: Scalar, dialect: Dialect): string {
  const { bare } = node;
  if (dialect.style.keepsWords && bare !== undefined && sameScalar(node, readBare(bare, node, "", dialect)))
    return bare;
  if (node.kind === "boolean") return dialect.style.booleans[node.text === "true" ? 0 : 1];
  const plain = plainText(node);
  // To these programs a file mode is octal even without its zero, so decimal would be another mode.
  if (!dialect.meaning.hasTypes && dialect.meaning.vocabulary.octal && node.text.startsWith("0o"))
    return bare?.replace("0o", "0") ?? `0${node.text.slice(2).replaceAll("_", "")}`;
  // Without types the text is the value, and few owners know digit separators, `0o` or `0b`.
  if (!dialect.meaning.hasTypes) return bare ?? (/^(\+|0[ob])/.test(node.text) ? plain : node.text.replaceAll("_", ""));
  const value = node.kind === "float" ? floatValue(node.text) : Number.NaN;
  const spellings = [node.text, plain, ...(Number.isFinite(value) ? [shortestFloat(value)] : [])];
  return spellings.find((text) => !text.includes(" ") && sameScalar(node, readBare(text, node, "", dialect))) ?? plain;
}

/** What `text` would be, unquoted, in the place of `node`. */
export function readBare(text: string, { source, start, end }: Scalar, name: string, dialect: Dialect): Scalar {
  const read = newBareString(text, source, start, end);
  inferType(read, name, "safe", dialect.meaning.vocabulary);
  return read;
}
