import { Diagnostics } from "../core/diagnostic";
import type { Document } from "../core/document";
import { JobFailed } from "../core/failure";
import type { Host } from "../core/host";
import { ignoredByComments, warningPolicy } from "../features/check/policy";
import { typeIdiomatically } from "../features/convert/idiomatic";
import { resolveReferences } from "../features/convert/references";
import { applyTypeRules } from "../features/convert/retype";
import { layoutFor } from "../features/format";
import type { Preference } from "../formats/detect";
import { type Input, openInput, parseInput, storeLike } from "../formats/input";
import { defaultTyping, keysFor } from "../formats/registry";
import type { FileKeys } from "../keys/file-keys";
import { keepText } from "../keys/typing";
import { typeDocument } from "../schema/apply";
import type { Schema } from "../schema/schema";
import { schemaDirective } from "../schema/schema";
import type { Format, Parsed } from "../syntax/format";
import { hasDialectFlags, type LayoutOptions, type ParseOptions } from "../syntax/options";
import type { Settings } from "./settings";

export interface OpenOptions {
  /** It will be checked, so the project may raise warnings to errors. */
  isCheck?: boolean;
  /** It is about to become TOML. */
  becomesToml?: boolean;
  /** The format of the file that it will be laid over. */
  companion?: Format;
  /** Its format, whatever the settings say. */
  from?: string;
}

/** What lies around a file. A text that comes from no disk has next to nothing. */
export interface Surroundings {
  /** `config` is git's only inside `.git`, which a relative path may not show. */
  absolutePath(path: string): string;
  schemaFor(file: OpenFile): Schema | undefined;
  catalogSchemaFor?(file: OpenFile): Schema | undefined;
  indentFor?(path: string): Settings["indent"];
  note: Host["note"];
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
    private readonly options: OpenOptions,
    readonly surroundings: Surroundings,
  ) {
    const preference: Preference = path !== undefined ? "ini" : options.becomesToml ? "ini-only" : "toml";
    const fullPath = path?.endsWith(".toml") ? path : path && surroundings.absolutePath(path);
    this.name = path ?? "<stdin>";
    this.diagnostics = new Diagnostics(
      settings.maxDiagnostics,
      warningPolicy(settings.rules, options.isCheck === true),
    );
    this.input = openInput(
      this.name,
      fullPath,
      stored,
      options.from ? { ...settings, from: options.from } : settings,
      this.diagnostics,
      preference,
      options.companion,
    );
    // Dialect flags say that some other program reads the file.
    const keys = keysFor(this.input.format, fullPath);
    this.keys = keys && !hasDialectFlags(settings) ? keys : undefined;
  }

  /** From the flag, else the project config, else the file's `#:schema` line. */
  get schemaName(): string | undefined {
    const name = this.settings.schema ?? schemaDirective(this.input.source);
    return name === "none" && this.settings.schema === undefined ? undefined : name;
  }

  /** It was read, and had errors. */
  get isBroken(): boolean {
    return !this.input.isReadable || this.parsed?.isValid === false;
  }

  /** The same text, unread, under other settings. */
  with(changes: Settings): OpenFile {
    return new OpenFile(this.path, this.stored, { ...this.settings, ...changes }, this.options, {
      ...this.surroundings,
      note() {},
    });
  }

  schema(): Schema | undefined {
    return this.surroundings.schemaFor(this);
  }

  /** The fetched schema that the catalog has for files of this name. */
  catalogSchema(): Schema | undefined {
    return this.surroundings.catalogSchemaFor?.(this);
  }

  /** How to lay it out, given what was `asked` for. */
  layout(asked: LayoutOptions = this.settings): LayoutOptions {
    const { path, surroundings } = this;
    const projectIndent = path === undefined ? undefined : () => surroundings.indentFor?.(path);
    return layoutFor(this.input, Object.assign({ projectIndent }, asked), path !== undefined);
  }

  /** Refuses a file that is plainly neither INI nor TOML. */
  requireKnownSyntax(): void {
    if (!this.input.foreignKind) return;
    throw new JobFailed(
      `${this.name} is ${this.input.foreignKind}, and cfgtool works on INI, TOML and JSON`,
      "to read it as one of those anyway, name the format with --from",
    );
  }

  /** The file, parsed as data. Undefined if it has errors. */
  read(options?: ParseOptions): Parsed | undefined {
    const parsed = this.parse({ keeps: "data", asData: true, ...options });
    return parsed?.isValid ? parsed : undefined;
  }

  /** New text as the file would store it. */
  store(text: Buffer): Buffer {
    return text.equals(this.input.source.bytes) ? this.stored : storeLike(this.input, text);
  }

  /** The settings ask for other values than the parser gives. */
  get refinesValues(): boolean {
    const { resolve, types, as } = this.settings;
    return as !== undefined || (this.input.format.family === "ini" && (resolve === true || types === "idiomatic"));
  }

  /** Gives the values of the file's `document` their types. `--as` overrules `schema`, which overrules the key tables and any guess. */
  applyTypes(document: Document, schema: Schema | undefined, diagnostics = this.diagnostics): void {
    const { typing, naming, specialKeys } = this.input.format;
    const { resolve, types, as } = this.settings;
    if (typing && resolve)
      resolveReferences(document, types === "none" ? { ...typing, infer() {} } : typing, diagnostics);
    if (!schema && this.keys && typing && types !== "loose") keepText(document.root, this.keys);
    if (typing && types === "idiomatic") typeIdiomatically(document.root, typing, [this.keys, specialKeys]);
    if (schema) typeDocument(document, schema, typing);
    if (as) applyTypeRules(document, as, typing ?? defaultTyping(), naming?.fold !== undefined, diagnostics);
  }

  get isParsed(): boolean {
    return this.parsed !== undefined;
  }

  /** Only the first call parses, so its arguments count. Undefined if the file is not readable text. */
  parse(options?: ParseOptions, diagnostics = this.diagnostics): Parsed | undefined {
    if (this.parsed) return this.parsed;
    this.parsed = parseInput(this.input, diagnostics, options);
    if (this.parsed) this.diagnostics.ignore(ignoredByComments(this.parsed));
    return this.parsed;
  }
}
