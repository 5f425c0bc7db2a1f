import { sameData } from "../../core/compare";
import { cite } from "../../core/diagnostic";
import { describeKind, isScalar, isTableArray, type Node, newList } from "../../core/document";
import type { Edit } from "../../core/edit";
import { AnswerIsNo } from "../../core/failure";
import { formatKeyPath, type KeyPath, resolve, type TypedPath } from "../../core/key-path";
import { plural } from "../../core/suggest";
import type { NewKey } from "../../formats/format";
import type { Attempt, Operation } from "../apply";
import { typeArgument, typeByKey, type ValueType } from "../argument";
import { absentKey } from "../reshape";
import type { Editor } from "./editor";
import { appendItems, appendTable, insertKey } from "./insert";
import { replaceValue, respell } from "./replace";

export interface SetOperation extends Operation {
  /** To be said when a value that had another type becomes a string. */
  note?: string;
}

export function setKey(editor: Editor, path: TypedPath, text: string, type: ValueType | undefined): SetOperation {
  const { typing } = editor.format;
  const resolution = findPlace(editor, path);
  const { nodes, found, missing } = resolution;
  const last = nodes[nodes.length - 1];
  const name = path.findLast((part) => typeof part === "string") as string;
  const neighbour =
    missing.length === 0 || isScalar(last) ? last : last.kind === "array" ? last.items.at(-1) : undefined;
  const like = neighbour && editor.source.text(neighbour.start, neighbour.end);
  const bare = type === undefined ? editor.speller.asBare?.(text, name, like) : undefined;
  const known = type === undefined ? typeByKey(editor.keys, [...found, ...missing], text, name) : undefined;
  const value = bare ?? known ?? typeArgument(text, type, name, neighbour, typing);
  // To most programs, numbers with spaces between them are one text.
  const isOneText = bare && last.kind === "array" && last.bare !== undefined;
  if (missing.length === 0 && !isOneText) refuseAccident(found, last, type);
  const change = { path: [...found, ...missing], value };
  const losesType =
    missing.length === 0 &&
    type === undefined &&
    !known &&
    last.kind !== "string" &&
    value.kind === "string" &&
    typing?.hasTypes !== false;
  function* attempts(): Generator<Attempt> {
    const isFlag = missing.length === 0 && last.kind === "boolean" && last.start === last.end;
    if (isFlag && sameData(last, value)) yield { edits: [] };
    for (const edits of waysToSet(editor, resolution, value))
      yield { edits: editor.rescueComments(edits), changes: [change] };
  }
  return {
    attempts: attempts(),
    failure: () => explainFailure(editor, change.path, text),
    note: losesType
      ? `${cite(formatKeyPath(path))} was ${describeKind(last)}, and is now a string; --type chooses another type`
      : undefined,
  };
}

function findPlace({ root, format, speller, parsed }: Editor, path: TypedPath): NewKey {
  const resolution = resolve(root, path, format.naming);
  return (resolution.missing.length > 0 && speller.placeNewKey?.(parsed, path)) || resolution;
}

function* waysToSet(editor: Editor, resolution: NewKey, value: Node): Generator<Edit[]> {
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
    if (list === last) yield* respell(editor, resolution, nodes.length - 1, [...list.items, value]);
  } else if (addsItem && !isScalar(last) && missing.at(-2) === indexes[0]) {
    yield* appendTable(editor, resolution, value);
  } else {
    throw absentKey(editor.source.name, resolution);
  }
}

function explainFailure({ format, speller, source }: Editor, target: KeyPath, text: string): AnswerIsNo {
  const problem = speller.keyProblem?.(target);
  if (problem) return new AnswerIsNo(...problem);
  const name = target.findLast((part) => typeof part === "string") as string;
  const isValue = speller.value(typeArgument(text, "string", name, undefined), name) === undefined;
  return new AnswerIsNo(
    `${format.title} can't hold ${isValue ? `the value ${cite(text)}` : `this value at ${cite(formatKeyPath(target))}`}, so ${source.name} is unchanged`,
  );
}

function refuseAccident(path: KeyPath, existing: Node, type: ValueType | undefined): void {
  const key = formatKeyPath(path);
  if (isTableArray(existing) || (existing.kind === "table" && !(existing.style === "inline" && type === "toml"))) {
    throw new AnswerIsNo(
      `${cite(key)} is ${describeKind(existing)}${existing.kind === "array" ? " of tables" : ""}`,
      "set one of its keys, or unset it first",
    );
  }
  if (existing.kind === "array" && type !== "toml") {
    throw new AnswerIsNo(
      `${cite(key)} has ${plural(existing.items.length, "value")} in a list`,
      `set one as '${key}[0]', add one as '${key}[${existing.items.length}]', or replace them all with --type toml`,
    );
  }
}
