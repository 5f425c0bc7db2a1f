import { cite } from "../../core/diagnostic";
import type { Scalar } from "../../core/document";
import { lowerCase, SpecialKeys } from "../../keys/file-keys";
import type { IniCursor } from "../../syntax/ini/cursor";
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

/** The keys that wg-quick passes on to wg. */
const WG_KEY = /^(?:(?:Private|Public|Preshared)Key|ListenPort|FwMark|AllowedIPs|Endpoint|PersistentKeepalive)$/i;

function readValue(cursor: IniCursor): Scalar {
  const { name, owner, options } = cursor;
  // wg-quick hands commands to the shell as they stand.
  if (isCommand(name)) return readRestOfLine(cursor);
  const node = readPlain(cursor);
  const { start, end, text } = node;
  if (text.includes(";"))
    cursor.warn("comment-in-value", start, end, `\`;\` starts no comment for ${owner}`, "start a comment with #");
  // A template leaves its keys empty, so such a file can still be edited and written.
  else if (text === "" && WG_KEY.test(name) && !options.isTrial)
    cursor.warn(
      "invalid-value",
      start,
      end,
      `wg rejects an empty ${cite(name)}`,
      "give it a value, or remove the line",
    );
  return node;
}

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
    readValue,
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
