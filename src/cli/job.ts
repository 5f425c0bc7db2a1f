import type { Diagnostics } from "../core/diagnostic";
import { JobFailed } from "../core/failure";
import type { Parsed } from "../formats/format";
import { dialectThatReads, type Input, storeLike } from "../formats/input";
import type { ParseOptions } from "../formats/options";
import { isTemplate } from "../formats/template";
import type { Schema } from "../schema/schema";
import { isTerminal, Stream } from "../system/streams";
import { writeFile } from "../system/write";
import type { OpenFile, OpenOptions } from "../workspace/open-file";
import { printData, printDiff } from "./display";
import type { Run } from "./run";
import type { Target } from "./targets";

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
    else if (foreignKind)
      throw new JobFailed(
        `${this.name} is ${foreignKind}, and cfgtool works on INI, TOML and JSON`,
        "to read it as one of those anyway, name the format with --from",
      );
    else if (isGuess && (!stored || target.isNew))
      run.note(
        `reading ${this.name} as ${this.input.format.name}, going by its content; --from chooses another format`,
      );
  }

  /** The input, parsed as data. If it has errors, they are reported. */
  read(options?: ParseOptions): Parsed | undefined {
    const parsed = this.file.parse({ keeps: "data", asData: true, ...options });
    if (parsed?.isValid) return parsed;
    this.showWithHint();
    return undefined;
  }

  schema(): Schema | undefined {
    return this.run.workspace.schemas.forFile(this.file);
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

  /** New text as the input would store it. */
  stored(text: Buffer): Buffer {
    return !this.target.isNew && text.equals(this.input.source.bytes) ? this.file.stored : storeLike(this.input, text);
  }

  /** Puts new text where the input came from: into its file, or onto stdout. */
  async save(text: Buffer): Promise<void> {
    const { path, isNew } = this.target;
    if (path === undefined) printData(this.run, this.stored(text));
    else await writeFile({ path, bytes: this.stored(text), original: isNew ? null : this.file.stored });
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
