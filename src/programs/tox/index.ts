import type { IniCursor } from "../../syntax/ini/cursor";
import type { Dialect } from "../../syntax/ini/dialect";
import { extend } from "../../syntax/ini/dialect";
import type { Program } from "../program";
import { withInlineComments } from "../python";
import { toxKeys } from "./keys";
import { OTHERS_SECTION } from "./settings";

function followSection(cursor: IniCursor): boolean {
  cursor.allowInlineComments(!OTHERS_SECTION.test(cursor.section[0] ?? ""));
  return false;
}

const tox: Dialect = extend(withInlineComments("#"), { syntax: { readLine: followSection } });

export const program: Program = {
  files: [{ dialect: tox, fileNames: ["tox.ini"] }],
  keys: {
    table: toxKeys,
    files: [
      ["python", "/tox.ini", "file"],
      ["toml", "/tox.toml", "native"],
    ],
  },
  migration: () => (require("./migration") as typeof import("./migration")).toxMigration,
};
