import { type Advice, cite, type Diagnostics, type Place } from "../core/diagnostic";
import { isScalar, keyPlace, type Node, type Table } from "../core/document";
import { formatKeyPath, type KeyPath } from "../core/key-path";
import { adviseOnTypo, didYouMean } from "../core/suggest";
import { type Cause, likelyCauses } from "./causes";
import { isObject, pointerSteps, toPlain } from "./plain";
import { nodeAtPointer, type Schema } from "./schema";
import type { Shape } from "./shape";
import { describeCause } from "./wording";

/** Each takes as long as the schema has keys. */
const MOST_SUGGESTIONS = 200;

/** Reports where `top` breaks the schema, and deals with unknown keys as `mode` says. Without one, the schema decides. */
export function validate(top: Node, schema: Schema, mode: Extras | undefined, diagnostics: Diagnostics): void {
  const extras = mode === undefined ? [] : schema.patterns.together(() => findExtras(top, schema.shape));
  const without = new Set(extras.map(({ node }) => node));
  if (mode === "only") return void keepOnly(top, without);
  let suggestions = 0;
  const reportUnknown = (name: string, node: Node, known: () => string[]): void => {
    const details = [
      "unknown-key",
      keyPlace(node),
      `the schema has no key ${cite(name)} here`,
      suggestions++ < MOST_SUGGESTIONS ? adviseOnTypo(keyPlace(node), name, known()) : undefined,
    ] as const;
    if (mode === "warn") diagnostics.warn(...details);
    else if (mode === undefined || mode === "error") diagnostics.error(...details);
  };
  for (const { name, node, parent, shape } of extras) {
    reportUnknown(name, node, () => shape.names());
    if (mode === "drop") parent.entries.delete(name);
  }

  const reportUnlisted = (name: string, table: Table, cause: Cause): void => {
    const node = table.entries.get(name) ?? table;
    const shape = keyPathOf(top, cause.pointer).reduce(
      (outer, step) => (typeof step === "number" ? outer.item(step) : outer.property(step)),
      schema.shape,
    );
    // Another branch of the schema may know the key.
    if (shape.lists(name))
      diagnostics.error(
        "schema-violation",
        keyPlace(node),
        `${cite(name)} can't be used with the other keys of this table`,
      );
    else reportUnknown(name, node, () => listedNames(cause));
  };
  const reported = new Set<string>();
  const causes = likelyCauses(schema.validate(toPlain(top, without)));
  const wrongTypes = new Set(causes.filter(({ keyword }) => keyword === "type").map(({ pointer }) => pointer));
  for (const cause of causes) {
    if (cause.keyword !== "type" && wrongTypes.has(cause.pointer)) continue;
    const node = nodeAtPointer(top, cause.pointer);
    const unknown = cause.keyword === "additionalProperties" ? cause.name : undefined;
    const [place, message, help] = unknown === undefined ? describe(cause, top, node) : [];
    const identity = `${cause.pointer} ${unknown ?? message}`;
    if (reported.has(identity)) continue;
    reported.add(identity);
    if (place && message) diagnostics.error("schema-violation", place, message, help);
    else reportUnlisted(unknown as string, node as Table, cause);
  }
}

function listedNames({ part }: Cause): string[] {
  return isObject(part.properties) ? Object.keys(part.properties) : [];
}

function describe(cause: Cause, top: Node, node: Node): [Place, string, (Advice | string)?] {
  const [problem, help] = describeCause(cause, node);
  const named =
    cause.propertyName !== undefined && node.kind === "table" ? node.entries.get(cause.propertyName) : undefined;
  if (named) return [keyPlace(named), `the name ${cite(cause.propertyName as string)} ${problem}`, help];
  const pointer = cause.index === undefined ? cause.pointer : `${cause.pointer}/${cause.index}`;
  const subject = pointer === "" ? "the file" : cite(formatKeyPath(keyPathOf(top, pointer)));
  const culprit = nodeAtPointer(top, pointer);
  const isAboutKey =
    cause.keyword === "false" || (culprit.kind === "table" && culprit.style !== "inline" && pointer !== "");
  const isFlag = isScalar(culprit) && culprit.start === culprit.end;
  const misspelt = cause.keyword === "required" && node.kind === "table" ? nearMiss(cause, node) : undefined;
  return [isAboutKey || isFlag ? keyPlace(culprit) : culprit, `${subject} ${problem}`, help ?? misspelt];
}

function nearMiss(cause: Cause, table: Table): Advice | undefined {
  const known = listedNames(cause);
  const typed = [...table.entries.keys()]
    .slice(0, 100)
    .find((name) => !known.includes(name) && didYouMean(name, [cause.name as string]));
  if (typed === undefined) return undefined;
  const advice = adviseOnTypo(keyPlace(table.entries.get(typed) as Node), typed, [cause.name as string]);
  return { ...advice, help: `is ${cite(typed)} meant to be it?` };
}

function keyPathOf(top: Node, pointer: string): KeyPath {
  let node: Node | undefined = top;
  return pointerSteps(pointer).map((step) => {
    const isIndex = node?.kind === "array";
    node =
      node?.kind === "array" ? node.items[Number(step)] : node?.kind === "table" ? node.entries.get(step) : undefined;
    return isIndex ? Number(step) : step;
  });
}

// Keys that the schema does not know.

export type Extras = "error" | "warn" | "ignore" | "drop" | "only";

export interface Extra {
  name: string;
  node: Node;
  parent: Table;
  shape: Shape;
}

export function findExtras(node: Node, shape: Shape): Extra[] {
  if (isScalar(node) || shape.parts.length === 0) return [];
  if (node.kind === "array")
    return node.items.flatMap((item, index) => (isScalar(item) ? [] : findExtras(item, shape.item(index))));
  return [...node.entries].flatMap(([name, child]) => {
    if (!shape.knows(name)) return { name, node: child, parent: node, shape };
    return isScalar(child) ? [] : findExtras(child, shape.property(name));
  });
}

/** Removes everything but the `kept` nodes and the way to them. Returns whether anything is left. */
export function keepOnly(node: Node, kept: Set<Node>): boolean {
  if (kept.has(node)) return true;
  if (isScalar(node)) return false;
  // Items stay, even when empty, so that the others keep their indexes.
  if (node.kind === "array") return node.items.map((item) => keepOnly(item, kept)).includes(true);
  for (const [name, child] of node.entries) if (!keepOnly(child, kept)) node.entries.delete(name);
  return node.entries.size > 0;
}
