import { type Code, codeInfo } from "./codes";
import type { Edit } from "./edit";
import { JobFailed } from "./failure";
import { DEFAULT_MAX_DIAGNOSTICS } from "./limits";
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
  /** A likely repair. It is a guess, so an editor may offer it but `--fix` never applies it. */
  suggestion?: Edit;
  /** What a warning is about, such as a key. Further ones of its code and subject are only counted. */
  subject?: string;
}

export interface Diagnostic extends Place, Advice {
  code: Code;
  severity: Severity;
  message: string;
  /** It is a warning by nature, even if the policy raised it to an error. */
  canBeIgnored: boolean;
  /** How many more of its code and subject there are. */
  repeats?: number;
}

/** Decides what becomes of a warning. Errors can't be turned down. */
export type WarningPolicy = (code: Code) => Severity | "off";

export const NO_WARNINGS: WarningPolicy = () => "off";

/** Collects findings. Past the limit they are only counted, so a flood costs no memory. */
export class Diagnostics {
  errorCount = 0;
  warningCount = 0;
  /** These two count what was found, whatever the policy made of it: true errors, and codes marked `isMisread`. */
  faultCount = 0;
  misreadCount = 0;
  private kept: Diagnostic[] = [];
  private bySubject: Map<string, Diagnostic> | undefined = undefined;
  private isIgnored: ((code: Code, place: Place) => boolean) | undefined = undefined;

  constructor(
    readonly limit: number = DEFAULT_MAX_DIAGNOSTICS,
    private readonly policy?: WarningPolicy,
  ) {}

  /** `advice` may be just the help line. */
  error(code: Code, place: Place, message: string, advice?: Advice | string): void {
    this.faultCount++;
    this.add(describe("error", false, code, place, message, advice));
  }

  warn(code: Code, place: Place, message: string, advice?: Advice | string): void {
    if (codeInfo(code).isMisread) this.misreadCount++;
    const severity = this.policy?.(code) ?? "warning";
    if (severity !== "off" && !this.isIgnored?.(code, place))
      this.add(describe(severity, true, code, place, message, advice));
  }

  /** Drops the warnings that pass `test`: those so far, and those to come. */
  ignore(test: (code: Code, place: Place) => boolean): void {
    this.isIgnored = test;
    if (!this.kept.some(({ source }) => source.hasToolComments)) return;
    const found = this.kept;
    this.kept = found.filter(({ canBeIgnored }) => !canBeIgnored);
    for (const { canBeIgnored, severity } of found)
      if (canBeIgnored) this[severity === "error" ? "errorCount" : "warningCount"]--;
    for (const warning of found) if (warning.canBeIgnored && !test(warning.code, warning)) this.add(warning);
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
    const fork = new Diagnostics(this.limit, policy);
    fork.isIgnored = this.isIgnored;
    return fork;
  }

  absorb(other: Diagnostics): void {
    for (const diagnostic of other.kept) this.kept.push(diagnostic);
    this.errorCount += other.errorCount;
    this.warningCount += other.warningCount;
    this.faultCount += other.faultCount;
    this.misreadCount += other.misreadCount;
  }

  /** At most `limit` findings in file order. When some must go, warnings go first. */
  list(): Diagnostic[] {
    if (this.kept.length === 0) return [];
    const sources = [...new Set(this.kept.map(({ source }) => source))];
    const byPlace = (a: Diagnostic, b: Diagnostic): number =>
      sources.indexOf(a.source) - sources.indexOf(b.source) || a.start - b.start;
    const sorted = this.kept.map(withRepeats).sort(byPlace);
    if (sorted.length <= this.limit) return sorted;
    const errorsFirst = sorted.sort((a, b) => Number(a.severity !== "error") - Number(b.severity !== "error"));
    return errorsFirst.slice(0, this.limit).sort(byPlace);
  }

  private add(found: Diagnostic): void {
    const { code, severity, canBeIgnored, source, subject } = found;
    // `ignore` may yet remove the warning that this one would be counted under, or those that filled the limit.
    const mustWait = (): boolean => canBeIgnored && !this.isIgnored && source.hasToolComments;
    if (canBeIgnored && subject !== undefined && !mustWait()) {
      this.bySubject ??= new Map();
      const identity = `${code} ${source.name} ${subject}`;
      const first = this.bySubject.get(identity);
      if (first) first.repeats = (first.repeats ?? 0) + 1;
      if (first) return;
      if (this.bySubject.size < this.limit * 4) this.bySubject.set(identity, found);
    }
    const count = severity === "error" ? ++this.errorCount : ++this.warningCount;
    // Twice the limit, because a finding such as an unclosed bracket arrives after those that follow it.
    if (count > this.limit * 2 && !mustWait()) return;
    source.countAllocation();
    this.kept.push(found);
  }
}

function describe(
  severity: Severity,
  canBeIgnored: boolean,
  code: Code,
  { source, start, end }: Place,
  message: string,
  advice?: Advice | string,
): Diagnostic {
  const found = { code, severity, canBeIgnored, source, start, end, message };
  return Object.assign(found, typeof advice === "string" ? { help: advice } : advice);
}

function withRepeats(found: Diagnostic): Diagnostic {
  return found.repeats ? { ...found, message: `${found.message} (and ${found.repeats} more like this)` } : found;
}

/** The job needs something that has errors, such as a schema or the project config. */
export class BrokenInput extends JobFailed {
  constructor(
    message: string,
    help: string | undefined,
    readonly diagnostics: Diagnostics,
  ) {
    super(message, help);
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
