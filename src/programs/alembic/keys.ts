// To refresh: the calls of `get_alembic_option` and `get_main_option` in Alembic's source.

import { cite } from "../../core/diagnostic";
import type { Node, Table } from "../../core/document";
import { partsOf, sectionCheck, tableIn, tablesIn } from "../../keys/relations";
import type { KeyTable, Mismatch, Problem } from "../../keys/table";
import { exactly, lonePercent, lowerInIni } from "../python/keys";

/** Alembic fills these in only after configparser has had its turn. */
function checkTemplate(text: string): Problem | undefined {
  const field = /(?<!%)%\((?:rev|slug|epoch|year|month|day|hour|minute|second)\)s/.exec(text);
  if (!field) return undefined;
  const part = { index: field.index, text: field[0] };
  return {
    message: `configparser takes ${cite(field[0])} for a key of this file`,
    help: "write it with `%%`",
    part,
    replacement: `%${field[0]}`,
    isSure: true,
  };
}

/** Python's logging needs a section for each name in its lists. */
function checkLogging(root: Table): Mismatch[] {
  const sections = tablesIn(root).map(([name]) => name);
  return ["logger", "handler", "formatter"].flatMap((kind) => {
    const keys = tableIn(root, `${kind}s`)?.entries.get("keys");
    const check = sectionCheck(root, sections, { prefix: `${kind}_` });
    return partsOf(keys, "comma").flatMap((part) => check(keys as Node, part));
  });
}

export const alembicKeys = (): KeyTable => ({
  program: "Alembic",
  follows: "1.18",
  fold: lowerInIni,
  checkText: lonePercent,
  kinds: { template: { expects: "a name for new files", test: checkTemplate, knowsVariables: true } },
  groups: {
    file: {
      isShared: true,
      fold: exactly,
      relations: checkLogging,
      keys: `
        alembic = {options} # Settings for Alembic
        formatter_* = {raw}
        post_write_hooks handler_* logger_* = {free}`,
    },
    options: {
      isShared: true,
      keys: `
        script_location = <text> # The folder with env.py and the versions
        sqlalchemy.url = <text> # The database
        file_template = <template> # How new files are named
        path_separator version_path_separator = os|space|newline|:|; # What separates the paths in a list
        prepend_sys_path = <any> ordered
        version_locations timezone output_encoding = <any>
        truncate_slug_length = <int>
        recursive_version_locations revision_environment sourceless = <bool>`,
    },
    // Logging reads its formats without interpolation.
    raw: "",
    free: "* = <any>",
  },
});
