import type { Node, Table } from "./document";
import { JobFailed } from "./failure";
import { MAX_DEPTH, TOO_DEEP } from "./limits";
import { quoteKey, TOML_1_1_ESCAPES, unescapeText } from "./quoting";

/** Names and array indexes, from the root. */
export type KeyPath = (string | number)[];

/** How a format matches the names that a user types. */
export interface Naming {
  /** Maps equal names to one form. `depth` counts from the root. */
  fold?: (name: string, depth: number, isSection: boolean) => string;
  /** Names that `fold` takes as equal are separate data, although the program rejects them by default. */
  keepsCaseVariants?: boolean;
}

const PART = /\s*(?:"((?:[^"\\]|\\.)*)"|'([^']*)'|([^."'[\]]*[^."'[\]\s]))\s*((?:\[\d+\])*)(\.|$)/sy;

export function parseKeyPath(text: string): KeyPath {
  const path: KeyPath = [];
  PART.lastIndex = 0;
  for (;;) {
    const match = PART.exec(text);
    const name = match && (match[1] === undefined ? (match[2] ?? match[3]) : unescapeText(match[1], TOML_1_1_ESCAPES));
    if (!match || name === undefined || name === null) {
      throw new JobFailed(
        `\`${text}\` is not a valid key`,
        `write it like server.port or bin[0].name, and quote a name with dots or brackets: 'remote."up.stream".url'`,
      );
    }
    path.push(name, ...(match[4].match(/\d+/g) ?? []).map(Number));
    if (path.length > MAX_DEPTH) throw new JobFailed(`the key's ${TOO_DEEP}`);
    if (match[5] === "") return path;
  }
}

export function formatKeyPath(path: KeyPath): string {
  return path
    .map((part, index) => (typeof part === "number" ? `[${part}]` : (index > 0 ? "." : "") + quoteKey(part)))
    .join("");
}

export function samePath(a: KeyPath, b: KeyPath): boolean {
  return a.length === b.length && a.every((step, index) => step === b[index]);
}

/** How far a path leads into a document. */
export interface Resolution {
  /** The nodes passed, starting with the root. */
  nodes: Node[];
  /** The steps taken, spelled as the document spells them. */
  found: KeyPath;
  /** The steps that lead nowhere. Empty when the key exists. */
  missing: KeyPath;
}

/** Follows `path`. With `naming` (any INI dialect), neighbouring parts also match one name that holds the dots. */
export function resolve(root: Table, path: KeyPath, naming?: Naming): Resolution {
  const follow = (here: Resolution): Resolution => {
    let best = here;
    for (const [step, child, used] of stepsFrom(here, naming)) {
      const result = follow({
        nodes: [...here.nodes, child],
        found: [...here.found, step],
        missing: here.missing.slice(used),
      });
      if (result.missing.length < best.missing.length) best = result;
      if (best.missing.length === 0) break;
    }
    return best;
  };
  return follow({ nodes: [root], found: [], missing: path });
}

function* stepsFrom(
  { nodes, found, missing }: Resolution,
  naming?: Naming,
): Generator<[string | number, Node, number]> {
  const node = nodes[nodes.length - 1];
  const first = missing[0];
  if (node.kind === "array" && typeof first === "number" && first < node.items.length)
    yield [first, node.items[first], 1];
  if (node.kind !== "table") return;
  for (let used = 1; typeof missing[used - 1] === "string" && (used === 1 || naming); used++) {
    const name = matchName(node, missing.slice(0, used).join("."), found.length, naming);
    if (name !== undefined) yield [name, node.entries.get(name) as Node, used];
  }
}

function matchName(table: Table, wanted: string, depth: number, naming?: Naming): string | undefined {
  if (table.entries.has(wanted)) return wanted;
  const fold = naming?.fold;
  if (!fold) return undefined;
  for (const [name, node] of table.entries) {
    const isSection = node.kind === "table";
    if (fold(name, depth, isSection) === fold(wanted, depth, isSection)) return name;
  }
  return undefined;
}

/** The full key of `name` in the first section that has it. */
export function findInSections(root: Table, name: string): string | undefined {
  const [section] = [...root.entries].find(([, node]) => node.kind === "table" && node.entries.has(name)) ?? [];
  return section === undefined ? undefined : formatKeyPath([section, name]);
}
