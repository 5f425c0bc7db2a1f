import type { Node } from "../../../core/document";
import type { Declaration } from "./declarations";

export type Placement = [path: string[], node: Node];

/** How some declarations of setup.cfg, which move together or not at all, are written in pyproject.toml. */
export interface Mapping {
  /** The ids of the declarations. */
  from: string[];
  /** Those of them that mean nothing without the first. */
  companions?: string[];
  /** The fields of `[project]` that must be listed as dynamic while it is declared anywhere else. */
  fields?: string[];
  /** Gets a declaration or undefined for each of `from`. Throws `CannotMove`. */
  convert(declarations: (Declaration | undefined)[], notes: string[]): Placement[];
}

/** A mapping for one declaration. */
export function single(from: string, convert: (declaration: Declaration) => Placement[], fields?: string[]): Mapping {
  return { from: [from], fields, convert: ([declaration]) => convert(declaration as Declaration) };
}
