import type { Source } from "../../../core/source";
import type { Dialect } from "../dialect";
import { withExports } from "./exports";
import { withSlashComments } from "./slash-comments";
import { unknownIni } from "./unknown";

/** The dialect for the file of an unknown program, with every habit that `source` shows. */
export function cautiousIni(source: Source): Dialect {
  return withSlashComments(withExports(unknownIni(source), source), source);
}
