import { joinTrivia, passCommentsDown } from "../core/comments";
import { sameData } from "../core/compare";
import { cite, type Diagnostics, relatedAt } from "../core/diagnostic";
import {
  type Document,
  describeKind,
  isScalar,
  isTableArray,
  keyPlace,
  type Node,
  newDocument,
  newScalar,
  newTable,
  type Table,
  type Trivia,
} from "../core/document";
import { MAX_DEPTH } from "../core/limits";
import { Source } from "../core/source";
import type { Format } from "../formats/format";
import { inferArgument } from "./argument";
import { areJoinable, itemsOf, joinLists, type MergeRules, ownerExtends, textsToJoin } from "./lists";

/** Lays `layer` over `base`, or under it. Tables merge, and anything else is replaced. `base` keeps its order. */
export function mergeInto(
  base: Document,
  layer: Document,
  format: Format,
  { layerWins, lists }: MergeRules,
  diagnostics: Diagnostics,
): void {
  const { naming } = format;
  const mergeTables = (into: Table, from: Table, path: string[]): void => {
    const depth = path.length;
    const fold = (name: string, node: Node): string => naming?.fold?.(name, depth, node.kind === "table") ?? name;
    const folded = naming?.fold && new Map([...into.entries].map(([name, node]) => [fold(name, node), name]));
    for (const [ownName, node] of from.entries) {
      const name = into.entries.has(ownName) ? ownName : (folded?.get(fold(ownName, node)) ?? ownName);
      const existing = into.entries.get(name);
      if (existing?.kind === "table" && node.kind === "table") mergeTables(existing, node, [...path, name]);
      else into.entries.set(name, existing ? combine([...path, name], existing, node) : node);
    }
    combineComments(into, into, from);
    into.footer = joinTrivia(into.footer, withoutRepeats(from.footer, into.footer));
    if (into.style === "implicit" && from.style === "header") into.style = "header";
    if (into.style === "dotted") passCommentsDown(into);
  };

  const combine = (path: string[], existing: Node, added: Node): Node => {
    const name = path[path.length - 1];
    const texts = lists === "append" && isScalar(added) ? textsToJoin(format, path, existing, added) : undefined;
    if (texts && isScalar(existing)) {
      const text = texts[0].extended(texts[1]);
      return { ...existing, kind: "string", text, bare: existing.bare === undefined ? undefined : text };
    }
    if (lists === "append" && areJoinable(format, path, existing, added)) {
      const joined = joinLists(existing, added);
      if (added.kind === "array") combineComments(isTableArray(added) ? added.items[0] : joined, joined, added);
      return joined;
    }
    const [winner, loser] = layerWins ? [added, existing] : [existing, added];
    const isKept = (item: Node): boolean => itemsOf(winner).some((other) => sameData(item, other));
    if (lists === undefined && ownerExtends(format, path, loser, winner) && !itemsOf(loser).every(isKept)) {
      diagnostics.warn(
        "replaced-list",
        keyPlace(winner),
        `this replaces ${cite(name)}, where ${format.owner} would add to it`,
        {
          related: relatedAt(keyPlace(loser), "this is dropped"),
          help: "choose with --lists append or --lists replace",
        },
      );
    }
    return replace(name, existing, added);
  };

  const replace = (name: string, existing: Node, added: Node): Node => {
    const [winner, loser] = layerWins ? [added, existing] : [existing, added];
    if ((winner.kind === "table") !== (loser.kind === "table")) {
      diagnostics.warn(
        "merge-clash",
        keyPlace(winner),
        `${cite(name)} is ${describeKind(winner)} here, and replaces ${describeKind(loser)}`,
        {
          related: relatedAt(keyPlace(loser), "this is dropped"),
        },
      );
    }
    // An array of tables has no line of its own to hold comments.
    combineComments(isTableArray(winner) ? winner.items[0] : winner, existing, added, winner);
    if (winner.kind === "table" && winner.style === "dotted") passCommentsDown(winner);
    return winner;
  };

  mergeTables(base.root, layer.root, []);
  base.directives = base.directives.concat(layer.directives);
  base.inSourceOrder = false;
  base.outline = undefined;
}

/** Gives `target` the comments of a key's two layers, without saying anything twice. */
function combineComments(target: Node, first: Node, second: Node, winner = first): void {
  const trailing = winner.trailing ?? first.trailing ?? second.trailing;
  const displaced = [first.trailing, second.trailing].find((comment) => comment !== undefined && comment !== trailing);
  const own = target === first || target === second ? undefined : target.above;
  target.above = joinTrivia(first.above, withoutRepeats(second.above, first.above), displaced, own);
  if (isScalar(target) || target === winner) target.trailing = trailing;
  else target.above = joinTrivia(target.above, trailing);
}

function withoutRepeats(
  trivia: readonly Trivia[] | undefined,
  known: readonly Trivia[] | undefined,
): Trivia[] | undefined {
  const seen = new Set(known);
  const fresh = trivia?.filter((piece) => piece === null || !seen.has(piece));
  return fresh?.some((piece) => piece !== null) ? fresh.slice(fresh.findIndex((piece) => piece !== null)) : undefined;
}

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
