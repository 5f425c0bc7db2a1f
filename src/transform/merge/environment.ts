import type { Document, Node, Table } from "../../core/document";
import { newDocument, newScalar, newTable } from "../../core/document";
import { MAX_DEPTH } from "../../core/limits";
import { Source } from "../../core/source";
import { inferArgument } from "../argument";

/** The layer that one environment variable makes: `APP_DB__PORT` sets `db.port`, spelled as `base` spells it. */
export function environmentLayer(variable: string, prefix: string, value: string, base: Table): Document | undefined {
  const parts = variable
    .slice(prefix.length)
    .replace(/^_(?!_)/, "")
    .split("__");
  if (parts.includes("") || parts.length > MAX_DEPTH) return undefined;
  const source = Source.of("<environment>", `${variable}=${value}`);
  const keyEnd = Buffer.byteLength(variable);
  const document = newDocument(source);
  const simplify = (name: string): string => name.toLowerCase().replace(/[-. ]/g, "_");
  let table = document.root;
  let known: Node | undefined = base;
  parts.forEach((part, index) => {
    const siblings: Map<string, Node> | undefined = known?.kind === "table" ? known.entries : undefined;
    const name = siblings?.has(part)
      ? part
      : ([...(siblings?.keys() ?? [])].find((key) => simplify(key) === simplify(part)) ?? part.toLowerCase());
    known = siblings?.get(name);
    const isLast = index === parts.length - 1;
    const node = isLast
      ? inferArgument(newScalar("string", value, source, keyEnd + 1, source.bytes.length), name, known)
      : newTable("implicit", source, 0, keyEnd);
    node.keyStart = 0;
    node.keyEnd = keyEnd;
    table.entries.set(name, node);
    if (node.kind === "table") table = node;
  });
  return document;
}
