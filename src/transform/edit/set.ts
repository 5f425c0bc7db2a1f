import { cite } from "../../core/diagnostic";
import { describeKind, isTableArray, type List, type Node, newTable, type Table } from "../../core/document";
import type { Edit } from "../../core/edit";
import { formatKeyPath, type KeyPath, resolve } from "../../core/key-path";
import { Denial } from "../../core/refusal";
import { plural } from "../../core/suggest";
import { typeArgument, type ValueType } from "../argument";
import { absentKey } from "../reshape";
import type { Editor } from "./editor";
import { appendItem, insertKey, newNames } from "./insert";
import { replaceValue, respell } from "./replace";

/** The file's text with `path` set to `text`. */
export function setKey(editor: Editor, path: KeyPath, text: string, type: ValueType | undefined): Buffer {
  const { format, source } = editor.input;
  const resolution = resolve(editor.root, path, format.naming);
  const { nodes, found, missing } = resolution;
  const last = nodes[nodes.length - 1];
  const name = path.findLast((part) => typeof part === "string") as string;
  const value = typeArgument(
    text,
    type,
    name,
    missing.length === 0 ? last : last.kind === "array" ? last.items.at(-1) : undefined,
    format.dialect,
  );

  let target = [...found, ...missing];
  let attempts: Iterable<Edit[]>;
  if (missing.length === 0) {
    refuseAccident(found, last, type);
    attempts = replaceValue(editor, resolution, value);
  } else if (last.kind === "array" && missing.length === 1 && missing[0] === last.items.length && !isTableArray(last)) {
    attempts = [
      ...appendItem(editor, last, value, name),
      ...respell(editor, resolution, nodes.length - 1, [...last.items, value]),
    ];
  } else if (last.kind === "table" && missing.every((part) => typeof part === "string")) {
    const names = newNames(editor, resolution);
    target = [...found, ...names];
    attempts = insertKey(editor, resolution, names, value);
  } else {
    throw absentKey(source.name, resolution);
  }
  const result = editor.firstThatWorks(attempts, (root) => assign(root, target, value));
  if (result) return result;
  const needsSection = format.dialect?.needsSection && target.length === 1;
  throw new Denial(
    needsSection
      ? `${format.title} has no keys outside a section`
      : `${format.title} can't hold ${cite(formatKeyPath(path))} with the value ${cite(text)}, so ${source.name} is unchanged`,
    needsSection ? `name the section too, as in SECTION.${formatKeyPath(path)}` : undefined,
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
    const child = index === path.length - 1 ? value : (existing ?? newTable("implicit", value.source, 0, 0));
    if (container.kind === "table") container.entries.set(step as string, child);
    else container.items[step as number] = child;
    container = child as Table | List;
  });
}
