import type { Dialect } from "../../syntax/ini/dialect";
import { variantOf } from "../../syntax/ini/dialect";
import { desktopEntry } from "../desktop";
import type { Program } from "../program";

const keyFile: Dialect = variantOf(desktopEntry, {
  title: "a key file",
  owner: "NetworkManager",
  // In NetworkManager.conf, `plugins+=x` and `plugins-=x` change `plugins`.
  meaning: { settingOf: (name) => name.replace(/[+-]$/, "") },
  style: { dottedKeys: true },
});

export const program: Program = {
  files: [
    {
      dialect: keyFile,
      checkedNames: ["*.nmconnection", "NetworkManager.conf", "NetworkManager/conf.d/*.conf"],
      proves: (preview) =>
        preview.hasSection("connection") && preview.hasSection("ipv4") && /^uuid=/m.test(preview.text),
    },
  ],
};
