// The engine as functions from text to text, for tests that need thousands of runs.

import { createRequire } from "node:module";

export const engine = createRequire(import.meta.url)("../../build/engine.cjs");
const { Diagnostics, Editor, formatNamed, openInput, parseInput, parseKeyPath, withFlags } = engine;

/** False for an inventory, most of whose lines are no keys. */
export const holdsData = (name) => !formatNamed(name).whyNotData;
export const dialectNamed = (name) => engine.fileKinds(name)[0]?.dialect;
export const DIALECTS = engine.FORMAT_NAMES.filter(dialectNamed).filter(holdsData);

/** A `from` with a dot in it is a file's name instead, and the format is then detected as for a user. */
export function open(text, from, settings = {}, diagnostics = new Diagnostics(), companion = undefined) {
  const path = from?.includes(".") ? from : undefined;
  const all = { from: path ? undefined : from, ...settings };
  const input = openInput("input", path, Buffer.from(text), all, diagnostics, path ? "ini" : "toml", companion);
  return { input, diagnostics };
}

export function parse(text, from, settings, options) {
  const { input, diagnostics } = open(text, from, settings);
  return parseInput(input, diagnostics, options);
}

export function lint(text, from, settings, rules) {
  const { input, diagnostics } = open(text, from, settings);
  engine.lint(input.format, diagnostics, (options) => parseInput(input, diagnostics, options), rules);
  return diagnostics.list();
}

/** Each finding as "LINE:COLUMN CODE", with `!` before the code of an error. */
export function brief(diagnostics) {
  return diagnostics.map(({ source, start, code, severity }) => {
    const { line, column } = source.position(start);
    return `${line}:${column} ${severity === "error" ? "!" : ""}${code}`;
  });
}

export const findings = (text, from, settings) => brief(lint(text, from, settings));

export function render(diagnostics, name = "full") {
  const report = engine.REPORTS[name](engine.NO_PAINT);
  return diagnostics.map((diagnostic) => report.add(diagnostic)).join("") + report.finish();
}

/** `output` is undefined when the conversion fails. `settings` apply to the input, `targetFlags` to the output. */
export function tryConvert(text, from, to, { lossy, targetFlags = {}, ...settings } = {}) {
  const { input, diagnostics } = open(text, from, settings);
  const keeps = to === "items" ? "everything" : "data";
  const parsed = parseInput(input, diagnostics, { keeps, asData: true, exporting: from !== to });
  const document = parsed?.isValid ? parsed.takeDocument() : undefined;
  const options = { lossy, isSameDialect: from === to && Object.keys(settings).length === 0 };
  const output =
    document && engine.writeDocument(document, withFlags(formatNamed(to), targetFlags), options, diagnostics);
  return { output: output?.toString(), diagnostics: diagnostics.list() };
}

export function convert(text, from, to, settings) {
  const { output, diagnostics } = tryConvert(text, from, to, settings);
  if (output === undefined) throw new Error(`${JSON.stringify(String(text))}\n${render(diagnostics)}`);
  return output;
}

export const data = (text, from, settings) => JSON.parse(convert(text, from, "json", { lossy: true, ...settings }));

/** The data with every type and digit, for comparisons. */
export const typedData = (text, from, settings) =>
  JSON.parse(convert(text, from, "tagged-json", { lossy: true, ...settings }));

export function format(text, from, layout = {}, settings = {}) {
  const { input, diagnostics } = open(text, from, settings);
  const parsed = parseInput(input, diagnostics);
  return parsed?.isValid
    ? engine.storeLike(
        input,
        engine.formatText(parsed, engine.layoutFor(input, layout, true), new engine.Diagnostics()),
      )
    : undefined;
}

export function comments(text, from, settings) {
  const { source, comments: spans } = parse(text, from, settings);
  return spans.map(({ start, end }) => source.text(start, end).trimEnd());
}

/** `plan` gives the operations for the file's editor. */
export function edit(text, from, plan, settings) {
  const parsed = parse(text, from, settings, { asData: true });
  return engine.applyOperations(parsed, plan(new Editor(parsed))).source.bytes.toString();
}

export const set = (text, from, key, value, type, settings) =>
  edit(text, from, (editor) => [engine.setKey(editor, parseKeyPath(key), value, { type })], settings);
export const unset = (text, from, key, settings) =>
  edit(text, from, (editor) => [engine.unsetKey(editor, parseKeyPath(key))], settings);

/** Each step is `["set", key, value, options]` or `["unset", key, options]`. */
export function runSteps(text, from, steps, settings) {
  const plans = steps.map(
    ([verb, key, ...rest]) =>
      (editor) =>
        engine[`${verb}Key`](editor, parseKeyPath(key), ...rest),
  );
  return engine.applySteps(parse(text, from, settings, { asData: true }), plans).result.source.bytes.toString();
}

/** The text of `base` with `layer` laid over it. Undefined if something would be lost. */
export function merge(base, layer, from, layerFrom = from, rules = {}, settings = {}) {
  const first = parse(base, from, settings, { asData: true });
  const { input, diagnostics } = open(layer, layerFrom, settings, undefined, first.format);
  const parsed = parseInput(input, diagnostics, { asData: true });
  const layers = [{ parsed, read: () => parsed.takeDocument(), rules: { layerWins: true, ...rules } }];
  return engine.layOver(first, layers)?.source.bytes.toString();
}

const sideOf = (text, from, settings) => {
  const parsed = parse(text, from, settings, { asData: true });
  return { document: parsed.takeDocument(), format: parsed.format };
};

export const diff = (a, b, from, otherFrom = from, settings = {}) =>
  engine.compareDocuments(sideOf(a, from, settings), sideOf(b, otherFrom, settings));

/** The data of `layer` over that of `base`, as tagged JSON. */
export function mergedData(base, layer, from, layerWins = true, settings = {}) {
  const [{ document, format }, other] = [base, layer].map((text) => sideOf(text, from, settings));
  const diagnostics = new Diagnostics();
  engine.mergeInto(document, other.document, format, { layerWins }, diagnostics);
  return JSON.parse(engine.writeDocument(document, formatNamed("tagged-json"), { lossy: true }, diagnostics));
}
