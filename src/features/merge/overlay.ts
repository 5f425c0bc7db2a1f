// Lays one file over another of its format, as edits to the first one's bytes.

import { sameData } from "../../core/compare";
import { cite } from "../../core/diagnostic";
import { isDefinition, isTableArray, type Node } from "../../core/document";
import { Refusal } from "../../core/failure";
import { formatKeyPath } from "../../core/key-path";
import type { Parsed } from "../../syntax/format";
import { type Attempt, applyOperations, type Operation } from "../edit/apply";
import { Editor } from "../edit/editor";
import { holderOf } from "../edit/insert";
import { insertGroup } from "../edit/placement";
import { removeStatements } from "../edit/remove";
import { linesOfKey } from "../edit/replace";
import { addKeys, addSections, hasHeaders, needsHeader } from "./additions";
import { LayerText } from "./layer";
import type { MergeRules } from "./plan";
import { counterpart, type Pair, planMerge } from "./plan";
import { appendToKey, keepValue, replaceKey } from "./update";

export interface Adopted {
  parsed: Parsed;
  /** It was written in another format, so its spellings are cfgtool's. */
  isConverted: boolean;
}

/** A displaced key is removed, and then added as a new one. */
type TextAction = "keep" | "replace" | "append" | "displace" | "add-key" | "add-section";

/** Each stage plans on the result of the one before, since their edits could overlap. */
export function overlay(base: Parsed, layer: Adopted, rules: MergeRules): Parsed {
  const own = new Editor(layer.parsed);
  own.outline.forEach((entry, index) => {
    if (isDefinition(entry)) own.refuseIfAmbiguous([index]);
  });
  let plan = new TextPlan(own, base, rules);
  for (const stage of [displacements, keyEdits, newSections, footer]) {
    const operations = stage(plan, layer);
    const result = operations.length > 0 ? applyOperations(plan.base.parsed, operations) : plan.base.parsed;
    if (result !== plan.base.parsed) plan = new TextPlan(own, result, rules);
  }
  return plan.base.parsed;
}

/** The edit that each pair of the plan needs. */
class TextPlan {
  readonly base: Editor;
  readonly text: LayerText;
  private decided: [Pair, TextAction | undefined][] | undefined = undefined;

  constructor(
    private readonly own: Editor,
    parsed: Parsed,
    private readonly rules: MergeRules,
  ) {
    this.base = new Editor(parsed);
    this.text = new LayerText(own, this.base);
  }

  pairs(wanted: TextAction): Pair[] {
    const { base, own } = this;
    this.decided ??= planMerge(base.parsed.outlined, own.root, base.format, this.rules).map((pair) => [
      pair,
      this.decide(pair),
    ]);
    return this.decided.flatMap(([pair, action]) => (action === wanted ? [pair] : []));
  }

  operation(pairs: Pair[], attempts: Iterable<Attempt>): Operation {
    const { source, format } = this.base;
    const key = (): string => cite(formatKeyPath([...pairs[0].place.found, ...pairs[0].place.missing]));
    return {
      attempts,
      failure: () =>
        new Refusal(
          `${pairs.length === 1 ? key() : "some lines"} of ${this.own.source.name} can't be laid over ${source.name} without changing other data`,
          `merge ${pairs.length === 1 ? "it" : "them"} by hand, or write another format than ${format.name} with --to`,
        ),
    };
  }

  private decide(pair: Pair): TextAction | undefined {
    const { node, place, action } = pair;
    const old = counterpart(pair);
    if (!old) return action === "enter" ? undefined : needsHeader(pair) ? "add-section" : "add-key";
    if (action === "enter" || action === "keep") return "keep";
    if (action === "extend" || (action === "join" && !isTableArray(old))) return "append";
    if (action === "join" && isTableArray(node)) return "add-section";
    if (!this.rules.layerWins) return "keep";
    const isInBraces = holderOf({ ...place, nodes: place.nodes.slice(0, -1) })[0].style === "inline";
    const isOneValue = (value: Node): boolean =>
      !hasHeaders(value) && (value.kind !== "table" || value.style === "inline");
    if (isInBraces && (old.kind !== "table" || old.style === "inline")) return "replace";
    if (!isOneValue(old) || !isOneValue(node)) return sameData(old, node) ? "keep" : "displace";
    return this.isOverridden(pair) ? "displace" : "replace";
  }

  /** Whether another key acts on the same setting, so that this one must come after it, as in the layer. */
  private isOverridden({ parent, name, place }: Pair): boolean {
    const { base, own } = this;
    const [inBase, inLayer] = [
      base.rivalsOf(place.nodes.at(-2) as Node, place.found.at(-1) as string),
      own.rivalsOf(parent, name),
    ];
    const names = (editor: Editor, lines: number[]): string =>
      lines.map((index) => editor.definition(index).name).join("\0");
    const isAlone = inLayer.every((index) => own.definition(index).name === name);
    return isAlone
      ? inBase.some((index) => index > (linesOfKey(base, place).at(-1) as number))
      : !names(base, inBase).endsWith(names(own, inLayer));
  }
}

function displacements(plan: TextPlan): Operation[] {
  const { base } = plan;
  const pairs = plan.pairs("displace");
  if (pairs.length === 0) return [];
  const lines = pairs.flatMap((pair) => [
    ...linesOfKey(base, pair.place),
    ...base.linesWithin(counterpart(pair) as Node),
  ]);
  base.refuseIfAmbiguous(lines);
  const edits = removeStatements(
    base,
    [...new Set(lines)].sort((a, b) => a - b),
  );
  return [plan.operation(pairs, [{ edits, changes: pairs.map(({ place }) => ({ path: place.found })) }])];
}

function keyEdits(plan: TextPlan, { isConverted }: Adopted): Operation[] {
  const { text } = plan;
  const each = (action: TextAction, attempts: (pair: Pair) => Iterable<Attempt>): Operation[] =>
    plan.pairs(action).map((pair) => plan.operation([pair], attempts(pair)));
  return [
    ...each("keep", (pair) => keepValue(text, pair)),
    ...each("replace", (pair) => replaceKey(text, pair, isConverted)),
    ...each("append", (pair) => appendToKey(text, pair)),
    ...addKeys(text, plan.pairs("add-key")).map(({ pairs, attempts }) => plan.operation(pairs, attempts)),
  ];
}

function newSections(plan: TextPlan): Operation[] {
  return addSections(plan.text, plan.pairs("add-section")).map(({ pairs, attempts }) =>
    plan.operation(pairs, attempts),
  );
}

/** The comments and directives that no key follows. */
function footer(plan: TextPlan): Operation[] {
  const { base, text } = plan;
  const lines = text.unsaid(text.above(text.own.outline.length));
  return lines.length === 0 ? [] : [plan.operation([], [{ edits: insertGroup(base, base.end, lines.join("\n")) }])];
}
