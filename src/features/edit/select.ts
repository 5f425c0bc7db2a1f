// The items that `[*]` and `[key=value]` choose.

import { cite } from "../../core/diagnostic";
import { describeKind, itemsOf, type Node, type Table } from "../../core/document";
import { Refusal } from "../../core/failure";
import type { KeyPath, Resolution, Selector, TypedPath } from "../../core/key-path";
import { formatKeyPath, resolveInherited, SELECTED } from "../../core/key-path";
import type { FileKeys } from "../../keys/file-keys";
import type { Format } from "../../syntax/format";
import { absentKey } from "../convert/reshape";
import { hasValue } from "./argument";
import { indexedTextAt } from "./item-text";

interface Searched {
  root: Table;
  format: Format;
  keys?: FileKeys;
}

/** One of the paths that a path with selectors stands for. Its key need not exist. */
export interface ChosenPath {
  path: KeyPath;
  /** Its start, up to the last item that was chosen. */
  item: KeyPath;
}

export class Selection {
  /** In file order. */
  readonly choices: ChosenPath[] = [];
  private hint: string | undefined = undefined;

  /** Unless it `splitsText`, a list that is one text to the parser is one item. */
  constructor(
    private readonly scope: Searched,
    private readonly typed: TypedPath,
    private readonly splitsText = true,
  ) {
    this.choose([], typed, 0);
  }

  /** The answer if there is no choice, or none has the key. */
  absence(): Refusal {
    const { name } = this.scope.root.source;
    const [first] = this.choices;
    const place = first && this.find(first.path);
    const help = place?.missing.length ? absentKey(name, place).help : this.hint;
    return new Refusal(`${name} has no key ${cite(formatKeyPath(this.typed))}`, help);
  }

  private choose(item: KeyPath, rest: KeyPath, depth: number): void {
    const at = rest.indexOf(SELECTED);
    if (at < 0) return void this.choices.push({ item, path: [...item, ...rest] });
    const selector = (this.typed.selectors as Selector[])[depth];
    for (const next of this.itemsAt(this.find([...item, ...rest.slice(0, at)]), selector))
      if (this.matches(next, selector)) this.choose(next, rest.slice(at + 1), depth + 1);
  }

  private itemsAt(place: Resolution, { key, value }: Selector): KeyPath[] {
    const { root, format, keys } = this.scope;
    const { nodes, found, missing } = place;
    const node = nodes[nodes.length - 1];
    const where = cite(formatKeyPath(found));
    // In INI, a key or a section that is not repeated is a list of one.
    if (missing.length > 0 || (node.kind !== "array" && format.family !== "ini")) {
      this.hint ??=
        missing.length > 0 ? absentKey(root.source.name, place).help : `${where} is ${describeKind(node)}, not a list`;
      return [];
    }
    this.hint ??= key ? `no item of ${where} has ${cite(`${formatKeyPath(key)} = ${value}`)}` : `${where} is empty`;
    const inText = this.splitsText && format.speller ? indexedTextAt(format.speller(), place, { keys }) : undefined;
    const items = inText?.spans ?? (node.kind === "array" ? node.items : undefined);
    return items?.map((_, index) => [...found, index]) ?? [found];
  }

  private matches(item: KeyPath, { key, value }: Selector): boolean {
    if (!key) return true;
    const { nodes, missing } = this.find([...item, ...key]);
    const node: Node = nodes[nodes.length - 1];
    const lines = node.kind === "array" && node.repeated ? itemsOf(node) : [node];
    return missing.length === 0 && lines.some((line) => hasValue(line, value as string));
  }

  private find(path: KeyPath): Resolution {
    return resolveInherited(this.scope.root, path, this.scope.format.naming);
  }
}

/** Whether a selector in `path` can only mean sections, which a plain INI file then keeps apart. */
export function selectsSections(path: TypedPath): boolean {
  const at = path.indexOf(SELECTED);
  return at === 1 || (at > 0 && (at < path.length - 1 || path.selectors?.[0].key !== undefined));
}
