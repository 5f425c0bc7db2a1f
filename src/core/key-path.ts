import type { Document } from "./document";
import { isScalar, type Node, type Table } from "./document";
import { JobFailed } from "./failure";
import { MAX_DEPTH, TOO_DEEP } from "./limits";
import { quoteKey, TOML_1_1_ESCAPES, unescapeText } from "./quoting";

/** Names and array indexes, from the root. */
export type KeyPath = (string | number)[];

/** A path as a user typed it. */
export type TypedPath = KeyPath & {
  /** Quotes around the first name say that the name ends there. */
  startsQuoted?: boolean;
  /** The places of names such as the `b` of `a[b]`. */
  bracketed?: number[];
  /** One for each `SELECTED` step. */
  selectors?: Selector[];
};

/** `[key=value]`, or with neither, `[*]`. */
export interface Selector {
  key?: KeyPath;
  value?: string;
  text: string;
}

/** How an INI dialect matches the names that a user types. */
export interface Naming {
  /** Maps equal names to one form. `depth` counts from the root. */
  fold?: (name: string, depth: number, isSection: boolean) => string;
  /** Names that `fold` takes as equal are separate data, although the program rejects them by default. */
  keepsCaseVariants?: boolean;
  /** What nests names. A typed name that holds it also finds the nested ones. */
  separator?: string;
  /** `a[b]` is the key `b` of the table `a`. Otherwise it is one name. */
  hasOffsets?: boolean;
  /** The section whose keys all others inherit. */
  inheritsFrom?: string;
  /** Whether this key means the same under any section, so that it can be named without one. Undefined if it may. */
  isGlobal?(name: string, section: string): boolean | undefined;
  /** The section and the key for a new setting, where the dots in `names` don't tell. */
  homeOf?(file: Pick<Document, "root" | "source">, names: string[]): KeyPath | undefined;
}

/** The index that `[]` stands for: the one after the last. A negative index counts from the end. */
export const NEXT_ITEM = Number.POSITIVE_INFINITY;

/** The step that a selector stands for. */
export const SELECTED = Number.NEGATIVE_INFINITY;

const QUOTED = String.raw`"((?:[^"\\]|\\.)*)"|'([^']*)'`;
const NAME = new RegExp(String.raw`\s*(?:${QUOTED}|([^."'[\]]*[^."'[\]\s]))\s*`, "sy");
const INDEX = /\[(\d+|-[1-9]\d*|[A-Za-z_][^\]="'*]*|)\]/y;
const SELECTOR = new RegExp(String.raw`\[(?:\*|([^[\]=]+)=(?:\s*(?:${QUOTED})\s*|([^"'[\]]*)))\]`, "sy");

/** Only a caller that `selects` can deal with several items at once. */
export function parseKeyPath(text: string, { selects = false } = {}): TypedPath {
  const bracketed: number[] = [];
  const selectors: Selector[] = [];
  const path = typedLike({ startsQuoted: /^\s*["']/.test(text), bracketed, selectors }, []);
  let at = 0;
  const take = (pattern: RegExp): RegExpExecArray | null => {
    pattern.lastIndex = at;
    const match = pattern.exec(text);
    if (match) at = pattern.lastIndex;
    return match;
  };
  const invalid = (): never => {
    const forms = selects
      ? `server.port, bin[0].name, bin[*].name or bin[name="a"].path`
      : "server.port or bin[0].name";
    throw new JobFailed(
      `\`${text}\` is not a valid key`,
      `write it like ${forms}, and quote a name with dots or brackets: 'remote."up.stream".url'`,
    );
  };
  const unquote = ([basic, literal, bare]: (string | undefined)[]): string =>
    (basic === undefined ? (literal ?? bare?.trim()) : unescapeText(basic, TOML_1_1_ESCAPES)) ?? invalid();
  do {
    path.push(unquote(take(NAME)?.slice(1) ?? []));
    while (text[at] === "[") {
      const index = take(INDEX)?.[1];
      if (index === undefined) {
        const [whole, key, ...value] = (selects && take(SELECTOR)) || invalid();
        selectors.push(key ? { text: whole, key: parseKeyPath(key), value: unquote(value) } : { text: whole });
        path.push(SELECTED);
      } else if (/^[A-Za-z_]/.test(index)) bracketed.push(path.push(index) - 1);
      else path.push(index === "" ? NEXT_ITEM : Number(index));
    }
    if (path.length > MAX_DEPTH) throw new JobFailed(`the key's ${TOO_DEEP}`);
  } while (text[at++] === ".");
  return at > text.length ? path : invalid();
}

/** `path`, with what is known of how `typed` was written. That stays out of sight, so that paths compare as lists. */
function typedLike({ startsQuoted, bracketed, selectors }: Omit<TypedPath, keyof KeyPath>, path: KeyPath): TypedPath {
  return Object.defineProperties(path, {
    startsQuoted: { value: startsQuoted },
    bracketed: { value: bracketed },
    selectors: { value: selectors },
  });
}

/** The names in a pattern for keys. Undefined if it has an index, since it stands for every item anyway. */
export function patternNames(pattern: string): string[] | undefined {
  const path = parseKeyPath(pattern.replaceAll("[*]", ""));
  return path.every((step) => typeof step === "string") ? (path as string[]) : undefined;
}

/** `path` with each `a[b]` as one name, in an INI dialect that has such names. */
export function withWholeNames(path: TypedPath, naming: Naming | undefined): TypedPath {
  if (!naming || naming.hasOffsets || !path.bracketed?.length) return path;
  const whole: KeyPath = [];
  for (const [at, step] of path.entries()) whole.push(path.bracketed.includes(at) ? `${whole.pop()}[${step}]` : step);
  return typedLike({ startsQuoted: path.startsQuoted, selectors: path.selectors }, whole);
}

export function formatKeyPath(path: TypedPath): string {
  let selector = 0;
  const spellIndex = (step: number): string =>
    step === SELECTED ? (path.selectors?.[selector++].text ?? "[*]") : `[${step === NEXT_ITEM ? "" : step}]`;
  return path
    .map((step, at) => (typeof step === "number" ? spellIndex(step) : (at > 0 ? "." : "") + quoteKey(step)))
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

/** Follows `path`. With `naming`, that is in INI, it also finds a key by any of its other usual spellings. */
export function resolve(root: Table, path: KeyPath, naming?: Naming): Resolution {
  const direct = followPath(root, path, naming);
  const { nodes, missing } = direct;
  if (!naming || missing.length === 0) return direct;
  // Where keys repeat, one value is a list of one.
  if (missing.length === 1 && (missing[0] === 0 || missing[0] === -1) && isScalar(nodes[nodes.length - 1]))
    return { ...direct, missing: [] };
  const { separator, isGlobal } = naming;
  if (separator !== undefined && path.some((part) => typeof part === "string" && part.includes(separator))) {
    const split = followPath(root, splitNames(path, separator), naming);
    if (split.found.length > direct.found.length) return split;
  }
  const names = path.filter((part) => typeof part === "string");
  const name = names.join(".");
  const sections = isGlobal && direct.found.length < names.length ? sectionsWith(root, name) : [];
  const section = sections.findLast((found) => isGlobal?.(name, found) ?? sections.length === 1);
  return section === undefined
    ? direct
    : resolve(root, [section, name, ...path.slice(names.length)], { ...naming, isGlobal: undefined });
}

export function splitNames(path: KeyPath, separator: string): KeyPath {
  return path.flatMap((part) => {
    const names: KeyPath = typeof part === "string" ? part.split(separator) : [part];
    return names.includes("") ? part : names;
  });
}

/** As `resolve`, for reading: a key that a section lacks may be inherited. */
export function resolveInherited(root: Table, path: KeyPath, naming?: Naming): Resolution {
  const own = resolve(root, path, naming);
  if (naming?.inheritsFrom === undefined || own.found.length !== 1 || own.missing.length === 0) return own;
  const inherited = resolve(root, [naming.inheritsFrom, ...own.missing], naming);
  return inherited.missing.length === 0 ? inherited : own;
}

/** Neighbouring parts of `path` also match one INI name that holds the dots. */
function followPath(root: Table, path: KeyPath, naming?: Naming): Resolution {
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
  if (node.kind === "array" && typeof first === "number") {
    const index = first < 0 ? node.items.length + first : first;
    if (index >= 0 && index < node.items.length) yield [index, node.items[index], 1];
  }
  if (node.kind !== "table") return;
  for (let used = 1; typeof missing[used - 1] === "string" && (used === 1 || naming); used++) {
    const name = matchName(node, missing.slice(0, used).join("."), found.length, naming);
    if (name !== undefined) yield [name, node.entries.get(name) as Node, used];
  }
}

const foldedNames = new WeakMap<Table, { size: number; names: Map<string, string> }>();

/** The name in `table` that the dialect takes as equal to `wanted`. A key comes before a section, unless `kind` is `table`. */
export function matchName(
  table: Table,
  wanted: string,
  depth: number,
  naming?: Naming,
  kind?: Node["kind"],
): string | undefined {
  if (table.entries.has(wanted)) return wanted;
  const fold = naming?.fold;
  if (!fold) return undefined;
  let known = foldedNames.get(table);
  if (known?.size !== table.entries.size) {
    known = { size: table.entries.size, names: new Map() };
    for (const [name, node] of [...table.entries].reverse())
      known.names.set(`${node.kind === "table"} ${fold(name, depth, node.kind === "table")}`, name);
    foldedNames.set(table, known);
  }
  const { names } = known;
  const find = (isSection: boolean): string | undefined => names.get(`${isSection} ${fold(wanted, depth, isSection)}`);
  return kind === "table" ? (find(true) ?? find(false)) : (find(false) ?? find(true));
}

/** The sections that have a key `name`. */
export function sectionsWith(root: Table, name: string): string[] {
  return [...root.entries].flatMap(([section, node]) =>
    node.kind === "table" && node.entries.has(name) ? section : [],
  );
}

/** Whether `text` fits `pattern`, in which `*` is any run of characters. */
export function matchesWildcards(pattern: string, text: string): boolean {
  const [first, ...others] = pattern.split("*");
  const last = others.pop();
  if (last === undefined || !text.startsWith(first)) return text === pattern;
  let at = first.length;
  for (const part of others) {
    at = text.indexOf(part, at) + part.length;
    if (at < part.length) return false;
  }
  return at <= text.length - last.length && text.endsWith(last);
}
