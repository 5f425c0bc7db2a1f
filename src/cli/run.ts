import { printable } from "../core/characters";
import { BrokenInput, type Diagnostic, type Diagnostics } from "../core/diagnostic";
import { JobFailed, Refusal } from "../core/failure";
import { reserveHeap } from "../core/limits";
import { plural } from "../core/suggest";
import { REPORTS } from "../features/report/registry";
import type { Paint, Report } from "../features/report/report";
import { COLOUR, NO_PAINT } from "../features/report/report";
import { unifiedDiff } from "../features/report/unified-diff";
import { type Input, storeLike } from "../formats/input";
import { whileLocked } from "../system/lock";
import { pathKind, pathPermissions } from "../system/paths";
import { FileReader } from "../system/read";
import { hasSideFolder } from "../system/side-files";
import { isTerminal, print, Stream } from "../system/streams";
import { ChangedSinceRead } from "../system/write";
import type { Settings } from "../workspace/settings";
import { Workspace } from "../workspace/workspace";

export const enum Exit {
  Done,
  No,
  Failed,
}

/** The flags that every command that reads takes. */
export interface CommonFlags extends Settings {
  stdinFilename?: string;
  outputFormat?: string;
  config?: string | false;
  color?: boolean;
  quiet?: boolean;
  strict?: boolean;
  ignore?: string[];
}

/** One run of a command: its report, its messages and its exit code. */
export class Run<Flags extends CommonFlags = CommonFlags> {
  readonly reader = new FileReader();
  readonly workspace: Workspace;
  exitCode: Exit = Exit.Done;
  errorCount = 0;
  warningCount = 0;
  /** stdout for `check`, whose product is the report. */
  reportStream: Stream = Stream.Error;
  /** Said after all else. */
  closingNote: string | undefined = undefined;
  private report: Report | undefined = undefined;
  private isFinished = false;
  private readonly progress = new Progress();
  private readonly failures = new Set<JobFailed>();
  private readonly paints: Paint[] = [];

  constructor(readonly flags: Flags) {
    const host = {
      readFile: (path: string) => this.reader.read(path),
      pathKind,
      pathPermissions,
      note: this.note.bind(this),
    };
    this.workspace = new Workspace(host, flags);
  }

  paint(stream: Stream): Paint {
    this.paints[stream] ??= (this.flags.color ?? showsColour(stream)) ? COLOUR : NO_PAINT;
    return this.paints[stream];
  }

  raise(code: Exit): void {
    if (code > this.exitCode) this.exitCode = code;
  }

  print(output: string | Buffer, stream = Stream.Out): void {
    this.progress.clear();
    print(stream, output);
  }

  /** A line on stderr that `--quiet` leaves out. */
  say(line: string): void {
    if (!this.flags.quiet) this.print(`${printable(line)}\n`, Stream.Error);
  }

  note(message: string): void {
    this.say(`note: ${message}`);
  }

  /** Does `work`. If it fails, says so and goes on, so that every input is tried. */
  attempt<Result>(work: () => Result): Result | undefined {
    try {
      return work();
    } catch (problem) {
      this.fail(problem);
      return undefined;
    }
  }

  async each<Item>(items: Item[], work: (item: Item) => unknown): Promise<void> {
    for (let index = 0; index < items.length; index++) {
      if (!this.flags.quiet) this.progress.update(index, items.length);
      const pending = this.attempt(() => work(items[index]));
      if (pending instanceof Promise) await pending.catch((problem) => this.fail(problem));
    }
    this.progress.clear();
  }

  /**
   * Does `work`, which reads `path` and then writes it. If another run writes in between, it is done again under the lock.
   * It does not start with the lock, since that holds signals off.
   */
  async update(path: string | undefined, work: () => Promise<void>): Promise<void> {
    if (path !== undefined && hasSideFolder(path)) return whileLocked([path], work);
    try {
      await work();
    } catch (problem) {
      if (!(problem instanceof ChangedSinceRead) || path === undefined) throw problem;
      // The warnings and notes have been given.
      this.flags.quiet = true;
      await whileLocked([path], work);
    }
  }

  /** Reports one file's findings, and returns whether it is free of errors. */
  show(diagnostics: Diagnostics): boolean {
    const { errorCount, warningCount } = diagnostics;
    if (errorCount + warningCount === 0) return true;
    const { quiet, strict } = this.flags;
    this.errorCount += errorCount;
    this.warningCount += warningCount;
    if (errorCount > 0 || strict) this.raise(Exit.No);
    const listed = diagnostics.list();
    this.add(quiet && !strict ? listed.filter(({ severity }) => severity === "error") : listed);
    const hidden = errorCount + warningCount - listed.length;
    if (hidden > 0)
      this.note(`${plural(hidden, "more problem")} in ${listed[0].source.name}; --max-diagnostics N shows more`);
    return errorCount === 0;
  }

  /** Reports a failure, and throws anything else again. */
  fail(failure: unknown): void {
    if (!(failure instanceof JobFailed)) throw failure;
    this.raise(failure instanceof Refusal ? Exit.No : Exit.Failed);
    // A broken config or schema is met again with each file.
    if (this.failures.has(failure)) return;
    this.failures.add(failure);
    if (failure instanceof BrokenInput) this.add(failure.diagnostics.list());
    const paint = this.paint(Stream.Error);
    const help = failure.help ? `  ${paint("strong", "help")}: ${printable(failure.help)}\n` : "";
    this.print(`${paint("error", "error")}: ${printable(failure.message)}\n${help}`, Stream.Error);
  }

  finish(): void {
    if (!this.isFinished && (this.report || this.reportStream === Stream.Out))
      this.print(this.openReport().finish(), this.reportStream);
    this.isFinished = true;
  }

  private add(diagnostics: Diagnostic[]): void {
    for (const diagnostic of diagnostics) this.print(this.openReport().add(diagnostic), this.reportStream);
  }

  private openReport(): Report {
    this.report ??= REPORTS[this.flags.outputFormat ?? "full"]((style, text) =>
      this.paint(this.reportStream)(style, text),
    );
    return this.report;
  }
}

function showsColour(stream: Stream): boolean {
  const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
  if (NO_COLOR) return false;
  if (FORCE_COLOR) return FORCE_COLOR !== "0" && FORCE_COLOR !== "false";
  return TERM !== "dumb" && isTerminal(stream);
}

const FIRST_AFTER_MS = 1000;
const EVERY_MS = 100;
const CLEAR_LINE = "\r\x1b[K";

/** A line on the terminal that counts files, once a run has lasted a second. */
export class Progress {
  private nextUpdate = Date.now() + FIRST_AFTER_MS;
  private isShown = false;

  update(done: number, total: number): void {
    const now = Date.now();
    if (now < this.nextUpdate) return;
    this.isShown = isTerminal(Stream.Error) && process.env.TERM !== "dumb";
    this.nextUpdate = this.isShown ? now + EVERY_MS : Number.POSITIVE_INFINITY;
    if (this.isShown) print(Stream.Error, `${CLEAR_LINE}${done} of ${total} files`);
  }

  clear(): void {
    if (this.isShown) print(Stream.Error, CLEAR_LINE);
    this.isShown = false;
  }
}

/** Prints a file's content or a value: as it is for a program, and with control characters spelled out for a terminal. */
export function printData(run: Run, data: Buffer | string): void {
  run.print(isTerminal(Stream.Out) ? data.toString().split(/\r?\n/).map(printable).join("\n") : data);
}

/** Prints a patch that gives `input` the new `text`. A new file has nothing `stored`, and a removed one no `text`. */
export function printDiff(run: Run, input: Input, stored: Buffer | undefined, text: Buffer | undefined): void {
  const { name, bytes } = input.source;
  // A change that the encoding can't hold is refused here too.
  const result = text && storeLike(input, text);
  if (showsText(run)) printPatch(run, name, stored && bytes, text);
  else printPatch(run, name, stored, result);
}

const showsText = (run: Run): boolean => isTerminal(Stream.Out) || run.paint(Stream.Out) !== NO_PAINT;

/** For a person, the bytes are UTF-8. For `patch`, they stay as they are. */
export function printPatch(run: Run, name: string, before: Buffer | undefined, after: Buffer | undefined): void {
  reserveHeap(((before?.length ?? 0) + (after?.length ?? 0)) * 4);
  const encoding = showsText(run) ? "utf8" : "latin1";
  const patch = unifiedDiff(
    name,
    before?.toString(encoding),
    after?.toString(encoding),
    run.paint(Stream.Out),
    showsText(run),
  );
  run.print(Buffer.from(patch, encoding));
}
