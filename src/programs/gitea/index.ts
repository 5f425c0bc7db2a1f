// Gogs, and its forks Gitea and Forgejo.

import { variantOf } from "../../syntax/ini/dialect";
import { goIni, readGoValue } from "../go-ini";
import type { Preview, Program } from "../program";

/** How many keys show that this is the app.ini of Gogs, or of one of its forks. */
function countForgeKeys(preview: Preview): number {
  if (!preview.hasSection("server", "repository", "database", "security")) return 0;
  const keys = preview.text.match(
    /^(?:(?:APP|BRAND)_NAME|RUN_(?:USER|MODE)|(?:ROOT|EXTERNAL)_URL|INSTALL_LOCK|DB_TYPE|SSH_(?:DOMAIN|PORT)|HTTP_(?:ADDR|PORT))[ \t]*=/gm,
  );
  return new Set(keys).size;
}

const namesGogs = ({ text }: Preview): boolean => /^BRAND_NAME|gogs/im.test(text) && !/gitea|forgejo/i.test(text);

export const program: Program = {
  files: [
    {
      dialect: variantOf(goIni, { owner: "Gogs", syntax: { inlineMarks: "" } }),
      checkedNames: ["gogs/app.ini", "gogs/conf/app.ini", "gogs/custom/conf/app.ini"],
      likelyNames: ["app.ini"],
      confirms: (preview) => countForgeKeys(preview) > 1 && namesGogs(preview),
      proves: (preview) => countForgeKeys(preview) > 2 && namesGogs(preview),
    },
    // In translations, `\;` and `\#` stand for the marks.
    {
      dialect: variantOf(goIni, {
        syntax: { inlineMarks: "", readValue: (cursor) => readGoValue(cursor, true, true) },
      }),
      likelyNames: ["locale_*-*.ini"],
      confirms: (preview) => preview.hasSection("auth") && preview.hasSection("form"),
    },
    {
      dialect: variantOf(goIni, { owner: "Gitea", syntax: { readValue: (cursor) => readGoValue(cursor, false) } }),
      checkedNames: ["gitea", "forgejo"].flatMap((name) => [
        `${name}/app.ini`,
        `${name}/conf/app.ini`,
        `${name}/custom/conf/app.ini`,
      ]),
      likelyNames: ["app.ini"],
      confirms: (preview) => countForgeKeys(preview) > 1,
      proves: (preview) => countForgeKeys(preview) > 2,
    },
  ],
};
