import type { Document } from "../../core/document";
import type { Parsed } from "../../formats/format";
import { reportNewSyntax } from "../apply";
import { adoptData, adoptText, dropOverridden } from "./adopt";
import { overlay } from "./overlay";
import type { MergeRules } from "./plan";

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
      adopted = adoptData(base, document, lossy, diagnostics);
    }
    if (adopted && diagnostics.errorCount === 0) result = overlay(result, adopted, rules);
  }
  reportNewSyntax(base, result, diagnostics);
  return diagnostics.errorCount === 0 ? result : undefined;
}
