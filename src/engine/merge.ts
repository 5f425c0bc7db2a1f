// Chooses how layers become one: as an edit of the first file's text, or as a new print of their data.

import { NO_WARNINGS } from "../core/diagnostic";
import type { Document, Node } from "../core/document";
import { JobFailed, Refusal } from "../core/failure";
import { reportNewSyntax } from "../features/edit/apply";
import { mergeInto } from "../features/merge/data";
import { follow, removeUnmet } from "../features/merge/follow";
import type { Layer } from "../features/merge/layers";
import { environmentLayer, layOver } from "../features/merge/layers";
import type { MergeRules } from "../features/merge/plan";
import { requireData } from "../formats/input";
import { defaultTyping } from "../formats/registry";
import { applySchema, typeDocument } from "../schema/apply";
import type { Schema } from "../schema/schema";
import type { Format, Parsed } from "../syntax/format";
import type { OpenFile, OpenOptions } from "../workspace/open-file";
import type { OutputOptions } from "../workspace/settings";
import { checkAgainstSchema, needsReprint, prepareForToml, render, reportLostOrder, requireSection } from "./convert";

export interface MergeOptions extends OutputOptions {
  precedence?: "last" | "first";
  lists?: MergeRules["lists"];
  prune?: boolean;
}

export interface Environment {
  prefix: string;
  variables: [name: string, value: string][];
}

/** Collects the layers of one merge, lowest first. All findings of `finish` go to the first. */
export class Merge {
  private readonly files: OpenFile[] = [];
  private readonly parses: Parsed[] = [];
  private readonly hasData = new Set<Parsed>();

  /** With no `target`, the result has the format of the first layer. */
  constructor(
    private readonly options: MergeOptions,
    private readonly target: Format | undefined,
  ) {
    requireSection(options);
  }

  /** How to open the next layer: one that could be any INI takes the dialect of the first. */
  get openOptions(): OpenOptions {
    return { companion: this.parses[0]?.format };
  }

  /** Whether the result is the first layer's text with changes. */
  get isEdit(): boolean {
    const { format } = this.parses[0];
    return (
      (this.target ?? format).name === format.name && format.speller !== undefined && !this.needsReprint(this.files[0])
    );
  }

  /** False if the file has errors. */
  add(file: OpenFile): boolean {
    const { companion } = this.openOptions;
    const { name } = file.input.format;
    const exporting = (this.target?.name ?? companion?.name ?? name) !== name;
    if (exporting || companion) requireData(file.input);
    const parsed = file.read({ keeps: "everything", exporting, editing: !exporting && !this.needsReprint(file) });
    if (!parsed) return false;
    if (parsed.document.wrapsValue) throw new Refusal(`${file.name} can't be merged: its top level is not a table`);
    this.files.push(file);
    this.parses.push(parsed);
    return true;
  }

  finish(environment?: Environment): Buffer | undefined {
    const { options, files, parses, isEdit } = this;
    const [[first], [base]] = [files, parses];
    const { diagnostics } = first;
    const format = this.target ?? base.format;
    if (options.prune && files.length < 2)
      throw new JobFailed("--prune needs a later file to follow, or it would remove every key");
    for (const [index, parsed] of isEdit ? [] : parses.entries()) reportLostOrder(files[index], parsed, format);
    for (const file of files.slice(1)) diagnostics.absorb(file.diagnostics);
    const schema = first.schema();
    const rules: MergeRules = {
      layerWins: options.precedence !== "first",
      lists: options.lists ?? (options.prune ? "replace" : undefined),
    };
    const layers = parses
      .slice(1)
      .map((parsed, index): Layer => ({ read: () => this.dataOf(index + 1, schema), rules, parsed }));
    const ownData = (): Document => this.dataOf(0, schema);
    const merged = ownData();
    const met = options.prune ? new Set<Node>() : undefined;
    const lay = (layer: Layer): void => mergeInto(merged, layer.read(), base.format, layer.rules, diagnostics, met);
    layers.forEach(lay);
    for (const layer of environment ? environmentLayers(environment, merged, schema) : []) {
      lay(layer);
      layers.push(layer);
    }
    const before = met && ownData().root;
    if (met && before) removeUnmet(merged.root, base.source, met, before);
    if (!isEdit) return render(options, files, merged, format, schema);
    checkAgainstSchema(options, first, merged, schema);
    if (before && diagnostics.errorCount > 0) return undefined;
    const edited = before ? follow(base, before, merged.root, first.keys) : layOver(base, layers, options.lossy);
    if (edited) reportNewSyntax(base, edited, diagnostics);
    if (edited && schema) checkAsWritten(edited, schema, first);
    return edited?.source.bytes;
  }

  private dataOf(index: number, schema: Schema | undefined): Document {
    const [file, parsed, { isEdit }] = [this.files[index], this.parses[index], this];
    // A file that follows another has the data that `convert` gave that one. A plain edit of INI keeps the spellings.
    const isRefined = this.options.prune
      ? index === 0 || parsed.format.family === "ini"
      : file.refinesValues && !(isEdit && (index === 0 || this.parses[0].format.family === "ini"));
    const document = isRefined ? parsed.takeDocument() : typedData(parsed, schema);
    const findings = this.files[0].diagnostics;
    const isAgain = this.hasData.has(parsed);
    this.hasData.add(parsed);
    if (isRefined) file.applyTypes(document, schema, isAgain ? findings.fork() : findings);
    if (!isEdit && (this.target ?? this.parses[0].format).name === "toml") prepareForToml(file, document, schema);
    return document;
  }

  private needsReprint(file: OpenFile): boolean {
    return needsReprint(this.options, file, this.options.to !== undefined);
  }
}

function typedData(parsed: Parsed, schema: Schema | undefined): Document {
  const document = parsed.takeDocument();
  if (schema) typeDocument(document, schema, parsed.format.typing);
  return document;
}

function* environmentLayers(
  { prefix, variables }: Environment,
  merged: Document,
  schema: Schema | undefined,
): Generator<Layer> {
  for (const [variable, value] of variables) {
    const [first, second] = [0, 1].map(() => environmentLayer(variable, prefix, value, merged.root));
    if (!first || !second) continue;
    const unread = [first, second];
    if (schema) for (const document of unread) typeDocument(document, schema, defaultTyping());
    yield { read: () => unread.pop() as Document, rules: { layerWins: true, lists: "replace" } };
  }
}

/** The layers' data gives the better places for errors, but the text may read as other types, so it has the last word. */
function checkAsWritten(result: Parsed, schema: Schema, { settings, diagnostics }: OpenFile): void {
  const errors = diagnostics.fork(NO_WARNINGS);
  applySchema(typedData(result, schema), schema, { extras: settings.extras }, errors);
  diagnostics.absorb(errors);
}
