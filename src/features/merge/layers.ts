// Lays files and variables over a text, each brought into its format first.

import { hoistComments } from "../../core/comments";
import { EXACT, sameData } from "../../core/compare";
import { Diagnostics, NO_WARNINGS } from "../../core/diagnostic";
import type { Document } from "../../core/document";
import { inPlaceOf, type Node, newDocument, newScalar, newTable, type Table } from "../../core/document";
import { resolve } from "../../core/key-path";
import { MAX_DEPTH } from "../../core/limits";
import { Source } from "../../core/source";
import { keysFor } from "../../formats/registry";
import type { Parsed, Speller } from "../../syntax/format";
import { writeDocument } from "../convert/write";
import { applyOperations } from "../edit/apply";
import { inferArgument } from "../edit/argument";
import { Editor } from "../edit/editor";
import { replaceList } from "../edit/lists";
import { NO_CHANGE } from "../edit/steps";
import type { Adopted } from "./overlay";
import { overlay } from "./overlay";
import type { MergeRules } from "./plan";
import { planMerge } from "./plan";

/** A file or a variable. Each use of its data changes that, so `read` gives it afresh. */
export interface Layer {
  read(): Document;
  rules: MergeRules;
  parsed?: Parsed;
}

/** The text of `base` with the layers laid over it. Undefined if there are errors. */
export function layOver(base: Parsed, layers: Layer[], lossy: boolean | undefined): Parsed | undefined {
  const { diagnostics } = base;
  let result = base;
  for (const [index, { read, rules, parsed }] of layers.entries()) {
    let adopted = parsed && adoptText(base, parsed);
    if (!adopted) {
      const document = read();
      const winners = rules.layerWins ? layers.slice(index + 1).flatMap((later) => later.parsed ?? []) : [result];
      for (const winner of rules.lists === "append" ? [] : winners) dropOverridden(document.root, winner.document.root);
      result = replaceLists(result, document, rules);
      adopted = adoptData(base, document, lossy, diagnostics);
    }
    if (adopted && diagnostics.errorCount === 0) result = overlay(result, adopted, rules);
  }

  return diagnostics.errorCount === 0 ? result : undefined;
}

/** `own` as a layer for `base`, if its text means the same there. */
export function adoptText(base: Parsed, own: Parsed): Adopted | undefined {
  if (own.format.name !== base.format.name) return undefined;
  // TOML 1.1 syntax would spoil the base for the programs that read it today.
  const parsed = parseLike(base, own.source);
  return parsed.isValid && sameData(own.document.root, parsed.document.root)
    ? { parsed, isConverted: false }
    : undefined;
}

/** `document`, which is used up, as a layer for `base`. Undefined if something would be lost. */
export function adoptData(
  base: Parsed,
  document: Document,
  lossy: boolean | undefined,
  diagnostics: Diagnostics,
): Adopted | undefined {
  const speller = base.format.speller?.();
  if (speller?.asBare) leaveBare(document.root, speller);
  const text = writeDocument(document, base.format, { lossy }, diagnostics);
  return text && { parsed: parseLike(base, new Source(document.source.name, text)), isConverted: true };
}

function parseLike({ format, options }: Parsed, source: Source): Parsed {
  return format.parse(source, { ...options, tomlVersion: "1.0", exporting: false }, new Diagnostics(1, NO_WARNINGS));
}

/** Where a file has no quotes, the text "80" is written 80. */
function leaveBare(table: Table, speller: Speller): void {
  for (const [name, node] of table.entries) {
    if (node.kind === "table") leaveBare(node, speller);
    const bare = node.kind === "string" ? speller.asBare?.(node.text, name) : undefined;
    if (bare)
      table.entries.set(name, inPlaceOf(node, { ...bare, source: node.source, start: node.start, end: node.end }));
  }
}

/** Drops the values of `table` that `winner` replaces anyway, so that they can't count as losses. Commented ones stay. */
export function dropOverridden(table: Table, winner: Node): void {
  if (winner.kind !== "table") return;
  for (const [name, node] of table.entries) {
    const other = winner.entries.get(name);
    if (other && node.kind === "table") dropOverridden(node, other);
    else if (other && !node.above && node.trailing === undefined) table.entries.delete(name);
  }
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

/** Gives the lists of `layer` the forms of those that they replace in `base`, which its writer alone could not know. */
function replaceLists(base: Parsed, layer: Document, rules: MergeRules): Parsed {
  if (base.format.family !== "ini") return base;
  const editor = new Editor(base, keysFor(base.format, base.source.name));
  const plans = planMerge(base.outlined, layer.root, base.format, rules).flatMap((pair) => {
    const attempts = pair.action === "replace" ? [...replaceList(editor, pair.place, pair.node)] : [];
    return attempts.length > 0 ? { pair, attempts } : [];
  });
  if (plans.length === 0) return base;
  // If none of them reads back, the writer's own form is next.
  const result = applyOperations(
    base,
    plans.map(({ attempts }) => ({ attempts: [...attempts, { edits: [] }], failure: NO_CHANGE.failure })),
  );
  for (const { pair, attempts } of plans) {
    const written = resolve(result.outlined.root, pair.place.found).nodes.at(-1) as Node;
    if (
      !attempts.some(({ changes }) =>
        sameData(changes?.[0].value as Node, written, { ...(base.format.equivalence ?? EXACT), singleIsItem: true }),
      )
    )
      continue;
    // It stays in the layer only to bring its comments.
    hoistComments(pair.node);
    if (!pair.node.above?.some(Boolean) && pair.node.trailing === undefined) pair.parent.entries.delete(pair.name);
    else pair.parent.entries.set(pair.name, inPlaceOf(pair.node, { ...written, source: layer.source }));
  }
  return result;
}
