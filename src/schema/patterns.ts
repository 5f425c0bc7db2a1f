import { cite, excerpt, type Place } from "../core/diagnostic";
import { keyPlace, type Node } from "../core/document";
import { MatchClock, type Matcher } from "./match-clock";
import type { JsonObject } from "./plain";
import { schemaError } from "./schema-file";
import type { SchemaSet } from "./schema-set";
import { compilePattern } from "./vocabulary";

export interface Pattern {
  test(text: string): boolean;
}

type PatternKeyword = "pattern" | "patternProperties";

const REWRITE =
  "rewrite it so that a text can match in only one way; a repeat inside a repeat, as in `(a+)*`, is the usual cause";
// The standard formats are at worst polynomial.
const SAFE_FORMAT_LENGTH = 500;

/** A schema's regular expressions, in a form that throws instead of running on and on. */
export class Patterns {
  private readonly byPart = {
    pattern: new Map<JsonObject, Map<string, Pattern>>(),
    patternProperties: new Map<JsonObject, Map<string, Pattern>>(),
  };
  private readonly clock = new MatchClock();

  constructor(private readonly set: SchemaSet) {}

  /** The pattern `source`, which stands under `keyword` in `part`. */
  of(part: JsonObject, keyword: PatternKeyword, source: string): Pattern {
    const inPart = this.byPart[keyword].get(part) ?? new Map<string, Pattern>();
    let pattern = inPart.get(source);
    if (!pattern) {
      pattern = this.guard(source, () => this.placeOf(part, keyword, source));
      this.byPart[keyword].set(part, inPart.set(source, pattern));
    }
    return pattern;
  }

  /** Puts the test of a standard format on the clock, since those are regular expressions too. */
  guardFormat(name: string, test: (text: string) => boolean): (text: string) => boolean {
    const matcher: Matcher = {
      test,
      safeLength: SAFE_FORMAT_LENGTH,
      tooSlow: (text) => schemaError(this.set.opening, `the format ${cite(name)} takes too long on ${cite(text)}`),
    };
    return (text) => this.clock.test(matcher, text);
  }

  /** Makes many matches cheaper. `work` may be stopped anywhere and started again, so it must change nothing. */
  together<Result>(work: () => Result): Result {
    return this.set.hasPatterns ? this.clock.watch(work) : work();
  }

  private guard(source: string, place: () => Place): Pattern {
    const expression = compilePattern(source);
    const matcher: Matcher = {
      test: (text) => expression.test(text),
      safeLength: safeLength(source),
      tooSlow: (text) =>
        schemaError(place(), `the pattern \`${excerpt(source, 120)}\` takes too long on ${cite(text)}`, REWRITE),
    };
    return { test: (text) => this.clock.test(matcher, text) };
  }

  private placeOf(part: JsonObject, keyword: PatternKeyword, source: string): Place {
    const node = this.set.nodeOf(part, keyword) as Node;
    const named = node.kind === "table" ? node.entries.get(source) : undefined;
    return named ? keyPlace(named) : node;
  }
}

const MOST_STEPS = 1_000_000;
const ESCAPE_OR_CLASS = /\\.|\[(?:\\.|[^\]\\])*\]/gs;

/**
 * The length of text up to which a pattern can't backtrack for long, by a rough count of the ways
 * to match: each repeat may stop anywhere, and each `?` or `|` at most doubles them. -1 if there is none.
 */
export function safeLength(source: string): number {
  const outline = source.replace(ESCAPE_OR_CLASS, "x").replaceAll("(?", "(");
  // The ways through a repeated group can grow exponentially.
  if (/\)[*+{]/.test(outline)) return -1;
  const count = (signs: RegExp): number => outline.match(signs)?.length ?? 0;
  const isAnchored = outline.startsWith("^") && !outline.includes("|");
  const degree = count(/[*+{]/g) + (isAnchored ? 0 : 1);
  return Math.floor((MOST_STEPS / outline.length / 2 ** count(/[?|]/g)) ** (1 / Math.max(degree, 1))) - 1;
}
