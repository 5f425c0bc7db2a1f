import { dirname, resolve } from "node:path";
import { Diagnostics } from "../core/diagnostic";
import type { Document } from "../core/document";
import { reserveHeap } from "../core/limits";
import { Refusal } from "../core/refusal";
import type { Leaning } from "../formats/detect";
import type { ReadOptions } from "../formats/format";
import { dialectThatReads, type Input, openInput, readDocument, storeLike } from "../formats/input";
import { WarningRules } from "../lint/policy";
import { overlay } from "../project/project";
import type { Settings } from "../project/settings";
import { unifiedDiff } from "../report/unified-diff";
import { readFile, readStdin } from "./read-file";
import type { Run } from "./run";
import { isTerminal, Stream } from "./streams";
import type { Target } from "./targets";
import { writeFile } from "./write-file";

interface JobOptions {
  isCheck?: boolean;
  /** The input is about to become TOML. */
  becomesToml?: boolean;
}

/** One input, read and decoded, with the settings that apply to it. */
export class Job {
  readonly target: Target;
  readonly name: string;
  /** The path that settings, formats and relative paths go by. */
  readonly path: string | undefined;
  readonly settings: Settings;
  readonly stored: Buffer;
  readonly input: Input;
  readonly diagnostics: Diagnostics;
  private readonly run: Run;

  /** `stored` stands in for the file's content, to look at it again after a change. */
  constructor(run: Run, target: Target, options: JobOptions = {}, stored?: Buffer) {
    const { flags } = run;
    const path = target.path ?? flags.stdinFilename;
    const project = run.projects.forFolder(path === undefined ? "." : dirname(path));
    this.run = run;
    this.target = target;
    this.path = path;
    this.name = path ?? "<stdin>";
    this.settings = project ? overlay(project.settingsFor(path && resolve(path)), flags) : flags;
    this.stored = stored ?? (target.path === undefined ? readPipe(target) : readFile(target.path));

    const rules = new WarningRules(this.settings.rules ?? {}, options.isCheck === true);
    const leaning: Leaning = path !== undefined ? "ini" : options.becomesToml ? "ini-only" : "toml";
    this.diagnostics = new Diagnostics(this.settings.maxDiagnostics, rules.policy);
    // `config` is git's only inside `.git`, which a relative path may not show.
    this.input = openInput(
      this.name,
      path?.endsWith(".toml") ? path : path && resolve(path),
      this.stored,
      this.settings,
      this.diagnostics,
      leaning,
    );
    rules.input = this.input;
    if (this.input.isGuess && !stored)
      run.note(
        `reading ${this.name} as ${this.input.format.name}, going by its content; --from chooses another format`,
      );
  }

  /** A walk found it by its name, but it is XML, as Avahi's `*.service` and Eclipse's `*.target` files are. */
  get isForeign(): boolean {
    const { format, source } = this.input;
    return (
      this.target.found !== undefined &&
      format.dialect !== undefined &&
      /^\s*<[?!a-z]/.test(source.bytes.toString("latin1", 0, 40))
    );
  }

  /** The input's data. If it has errors, they are reported. */
  read(extra?: ReadOptions): Document | undefined {
    const document = readDocument(this.input, this.diagnostics, extra);
    if (!document) this.showWithHint();
    return document;
  }

  /** Reports what was found. A file that is not TOML at all gets a hint at its dialect. */
  showWithHint(): void {
    const dialect =
      this.run.show(this.diagnostics) || this.settings.from || this.target.found !== undefined
        ? undefined
        : dialectThatReads(this.input);
    if (dialect) this.run.note(`if ${this.name} is a CLI11 config file rather than TOML, pass --from ${dialect.name}`);
  }

  /** Puts new text where the input came from: into its file, or onto stdout. Returns it as stored. */
  save(text: Buffer): Buffer {
    const stored = storeLike(this.input, text);
    if (this.target.path !== undefined) writeFile(this.target.path, stored, this.stored);
    else this.run.print(stored);
    return stored;
  }

  showDiff(text: Buffer): void {
    const { source } = this.input;
    if (text.equals(source.bytes)) return;
    reserveHeap((source.bytes.length + text.length) * 4);
    const mark = source.storage.hasMark && source.storage.encoding === "utf-8" ? "\ufeff" : "";
    this.run.print(
      unifiedDiff(
        this.name,
        mark + source.bytes.toString(),
        mark + text.toString(),
        this.run.paint(Stream.Out),
        isTerminal(Stream.Out),
      ),
    );
  }
}

/** With no path, there has to be something on stdin, or a CI job could pass by checking nothing. */
function readPipe({ isImplied }: Target): Buffer {
  const stored = isImplied && isTerminal(Stream.In) ? undefined : readStdin();
  if (stored && (stored.length > 0 || !isImplied)) return stored;
  throw new Refusal(
    "no path was given, and there is nothing on stdin",
    "name a file, or a folder as in `cfgtool check .`",
  );
}
