// The package's exports: the engine for a text in memory. Each of them is promised for good.

import { BrokenInput } from "../core/diagnostic";
import type { Node } from "../core/document";
import { topLevel } from "../core/document";
import { JobFailed } from "../core/failure";
import { parseKeyPath } from "../core/key-path";
import { MAX_INPUT_BYTES } from "../core/limits";
import { floatValue, plainText } from "../core/scalars";
import type { MergeOptions } from "../engine";
import { checkFile, convertFile, editFile, formatFile, Merge, usualTarget } from "../engine";
import { diffFiles, readData } from "../engine/diff";
import { draftConfig } from "../engine/init";
import { asData } from "../features/report/machine";
import { requireData } from "../formats/input";
import { formatNamed } from "../formats/registry";
import { Schema } from "../schema/schema";
import type { KeyEdit } from "../syntax/options";
import type { OpenOptions } from "../workspace/open-file";
import { OpenFile } from "../workspace/open-file";
import { overlaySettings } from "../workspace/project";
import type { Setting, Settings } from "../workspace/settings";
import {
  DIALECT,
  EXTRAS,
  IGNORE,
  LAYOUT,
  MAX_DIAGNOSTICS,
  MERGING,
  OUTPUT,
  READING,
  SCHEMA,
  SET_OPTIONS,
  UNSET_OPTIONS,
  VALUES,
} from "../workspace/settings";
import { readOptions } from "./options";
import type * as Public from "./types";

export type * from "./types";

/** The input has errors, the request is refused, or an option is wrong. */
export class ConfigError extends Error {
  override readonly name: string = "ConfigError";
  /** Empty if the fault lies at no place in a text. */
  readonly diagnostics: Public.Diagnostic[];
  /** What to do about it. */
  readonly help: string | undefined;

  constructor(message: string, diagnostics: Public.Diagnostic[] = [], help?: string) {
    super(message);
    this.diagnostics = diagnostics;
    this.help = help;
  }
}

const READ = [...READING, ...DIALECT, IGNORE, MAX_DIAGNOSTICS];
const PARSE = [...READ, ...VALUES];
const schemas = new Map<string, Schema>();

/** All errors and warnings, as `cfgtool check --output-format json` gives them. */
export function check(content: Public.Content, options: Public.CheckOptions = {}): Public.Diagnostic[] {
  return publicly(() => {
    const file = open(content, options, settingsFrom(options, [...READ, SCHEMA, EXTRAS]), { isCheck: true });
    return checkFile(file, file.schema()).list().map(asData);
  });
}

/** The data, with the types that `convert` gives it. */
export function parse(content: Public.Content, options: Public.ParseOptions = {}): Public.Value {
  return publicly(() => {
    const file = open(content, options, settingsFrom(options, PARSE));
    requireData(file.input);
    return plainValue(topLevel(accept(file, readData(file, true))));
  });
}

export function convert(content: Public.Content, options: Public.ConvertOptions = {}): Public.Result {
  return publicly(() => {
    const settings = settingsFrom(options, [...READ, ...OUTPUT]);
    const file = open(content, options, settings, { becomesToml: settings.to === "toml" });
    const bytes = accept(file, convertFile(file, settings.to ? formatNamed(settings.to) : usualTarget(file)));
    return bytes === file.stored ? rewritten(file, file.input.source.bytes) : resultOf(file, bytes);
  });
}

export function format(content: Public.Content, options: Public.FormatOptions = {}): Public.Result {
  return publicly(() => {
    const file = open(content, options, settingsFrom(options, [...READ, ...LAYOUT]));
    return rewritten(file, accept(file, formatFile(file)));
  });
}

/** Makes all of the edits, one after the other, or none. */
export function edit(content: Public.Content, edits: Public.Edit[], options: Public.ReadOptions = {}): Public.Result {
  return publicly(() => {
    const file = open(content, options, settingsFrom(options, READ));
    const { text, warnings } = accept(file, editFile(file, edits.map(readEdit)));
    file.diagnostics.absorb(warnings);
    return rewritten(file, text);
  });
}

/** Lays each later text over the first. */
export function merge(layers: Public.Layer[], options: Public.MergeOptions = {}): Public.Result {
  return publicly(() => {
    const settings = settingsFrom<MergeOptions>(options, [...READ, ...OUTPUT, ...MERGING]);
    const merging = new Merge(settings, settings.to ? formatNamed(settings.to) : undefined);
    const [first] = layers.map((layer) => {
      const file = openLayer(layer, options, settings, merging.openOptions);
      return accept(file, merging.add(file) ? file : undefined);
    });
    if (!first) throw new JobFailed("there is nothing to merge");
    const output = accept(first, merging.finish());
    return merging.isEdit ? rewritten(first, output) : resultOf(first, output);
  });
}

/** The keys whose data differs. */
export function diff(
  before: Public.Layer,
  after: Public.Layer,
  options: Public.ConvertOptions = {},
): Public.Difference[] {
  return publicly(() => {
    const settings = settingsFrom(options, [...READ, ...OUTPUT]);
    const [a, b] = [
      openLayer(before, options, settings),
      openLayer(after, options, settings, { from: after.from ?? settings.to }),
    ];
    const changes = diffFiles(a, b);
    return accept(a.diagnostics.errorCount > 0 ? a : b, changes);
  });
}

/** A `cfgtool.toml` with the layout that these files have. Their names are relative to the project's folder. */
export function init(files: Public.NamedContent[]): Public.Draft {
  return publicly(() => {
    const { text, untidy } = draftConfig(files.map(({ text, filename }) => open(text, { filename }, {})));
    return { text, untidy };
  });
}

function settingsFrom<Options>(
  options: Public.CheckOptions | Public.ConvertOptions,
  known: Setting[],
): Settings & Options {
  const schema = known.includes(SCHEMA) && options.schema !== undefined ? "<schema>" : options.schema;
  return readOptions({ ...options, schema }, known, ["filename"]);
}

function openLayer(layer: Public.Layer, options: Public.ConvertOptions, shared: Settings, how?: OpenOptions): OpenFile {
  const own = readOptions(layer, PARSE, ["text", "filename"]);
  return open(
    layer.text,
    { ...options, filename: layer.filename ?? options.filename },
    overlaySettings(shared, own),
    how,
  );
}

function open(
  content: Public.Content,
  { filename, schema }: Public.ConvertOptions,
  settings: Settings,
  how: OpenOptions = {},
): OpenFile {
  const isText = typeof content === "string";
  if (!isText && !ArrayBuffer.isView(content)) throw new TypeError("the content must be a string or a Uint8Array");
  if (isText && !content.isWellFormed()) throw new JobFailed("the text holds a lone surrogate, which no file can");
  const stored = Buffer.from(content);
  if (stored.length > MAX_INPUT_BYTES)
    throw new JobFailed(`the text is too large: the limit is ${MAX_INPUT_BYTES / 2 ** 20} MiB`);
  const file = new OpenFile(filename, stored, isText ? { ...settings, encoding: "utf-8" } : settings, how, {
    absolutePath: (path) => path,
    schemaFor: () => (schema === undefined ? undefined : schemaOf(schema)),
    note() {},
  });
  file.requireKnownSyntax();
  return file;
}

/** Keeps the last one, since a caller often checks many texts against it. */
function schemaOf(data: object | boolean): Schema {
  if (typeof data !== "object" && typeof data !== "boolean")
    throw new JobFailed("the option `schema` must be the schema itself, as data");
  const text = JSON.stringify(data, null, 2);
  const schema = schemas.get(text) ?? new Schema("<schema>", Buffer.from(text), { readBeside: () => undefined });
  schemas.clear();
  schemas.set(text, schema);
  return schema;
}

function readEdit(edit: Public.Edit): KeyEdit {
  if ("set" in edit && ["string", "number", "bigint", "boolean"].includes(typeof edit.value))
    return {
      ...readOptions(edit, SET_OPTIONS, ["set", "value"]),
      set: parseKeyPath(edit.set, { selects: true }),
      value: String(edit.value),
    };
  if ("unset" in edit)
    return { ...readOptions(edit, UNSET_OPTIONS, ["unset"]), unset: parseKeyPath(edit.unset, { selects: true }) };
  throw new JobFailed(
    "an edit needs `set` with a string as its `value`, or `unset`",
    'give a list or a table as text, with type: "toml"',
  );
}

/** `result`, unless the file has errors. */
function accept<Result>({ diagnostics }: OpenFile, result: Result | undefined): Result {
  if (result !== undefined && diagnostics.errorCount === 0) return result;
  const found = diagnostics.list().map(asData);
  const { file, line, column, message, help } = found.find(({ severity }) => severity === "error") as Public.Diagnostic;
  throw new ConfigError(`${file}:${line}:${column}: ${message}`, found, help);
}

function resultOf({ diagnostics }: OpenFile, bytes: Buffer, text = bytes.toString()): Public.Result {
  // The engine's buffers may share their memory with other data.
  return { text, bytes: new Uint8Array(bytes), diagnostics: diagnostics.list().map(asData) };
}

function rewritten(file: OpenFile, text: Buffer): Public.Result {
  const bytes = file.store(text);
  return resultOf(file, bytes, (file.input.source.storage.encoding === "utf-8" ? bytes : text).toString());
}

function plainValue(node: Node): Public.Value {
  if (node.kind === "array") return node.items.map(plainValue);
  // This defines each key, so `__proto__` is one like any other.
  if (node.kind === "table")
    return Object.fromEntries([...node.entries].map(([name, child]) => [name, plainValue(child)]));
  if (node.kind === "integer")
    return Number.isSafeInteger(Number(plainText(node))) ? Number(plainText(node)) : BigInt(plainText(node));
  if (node.kind === "float") return floatValue(node.text);
  if (node.kind === "boolean") return node.text === "true";
  if (node.kind === "bytes") return new Uint8Array(Buffer.from(node.text, "latin1"));
  return node.kind === "null" ? null : plainText(node);
}

function publicly<Result>(work: () => Result): Result {
  try {
    return work();
  } catch (problem) {
    if (!(problem instanceof JobFailed)) throw problem;
    throw new ConfigError(
      problem.message,
      problem instanceof BrokenInput ? problem.diagnostics.list().map(asData) : [],
      problem.help,
    );
  }
}
