import type { Dialect } from "../../syntax/ini/dialect";
import { variantOf } from "../../syntax/ini/dialect";
import { desktopEntry, ESCAPES, escapeValue, readKeyFileValue } from "../desktop";
import type { Program } from "../program";

const keyFile: Dialect = variantOf(desktopEntry, {
  title: "a key file",
  owner: "NetworkManager",
  // In NetworkManager.conf, `plugins+=x` and `plugins-=x` change `plugins`.
  meaning: { settingOf: (name) => name.replace(/[+-]$/, "") },
  style: { dottedKeys: true },
});

// The daemon's own lists have commas, and those of devices may have semicolons too.
const DAEMON_ESCAPES: Record<string, string> = { ...ESCAPES, ",": "\\," };

const daemonSettings: Dialect = variantOf(keyFile, {
  syntax: { readValue: (cursor) => readKeyFileValue(cursor, DAEMON_ESCAPES) },
  meaning: { vocabulary: { ...keyFile.meaning.vocabulary, split: "comma" } },
  style: {
    joinList: (items) => items.map((item) => item.replaceAll(",", "\\,")).join(","),
    spellString: (text) => [escapeValue(text, ",")],
  },
});

export const program: Program = {
  files: [
    {
      dialect: keyFile,
      checkedNames: ["*.nmconnection"],
      proves: (preview) =>
        preview.hasSection("connection") && preview.hasSection("ipv4") && /^uuid=/m.test(preview.text),
    },
    { dialect: daemonSettings, checkedNames: ["NetworkManager.conf", "NetworkManager/conf.d/*.conf"] },
  ],
};
