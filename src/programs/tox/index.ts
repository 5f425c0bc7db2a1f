import type { IniCursor } from "../../syntax/ini/cursor";
import type { Dialect } from "../../syntax/ini/dialect";
import { extend } from "../../syntax/ini/dialect";
import type { Program } from "../program";
import { withInlineComments } from "../python";

// These belong to other programs, which know no inline comments.
const OTHERS_SECTION = /^(?:pytest|isort|coverage:.*|doc8|pep8|py(?:code|doc)style|mypy.*|flake8)$/;

function followSection(cursor: IniCursor): boolean {
  cursor.allowInlineComments(!OTHERS_SECTION.test(cursor.section[0] ?? ""));
  return false;
}

const tox: Dialect = extend(withInlineComments("#"), { syntax: { readLine: followSection } });

export const program: Program = {
  files: [{ dialect: tox, fileNames: ["tox.ini"] }],
};
