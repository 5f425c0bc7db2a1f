// Where a key that does not exist yet belongs in an INI file.

import { cite } from "../../core/diagnostic";
import type { Table } from "../../core/document";
import { AnswerIsNo } from "../../core/failure";
import { findInSections, type KeyPath, type Resolution, resolve } from "../../core/key-path";
import type { Dialect } from "./dialect";
import { sectionDepth } from "./syntax";

/** Follows `path`, and regroups the names that are missing as the dialect's users would. */
export function placeNewKey(root: Table, path: KeyPath, dialect: Dialect): Resolution {
  const { syntax, meaning, style } = dialect;
  let resolution = resolve(root, path, meaning.naming);
  const isAtTop = resolution.found.length === 0;
  const elsewhere = meaning.sectionsAreLabels && isAtTop ? findInSections(root, path.join(".")) : undefined;
  if (elsewhere)
    throw new AnswerIsNo(`${root.source.name} has ${cite(path.join("."))} in a section`, `name that too: ${elsewhere}`);
  if (syntax.separator !== undefined) return resolution;
  const isNames = path.every((part) => typeof part === "string");
  if (style.dottedSections && isNames && resolution.missing.length > 1 && path.length > 2)
    resolution = resolve(root, [path.slice(0, -1).join("."), path[path.length - 1]], meaning.naming);
  const isNewKey =
    resolution.nodes.at(-1)?.kind === "table" && resolution.missing.every((part) => typeof part === "string");
  return isNewKey ? { ...resolution, missing: joinExtraNames(resolution, dialect) } : resolution;
}

/** Where a dialect doesn't nest as deep as a path, the extra parts join into one name. */
function joinExtraNames({ nodes, found, missing }: Resolution, { syntax }: Dialect): KeyPath {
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
  // git's subsection takes the middle of a name. Elsewhere the key takes the rest.
  if (room > 0 && syntax.headers.nests)
    return [...missing.slice(0, room - 1), missing.slice(room - 1, -1).join("."), missing[missing.length - 1]];
  return [...missing.slice(0, room), missing.slice(room).join(".")];
}
