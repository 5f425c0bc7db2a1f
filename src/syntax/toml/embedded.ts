import { Diagnostics } from "../../core/diagnostic";
import type { Node } from "../../core/document";
import type { Source } from "../../core/source";
import { TomlBuilder } from "./builder";
import { TomlParser } from "./parser";
import { Tape } from "./tape";

/** Reads single TOML values out of text that isn't TOML, such as an INI file or an argument. */
export class EmbeddedToml {
  private readonly tape = new Tape(0);
  private readonly parser: TomlParser;
  /** Why the last `read` failed. */
  failure = new Diagnostics(1);

  constructor(
    private readonly source: Source,
    private readonly stringComments?: boolean,
  ) {
    this.parser = new TomlParser(source, { tomlVersion: "1.1", stringComments }, this.failure, this.tape);
    this.parser.cursor.stopsAtError = true;
  }

  /** Where the last `read` stopped. */
  get end(): number {
    return this.parser.cursor.at;
  }

  /** The value at `start`, if it is valid. `depth` counts towards the nesting limit. */
  read(start: number, depth: number): Node | undefined {
    const { cursor } = this.parser;
    if (this.failure.errorCount > 0) this.failure = cursor.diagnostics = new Diagnostics(1);
    this.tape.length = 0;
    cursor.at = start;
    cursor.abandoned = false;
    cursor.swallowed = undefined;
    this.parser.value(depth);
    if (this.failure.errorCount > 0 || this.tape.length === 0) return undefined;
    return new TomlBuilder(this.source, this.tape, { stringComments: this.stringComments }).valueAt(0);
  }
}
