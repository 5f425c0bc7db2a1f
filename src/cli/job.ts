import type { Diagnostics } from "../core/diagnostic";
import { JobFailed } from "../core/failure";
import { dialectThatReads, type Input, isTemplate } from "../formats/input";
import { isTerminal, Stream } from "../system/streams";
import type { Target } from "../system/walk";
import { writeFile } from "../system/write";
import type { OpenFile, OpenOptions } from "../workspace/open-file";
import type { Run } from "./run";
import { printData, printDiff } from "./run";

/** One input of a command: its open file, and the ways to report on it and to save it. */
export class Job {
  readonly file: OpenFile;
  readonly name: string;
  readonly input: Input;
  readonly diagnostics: Diagnostics;
  /** It came by its name, as Avahi's XML `*.service` files do in a walk or a hook, but is plainly something else. */
  readonly isSkipped: boolean;

  /** `stored` stands in for the file's content, to look at it again after a change. */
  constructor(
    private readonly run: Run,
    readonly target: Target & { isNew?: boolean },
    options?: OpenOptions & { maySkip?: boolean },
    stored?: Buffer,
  ) {
    const path = target.path ?? run.flags.stdinFilename;
    this.file = run.workspace.open(
      path,
      options,
      stored ?? (target.path === undefined ? readPipe(run, target) : undefined),
    );
    // A command never returns to a file, so only this job holds on to it.
    run.workspace.close(path);
    ({ name: this.name, input: this.input, diagnostics: this.diagnostics } = this.file);
    const { isGuess } = this.input;
    const isFoundTemplate = target.found !== undefined && isTemplate(this.input, this.name);
    const foreignKind = this.input.foreignKind ?? (isFoundTemplate ? "a template" : undefined);
    this.isSkipped =
      foreignKind !== undefined &&
      target.path !== undefined &&
      (target.found !== undefined || (options?.maySkip === true && !isGuess));
    if (this.isSkipped) run.note(`skipped ${this.name}: it is ${foreignKind}`);
    else if (foreignKind) this.file.requireKnownSyntax();
    else if (isGuess && (!stored || target.isNew))
      run.note(
        `reading ${this.name} as ${this.input.format.name}, going by its content; --from chooses another format`,
      );
  }

  /** Reports what was found, and returns whether that is free of errors. */
  show(): boolean {
    if (!this.file.isBroken) return this.run.show(this.diagnostics);
    this.showWithHint();
    return false;
  }

  /** Reports what was found. A file that is not TOML at all gets a hint at its dialect. */
  showWithHint(): void {
    const dialect =
      this.run.show(this.diagnostics) || this.file.settings.from || this.target.found !== undefined
        ? undefined
        : dialectThatReads(this.input);
    if (dialect)
      this.run.note(
        `if ${this.name} is ${dialect.name === "ini" ? "an INI" : "a CLI11 config"} file rather than TOML, pass --from ${dialect.name}`,
      );
  }

  /** Puts new text where the input came from: into its file, or onto stdout. */
  async save(text: Buffer): Promise<void> {
    const { path, isNew } = this.target;
    if (path === undefined) printData(this.run, this.file.store(text));
    else await writeFile({ path, bytes: this.file.store(text), original: isNew ? null : this.file.stored });
  }

  showDiff(text: Buffer): void {
    if (!text.equals(this.input.source.bytes)) printDiff(this.run, this.input, this.file.stored, text);
  }
}

/** With no path, there has to be something on stdin, or a CI job could pass by checking nothing. */
function readPipe(run: Run, { isImplied }: Target): Buffer {
  const stored = isImplied && isTerminal(Stream.In) ? undefined : run.reader.read(undefined);
  if (stored && (stored.length > 0 || !isImplied)) return stored;
  throw new JobFailed(
    "no path was given, and there is nothing on stdin",
    "name a file, or a folder as in `cfgtool check .`",
  );
}
