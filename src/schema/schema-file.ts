import { isAscii, isUtf8 } from "node:buffer";
import { type Advice, BrokenInput, Diagnostics, type Place } from "../core/diagnostic";
import { type Node, type Table, topLevel } from "../core/document";
import { json } from "../syntax/json";
import { requireDocument } from "../syntax/parsed";
import { isObject, type JsonObject, toPlain } from "./plain";

const INNER_NAME = /"\$(?:anchor|dynamicAnchor|recursiveAnchor)"|"\$?id"\s*:\s*"/g;

/** One JSON file of a schema. Its positions cost more than all the rest, so they are found only for a message. */
export class SchemaFile {
  readonly root: unknown;
  /** False if nothing below the root can have an `$id` or an anchor. */
  readonly mayNameParts: boolean = true;
  private parsed: Node | undefined = undefined;
  private tables: Map<unknown, Table> | undefined = undefined;

  constructor(
    readonly name: string,
    private readonly bytes: Buffer,
  ) {
    try {
      const text = isUtf8(bytes) ? bytes.toString(isAscii(bytes) ? "latin1" : "utf8") : "";
      this.root = JSON.parse(text);
      const isNamed = isObject(this.root) && typeof (this.root.$id ?? this.root.id) === "string";
      this.mayNameParts = (text.match(INNER_NAME)?.length ?? 0) > Number(isNamed);
    } catch {
      // Our own parser knows other encodings, and says where a fault is.
      this.root = toPlain(this.top);
    }
    if (!isObject(this.root) && typeof this.root !== "boolean")
      throw schemaError(this.top, "a schema must be an object");
  }

  get top(): Node {
    const { name, bytes } = this;
    this.parsed ??= topLevel(requireDocument(name, bytes, json, `the schema ${name} is not valid JSON`));
    return this.parsed;
  }

  /** Where a keyword's value is written. */
  nodeOf(part: JsonObject, keyword: string): Node | undefined {
    this.tables ??= pairTables(this.root, this.top, new Map());
    return this.tables.get(part)?.entries.get(keyword);
  }
}

function pairTables(value: unknown, node: Node, tables: Map<unknown, Table>): Map<unknown, Table> {
  if (node.kind === "array")
    for (const [index, item] of node.items.entries()) pairTables((value as unknown[])[index], item, tables);
  if (node.kind !== "table") return tables;
  for (const [name, child] of node.entries) pairTables((value as JsonObject)[name], child, tables);
  return tables.set(value, node);
}

export function schemaError(place: Place, message: string, advice?: Advice | string): BrokenInput {
  const diagnostics = new Diagnostics();
  diagnostics.error("invalid-schema", place, message, advice);
  return new BrokenInput(`the schema ${place.source.name} can't be used`, undefined, diagnostics);
}
