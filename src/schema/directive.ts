import { Byte, isLineEnd, lineEnd, nextLine, skipSpace } from "../core/bytes";
import type { Source } from "../core/source";

/** What a `#:schema` line among the comments at the top of the file names. */
export function schemaDirective(source: Source): string | undefined {
  const bytes = source.padded;
  for (let at = skipSpace(bytes, 0); bytes[at] !== Byte.End; at = skipSpace(bytes, nextLine(bytes, at))) {
    if (bytes[at] !== Byte.Hash && bytes[at] !== Byte.Semicolon && !isLineEnd(bytes[at])) break;
    if (isLineEnd(bytes[at]) || bytes[at + 1] !== Byte.Colon) continue;
    const named = /^.:schema\s+(.*\S)/.exec(bytes.toString("utf8", at, lineEnd(bytes, at)))?.[1];
    if (named !== undefined) return named === "none" ? undefined : named;
  }
  return undefined;
}
