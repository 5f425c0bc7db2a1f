// What a program makes of the text of an INI value.

import type { KeyEntry, ValueType } from "./group";
import { splitList } from "./lists";
import type { KeyTable } from "./table";

const CONFIGPARSER_BOOLEANS: KeyTable["booleans"] = [/^(?:1|yes|true|on)$/i, /^(?:0|no|false|off)$/i];

export type PlainValue = boolean | number | string | PlainValue[];

export function readBoolean(text: string, table: KeyTable): boolean | undefined {
  const [yes, no] = table.booleans ?? (CONFIGPARSER_BOOLEANS as [RegExp, RegExp]);
  return yes.test(text) ? true : no.test(text) ? false : undefined;
}

export function readInteger(text: string): number | undefined {
  return /^[+-]?(?:\d+(?:_\d+)*|0x[\da-f]+)$/i.test(text) ? Number(text.replace(/[_+]/g, "")) : undefined;
}

export function readNumber(text: string): number | undefined {
  return /^[+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?$/i.test(text) ? Number(text) : undefined;
}

/** `text`, after any interpolation, split and typed as the key's program does it. What fits no type stays text. */
export function readValue(text: string, { type, split, table }: KeyEntry): PlainValue {
  const { items } = type;
  if (!items || !split || type.words.includes(text)) return readScalar(text, type, table);
  return splitList(text, split).map((item) => readScalar(item, items, table));
}

function readScalar(text: string, { kinds }: ValueType, table: KeyTable): PlainValue {
  return (
    (kinds.includes("int") ? readInteger(text) : undefined) ??
    (kinds.includes("number") ? readNumber(text) : undefined) ??
    (kinds.includes("bool") ? readBoolean(text, table) : undefined) ??
    text
  );
}
