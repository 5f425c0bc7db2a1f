import { resolve } from "node:path";
import { Diagnostics, NO_WARNINGS } from "../core/diagnostic";
import type { Document } from "../core/document";
import type { Preference } from "../formats/detect";
import type { Format, Parsed } from "../formats/format";
import { type Input, openInput, parseInput } from "../formats/input";
import { hasDialectFlags, type ParseOptions } from "../formats/options";
import { type FileKeys, keepText, keysFor } from "../keys";
import { lint } from "../lint/lint";
import { ignoredByComments, warningPolicy } from "../lint/policy";
import { RULES } from "../lint/registry";
import { knownKeys } from "../lint/rules/known-keys";
import type { Settings } from "../project/settings";
import { applySchema, typeDocument } from "../schema/apply";
import { schemaDirective } from "../schema/directive";
import type { Schema } from "../schema/schema";
import { formatText, layoutFor } from "../transform/format";

export interface OpenOptions {
  /** It will be checked, so the project may raise warnings to errors. */
  isCheck?: boolean;
  /** It is about to become TOML. */
  becomesToml?: boolean;
  /** The format of the file that it will be laid over. */
  companion?: Format;
}

/** One text, decoded, with the settings that apply to it and all that has been found in it. */
export class OpenFile {
  readonly name: string;
  readonly input: Input;
  readonly diagnostics: Diagnostics;
  /** The key tables that cover the file. A schema takes their place wherever one is applied. */
  readonly keys: FileKeys | undefined;
  private parsed: Parsed | undefined = undefined;

  /** `path` is what the format and relative paths go by. Text from a pipe may have none. */
  constructor(
    readonly path: string | undefined,
    readonly stored: Buffer,
    readonly settings: Settings,
    options: OpenOptions,
  ) {
    const preference: Preference = path !== undefined ? "ini" : options.becomesToml ? "ini-only" : "toml";
    // `config` is git's only inside `.git`, which a relative path may not show.
    const fullPath = path?.endsWith(".toml") ? path : path && resolve(path);
    this.name = path ?? "<stdin>";
    this.diagnostics = new Diagnostics(
      settings.maxDiagnostics,
      warningPolicy(settings.rules, options.isCheck === true),
    );
    this.input = openInput(this.name, fullPath, stored, settings, this.diagnostics, preference, options.companion);
    // Dialect flags say that some other program reads the file.
    const keys = keysFor(this.input.format, fullPath);
    this.keys = keys && !hasDialectFlags(settings) ? keys : undefined;
  }

  /** From the flag, else the project config, else the file's `#:schema` line. */
  get schemaName(): string | undefined {
    return this.settings.schema ?? schemaDirective(this.input.source);
  }

  /** Gives the values of the file's `document` their types: by `schema`, else by the key tables. */
  applyTypes(document: Document, schema: Schema | undefined): void {
    const { typing } = this.input.format;
    if (schema) typeDocument(document, schema, typing);
    else if (this.keys && typing && this.settings.types !== "loose") keepText(document.root, this.keys);
  }

  /** Only the first call parses, so its arguments count. Undefined if the file is not readable text. */
  parse(options?: ParseOptions, diagnostics = this.diagnostics): Parsed | undefined {
    if (this.parsed) return this.parsed;
    this.parsed = parseInput(this.input, diagnostics, options);
    if (this.parsed) this.diagnostics.ignore(ignoredByComments(this.parsed));
    return this.parsed;
  }

  /** The text with its layout tidied. Undefined if it has errors, which are added to `diagnostics`. */
  format(): Buffer | undefined {
    // Warnings are for `check` to give. Only one about the encoding bears on a rewrite.
    const findings = this.diagnostics.fork(NO_WARNINGS);
    const parsed = this.parse({}, findings);
    this.diagnostics.absorb(findings);
    if (!parsed?.isValid) return undefined;
    return formatText(parsed, layoutFor(this.input, this.settings, this.path !== undefined));
  }

  /** Adds the findings of the parser, the rules and `schema` to `diagnostics`, unless the file has been parsed already. */
  check(schema: Schema | undefined): Diagnostics {
    const { input, diagnostics, settings } = this;
    if (this.parsed) return diagnostics;
    const rules = this.keys && !schema ? [...RULES, knownKeys(this.keys)] : RULES;
    const parsed = lint(
      input.format,
      diagnostics,
      (options) => this.parse(schema && options.keeps === "findings" ? { ...options, keeps: "data" } : options),
      rules,
    );
    if (schema && parsed?.isValid) {
      const document = parsed.takeDocument();
      typeDocument(document, schema, input.format.typing);
      for (const place of document.unplaced ?? [])
        diagnostics.warn(
          "key-conflict",
          place,
          "the schema was not applied to this, because its name is taken",
          "rename it",
        );
      applySchema(document, schema, { extras: settings.extras }, diagnostics);
    }
    return diagnostics;
  }
}
