import { BASIC, type Dialect, extend } from "../dialect";

const HOOKS = "(?:Pre|Post)(?:Up|Down)";

export const wireguard: Dialect = extend(BASIC, {
  name: "wireguard",
  title: "WireGuard's INI",
  owner: "WireGuard",
  summary: "WireGuard tunnels, for wg and wg-quick",
  extension: ".conf",
  keepsSpacing: true,
  checkedNames: ["wg0.conf", "wg1.conf"],
  likelyNames: ["wg*.conf", "wireguard/*.conf"],
  namesInShort: ["wg*.conf", "files with [Interface] and its keys"],
  confirms: (glance) => glance.hasSection("Interface", "Peer"),
  proves: (glance) => glance.hasSection("Interface") && /^[ \t]*(?:PrivateKey|AllowedIPs)[ \t]*=/m.test(glance.text),
  syntax: {
    commentMarks: "#",
    inlineMarks: "#",
    // wg-quick hands these to the shell as they stand.
    keysWithoutInlineMarks: new RegExp(`^${HOOKS}$`, "i"),
    inlineMarkAdvice: "take the mark out of the value",
    rejectsMark: true,
    headers: { closer: "first", after: "comment" },
    needsSection: true,
  },
  meaning: {
    naming: { fold: (name) => name.toLowerCase() },
    arraySections: /^Peer$/i,
    firstSection: "Interface",
    textLists: [[/^(?:Address|DNS|AllowedIPs)$/i, "comma"]],
    listKeys: new RegExp(`^(?:Address|DNS|AllowedIPs|${HOOKS})$`, "i"),
  },
  style: { avoidsInlineComments: true },
});
