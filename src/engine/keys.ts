// Reads and edits one file by key.

import { cite, type Diagnostics } from "../core/diagnostic";
import { type Document, isScalar, type Node, newList, type Scalar } from "../core/document";
import { Refusal } from "../core/failure";
import type { KeyPath, TypedPath } from "../core/key-path";
import { formatKeyPath, NEXT_ITEM, resolve, resolveInherited, SELECTED, withWholeNames } from "../core/key-path";
import { reportNewKeyWarnings } from "../features/check/key-warnings";
import { absentItem, absentKey, documentOf, namesIn } from "../features/convert/reshape";
import { writeDocument } from "../features/convert/write";
import { reportNewSyntax } from "../features/edit/apply";
import { applyKeyEdits, pathOf } from "../features/edit/edit";
import { findInText, type ItemsInText } from "../features/edit/item-text";
import { Selection, selectsSections } from "../features/edit/select";
import { formatNamed } from "../formats/registry";
import { isLabel } from "../programs/ini/dialect";
import type { Parsed } from "../syntax/format";
import type { KeyEdit, ParseOptions } from "../syntax/options";
import type { OpenFile } from "../workspace/open-file";

// In a smaller one, reading every section costs little.
const LARGE_FILE = 1 << 16;

export interface Edited {
  text: Buffer;
  /** About the new text. */
  warnings: Diagnostics;
  notes: string[];
}

/** All of the edits, or none. */
export function editFile(file: OpenFile, edits: KeyEdit[]): Edited | undefined {
  const keys = file.schemaName === undefined ? file.keys : undefined;
  const paths = edits.map(pathOf);
  const names = paths.map((path) => path.filter((step) => typeof step === "string"));
  const damaged = [...names.flat(), ...edits.map(({ value }) => value ?? "")].find((text) => !text.isWellFormed());
  if (damaged !== undefined)
    throw new Refusal(`${cite(damaged)} is not valid UTF-8`, "type it in a UTF-8 locale, or convert it with iconv");
  const isLarge = !keys && file.stored.length > LARGE_FILE;
  const focus = isLarge && !paths.some((path) => path.includes(SELECTED)) ? names : undefined;
  const addsSection = (edit: KeyEdit): boolean =>
    "set" in edit && edit.set.at(-1) === NEXT_ITEM && edit.type === "toml" && edit.value.trimStart().startsWith("{");
  const parsed = readForKeys(file, paths, { keeps: "everything", editing: true, focus }, edits.some(addsSection));
  if (!parsed) return undefined;
  const { result, notes } = applyKeyEdits(parsed, edits, keys);
  const warnings = file.diagnostics.fork();
  reportNewSyntax(parsed, result, warnings);
  if (keys) reportNewKeyWarnings(parsed, result, keys, warnings);
  return { text: result.source.bytes, warnings, notes };
}

/** A path may still go into a label at its dots, as `"host example".org` does. Only the nested reading has a place for that. */
function readForKeys(
  file: OpenFile,
  paths: TypedPath[],
  given?: ParseOptions,
  addsSection = false,
): Parsed | undefined {
  // Where the program is unknown, the command shows that it takes each repeat of a section apart.
  const areApart = file.input.format.name === "ini" && (addsSection || paths.some(selectsSections));
  const options: ParseOptions | undefined = areApart
    ? { ...given, repeatedSections: file.settings.repeatedSections ?? "array" }
    : given;
  const parsed = file.read(options);
  if (!parsed?.format.nestingLabels) return parsed;
  const { root } = parsed.document;
  const holdsDots = (name: string | number): boolean => typeof name === "string" && name.includes(".") && isLabel(name);
  const withLabels = new Map<Node, boolean>();
  const entersLabel = (path: KeyPath): boolean => {
    const { nodes, found, missing } = resolve(root, path, parsed.format.naming);
    const last = nodes[nodes.length - 1];
    if (missing.length === 0 || last.kind !== "table" || found.some(holdsDots)) return false;
    if (!withLabels.has(last)) withLabels.set(last, [...last.entries.keys()].some(holdsDots));
    return withLabels.get(last) || holdsDots(path.filter((step) => typeof step === "string").join("."));
  };
  return paths.some(entersLabel) ? (file.with({ asReleased: true }).read(options) ?? parsed) : parsed;
}

export interface GetOptions {
  to?: string;
  default?: string;
  lossy?: boolean;
  keys?: boolean;
}

/** A scalar bare, and a table or an array as a document. */
export function getValue(file: OpenFile, key: TypedPath, options: GetOptions): Buffer | undefined {
  const { format } = file.input;
  const path = withWholeNames(key, format.naming);
  const document = readForKeys(file, [path])?.takeDocument();
  if (document && file.refinesValues) file.applyTypes(document, undefined);
  if (!document || file.diagnostics.errorCount > 0) return undefined;
  const selection = path.includes(SELECTED)
    ? new Selection({ root: document.root, format, keys: file.keys }, path)
    : undefined;
  const lookUp = finder(file, document);
  const found = (selection?.choices ?? [{ path }]).flatMap((choice) => {
    const node = lookUp(choice.path);
    return node ? { node, path: choice.path } : [];
  });
  if (found.length === 0 && options.default !== undefined) return Buffer.from(`${options.default}\n`);
  if (found.length === 0) throw selection?.absence() ?? absence(file, document, path);
  if (options.keys) {
    const names = found.flatMap((one) => namesIn(document, one.path, format.naming));
    return Buffer.from([...new Set(names)].map(spellName).join(""));
  }
  const nodes = found.map(({ node }) => node);
  if (nodes.every(isScalar) && !options.to?.endsWith("json") && options.to !== "shell")
    return Buffer.concat(nodes.map((node) => spellBare(file, node)));
  // What `[*]` gives is a list even if it has one item, so that a script can rely on its shape.
  const isList = nodes.length > 1 || path.selectors?.some(({ key }) => !key);
  const node = isList ? newList(nodes, document.source, nodes[0].start, nodes[0].end) : nodes[0];
  const target = formatNamed(options.to ?? "json");
  const name = path.findLast((part) => typeof part === "string") ?? "value";
  // An include is no part of the data that was asked for, and only JSON can have an array at its top.
  const part = { ...documentOf(document, node, target.family === "json" ? undefined : name), directives: [] };
  return writeDocument(part, target.forOutput?.() ?? target, { lossy: options.lossy }, file.diagnostics);
}

/** Each text is split once, however many of its items are asked for. */
function finder({ input: { format }, keys }: OpenFile, document: Document): (path: KeyPath) => Node | undefined {
  const texts = new Map<string, ItemsInText | undefined>();
  return (path) => {
    const index = path.at(-1);
    const list = formatKeyPath(path.slice(0, -1));
    if (typeof index === "number" && !texts.has(list)) texts.set(list, findInText(document, path, format, keys));
    const inText = typeof index === "number" ? texts.get(list) : undefined;
    if (inText) return inText.items.at(index as number);
    const { nodes, missing } = resolveInherited(document.root, path, format.naming);
    return missing.length === 0 ? nodes.at(-1) : undefined;
  };
}

function absence({ name, input: { format }, keys }: OpenFile, document: Document, path: KeyPath): Refusal {
  const inText = typeof path.at(-1) === "number" ? findInText(document, path, format, keys) : undefined;
  return inText
    ? absentItem(name, inText.place, path, inText.items.length)
    : absentKey(name, resolveInherited(document.root, path, format.naming));
}

function spellBare({ input, refinesValues }: OpenFile, node: Scalar): Buffer {
  // A dialect with no types has only its text: `Restart=no` is not `false`.
  const own = input.format.typing?.hasTypes === false && !refinesValues ? node.bare : undefined;
  const text = own ?? (node.kind === "integer" || node.kind === "float" ? node.text.replaceAll("_", "") : node.text);
  return Buffer.from(`${text}\n`, node.kind === "bytes" ? "latin1" : "utf8");
}

/** A name with a line break in it is quoted, as a key would be, so that it stays one line. */
function spellName(name: string): string {
  return `${/[\r\n]/.test(name) || name === "" ? formatKeyPath([name]) : name}\n`;
}
