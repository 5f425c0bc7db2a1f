import type { ErrorObject, ValidateFunction } from "ajv";
import { loopError, type Reference } from "./reference-loop";
import type { SchemaSet } from "./schema-set";

type Context = Parameters<ValidateFunction>[1];
type Evaluated = ValidateFunction["evaluated"];

interface Outcome {
  target: ValidateFunction;
  errors: ErrorObject[] | undefined;
  /** What `unevaluatedProperties` and `unevaluatedItems` need to know. */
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
  private readonly trailData: unknown[] = [];
  private readonly outcomes = new Map<unknown, Outcome[]>();
  private calls = 0;
  private reuses = 0;

  constructor(private readonly set: SchemaSet) {}

  /** Stands in for `target(data, context)`, which leaves its findings in its own properties. */
  follow(reference: Reference, target: ValidateFunction, data: unknown, context: Context): boolean {
    const known = this.outcomes.get(data)?.find((outcome) => outcome.target === target);
    if (known) return this.reuse(known);
    const { trail, trailData, calls, reuses } = this;
    for (let at = trail.length - 1; at >= 0 && Object.is(trailData[at], data); at--)
      if (trail[at] === reference) throw loopError(this.set, trail.slice(at));
    this.calls++;
    trail.push(reference);
    trailData.push(data);
    const isValid = target(data, context);
    trail.pop();
    trailData.pop();
    if (!isValid && this.reuses > reuses) target.errors = [...new Set(target.errors)];
    // Only a table or an array stands for one place in the file.
    if (this.calls - calls >= CALLS_WORTH_KEEPING && typeof data === "object" && data !== null) {
      const outcome = {
        target,
        errors: isValid ? undefined : target.errors?.slice(),
        evaluated: copy(target.evaluated),
      };
      this.outcomes.set(data, [...(this.outcomes.get(data) ?? []), outcome]);
    }
    return isValid;
  }

  /** Lets go of the data that was validated. */
  reset(): void {
    this.trail.length = 0;
    this.trailData.length = 0;
    this.outcomes.clear();
  }

  private reuse({ target, errors, evaluated }: Outcome): boolean {
    this.reuses++;
    // What holds a costly outcome is worth keeping too.
    this.calls += CALLS_WORTH_KEEPING;
    target.errors = errors?.slice();
    // A call that is still running has this very object.
    if (target.evaluated) Object.assign(target.evaluated, copy(evaluated));
    return errors === undefined;
  }
}

/** The caller adds to the `props` that it is given. */
function copy(evaluated: Evaluated): Evaluated {
  if (!evaluated) return undefined;
  const { props } = evaluated;
  return { ...evaluated, props: typeof props === "object" ? { ...props } : props };
}
