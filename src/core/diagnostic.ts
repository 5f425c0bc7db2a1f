import type { Code } from "./codes";
import type { Edit } from "./edit";
import { countAllocation, DEFAULT_MAX_DIAGNOSTICS } from "./limits";
import type { Source, Span } from "./source";

export type Severity = "error" | "warning";

export interface Place extends Span {
  source: Source;
}

export interface Related extends Place {
  message: string;
}

export interface Advice {
  help?: string;
  related?: Related[];
  /** Present only when the repair has one possible meaning. */
  fix?: Edit;
}

export interface Diagnostic extends Place, Advice {
  code: Code;
  severity: Severity;
  message: string;
}

/** Decides what becomes of a warning. Errors can't be turned down. */
export type WarningPolicy = (code: Code, place: Place) => Severity | "off";

/** Collects findings. Past the limit they are only counted, so a flood costs no memory. */
export class Diagnostics {
  readonly limit: number;
  readonly policy: WarningPolicy | undefined;
  errorCount = 0;
  warningCount = 0;
  private readonly kept: Diagnostic[] = [];

  constructor(limit: number = DEFAULT_MAX_DIAGNOSTICS, policy?: WarningPolicy) {
    this.limit = limit;
    this.policy = policy;
  }

  error(code: Code, place: Place, message: string, advice?: Advice): void {
    this.add("error", code, place, message, advice);
  }

  warn(code: Code, place: Place, message: string, advice?: Advice): void {
    const severity = this.policy?.(code, place) ?? "warning";
    if (severity !== "off") this.add(severity, code, place, message, advice);
  }

  /** Lets a rule keep quiet about a character that the parser has already rejected. */
  hasErrorAt(offset: number): boolean {
    return (
      this.errorCount > 0 &&
      this.kept.some(({ severity, start, end }) => severity === "error" && start <= offset && offset < end)
    );
  }

  /** An empty collector with the same rules, for work whose findings may be thrown away. */
  fork(policy = this.policy): Diagnostics {
    return new Diagnostics(this.limit, policy);
  }

  absorb(other: Diagnostics): void {
    for (const diagnostic of other.kept) this.kept.push(diagnostic);
    this.errorCount += other.errorCount;
    this.warningCount += other.warningCount;
  }

  /** At most `limit` findings in file order. When some must go, warnings go first. */
  list(): Diagnostic[] {
    if (this.kept.length === 0) return [];
    const sources = [...new Set(this.kept.map(({ source }) => source))];
    const byPlace = (a: Diagnostic, b: Diagnostic): number =>
      sources.indexOf(a.source) - sources.indexOf(b.source) || a.start - b.start;
    const sorted = this.kept.toSorted(byPlace);
    if (sorted.length <= this.limit) return sorted;
    const errorsFirst = sorted.sort((a, b) => Number(a.severity !== "error") - Number(b.severity !== "error"));
    return errorsFirst.slice(0, this.limit).sort(byPlace);
  }

  private add(severity: Severity, code: Code, { source, start, end }: Place, message: string, advice?: Advice): void {
    const count = severity === "error" ? ++this.errorCount : ++this.warningCount;
    // Twice the limit, because a finding such as an unclosed bracket arrives after those that follow it.
    if (count > this.limit * 2) return;
    countAllocation();
    this.kept.push({ code, severity, source, start, end, message, ...advice });
  }
}

export function place(source: Source, start: number, end: number): Place {
  return { source, start, end };
}

export function relatedAt({ source, start, end }: Place, message: string): Related[] {
  return [{ source, start, end, message }];
}

/** Advice that shows a replacement for `span`, and lets `--fix` apply it. */
export function repair(span: Span, text: string): Advice {
  return { help: `write ${excerpt(text, 100)}`, fix: { start: span.start, end: span.end, text } };
}

export function excerpt(text: string, width = 60): string {
  return text.length <= width ? text : `${text.slice(0, width - 1).toWellFormed()}…`;
}

/** The user's text as it appears inside a message. */
export function cite(text: string): string {
  return `\`${excerpt(text)}\``;
}
