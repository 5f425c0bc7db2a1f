import type { Ajv, AnySchema, ErrorObject, Options, ValidateFunction } from "ajv";
import { cite, type Place } from "../core/diagnostic";
import type { Node } from "../core/document";
import { loadAjv } from "../core/libraries";
import { PATH_FORMATS, type Paths } from "./path-formats";
import { isObject, pointerSteps } from "./plain";
import { type SchemaFile, type SchemaFiles, SchemaSet, schemaError } from "./schema-set";
import { compilePattern, Shape } from "./shape";

/** A JSON Schema, compiled once and used for any number of files. */
export class Schema {
  readonly shape: Shape;
  /** Answers the path formats for the file being validated. */
  paths: Paths = { pathKind: () => undefined, pathPermissions: () => undefined };
  private readonly set: SchemaSet;
  private readonly ajv: Ajv;
  private readonly validator: ValidateFunction;

  constructor(name: string, bytes: Buffer, disk: SchemaFiles) {
    this.set = new SchemaSet(name, bytes, disk);
    const [main] = this.set.files;
    this.ajv = this.createValidator(main);
    this.validator = this.compile(main);
    this.shape = new Shape(this.set, [main.root], [main.root]);
  }

  validate(data: unknown): ErrorObject[] {
    try {
      return this.validator(data) ? [] : (this.validator.errors ?? []);
    } catch (problem) {
      throw problem instanceof RangeError
        ? schemaError(this.opening, "this schema refers to itself without end")
        : problem;
    }
  }

  /** The errors that each branch of an `anyOf` or `oneOf` finds on its own. */
  validateBranches(branches: unknown[], data: unknown): ErrorObject[][] | undefined {
    const address = this.set.addressOf(branches);
    if (address === undefined) return undefined;
    return branches.map((_, index) => {
      const validate = this.ajv.getSchema(`${address}/${index}`);
      return !validate || validate(data) ? [] : (validate.errors ?? []);
    });
  }

  private get opening(): Place {
    const { source, start } = this.set.files[0].top;
    return { source, start, end: start + 1 };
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
      code: {
        optimize: false,
        regExp: Object.assign((pattern: string, flags: string) => compilePattern(pattern, flags), { code: "" }),
      },
    };
    const ajv = new Validator(options) as Ajv;
    addFormats(ajv, { keywords: false });
    for (const [format, accepts] of Object.entries(PATH_FORMATS))
      ajv.addFormat(format, (path: string) => accepts(this.paths, path));
    // Later drafts reject the `id` of draft 4 outright, even in a schema that is only referred to.
    if (Validator !== Ajv04) ajv.removeKeyword("id");
    return ajv;
  }

  private compile(main: SchemaFile): ValidateFunction {
    const { ajv, set } = this;
    for (const { root } of set.files) if (isObject(root)) root.$schema = undefined;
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
      const reference = problem instanceof loadAjv().MissingRefError ? set.brokenReference() : undefined;
      throw schemaError(
        reference ?? this.opening,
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
