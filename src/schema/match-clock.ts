import type { Context, Script } from "node:vm";

export interface Matcher {
  test(text: string): boolean;
  /** On a text up to this long it is sure to be quick. */
  safeLength: number;
  tooSlow(text: string): Error;
}

const RESERVE_MS = 2000;
// Enough for an honest match, and little enough that a folder of bad files doesn't cost seconds for each.
const RESERVE_AFTER_FAILURE_MS = 100;
const MS_PER_CHARACTER = 0.005;
const MARGIN_MS = 100;
const MOST_ANSWERS = 1000;

/**
 * Stops matches that take too long. Each earns time by the length of its text and takes any more
 * from a reserve, so a large honest input passes, and a thousand fairly slow values don't.
 */
export class MatchClock {
  private reserve = RESERVE_MS;
  private isWatching = false;
  private running: { matcher: Matcher; text: string; start: number } | undefined = undefined;
  private readonly answers = new Map<Matcher, Map<string, boolean>>();
  private sandbox: { script: Script; context: Context } | undefined = undefined;

  test(matcher: Matcher, text: string): boolean {
    if (!this.isWatching) return text.length <= matcher.safeLength ? matcher.test(text) : this.testAlone(matcher, text);
    this.running = { matcher, text, start: performance.now() };
    const matches = matcher.test(text);
    this.charge();
    return matches;
  }

  /**
   * Lets all the matches in `work` share one timeout, since each timeout costs a thread.
   * Work that was stopped through no fault of a match starts again with twice the time.
   */
  watch<Result>(work: () => Result): Result {
    for (let limit = this.reserve + MARGIN_MS; ; limit *= 2) {
      this.isWatching = true;
      try {
        return this.runWithin(limit, work);
      } catch (problem) {
        if (this.running && isStackOverflow(problem)) throw this.running.matcher.tooSlow(this.running.text);
        if ((problem as { code?: string }).code !== "ERR_SCRIPT_EXECUTION_TIMEOUT") throw problem;
        this.charge();
      } finally {
        this.isWatching = false;
        this.running = undefined;
      }
    }
  }

  /** Keys recur from table to table, so remembering the answers saves most of the timeouts. */
  private testAlone(matcher: Matcher, text: string): boolean {
    const answers = this.answers.get(matcher) ?? new Map<string, boolean>();
    const matches = answers.get(text) ?? this.watch(() => this.test(matcher, text));
    if (answers.size >= MOST_ANSWERS) answers.clear();
    this.answers.set(matcher, answers.set(text, matches));
    return matches;
  }

  private charge(): void {
    if (!this.running) return;
    const { matcher, text, start } = this.running;
    this.running = undefined;
    const earned = Math.min((text.length + 1) * MS_PER_CHARACTER, RESERVE_MS / 2);
    this.reserve = Math.min(this.reserve + earned - (performance.now() - start), RESERVE_MS);
    if (this.reserve >= 0) return;
    this.reserve = RESERVE_AFTER_FAILURE_MS;
    throw matcher.tooSlow(text);
  }

  /** A script's timeout is the one thing that can interrupt a regular expression. */
  private runWithin<Result>(milliseconds: number, work: () => Result): Result {
    const vm = require("node:vm") as typeof import("node:vm");
    this.sandbox ??= { script: new vm.Script("work()"), context: vm.createContext() };
    const { script, context } = this.sandbox;
    context.work = work;
    try {
      return script.runInContext(context, { timeout: Math.ceil(milliseconds), displayErrors: false });
    } finally {
      context.work = undefined;
    }
  }
}

export function isStackOverflow(problem: unknown): boolean {
  return problem instanceof RangeError && problem.message.includes("call stack");
}
