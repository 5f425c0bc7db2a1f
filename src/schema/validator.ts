import {
  type Check,
  type Details,
  type Evaluated,
  type Evaluation,
  type Instance,
  pointerOf,
  type Violation,
} from "./evaluation";
import { ANY_KEYWORDS } from "./keywords/any";
import { ARRAY_KEYWORDS } from "./keywords/arrays";
import type { Keywords, Tools } from "./keywords/keyword";
import { NUMBER_KEYWORDS, STRING_KEYWORDS } from "./keywords/scalars";
import { TABLE_KEYWORDS } from "./keywords/tables";
import { isObject, type JsonObject } from "./plain";
import { References } from "./references";
import type { Reference } from "./schema-set";
import { FIRST_DRAFTS } from "./vocabulary";

/** The checks of one part of a schema for one kind of value. */
interface Plan {
  checks: Check[];
  needsEvaluated: boolean;
}

/** Indexed by `kindOf`. */
const KEYWORDS = [{}, NUMBER_KEYWORDS, STRING_KEYWORDS, ARRAY_KEYWORDS, TABLE_KEYWORDS].map((own) =>
  Object.entries({ ...ANY_KEYWORDS, ...own } as Keywords<unknown>).map(([keyword, prepare]) => ({ keyword, prepare })),
);

function kindOf(data: unknown): number {
  if (typeof data === "object") return data === null ? 0 : Array.isArray(data) ? 3 : 4;
  return typeof data === "string" ? 2 : typeof data === "number" ? 1 : 0;
}

/** Applies a schema to data. It prepares a part when a value first reaches it: most of a published schema is never reached. */
export class Validator implements Evaluation {
  violations: Violation[] = [];
  private readonly plans = KEYWORDS.map(() => new Map<unknown, Plan>());
  private readonly references: References;

  constructor(private readonly tools: Tools) {
    this.references = new References(tools.set);
  }

  validate(data: unknown): Violation[] {
    try {
      this.forgetData();
      this.apply(this.tools.set.main.root, { data, parent: undefined, step: "", pointer: "" });
      return this.violations;
    } finally {
      this.forgetData();
    }
  }

  apply(schema: unknown, instance: Instance, evaluated?: Evaluated): boolean {
    if (schema === false) this.fail("false", {}, instance);
    if (!isObject(schema)) return schema !== false;
    const kind = kindOf(instance.data);
    const { checks, needsEvaluated } = this.plans[kind].get(schema) ?? this.plan(schema, kind);
    const start = this.violations.length;
    // What the schemas around this one have described doesn't count inside it.
    const own: Evaluated = needsEvaluated ? new Set() : evaluated;
    for (let index = 0; index < checks.length; index++) checks[index](instance, this, own);
    if (evaluated && own && own !== evaluated) for (const step of own) evaluated.add(step);
    return this.violations.length === start;
  }

  follow(reference: Reference, instance: Instance, evaluated: Evaluated): void {
    this.references.follow(reference, instance, this, evaluated);
  }

  fail(keyword: string, part: JsonObject, instance: Instance, details?: Details): void {
    this.violations.push({ keyword, part, pointer: pointerOf(instance), data: instance.data, ...details });
  }

  private plan(part: JsonObject, kind: number): Plan {
    const plan: Plan = { checks: [], needsEvaluated: false };
    for (const { keyword, prepare } of KEYWORDS[kind]) {
      if (part[keyword] === undefined || this.tools.set.draft < FIRST_DRAFTS[keyword]) continue;
      const check = prepare(part[keyword] as never, part, this.tools, keyword);
      if (check) plan.checks.push(check);
      plan.needsEvaluated ||= keyword.startsWith("unevaluated");
    }
    this.plans[kind].set(part, plan);
    return plan;
  }

  private forgetData(): void {
    this.violations = [];
    this.references.reset();
    this.tools.repeats.reset();
  }
}
