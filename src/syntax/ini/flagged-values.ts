// Gives any dialect the lists and quotes that the dialect flags ask for, as a layer over its own text.

import { hoistComments } from "../../core/comments";
import { cite } from "../../core/diagnostic";
import type { Document } from "../../core/document";
import { inPlaceOf, isScalar, type List, type Node, newList, newScalar, type Scalar, walk } from "../../core/document";
import { escapedString, TOML_1_1_ESCAPES, unescapeText } from "../../core/quoting";
import { itemSpans } from "../../keys/lists";
import type { WriteContext } from "../format";
import type { IniCursor } from "./cursor";
import { type Dialect, extend, spellSeparator } from "./dialect";
import { spellLiteral } from "./literals";
import type { ListPunctuation } from "./syntax";
import { isEnclosed } from "./values";

export function withFlaggedValues(inner: Dialect): Dialect {
  const { lists, quotes, readsLists, readsQuotes, readValue } = inner.syntax;
  const { spellString, spellList } = inner.style;
  const ownLists = readsLists ? undefined : lists;
  const ownQuotes = readsQuotes ? undefined : quotes;
  if (!ownLists && !ownQuotes) return inner;
  const itemQuotes = quotes ?? `"'`;
  const spellItem = (item: Node, dialect: Dialect): string => {
    if (!isScalar(item)) return "";
    return item.kind === "string" ? escapedString(item.text, itemQuotes[0]) : spellLiteral(item, dialect);
  };
  return extend(inner, {
    forOutput: ownLists && !ownQuotes ? () => withListsAsText(inner, ownLists) : inner.forOutput,
    syntax: {
      readValue(cursor) {
        const node = readValue(cursor);
        if (!isScalar(node) || node.bare === undefined) return node;
        const list = ownLists && readList(cursor, node, ownLists, itemQuotes);
        return (
          list ?? (ownQuotes && isEnclosed(node.bare, ownQuotes) ? readItem(cursor, node.bare, node, ownQuotes) : node)
        );
      },
    },
    style: {
      spellString: (text, dialect) => [
        ...spellString(text, dialect),
        ...(ownQuotes ? spellString(escapedString(text, ownQuotes[0]), dialect) : []),
      ],
      spellList: !ownLists
        ? spellList
        : (list, dialect, column) => {
            const { open, close, separator } = ownLists;
            const items = list.items.map((item) => spellItem(item, dialect)).join(spellSeparator(separator));
            const text = open === "" && list.items.length < 2 ? `[${items}]` : open + items + close;
            return [text, ...spellString(text, dialect), ...(spellList?.(list, dialect, column) ?? [])];
          },
    },
  });
}

function readList(
  cursor: IniCursor,
  node: Scalar,
  { open, close, separator }: ListPunctuation,
  quotes: string,
): List | undefined {
  const text = node.bare as string;
  // With only a separator chosen, square brackets are optional.
  const isBracketed = text.length > 1 && text.startsWith(open || "[") && text.endsWith(close || "]");
  if (open !== "" && !isBracketed) return undefined;
  const body = isBracketed ? text.slice(1, -1) : text;
  const [escaping, literal] = [...quotes].map((quote) => `\\x${quote.charCodeAt(0).toString(16)}`);
  const after = `\\x${separator.charCodeAt(0).toString(16)}`;
  // Only the quote that opens an item protects a separator. One that is never closed takes the rest.
  const guard = `(?:${escaping}|${literal})(?<=(?:^|${after}) *.)(?:(?<=${escaping})(?:[^${escaping}\\\\]|\\\\.)*|[^${literal}]*).?`;
  const spans = itemSpans(body, { marks: separator, guard }, separator !== " ");
  if (!isBracketed && (body === "" || (spans[0]?.start === 0 && spans[0].end === body.length))) return undefined;
  const items = spans.map(({ start, end }) => readItem(cursor, body.slice(start, end), node, quotes));
  cursor.ownerValues = undefined;
  return newList(items, node.source, node.start, node.end);
}

function readItem(cursor: IniCursor, text: string, { start, end }: Scalar, quotes: string): Scalar {
  if (!isEnclosed(text, quotes)) return cursor.bare(text, start, end);
  const inner = text.slice(1, -1);
  return cursor.quoted(text[0] === quotes[0] ? (unescapeText(inner, TOML_1_1_ESCAPES) ?? inner) : inner, start, end);
}

/** To the program such a list is text that it splits, so quotes around the items would be data. */
function withListsAsText(inner: Dialect, { open, close, separator }: ListPunctuation): Dialect {
  const plain = inner.forOutput?.(inner) ?? inner;
  const join = (list: List, context: WriteContext): Node => {
    if (!list.items.every(isScalar) || list.items.some(({ kind }) => kind === "bytes")) return list;
    const texts = list.items.map((item) => (item.kind === "string" ? item.text : spellLiteral(item, plain)));
    const unfit = texts.findIndex(
      (text) => text === "" || text !== text.trim() || text.includes(separator) || /[\r\n]/.test(text),
    );
    // A dialect with lists of its own can still hold it, in a form of which its writer warns.
    if (unfit >= 0 && plain.syntax.tomlArrays) return list;
    if (unfit >= 0)
      context.loss(
        list.items[unfit],
        `${cite(texts[unfit])} would not be one item of a list that is split at ${cite(separator)}`,
        "choose another --array-separator; with --lossy it is written as it is",
      );
    hoistComments(list);
    const text = newScalar(
      "string",
      open + texts.join(spellSeparator(separator)) + close,
      list.source,
      list.start,
      list.end,
    );
    text.isOnlyText = true;
    return inPlaceOf(list, text);
  };
  const fit = (document: Document, context: WriteContext): void => {
    walk(document.root, (node) => {
      if (node.kind !== "table") return;
      for (const [name, child] of node.entries)
        if (child.kind === "array") node.entries.set(name, join(child, context));
    });
    plain.style.fit?.(document, context);
  };
  return extend(plain, { syntax: { lists: undefined }, style: { fit } });
}
