// Which `set` operations can share a read-back with others.

import { lineBreaks } from "../../core/bytes";
import type { Node, Scalar, Table } from "../../core/document";
import { isScalar, isTableArray } from "../../core/document";
import type { KeyPath, Resolution } from "../../core/key-path";
import { formatKeyPath } from "../../core/key-path";
import { plainText } from "../../core/scalars";
import type { NewKey } from "../../syntax/format";
import { spellFlat, spellKey } from "../../syntax/toml/spelling";
import type { Change } from "./changes";
import type { Editor } from "./editor";
import type { NewSection } from "./insert";
import { appendItems, appendTables, firstAsSection } from "./insert";
import { addToBrackets, commentedKeysOf, delimiterNear, insertGroup, keySlot } from "./placement";
import type { Claim, EditGroup } from "./steps";
import type { TextItems } from "./text-items";

/** For a plain value in a line like its neighbours', which others may copy. */
export function claimKey(editor: Editor, place: NewKey, text: string, value: Node): Claim | undefined {
  const { nodes, found, missing, headerNames } = place;
  const { naming, ordering } = editor.format;
  const last = nodes[nodes.length - 1];
  const name = String([...found, ...missing].at(-1));
  if (!/^[^\r\n]+$/.test(text)) return undefined;
  // Where sections are only labels, or several keys act on one setting, keys of other paths bear on this one.
  const section = naming?.isGlobal && nodes.length + missing.length <= 3 ? [] : [...found, ...missing].slice(0, -1);
  const path = [...section, ordering?.settingOf?.(name) ?? name];
  if (missing.length === 0) {
    const isOneLine = last.end > last.start && lineBreaks(editor.bytes, last.keyStart, last.end) === 0;
    return isScalar(last) && nodes.at(-2)?.kind === "table" && isOneLine ? { path } : undefined;
  }
  if (missing.length > 1 || headerNames || last.kind !== "table" || !/^[\w-]+$/.test(name)) return undefined;
  if (last.style === "inline") return { path, group: joinBrackets(editor, last, [...found, name], value) };
  // A new default is a new key of every section.
  if (last.style !== "header" || (found.length > 0 && found[0] === naming?.inheritsFrom)) return undefined;
  const { anchor, style } = keySlot(editor, last, last);
  const keepsColumn = style.delimiter(0) === style.delimiter(1000) || style.delimiter(name.length).startsWith("  ");
  const hasDefault = commentedKeysOf(editor).find(last, name, text) !== undefined;
  return anchor !== undefined && keepsColumn && !hasDefault ? { path } : undefined;
}

function joinBrackets(editor: Editor, table: Table, path: KeyPath, value: Node): EditGroup<Required<Change>> {
  return {
    owner: table,
    part: { path, value },
    attempts(changes) {
      const delimiter = delimiterNear(editor, table);
      const members = changes.map(
        (change) => spellKey(change.path.slice(-1) as string[]) + delimiter + spellFlat(change.value),
      );
      return [{ edits: addToBrackets(editor, table, members), changes }];
    },
  };
}

/** For a key that starts a section. The new sections that go to one offset are written as one text. */
export function claimSection(editor: Editor, place: NewKey, value: Node): Claim | undefined {
  const { nodes, found, missing } = place;
  const parent = nodes[nodes.length - 1];
  const { naming } = editor.format;
  const isPlain = isScalar(value) && !value.text.includes("\n") && missing.every((step) => typeof step === "string");
  // A new default is a new key of every section.
  if (!isPlain || parent.kind !== "table" || missing.length < 2 || missing[0] === naming?.inheritsFrom)
    return undefined;
  const section =
    naming?.isGlobal || editor.speller.levelIndent?.([]) !== undefined
      ? undefined
      : firstAsSection(editor, place, value);
  if (!section) return undefined;
  const depth = found.length;
  const group: EditGroup<NewSection & { depth: number; change: Change }> = {
    owner: section.at,
    part: { ...section, depth, change: { path: [...found, ...missing], value } },
    attempts(parts) {
      // A section goes right below its relatives, and so above those that were added at the end before it.
      const lines = parts.toSorted((a, b) => b.depth - a.depth).map((part) => part.lines);
      return [
        { edits: insertGroup(editor, section.at, lines.join("\n\n")), changes: parts.map(({ change }) => change) },
      ];
    },
  };
  const path = [...found, missing[0]];
  // Only in TOML does a later table surely go right below its new relative.
  return {
    path,
    section: formatKeyPath(editor.format.family === "toml" ? path : [...found, ...missing.slice(0, -1)]),
    group,
  };
}

/** For a new last item, or a new last table, of a list. */
export function claimItem(editor: Editor, place: Resolution, value: Node, ifAbsent?: boolean): Claim | undefined {
  const { nodes, found, missing } = place;
  const [parent, list] = nodes.slice(-2);
  const last = list?.kind === "array" ? list.items.at(-1) : undefined;
  if (list?.kind !== "array" || !last || !isScalar(value) || /[\r\n]/.test(value.text)) return undefined;
  const isTable = isTableArray(list as Node) && missing.length === 2;
  if (!isTable && (missing.length > 1 || !isScalar(last) || !isAlike(editor, found.at(-1) as string, last, value)))
    return undefined;
  const group: EditGroup<[KeyPath, Scalar]> = {
    owner: list,
    part: [missing.slice(1), value],
    appends: true,
    *attempts(parts) {
      if (ifAbsent && new Set(parts.map(([, item]) => plainText(item))).size < parts.length) return;
      const changes = parts.map(([key, item], at) => ({
        path: [...found, list.items.length + at, ...key],
        value: item,
      }));
      const [edits] = isTable
        ? appendTables(
            editor,
            place,
            parts.map(([[name], item]) => [name as string, item]),
          )
        : appendItems(
            editor,
            parent,
            found.at(-1) as string,
            list,
            parts.map(([, item]) => item),
          );
      if (edits) yield { edits, changes };
    },
  };
  return { path: found, group };
}

/** For a new last item of a list that is one text to the parser. */
export function claimTextItem(list: TextItems, item: string, ifAbsent?: boolean): Claim | undefined {
  // What separates the items is told from the text, and from an item with a space.
  if (list.count < 2 || !/^[\w./:-]+$/.test(item)) return undefined;
  const group: EditGroup<string> = {
    owner: list.place.nodes.at(-1),
    part: item,
    appends: true,
    attempts: (items) => list.append(ifAbsent ? [...new Set(items)] : items),
  };
  return { path: list.place.found, group };
}

/** Whether an item that follows `value` gets the type and the quotes that it would get after `last`. */
function isAlike({ source, speller, format }: Editor, name: string, last: Scalar, value: Scalar): boolean {
  const decisive = format.typing?.hasTypes === false ? "boolean" : "string";
  const like = source.text(last.start, last.end);
  const own = speller.asTyped?.(value, like) ?? speller.value(value, name, like) ?? "";
  const quotes = (text: string): string | undefined => /^["']*/.exec(text)?.[0];
  // An empty item may discard those before it.
  return (
    value.text !== "" &&
    last.text !== "" &&
    (value.kind === decisive) === (last.kind === decisive) &&
    quotes(own) === quotes(like)
  );
}
