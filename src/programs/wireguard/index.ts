import { lowerCase, SpecialKeys } from "../../keys/file-keys";
import { BASIC, type Dialect, extend } from "../../syntax/ini/dialect";
import { readPlain, readRestOfLine } from "../../syntax/ini/values";
import type { Program } from "../program";

const KEYS = new SpecialKeys(
  `
  Address DNS AllowedIPs = <any> repeats split:comma
  PreUp PostUp PreDown PostDown = <command> repeats`,
  lowerCase,
);

const isCommand = (name: string): boolean => KEYS.entryAt([name])?.type.kinds[0] === "command";

const wireguard: Dialect = extend(BASIC, {
  name: "wireguard",
  title: "WireGuard's INI",
  owner: "WireGuard",
  summary: "WireGuard tunnels, for wg and wg-quick",
  extension: ".conf",
  keepsSpacing: true,
  syntax: {
    commentMarks: "#",
    inlineMarks: "#",
    // wg-quick hands commands to the shell as they stand.
    readValue: (cursor) => (isCommand(cursor.name) ? readRestOfLine(cursor) : readPlain(cursor)),
    inlineMarkAdvice: "take the mark out of the value",
    rejectsMark: true,
    headers: { closer: "first", after: "comment" },
    needsSection: true,
  },
  meaning: {
    naming: { fold: (name) => name.toLowerCase() },
    sections: new SpecialKeys("Peer = <any> repeats", lowerCase),
    firstSection: "Interface",
    keys: KEYS,
  },
  style: { avoidsInlineComments: true, dependsOnKey: isCommand },
});

export const program: Program = {
  files: [
    {
      dialect: wireguard,
      checkedNames: ["wg0.conf", "wg1.conf"],
      likelyNames: ["wg*.conf", "wireguard/*.conf"],
      namesInShort: ["wg*.conf", "files with [Interface] and its keys"],
      confirms: (preview) => preview.hasSection("Interface", "Peer"),
      proves: (preview) =>
        preview.hasSection("Interface") && /^[ \t]*(?:PrivateKey|AllowedIPs)[ \t]*=/m.test(preview.text),
    },
  ],
};
