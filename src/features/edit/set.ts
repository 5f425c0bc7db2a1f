import { sameData } from "../../core/compare";
import { cite } from "../../core/diagnostic";
import { describeKind, isScalar, isTableArray, itemsOf, type Node, newList } from "../../core/document";
import type { Edit } from "../../core/edit";
import { Refusal } from "../../core/failure";
import type { Resolution } from "../../core/key-path";
import { formatKeyPath, type KeyPath, NEXT_ITEM, resolve, resolveInherited, type TypedPath } from "../../core/key-path";
import { plural } from "../../core/suggest";
import type { NewKey } from "../../syntax/format";
import type { ArgumentType, SetOptions } from "../../syntax/options";
import { spellFlat } from "../../syntax/toml/spelling";
import { absentItem, absentKey } from "../convert/reshape";
import { type Attempt, equivalenceOf } from "./apply";
import { hasValue, typeArgument, typeByKey } from "./argument";
import type { Change } from "./changes";
import { claimItem, claimKey, claimSection, claimTextItem } from "./claims";
import type { Editor } from "./editor";
import { appendItems, appendTable, insertKey } from "./insert";
import { replaceList } from "./lists";
import { linesOfKey, replaceValue, respell } from "./replace";
import { noteOnComment, noteOnEffect, noteOnType } from "./set-notes";
import { type EditOperation, NO_CHANGE } from "./steps";
import { holdsItem, TextItems } from "./text-items";

export function setKey(
  editor: Editor,
  path: TypedPath,
  text: string,
  { type, ifAbsent, existing }: SetOptions = {},
): EditOperation {
  const { typing } = editor.format;
  if (existing) requireExisting(editor, path);
  if (ifAbsent && inherits(editor, path, text)) return NO_CHANGE;
  const asked = findPlace(editor, path);
  const inText = setInText(editor, path, asked, text, { type, ifAbsent });
  if (inText) return inText;
  const repeatsSection = type === "toml" && editor.parsed.options.repeatedSections === "array";
  const resolution = withNextIndex(asked, repeatsSection);
  const { nodes, found, missing } = resolution;
  const last = nodes[nodes.length - 1];
  if (last.kind === "table" && typeof missing[0] === "number" && !(repeatsSection && missing[0] === 1))
    throw absentKey(editor.source.name, resolution);
  const name = path.findLast((part) => typeof part === "string") as string;
  const neighbour =
    missing.length === 0 || isScalar(last) ? last : last.kind === "array" ? last.items.at(-1) : undefined;
  const like = neighbour && editor.source.text(neighbour.start, neighbour.end);
  const bare = type === undefined ? editor.speller.asBare?.(text, name, like) : undefined;
  const target = [...found, ...missing];
  const known = type === undefined ? typeByKey(editor.keys, target, text, name) : undefined;
  const value = bare ?? known ?? typeArgument(text, type, name, neighbour, typing);
  const failure = (): Refusal => explainFailure(editor, target, text);
  if (ifAbsent && (missing.length === 0 || hasItem(editor, asked, text, value)))
    return { ...NO_CHANGE, claim: missing.length === 0 ? claimKey(editor, resolution, text, value) : undefined };
  // To most programs, numbers with spaces between them are one text.
  const isOneText = (bare || typing?.listsAreText) && last.kind === "array" && last.bare !== undefined;
  if (missing.length === 0 && !isOneText) refuseAccident(found, last, type);
  function* attempts(): Generator<Attempt> {
    const isWhole = !isScalar(last) || last.text.includes("\n") || last.start === last.end;
    if (missing.length === 0 && isWhole && sameData(last, value)) {
      editor.refuseIfAmbiguous(linesOfKey(editor, resolution));
      yield { edits: [] };
    }
    yield* attemptsToSet(editor, resolution, value);
  }
  return {
    attempts: attempts(),
    failure,
    note:
      noteOnEffect(editor, resolution) ??
      noteOnComment(editor, resolution, value) ??
      (type === undefined && !(known && missing.length === 0) ? noteOnType(editor, resolution, value) : undefined),
    claim:
      (type === "toml" ? undefined : claimKey(editor, resolution, text, value)) ??
      claimSection(editor, resolution, value) ??
      (asked.missing[0] === NEXT_ITEM ? claimItem(editor, resolution, value, ifAbsent) : undefined),
  };
}

/** As `setKey`, for a value that comes from another file. `path` is spelled as the document spells it. */
export function setNode(editor: Editor, path: KeyPath, node: Node): EditOperation {
  const { speller, source } = editor;
  const asked = findPlace(editor, Object.assign([...path], { startsQuoted: true }));
  const place = withNextIndex(asked);
  const old = place.missing.length === 0 ? place.nodes[place.nodes.length - 1] : undefined;
  const name = path.findLast((part) => typeof part === "string") as string;
  const bare =
    node.kind === "string" ? speller.asBare?.(node.text, name, old && source.text(old.start, old.end)) : undefined;
  const value = bare ?? node;
  const text = isScalar(node) ? node.text : spellFlat(node);
  return {
    attempts: attemptsToSet(editor, place, value),
    failure: () => explainFailure(editor, path, text),
    claim: isScalar(value) ? (claimKey(editor, place, text, value) ?? claimSection(editor, place, value)) : undefined,
  };
}

function* attemptsToSet(editor: Editor, place: NewKey, value: Node): Generator<Attempt> {
  if (place.missing.length === 0) yield* replaceList(editor, place, value);
  for (const [edits, change] of waysToSet(editor, place, value))
    yield { edits: editor.rescueComments(edits), changes: [change] };
}

/** Whether the section gets the key at `path` from its defaults; for `key[]`, with the item `text`. */
function inherits(editor: Editor, path: KeyPath, text: string): boolean {
  const { root, format } = editor;
  if (format.naming?.inheritsFrom === undefined) return false;
  const adds = path.at(-1) === NEXT_ITEM;
  const key = adds ? path.slice(0, -1) : path;
  const place = resolveInherited(root, key, format.naming);
  if (place.missing.length > 0 || resolve(root, key, format.naming).missing.length === 0) return false;
  return !adds || holdsItem(editor, place, text);
}

/** `list[]` needs only its list, and an inherited key counts. */
function requireExisting(editor: Editor, path: KeyPath): void {
  const { root, format, source } = editor;
  const key = path.includes(NEXT_ITEM) ? path.slice(0, path.indexOf(NEXT_ITEM)) : path;
  const [list, index = 0] = TextItems.indexed(editor, key) ?? [];
  if (list && index >= list.count) throw absentItem(source.name, list.place, key, list.count);
  const place = resolveInherited(root, key, format.naming);
  if (!list && place.missing.length > 0) throw absentKey(source.name, place, { suggestsPath: true });
}

/** Undefined unless `path` ends in an item of a list that is one text to the parser. */
function setInText(
  editor: Editor,
  path: KeyPath,
  asked: Resolution,
  text: string,
  { ifAbsent }: SetOptions,
): EditOperation | undefined {
  const adds = asked.missing[0] === NEXT_ITEM && asked.missing.length === 1;
  const inForce = adds ? new Set(itemsInForce(editor, asked.nodes[asked.nodes.length - 1])) : undefined;
  const lists = (adds ? TextItems.within(editor, asked, text) : []).filter(
    ({ place, value }) => !value.list.repeats || inForce?.has(place.nodes[place.nodes.length - 1]),
  );
  // An earlier run may have written `text` as the whole value, or as a whole line.
  const isWritten = ({ place }: TextItems): boolean =>
    itemsOf(place.nodes[place.nodes.length - 1]).some((item) => hasValue(item, text));
  if (ifAbsent && lists.some((list) => list.has(text) || isWritten(list))) return NO_CHANGE;
  const [list, index] = (adds ? [lists[0], lists[0]?.count] : TextItems.indexed(editor, path)) ?? [];
  if (!list || index === undefined || list.value.list.repeats) return undefined;
  if (index < 0 || index > list.count) throw absentItem(editor.source.name, list.place, path, list.count);
  if (!adds && index < list.count && (ifAbsent || list.value.text.trim() === text)) return NO_CHANGE;
  const key = cite(formatKeyPath(list.place.found));
  return {
    attempts: index === list.count ? list.append([text]) : list.replace(index, text),
    claim: adds ? claimTextItem(list, text, ifAbsent) : undefined,
    failure: () =>
      new Refusal(
        `${cite(text)} would not be one item of ${key}, so ${editor.source.name} is unchanged`,
        "give one item at a time, or set the whole value",
      ),
  };
}

/** Whether the key tables know the key at `path`, and that it takes one value. */
function takesOneValue({ keys }: Editor, path: KeyPath): boolean {
  const entry = keys?.isToml ? undefined : keys?.entryAt(path);
  return entry !== undefined && !entry.repeats && !entry.type.items && !entry.name.includes("*");
}

function findPlace({ root, format, speller, parsed }: Editor, path: TypedPath): NewKey {
  const resolution = resolve(root, path, format.naming);
  if (resolution.missing.length === 0 || !speller.placeNewKey) return resolution;
  if (path.at(-1) !== NEXT_ITEM || resolution.missing.length === 1) return speller.placeNewKey(parsed, path);
  // A new list goes where a new key would.
  const place = speller.placeNewKey(parsed, Object.assign(path.slice(0, -1), { startsQuoted: path.startsQuoted }));
  return { ...place, missing: [...place.missing, NEXT_ITEM] };
}

/** Gives each `[]` its number. */
function withNextIndex(place: NewKey, sectionsRepeat = false): NewKey {
  const last = place.nodes[place.nodes.length - 1];
  const count = last.kind === "table" && !sectionsRepeat ? 0 : itemsOf(last).length;
  return { ...place, missing: place.missing.map((step, at) => (step !== NEXT_ITEM ? step : at === 0 ? count : 0)) };
}

/** The items from the last empty one on, where that discards those before it. */
function itemsInForce({ format }: Editor, list: Node): Node[] {
  const items = itemsOf(list);
  const reset = format.ordering?.emptyResets ? items.findLastIndex((item) => hasValue(item, "")) : 0;
  return items.slice(Math.max(0, reset));
}

/** Whether the list that `[]` would add to has the item already, or a table with this value. */
function hasItem(editor: Editor, { nodes, missing }: Resolution, text: string, value: Node): boolean {
  const list = nodes[nodes.length - 1];
  if (missing[0] !== NEXT_ITEM) return false;
  return itemsInForce(editor, list).some((item) => {
    const inner = missing.length === 1 ? undefined : item.kind === "table" && resolve(item, missing.slice(1));
    const found = inner === undefined ? item : inner && inner.missing.length === 0 && inner.nodes.at(-1);
    return (
      found &&
      (hasValue(found, text) ||
        sameData(found, value, found.kind === "table" ? equivalenceOf(editor.format) : undefined))
    );
  });
}

function* waysToSet(editor: Editor, resolution: NewKey, value: Node): Generator<[Edit[], Change]> {
  const { nodes, found, missing } = resolution;
  const last = nodes[nodes.length - 1];
  if (isNewTable(editor, resolution, value))
    for (const edits of appendTable(editor, resolution, value)) yield [edits, { path: [...found, ...missing], value }];
  const startsList =
    missing.at(-1) === 0 &&
    last.kind === "table" &&
    missing.slice(0, -1).every((step) => typeof step === "string") &&
    missing.length > 1;
  const fillsEmpty =
    missing.length === 1 &&
    missing[0] === 1 &&
    isScalar(last) &&
    last.bare === "" &&
    !editor.format.ordering?.emptyResets;
  if (!startsList && !fillsEmpty) {
    for (const edits of waysToPlace(editor, resolution, value)) yield [edits, { path: [...found, ...missing], value }];
    return;
  }
  const place = { ...resolution, missing: missing.slice(0, -1) };
  const path = [...found, ...place.missing];
  for (const first of firstItem(editor, path, value))
    for (const edits of waysToPlace(editor, place, first)) yield [edits, { path, value: first }];
}

/** Whether `value` is a whole table for the end of a list that has, or can have, a header for each. */
function isNewTable({ root }: Editor, { nodes, missing }: Resolution, value: Node): boolean {
  const last = nodes[nodes.length - 1];
  const index = missing.at(-1);
  if (value.kind !== "table" || typeof index !== "number") return false;
  if (missing.length === 1)
    return last.kind === "table" ? index === 1 : isTableArray(last) && index === last.items.length;
  const isUnderHeader =
    last === root || (last.kind === "table" && (last.style === "header" || last.style === "implicit"));
  return isUnderHeader && index === 0 && missing.slice(0, -1).every((step) => typeof step === "string");
}

/** The values that can start a list with `item`, in the order that the file prefers. */
function firstItem(editor: Editor, path: KeyPath, item: Node): Node[] {
  const { speller, parsed, keys } = editor;
  const list = newList([item], item.source, item.start, item.end);
  const names = path.filter((step) => typeof step === "string");
  const { separator, isTerminated, isKnown } = speller.textList?.("", names, { keys }) ?? {};
  if (isTerminated && isScalar(item))
    return item.text.trim() !== item.text || item.text === "" || item.text.includes(separator as string)
      ? []
      : [{ ...item, kind: "string", text: (item.bare ?? item.text) + separator, bare: undefined }];
  if (isKnown && separator !== "\n") return [item];
  if (takesOneValue(editor, path)) return [item];
  return parsed.forms?.() ? [item, list] : [list, item];
}

function* waysToPlace(editor: Editor, resolution: NewKey, value: Node): Generator<Edit[]> {
  const { nodes, missing } = resolution;
  const last = nodes[nodes.length - 1];
  if (missing.length === 0) return yield* replaceValue(editor, resolution, value);
  const indexes = missing.filter((part) => typeof part === "number");
  if (last.kind === "table" && indexes.length === 0) return yield* insertKey(editor, resolution, value);
  // Where keys repeat, one value is a list of one.
  const isSingle = isScalar(last) && editor.format.family === "ini";
  const list = last.kind === "array" ? last : isSingle ? newList([last], last.source, last.start, last.end) : undefined;
  const addsItem = indexes.length === 1 && (list ? missing[0] === list.items.length : indexes[0] === 0);
  if (addsItem && list && missing.length === 1 && !isTableArray(list)) {
    yield* appendItems(editor, nodes[nodes.length - 2], resolution.found.at(-1) as string, list, [value]);
    // A program that wants one value would not read it from a list.
    if (isSingle && takesOneValue(editor, resolution.found)) return;
    yield* respell(editor, { ...resolution, nodes: nodes.with(-1, list) }, nodes.length - 1, [...list.items, value]);
  } else if (addsItem && !isScalar(last) && missing.at(-2) === indexes[0]) {
    yield* appendTable(editor, resolution, value);
  } else if (addsItem && isTableArray(last) && missing.length === 1) {
    if (value.kind === "table") return;
    const key = formatKeyPath(resolution.found);
    throw new Refusal(
      `each item of ${cite(key)} is a table`,
      `give one with --type toml, or start one by a key, as in '${key}[].name'`,
    );
  } else if (!list && isScalar(last) && missing.length === 1 && indexes.length === 1) {
    throw new Refusal(
      `${cite(formatKeyPath(resolution.found))} is ${describeKind(last)}, not a list`,
      "to make it a list, set it with --type toml",
    );
  } else {
    throw absentKey(editor.source.name, resolution);
  }
}

function explainFailure(editor: Editor, target: KeyPath, text: string): Refusal {
  const { format, speller, source } = editor;
  const problem = speller.keyProblem?.(target);
  if (problem) return new Refusal(...problem);
  const name = target.findLast((part) => typeof part === "string") as string;
  if (typeof target.at(-1) === "number" && takesOneValue(editor, target))
    return new Refusal(`${cite(name)} takes one value, so ${source.name} is unchanged`, "set it without an index");
  const isValue = speller.value(typeArgument(text, "string", name, undefined), name) === undefined;
  return new Refusal(
    `${format.title} can't hold ${isValue ? `the value ${cite(text)}` : typeof target.at(-1) === "number" ? `this item in ${cite(name)}` : `this value at ${cite(formatKeyPath(target))}`}, so ${source.name} is unchanged`,
    !isValue && typeof target.at(-1) === "number" ? "set the whole value instead" : undefined,
  );
}

function refuseAccident(path: KeyPath, existing: Node, type: ArgumentType | undefined): void {
  const key = formatKeyPath(path);
  if (isTableArray(existing) || (existing.kind === "table" && !(existing.style === "inline" && type === "toml"))) {
    throw new Refusal(
      `${cite(key)} is ${describeKind(existing)}${existing.kind === "array" ? " of tables" : ""}`,
      "set one of its keys, or unset it first",
    );
  }
  if (existing.kind === "array" && type !== "toml") {
    throw new Refusal(
      `${cite(key)} has ${plural(existing.items.length, "value")} in a list`,
      `set one as '${key}[0]', add one as '${key}[]', or replace them all with --type toml`,
    );
  }
}
