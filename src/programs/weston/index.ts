import { lineStart, skipSpace } from "../../core/bytes";
import { SpecialKeys } from "../../keys/file-keys";
import type { Dialect } from "../../syntax/ini/dialect";
import { BASIC, variantOf } from "../../syntax/ini/dialect";
import { readPlain } from "../../syntax/ini/values";
import { desktopEntry } from "../desktop";
import type { Program } from "../program";
import { checkLinesOnce } from "./lines";

const weston: Dialect = variantOf(desktopEntry, {
  title: "a key file",
  owner: "Weston",
  syntax: {
    readLine(cursor) {
      checkLinesOnce(cursor, cursor.at);
      return false;
    },
    readAfterComment: (cursor) => checkLinesOnce(cursor, skipSpace(cursor.bytes, lineStart(cursor.bytes, cursor.at))),
    readValue: (cursor) => readPlain(cursor),
  },
  meaning: {
    repeats: "first",
    mergeCaveat: { text: "Weston reads only the first", readsOnlyFirst: true },
    sections: new SpecialKeys(
      "launcher output *-output color_characteristics ivi-launcher desktop-app = <any> repeats",
    ),
  },
  style: { fit: undefined, spellString: BASIC.style.spellString },
});

export const program: Program = {
  files: [{ dialect: weston, checkedNames: ["weston.ini"] }],
};
