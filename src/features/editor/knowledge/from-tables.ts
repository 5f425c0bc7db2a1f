import type { Node } from "../../../core/document";
import { describeType } from "../../../keys/check-value";
import type { FileKeys } from "../../../keys/file-keys";
import type { KeyGroup, KeySpec, ValueType } from "../../../keys/group";
import { readBoolean, readValue } from "../../../keys/typing";
import { type Choice, type Knowledge, nodeOf } from "./knowledge";

const BOOLEAN_WORDS = ["true", "false", "yes", "no"];
const MOST_NUMBERS_OFFERED = 10;

export function knowledgeFromTables({ root, isToml }: FileKeys): Knowledge {
  return new TableKnowledge(undefined, { words: [], kinds: [] }, root, isToml);
}

class TableKnowledge implements Knowledge {
  /** `entry` is the key that `type` belongs to, and `group` has the keys below it. */
  constructor(
    private readonly entry: KeySpec | undefined,
    private readonly type: ValueType,
    private readonly group: KeyGroup | undefined,
    private readonly isToml: boolean,
  ) {}

  get description(): string | undefined {
    const { entry } = this;
    return entry?.negates ? `The opposite of ${entry.negates}` : entry?.description;
  }

  get takes(): string | undefined {
    const { entry, type, isToml } = this;
    if (!entry || type.kinds.includes("any") || !(this.isScalar || this.isList)) return undefined;
    return describeType(isToml ? type : { ...type, group: undefined }, entry.table);
  }

  get isScalar(): boolean {
    return this.type.kinds.length + this.type.words.length > 0;
  }

  get isTable(): boolean {
    return this.entry === undefined || this.type.group !== undefined;
  }

  get isList(): boolean {
    return this.type.items !== undefined;
  }

  get isDeprecated(): boolean {
    return this.entry?.isOld === true;
  }

  get repeats(): boolean {
    return this.entry?.repeats === true;
  }

  choices(): Choice[] {
    if (!this.entry) return [];
    const { table } = this.entry;
    const { words, kinds, range } = this.type;
    const booleans = this.isToml
      ? [true, false]
      : BOOLEAN_WORDS.filter((word) => readBoolean(word, table) !== undefined);
    const count = range && range[1] - range[0] < MOST_NUMBERS_OFFERED ? range[1] - range[0] + 1 : 0;
    return [
      ...words,
      ...kinds.flatMap((kind): Choice["value"][] => (kind === "bool" ? booleans : (table.kinds?.[kind]?.usual ?? []))),
      ...Array.from({ length: count }, (_, step) => (range?.[0] ?? 0) + step),
    ].map((value) => ({ value }));
  }

  names(): string[] {
    return (this.group?.entries() ?? []).flatMap(({ name, isOld }) => (isOld || name.includes("*") ? [] : name));
  }

  requiredNames(): string[] {
    return this.group?.requiredNames() ?? [];
  }

  member(name: string): Knowledge | undefined {
    const entry = this.group?.find(name);
    return entry && new TableKnowledge(entry, entry.type, this.group?.inner(name), this.isToml);
  }

  item(): Knowledge | undefined {
    const { items } = this.type;
    return items && new TableKnowledge(this.entry, items, items.group?.(), this.isToml);
  }

  read(node: Node): Node {
    const { entry, type } = this;
    const text = node.kind === "table" ? undefined : (node.bare ?? (node.kind === "array" ? undefined : node.text));
    if (!entry || text === undefined) return node;
    return nodeOf(readValue(text, { ...entry, type }), node.source);
  }
}
