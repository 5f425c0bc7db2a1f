import { dynamicAnchorOf } from "./addresses";
import type { Evaluated, Evaluation, Instance, Violation } from "./evaluation";
import { loopError } from "./reference-loop";
import type { Reference, SchemaSet } from "./schema-set";

interface Verdict {
  target: unknown;
  violations: Violation[];
  evaluated: Evaluated;
}

// An outcome that took fewer calls is cheaper to find again than to keep.
const CALLS_WORTH_KEEPING = 16;

/**
 * Follows references for the validator. It stops a loop at its first turn, and remembers costly outcomes:
 * where two branches of a recursive schema lead to the same child, each level would double the work.
 */
export class References {
  private readonly trail: Reference[] = [];
  private readonly trailInstances: Instance[] = [];
  private readonly outcomes = new Map<unknown, Verdict[]>();
  private calls = 0;
  private reuses = 0;

  constructor(private readonly set: SchemaSet) {}

  follow(reference: Reference, instance: Instance, run: Evaluation, evaluated: Evaluated): void {
    const target = reference.dynamicAnchor === undefined ? reference.target : this.dynamicTarget(reference);
    const { data } = instance;
    const known = this.outcomes
      .get(data)
      ?.find((outcome) => outcome.target === target && (outcome.evaluated || !evaluated));
    if (known) {
      this.reuses++;
      // What holds a costly outcome is worth keeping too.
      this.calls += CALLS_WORTH_KEEPING;
      for (const violation of known.violations) run.violations.push(violation);
    }
    const described = known ? known.evaluated : this.evaluate(reference, target, instance, run, evaluated && new Set());
    if (evaluated && described) for (const step of described) evaluated.add(step);
  }

  /** Lets go of the data that was validated. */
  reset(): void {
    this.trail.length = 0;
    this.trailInstances.length = 0;
    this.outcomes.clear();
  }

  private evaluate(
    reference: Reference,
    target: unknown,
    instance: Instance,
    run: Evaluation,
    evaluated: Evaluated,
  ): Evaluated {
    const { trail, trailInstances, calls, reuses } = this;
    const { violations } = run;
    const { data } = instance;
    const start = violations.length;
    for (let at = trail.length - 1; at >= 0 && trailInstances[at] === instance; at--)
      if (trail[at] === reference) throw loopError(this.set, trail.slice(at));
    this.calls++;
    trail.push(reference);
    trailInstances.push(instance);
    const isValid = run.apply(target, instance, evaluated);
    trail.pop();
    trailInstances.pop();
    if (!isValid && this.reuses > reuses)
      for (const violation of new Set(violations.splice(start))) violations.push(violation);
    // Only a table or an array stands for one place in the file.
    if (this.calls - calls >= CALLS_WORTH_KEEPING && typeof data === "object" && data !== null)
      this.outcomes.set(data, [
        ...(this.outcomes.get(data) ?? []),
        { target, violations: violations.slice(start), evaluated },
      ]);
    return evaluated;
  }

  /** The outermost part that has the anchor, among the resources on the way here. */
  private dynamicTarget(reference: Reference): unknown {
    const name = reference.dynamicAnchor as string;
    const resources = [this.set.main, ...[...this.trail, reference].map(({ resource }) => resource)];
    const parts = resources.map(({ anchors }) => anchors.get(name));
    return parts.find((part) => dynamicAnchorOf(part) === name) ?? reference.target;
  }
}
