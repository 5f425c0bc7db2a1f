// Values as ConfigObj reads them: lists with commas, and quotes that know no escapes.

import { Byte, isLineEnd, lineEnd, skipSpace, trimEnd } from "../../core/bytes";
import { hoistComments } from "../../core/comments";
import type { List, Node, Scalar } from "../../core/document";
import { isScalar, newList } from "../../core/document";
import type { IniCursor } from "../../syntax/ini/cursor";
import type { Dialect } from "../../syntax/ini/dialect";
import { spellLiteral } from "../../syntax/ini/literals";
import { opensTripleQuote, PADDED } from "../../syntax/ini/values";

// value = multiline / "," / item *( "," item ) [ "," ]
export function readConfigObj(cursor: IniCursor): Node {
  const { bytes, source, at: start } = cursor;
  if (opensTripleQuote(cursor, start)) return readMultiline(cursor);
  if (cursor.endsLine(start)) return cursor.bare("", start, start);
  const items: Scalar[] = [];
  let isList = false;
  for (let at = start; !cursor.endsLine(at); at = skipSpace(bytes, cursor.at)) {
    source.countAllocation();
    if (bytes[at] !== Byte.Comma) items.push(readItem(cursor, at));
    else if (at > start || !cursor.endsLine(skipSpace(bytes, at + 1)))
      cursor.error(
        "unexpected-text",
        at,
        at + 1,
        "there is no item before this comma",
        'delete it, or write "" for an empty item',
      );
    const next = bytes[at] === Byte.Comma ? at : skipSpace(bytes, cursor.at);
    if (bytes[next] !== Byte.Comma) break;
    isList = true;
    cursor.at = next + 1;
  }
  if (!isList) return items[0];
  const list = newList(items, source, start, cursor.at);
  if (items.every(({ bare }) => bare !== undefined)) list.bare = source.text(start, cursor.at);
  return list;
}

function readItem(cursor: IniCursor, start: number): Scalar {
  const { bytes, source } = cursor;
  const endsItem = (at: number): boolean => bytes[at] === Byte.Comma || cursor.endsLine(at);
  const quote = bytes[start];
  let end = start + 1;
  if (quote !== Byte.Quote && quote !== Byte.Apostrophe) {
    while (!endsItem(end)) end++;
    cursor.at = trimEnd(bytes, start, end);
    return cursor.bare(source.text(start, cursor.at).trim(), start, cursor.at);
  }
  // The first quote after which the item can end closes it.
  while (!isLineEnd(bytes[end]) && !(bytes[end] === quote && endsItem(skipSpace(bytes, end + 1)))) end++;
  const isClosed = bytes[end] === quote;
  if (!isClosed)
    cursor.error(
      "unclosed-string",
      start,
      trimEnd(bytes, start, end),
      "ConfigObj needs a value that starts with a quote to end with one",
      "put all of the value in the other kind of quotes",
    );
  cursor.at = end + Number(isClosed);
  return cursor.quoted(source.text(start + 1, end), start, cursor.at);
}

// multiline = 3quote *character 3quote, which ends a line
function readMultiline(cursor: IniCursor): Scalar {
  const { bytes, source, at: start } = cursor;
  const quotes = source.text(start, start + 3);
  let closer = bytes.indexOf(quotes, start + 3);
  const limit = closer < 0 ? -1 : lineEnd(bytes, closer);
  while (closer >= 0 && closer < limit && !cursor.endsLine(skipSpace(bytes, closer + 3)))
    closer = bytes.indexOf(quotes, closer + 1);
  if (closer < 0 || closer >= limit) {
    cursor.error(
      "unclosed-string",
      start,
      start + 3,
      "this multi-line string is never closed",
      `end a line with ${quotes}`,
    );
    cursor.at = limit < 0 ? source.bytes.length : limit;
    return cursor.quoted("", start, cursor.at);
  }
  cursor.at = closer + 3;
  return cursor.quoted(source.text(start + 3, closer).replace(/\r\n?/g, "\n"), start, cursor.at);
}

function spellItem(text: string): string[] {
  const quoted = text.includes('"') ? [`'${text}'`, `"${text}"`] : [`"${text}"`];
  return text === "" || PADDED.test(text) || /^["']|[,#]/.test(text) ? quoted : [text, ...quoted];
}

export function spellString(text: string): string[] {
  return [...(text.includes("\n") ? [] : spellItem(text)), `"""${text}"""`, `'''${text}'''`];
}

export function spellList(list: List, dialect: Dialect): string[] {
  if (!list.items.every(isScalar)) return [];
  hoistComments(list);
  const items = list.items.map((item) =>
    item.kind === "string" ? spellItem(item.text)[0] : spellLiteral(item, dialect),
  );
  return [items.join(", ") + (items.length < 2 ? "," : "")];
}
