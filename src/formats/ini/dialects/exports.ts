import type { Source } from "../../../core/source";
import { SAMPLE_BYTES } from "../../glance";
import { type Dialect, extend } from "../dialect";
import { splitName } from "../names";
import { SHELL_NAME } from "./unknown";

const EXPORT = /^export[ \t]+(?=[A-Za-z_]\w*$)/;
const SHELL_LINE = /^[ \t#]*(?:export[ \t]+[A-Za-z_]\w*(?:=|[ \t\r]*$)|[A-Z][A-Z\d_]*=)/m;

/** In a file that a shell may source, `export B=1` sets `B`. */
export function withExports(dialect: Dialect, source: Source): Dialect {
  const sample = source.bytes.toString("latin1", 0, SAMPLE_BYTES);
  if (/\.ini$/i.test(source.name) || /^[ \t]*\[/m.test(sample)) return dialect;
  if (!SHELL_NAME.test(source.name) && !SHELL_LINE.test(sample)) return dialect;
  return extend(dialect, {
    syntax: {
      directive: /^export(?:[ \t]+[A-Za-z_]\w*)+$/,
      keys: {
        prefix: EXPORT,
        read: (cursor, start, end) =>
          splitName(cursor, start + (EXPORT.exec(cursor.source.text(start, end))?.[0].length ?? 0), end),
      },
    },
    meaning: { naming: { fold: (name) => name.replace(EXPORT, "") } },
  });
}
