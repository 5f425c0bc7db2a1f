import { Byte, isLineEnd, lineEnd, nextLine, skipSpace } from "../core/bytes";
import type { Node } from "../core/document";
import type { Source } from "../core/source";
import type { SchemaFiles } from "./addresses";
import type { Violation } from "./evaluation";
import { Formats } from "./formats";
import { isStackOverflow } from "./match-clock";
import { Patterns } from "./patterns";
import { pointerSteps } from "./plain";
import { bareLoop, loopError } from "./reference-loop";
import { Repeats } from "./repeats";
import { schemaError } from "./schema-file";
import { SchemaSet } from "./schema-set";
import { Shape } from "./shape";
import { Validator } from "./validator";

/** A JSON Schema, loaded once and used for any number of files. */
export class Schema {
  readonly shape: Shape;
  readonly patterns: Patterns;
  readonly formats: Formats;
  private readonly set: SchemaSet;
  private readonly validator: Validator;

  constructor(name: string, bytes: Buffer, disk: SchemaFiles) {
    const set = new SchemaSet(name, bytes, disk);
    const loop = bareLoop(set);
    if (loop) throw loopError(set, loop);
    this.set = set;
    this.patterns = new Patterns(set);
    this.formats = new Formats(this.patterns);
    this.validator = new Validator({ set, patterns: this.patterns, formats: this.formats, repeats: new Repeats() });
    this.shape = new Shape(set, this.patterns, [set.main.root], [set.main.root]);
  }

  validate(data: unknown): Violation[] {
    try {
      return this.patterns.together(() => this.validator.validate(data));
    } catch (problem) {
      if (!isStackOverflow(problem)) throw problem;
      throw schemaError(this.set.opening, "this schema's references lead too deep to be followed");
    }
  }
}

/** The node that a JSON pointer leads to, or the last one on its way. */
export function nodeAtPointer(root: Node, pointer: string): Node {
  return pointerSteps(pointer).reduce(
    (node, step) =>
      (node.kind === "table" ? node.entries.get(step) : node.kind === "array" ? node.items[Number(step)] : undefined) ??
      node,
    root,
  );
}

/** What a `#:schema` line among the comments at the top of the file names. */
export function schemaDirective(source: Source): string | undefined {
  const bytes = source.padded;
  for (let at = skipSpace(bytes, 0); bytes[at] !== Byte.End; at = skipSpace(bytes, nextLine(bytes, at))) {
    if (bytes[at] !== Byte.Hash && bytes[at] !== Byte.Semicolon && !isLineEnd(bytes[at])) break;
    if (isLineEnd(bytes[at]) || bytes[at + 1] !== Byte.Colon) continue;
    const named = /^.:schema\s+(.*\S)/.exec(bytes.toString("utf8", at, lineEnd(bytes, at)))?.[1];
    if (named !== undefined) return named;
  }
  return undefined;
}
