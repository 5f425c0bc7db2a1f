import { SpecialKeys } from "../../keys/file-keys";
import type { Dialect } from "../../syntax/ini/dialect";
import { BASIC, variantOf } from "../../syntax/ini/dialect";
import { readPlain } from "../../syntax/ini/values";
import { desktopEntry } from "../desktop";
import type { Program } from "../program";

const weston: Dialect = variantOf(desktopEntry, {
  title: "a key file",
  owner: "Weston",
  syntax: { readValue: (cursor) => readPlain(cursor) },
  meaning: {
    sections: new SpecialKeys(
      "launcher output *-output color_characteristics ivi-launcher desktop-app = <any> repeats",
    ),
  },
  style: { spellString: BASIC.style.spellString },
});

export const program: Program = {
  files: [{ dialect: weston, checkedNames: ["weston.ini"] }],
};
