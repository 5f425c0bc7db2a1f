// Where a key or a section that does not exist yet belongs in an INI file.

import type { Table } from "../../core/document";
import { type KeyPath, type Resolution, resolve, splitNames, type TypedPath } from "../../core/key-path";
import type { NewKey, Parsed } from "../format";
import type { Dialect } from "./dialect";
import { Form } from "./forms";
import { isOrderedSection } from "./order";
import { sectionDepth } from "./syntax";

/** Follows `path`, and regroups the names that are missing as the dialect's users would. */
export function placeNewKey(parsed: Parsed, path: TypedPath, dialect: Dialect): NewKey {
  const { syntax, meaning, style } = dialect;
  const { root } = parsed.outlined;
  const prefix = syntax.keys.prefix?.exec(String(path[0]))?.[0];
  if (prefix) return { ...placeNewKey(parsed, path.with(0, String(path[0]).slice(prefix.length)), dialect), prefix };
  const follow = (steps: KeyPath): Resolution => resolve(root, steps, parsed.format.naming);
  const firstIndex = path.findIndex((part) => typeof part === "number");
  const names = (firstIndex < 0 ? path : path.slice(0, firstIndex)) as string[];
  const home = !(path.startsQuoted && names.length > 1) && meaning.naming.homeOf?.(parsed.outlined, names);
  const isOffset = syntax.keys.offsets && (home || (path.bracketed?.length ? names : [])).length === 3;
  if (home || isOffset) {
    const place = follow([...(home || names), ...path.slice(names.length)]);
    return isOffset ? { ...place, headerNames: Number(place.found.length === 0) } : place;
  }
  let resolution = follow(path);
  if (resolution.nodes.at(-1)?.kind !== "table" || resolution.missing.some((part) => typeof part === "number"))
    return resolution;
  if (dialect.habits && root.entries.size > 0) return nestAsFileDoes(parsed, resolution, path, syntax.separator);
  if (syntax.separator !== undefined) return { ...resolution, headerNames: style.prefersDottedKeys ? 0 : undefined };
  const { separator } = meaning.naming;
  if (separator !== undefined) return follow([...splitNames(path.slice(0, -1), separator), ...path.slice(-1)]);
  const hasItsSection = path.startsQuoted || firstIndex >= 0 || (style.dottedKeys && resolution.found.length > 0);
  if (style.dottedSections && !hasItsSection && resolution.missing.length > 1 && path.length > 2)
    resolution = follow([path.slice(0, -1).join("."), path[path.length - 1]]);
  return { ...resolution, missing: joinExtraNames(resolution, dialect) };
}

/** Dots go where the file has them already. With no example, they stay in the key: a header would take in the keys below it. */
function nestAsFileDoes(
  parsed: Parsed,
  resolution: Resolution,
  path: TypedPath,
  separator: string | undefined,
): NewKey {
  const { nodes, found } = resolution;
  const split = (steps: KeyPath): KeyPath => (separator === undefined ? steps : splitNames(steps, separator));
  const missing = split(resolution.missing);
  const forms = parsed.forms?.() as Map<string, unknown>;
  const table = nodes[nodes.length - 1] as Table;
  const keyNames = Math.min(split(path.slice(-1)).length, missing.length);
  const hasDottedKeys = (): boolean =>
    [...table.entries.values()].some((node) => node.kind === "table" && node.style === "dotted");
  const isSectionNamed = (path.startsQuoted && path.length === 2) || table.style === "implicit";
  let headerNames = found.length === 0 && forms.has(Form.Header) ? Math.min(1, missing.length - keyNames) : 0;
  if (isSectionNamed || (forms.has(Form.DottedHeader) && !hasDottedKeys() && table.style !== "dotted"))
    headerNames = missing.length - keyNames;
  return { nodes, found, missing, headerNames };
}

/** Where a dialect doesn't nest as deep as a path, the extra parts join into one name. */
function joinExtraNames({ nodes, found, missing }: Resolution, { syntax, style }: Dialect): KeyPath {
  const table = nodes[nodes.length - 1] as Table;
  // A file such as .npmrc has dots in its top-level keys.
  const hasDottedKeys =
    found.length === 0 &&
    !syntax.needsSection &&
    (/^(\/\/|@)/.test(missing[0] as string) ||
      [...table.entries].some(([name, node]) => node.kind !== "table" && name.includes(".")));
  const room =
    hasDottedKeys || table.style === "dotted"
      ? 0
      : sectionDepth(syntax) - found.filter((part) => typeof part === "string").length;
  if (missing.length <= room + 1) return missing;
  // A subsection takes the middle of a name. Elsewhere the key takes the rest.
  if (room > 0 && sectionDepth(syntax) > 1 && style.blockIndent === undefined)
    return [...missing.slice(0, room - 1), missing.slice(room - 1, -1).join("."), missing[missing.length - 1]];
  return [...missing.slice(0, room), missing.slice(room).join(".")];
}

export function placeNewSection(root: Table, [name]: string[], { meaning }: Dialect): "first" | "last" | undefined {
  if (name === meaning.firstSection) return "first";
  if (!meaning.hasOrderedSections) return undefined;
  return [name, ...root.entries.keys()].some((section) => isOrderedSection(section, meaning)) ? "last" : undefined;
}
