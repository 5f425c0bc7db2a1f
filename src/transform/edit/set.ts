import { cite } from "../../core/diagnostic";
import {
  describeKind,
  isScalar,
  isTableArray,
  type List,
  type Node,
  newList,
  newTable,
  type Table,
} from "../../core/document";
import type { Edit } from "../../core/edit";
import { formatKeyPath, type KeyPath, type Resolution, resolve } from "../../core/key-path";
import { Denial } from "../../core/refusal";
import { plural } from "../../core/suggest";
import { typeArgument, type ValueType } from "../argument";
import { absentKey, findInSections } from "../reshape";
import type { Editor } from "./editor";
import { appendItem, appendTable, insertKey, newNames } from "./insert";
import { replaceValue, respell } from "./replace";

export interface SetResult {
  text: Buffer;
  /** Said when a value that had another type has become a string. */
  note?: string;
}

/** Ways to make an edit, and the path at which the value then stands. */
type Plan = [attempts: Edit[][], target: KeyPath];

/** The file's text with `path` set to `text`. */
export function setKey(editor: Editor, path: KeyPath, text: string, type: ValueType | undefined): SetResult {
  const { format } = editor.input;
  const resolution = locate(editor, path);
  const { nodes, found, missing } = resolution;
  const last = nodes[nodes.length - 1];
  const name = path.findLast((part) => typeof part === "string") as string;
  const neighbour =
    missing.length === 0 || isScalar(last) ? last : last.kind === "array" ? last.items.at(-1) : undefined;
  const value = typeArgument(text, type, name, neighbour, format.dialect);
  if (missing.length === 0) refuseAccident(found, last, type);
  const [attempts, target] = plan(editor, resolution, value, name);
  const result = editor.firstThatWorks(
    attempts.map((edits) => editor.rescueComments(edits)),
    (root) => assign(root, target, value),
  );
  if (!result) throw explainRefusal(editor, target, text);
  const losesType =
    missing.length === 0 &&
    type === undefined &&
    last.kind !== "string" &&
    value.kind === "string" &&
    format.dialect?.hasTypes !== false;
  return {
    text: result,
    note: losesType
      ? `${cite(formatKeyPath(path))} was ${describeKind(last)}, and is now a string; --type chooses another type`
      : undefined,
  };
}

/** Follows `path`, and regroups the names that are missing as the dialect's users would. */
function locate(editor: Editor, path: KeyPath): Resolution {
  const { format, source } = editor.input;
  const { habits, separator } = format.dialect ?? {};
  const resolution = resolve(editor.root, path, format.naming);
  const { found, missing } = resolution;
  if (missing.length === 1 && missing[0] === 0 && format.dialect && isScalar(resolution.nodes[found.length]))
    return { ...resolution, missing: [] };
  if (missing.length === 0 || path.some((part) => typeof part === "number")) return resolution;
  const elsewhere =
    habits?.sectionsAreLabels && found.length === 0 ? findInSections(editor.root, path.join(".")) : undefined;
  if (elsewhere)
    throw new Denial(`${source.name} has ${cite(path.join("."))} in a section`, `name that too: ${elsewhere}`);
  const isSectionName = habits?.dottedSections && separator === undefined && missing.length > 1 && path.length > 2;
  return isSectionName
    ? resolve(editor.root, [path.slice(0, -1).join("."), path[path.length - 1]], format.naming)
    : resolution;
}

function plan(editor: Editor, resolution: Resolution, value: Node, name: string): Plan {
  const { nodes, found, missing } = resolution;
  const last = nodes[nodes.length - 1];
  const target = [...found, ...missing];
  if (missing.length === 0) return [[...replaceValue(editor, resolution, value)], target];
  const indexes = missing.filter((part) => typeof part === "number");
  if (last.kind === "table" && indexes.length === 0) {
    const names = newNames(editor, resolution);
    return [[...insertKey(editor, resolution, names, value)], [...found, ...names]];
  }
  // Where keys repeat, one value is a list of one.
  const list =
    last.kind === "array"
      ? last
      : isScalar(last) && editor.input.format.dialect
        ? newList([last], last.source, last.start, last.end)
        : undefined;
  const addsItem = indexes.length === 1 && (list ? missing[0] === list.items.length : indexes[0] === 0);
  if (addsItem && list && missing.length === 1 && !isTableArray(list)) {
    return [
      [
        ...appendItem(editor, list, value, name),
        ...(list === last ? respell(editor, resolution, nodes.length - 1, [...list.items, value]) : []),
      ],
      target,
    ];
  }
  if (addsItem && !isScalar(last) && missing.at(-2) === indexes[0])
    return [[...appendTable(editor, resolution, value)], target];
  throw absentKey(editor.source.name, resolution);
}

function explainRefusal({ input, speller, source }: Editor, target: KeyPath, text: string): Denial {
  const { title, dialect } = input.format;
  const name = target.findLast((part) => typeof part === "string") as string;
  if (dialect?.needsSection && target.length === 1)
    return new Denial(`${title} has no keys outside a section`, `name the section too, as in SECTION.${name}`);
  const problem = dialect?.keys.problem?.(name);
  if (problem) return new Denial(`${title} can't hold the name ${cite(name)}`, problem);
  const isValue = speller.value(typeArgument(text, "string", name, undefined), name) === undefined;
  return new Denial(
    `${title} can't hold ${isValue ? `the value ${cite(text)}` : `this value at ${cite(formatKeyPath(target))}`}, so ${source.name} is unchanged`,
  );
}

function refuseAccident(path: KeyPath, existing: Node, type: ValueType | undefined): void {
  const key = formatKeyPath(path);
  if (isTableArray(existing) || (existing.kind === "table" && !(existing.style === "inline" && type === "toml"))) {
    throw new Denial(
      `${cite(key)} is ${describeKind(existing)}${existing.kind === "array" ? " of tables" : ""}`,
      "set one of its keys, or unset it first",
    );
  }
  if (existing.kind === "array" && type !== "toml") {
    throw new Denial(
      `${cite(key)} has ${plural(existing.items.length, "value")} in a list`,
      `set one as '${key}[0]', add one as '${key}[${existing.items.length}]', or replace them all with --type toml`,
    );
  }
}

function assign(root: Table, path: KeyPath, value: Node): void {
  let container: Table | List = root;
  path.forEach((step, index) => {
    const existing =
      container.kind === "table" ? container.entries.get(step as string) : container.items[step as number];
    let child = value;
    if (typeof path[index + 1] === "string") child = existing ?? newTable("implicit", value.source, 0, 0);
    else if (index < path.length - 1)
      child = existing?.kind === "array" ? existing : newList(existing ? [existing] : [], value.source, 0, 0);
    if (container.kind === "table") container.entries.set(step as string, child);
    else container.items[step as number] = child;
    container = child as Table | List;
  });
}
