// What to tell the user about a `set` that works, but may not do what was meant.

import { lineEnd } from "../../core/bytes";
import { sameData } from "../../core/compare";
import { cite } from "../../core/diagnostic";
import { describeKind, type Node } from "../../core/document";
import { formatKeyPath, type Resolution, resolveInherited } from "../../core/key-path";
import { isTomlValue } from "./argument";
import type { Editor } from "./editor";
import { linesOfKey } from "./replace";

/** Why the file's program will see something else than the line suggests. */
export function noteOnEffect(editor: Editor, place: Resolution): string | undefined {
  return noteOnRepeat(editor, place) ?? noteOnInherited(editor, place) ?? noteOnRival(editor, place);
}

function noteOnInherited({ root, format: { naming } }: Editor, { found, missing }: Resolution): string | undefined {
  if (naming?.inheritsFrom === undefined || missing.length !== 2 || missing[1] !== 0) return undefined;
  const inherited = resolveInherited(root, [...found, missing[0]], naming);
  return inherited.missing.length === 0
    ? `the new list hides ${cite(formatKeyPath(inherited.found))} in this section, and does not add to it`
    : undefined;
}

function noteOnRival(editor: Editor, place: Resolution): string | undefined {
  const name = place.found.at(-1);
  const { ordering } = editor.format;
  if (place.missing.length > 0 || typeof name !== "string" || !ordering?.settingOf) return undefined;
  // The keys of such a setting mostly add up.
  if (ordering.emptyResets) return undefined;
  const last = editor.rivalsOf(place.nodes[place.nodes.length - 2], name).at(-1);
  return last !== undefined && last > (linesOfKey(editor, place).at(-1) ?? last)
    ? `${cite(editor.definition(last).name)} further down acts on the same setting, and may override this`
    : undefined;
}

/** After a number or a boolean, a `;` can only start a comment. After bare text it may be more of the value. */
export function noteOnComment(
  { parsed, source, bytes }: Editor,
  { nodes, missing }: Resolution,
  value: Node,
): string | undefined {
  const old = nodes[nodes.length - 1];
  if (missing.length > 0 || old.kind !== "string" || !old.bare || sameData(old, value)) return undefined;
  const rest = source.text(old.end, lineEnd(bytes, old.end)).trim();
  return /^[;#]/.test(rest) && parsed.forms?.()
    ? `${cite(rest)} stays after the value as a comment; if it was part of the value, name the dialect with --from`
    : undefined;
}

function noteOnRepeat(editor: Editor, { found, missing }: Resolution): string | undefined {
  const entry = missing.length === 1 && typeof missing[0] === "number" ? editor.keys?.entryAt(found) : undefined;
  return entry?.isSingle && editor.format.family === "ini"
    ? `${cite(entry.name)} takes one value, so ${entry.table.program} uses only the last`
    : undefined;
}

export function noteOnType({ format }: Editor, { nodes, found, missing }: Resolution, value: Node): string | undefined {
  if (value.kind !== "string" || format.typing?.hasTypes === false) return undefined;
  const old = missing.length === 0 ? nodes[nodes.length - 1] : undefined;
  if (old?.kind !== "string" && /^(?:\[.*\]|\{.*=.*\})$/s.test(value.text) && isTomlValue(value.text))
    return `${cite(value.text)} was written as a string; for ${value.text[0] === "[" ? "an array" : "a table"}, add --type toml`;
  return old && old.kind !== "string"
    ? `${cite(formatKeyPath(found))} was ${describeKind(old)}, and is now a string; --type chooses another type`
    : undefined;
}
