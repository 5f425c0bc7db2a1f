// Lets a key's type overrule what the spelling of a value suggests.

import type { ScalarKind } from "../core/document";
import type { ValueType } from "./group";
import type { KeyTable } from "./table";

/** Whether a value of `type` may be a scalar of this kind. */
export function takesKind({ kinds, words }: ValueType, kind: ScalarKind, table: KeyTable): boolean {
  const isNumber = kind === "integer" || kind === "float";
  if (kind === "string" && words.length > 0) return true;
  return kinds.some((name) => {
    const own = table.kinds?.[name];
    if (name === "any" || own?.holds === "anything") return true;
    if (own) return kind === "string" || (isNumber && own.holds === "numbers");
    return name === "number" ? isNumber : kind === { text: "string", bool: "boolean", int: "integer" }[name];
  });
}
