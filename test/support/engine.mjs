// The engine as functions from text to text, for tests that need thousands of runs.

import { createRequire } from "node:module";

export const engine = createRequire(import.meta.url)("../../build/engine.cjs");
const { Diagnostics, Editor, formatNamed, openInput, parseKeyPath, readDocument, withFlags } = engine;

export const DIALECTS = engine.FORMATS.filter(({ dialect }) => dialect).map(({ name }) => name);

export function open(text, from, settings = {}, diagnostics = new Diagnostics()) {
  const input = openInput("input", undefined, Buffer.from(text), { from, ...settings }, diagnostics, "toml");
  return { input, diagnostics };
}

export function lint(text, from, settings) {
  const { input, diagnostics } = open(text, from, settings);
  engine.lint(input, diagnostics);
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
  const document = readDocument(input, diagnostics, { outline: to === "items", exporting: from !== to });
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
  const tidied = engine.formatInput(input, layout, diagnostics);
  return tidied && engine.storeLike(input, tidied);
}

export function comments(text, from, settings) {
  const { source, reader, options } = open(text, from, settings).input;
  const spans = reader.comments(source, options).sort((a, b) => a.start - b.start);
  return spans.map(({ start, end }) => source.text(start, end).trimEnd());
}

function editor(text, from, settings) {
  const { input, diagnostics } = open(text, from, settings);
  return new Editor(input, readDocument(input, diagnostics, { outline: true }));
}

export const set = (text, from, key, value, type, settings) =>
  engine.setKey(editor(text, from, settings), parseKeyPath(key), value, type).text.toString();
export const unset = (text, from, key, settings) =>
  engine.unsetKey(editor(text, from, settings), parseKeyPath(key)).toString();
