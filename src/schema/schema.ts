import type { Ajv, AnySchema, ErrorObject, Options, ValidateFunction } from "ajv";
import { cite } from "../core/diagnostic";
import type { Node } from "../core/document";
import { loadAjv } from "../core/libraries";
import { findRepeats, followReferences, guardFormats, guardPatterns, nestBranches, type Violation } from "./keywords";
import { PATH_FORMATS, type Paths } from "./path-formats";
import { Patterns } from "./patterns";
import { isObject, pointerSteps } from "./plain";
import { bareLoop, loopError } from "./reference-loop";
import { References } from "./references";
import { Repeats } from "./repeats";
import { type SchemaFile, type SchemaFiles, SchemaSet, schemaError } from "./schema-set";
import { Shape } from "./shape";
import { isStackOverflow } from "./stack-overflow";

const TOO_MANY_REFERENCES = "this schema's references lead too deep to be followed";

/** A JSON Schema, compiled once and used for any number of files. */
export class Schema {
  readonly shape: Shape;
  readonly patterns: Patterns;
  /** Answers the path formats for the file being validated. */
  paths: Paths = { pathKind: () => undefined, pathPermissions: () => undefined };
  private readonly set: SchemaSet;
  private readonly references: References;
  private readonly repeats = new Repeats();
  private readonly ajv: Ajv;
  private readonly validator: ValidateFunction;

  constructor(name: string, bytes: Buffer, disk: SchemaFiles) {
    this.set = new SchemaSet(name, bytes, disk);
    this.patterns = new Patterns(this.set);
    this.references = new References(this.set);
    const [main] = this.set.files;
    this.ajv = this.createValidator(main);
    this.validator = this.compile(main);
    this.shape = new Shape(this.set, this.patterns, [main.root], [main.root]);
  }

  validate(data: unknown): Violation[] {
    try {
      return this.patterns.together(() => {
        this.forgetData();
        return this.validator(data) ? [] : (this.validator.errors ?? []);
      });
    } catch (problem) {
      throw isStackOverflow(problem) ? schemaError(this.set.opening, TOO_MANY_REFERENCES) : problem;
    } finally {
      this.forgetData();
    }
  }

  private forgetData(): void {
    this.validator.errors = null;
    this.references.reset();
    this.repeats.reset();
  }

  private createValidator({ root }: SchemaFile): Ajv {
    const { Ajv, Ajv04, Ajv2019, Ajv2020, addFormats } = loadAjv();
    const draft = isObject(root) ? String(root.$schema) : "";
    const isUndeclaredNew =
      draft === "undefined" &&
      /"(?:prefixItems|unevaluated\w+|dependent(?:Required|Schemas))":/.test(JSON.stringify(root));
    const Validator = draft.includes("draft-04")
      ? Ajv04
      : draft.includes("2019-09")
        ? Ajv2019
        : draft.includes("2020-12") || isUndeclaredNew
          ? Ajv2020
          : Ajv;
    const options: Options = {
      ...{
        allErrors: true,
        verbose: true,
        strict: false,
        logger: false,
        ownProperties: true,
        validateSchema: false,
        inlineRefs: false,
      },
      // In doubles, 19.99 is not exactly a multiple of 0.01.
      multipleOfPrecision: 8,
      code: { optimize: false },
    };
    const ajv = new Validator(options) as Ajv;
    guardPatterns(ajv, this.patterns);
    followReferences(ajv, this.references);
    nestBranches(ajv, this.set);
    findRepeats(ajv, this.repeats);
    addFormats(ajv, { keywords: false });
    guardFormats(ajv, this.patterns);
    for (const [format, accepts] of Object.entries(PATH_FORMATS))
      ajv.addFormat(format, (path: string) => accepts(this.paths, path));
    // Later drafts reject the `id` of draft 4 outright, even in a schema that is only referred to.
    if (Validator !== Ajv04) ajv.removeKeyword("id");
    return ajv;
  }

  private compile(main: SchemaFile): ValidateFunction {
    const { ajv, set } = this;
    // The draft is already chosen, and Ajv's own `$async` would hide every finding in a promise.
    for (const { root } of set.files)
      if (isObject(root)) Object.assign(root, { $schema: undefined, $async: undefined });
    if (!ajv.validateSchema(main.root as AnySchema)) {
      const [{ instancePath, message, params }] = ajv.errors as ErrorObject[];
      const allowed = Array.isArray(params.allowedValues) ? `: ${params.allowedValues.join(", ")}` : "";
      throw schemaError(
        nodeAt(main.top, instancePath),
        `${cite(pointerSteps(instancePath).at(-1) ?? "the schema")} ${message}${allowed}`,
      );
    }
    try {
      for (const { root, uri } of set.files) ajv.addSchema(root as AnySchema, uri);
      for (const [alias, { root }] of set.aliases) ajv.addSchema(root as AnySchema, alias);
      return ajv.getSchema(main.uri) as ValidateFunction;
    } catch (problem) {
      if (isStackOverflow(problem)) {
        const loop = bareLoop(set);
        throw loop ? loopError(set, loop) : schemaError(this.set.opening, TOO_MANY_REFERENCES);
      }
      const reference = problem instanceof loadAjv().MissingRefError ? set.brokenReference() : undefined;
      throw schemaError(
        reference ?? this.set.opening,
        reference ? "this reference leads nowhere" : (problem as Error).message,
      );
    }
  }
}

/** The node that a JSON pointer leads to, or the last one on its way. */
export function nodeAt(root: Node, pointer: string): Node {
  return pointerSteps(pointer).reduce(
    (node, step) =>
      (node.kind === "table" ? node.entries.get(step) : node.kind === "array" ? node.items[Number(step)] : undefined) ??
      node,
    root,
  );
}
