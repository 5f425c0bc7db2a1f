import type { Scalar } from "../../../core/document";
import { readJoinedLines } from "../codecs/continuation";
import type { IniCursor } from "../cursor";
import { BASIC, type Dialect, extend } from "../dialect";
import { YES_NO } from "../meaning";

const OWN_KEY =
  /^[ \t]*(?:workgroup|server (?:string|role)|netbios name|map to guest|passdb backend|guest ok|valid users|(?:create|directory) mask)[ \t]*=/im;

const LISTS =
  /^(?:(?:(?:in)?valid|admin) ?users|(?:read|write) ?list|hosts ?(?:allow|deny)|(?:allow|deny) ?hosts|interfaces|vfs ?objects?|smb ?ports|netbios ?aliases|name ?resolve ?order)$/i;

// Other names of a setting, some of them for its opposite.
const SYNONYMS = new Map(
  Object.entries({
    readonly: "writable writeable writeok",
    guestok: "public",
    guestonly: "onlyguest",
    browseable: "browsable",
    path: "directory",
    createmask: "createmode",
    directorymask: "directorymode",
    hostsallow: "allowhosts",
    hostsdeny: "denyhosts",
    printable: "printok",
    printername: "printer",
    printcapname: "printcap",
    forcegroup: "group",
    preexec: "exec",
    loglevel: "debuglevel",
    vfsobjects: "vfsobject",
    preferredmaster: "preferedmaster",
    serverminprotocol: "minprotocol",
    servermaxprotocol: "maxprotocol protocol",
  }).flatMap(([setting, others]) => others.split(" ").map((other): [string, string] => [other, setting])),
);

const fold = (name: string): string => name.replace(/\s+/g, "").toLowerCase();

// A run of white space counts as its first character.
function read(cursor: IniCursor): Scalar {
  return readJoinedLines(cursor, (lines) => lines.join("").replace(/([ \t])[ \t]+/g, "$1"));
}

export const samba: Dialect = extend(BASIC, {
  name: "samba",
  title: "smb.conf",
  owner: "Samba",
  summary: "Samba's server and shares",
  extension: ".conf",
  keepsSpacing: true,
  checkedNames: ["smb.conf", "smb4.conf"],
  likelyNames: ["samba/*.conf", "smb.conf.d/*.conf"],
  confirms: ({ text }) => OWN_KEY.test(text),
  proves: (glance) =>
    glance.sections.length > 0 &&
    OWN_KEY.test(glance.text) &&
    (glance.hasSection("global", "Global", "homes") || /^[ \t]*path[ \t]*=/m.test(glance.text)),
  syntax: {
    // Commands have their own uses for the marks, so only one after a single word looks like a comment.
    strayComment: /(?<=^.[\w.:/@%-]{1,200}[ \t]{0,80})[ \t][;#][ \t]/,
    rejectsMark: "before-header",
    headers: { closer: "first", after: "ignored" },
    keys: { alone: "ignored" },
    readValue: read,
  },
  meaning: {
    naming: { fold },
    listKeys: /^include$/i,
    textLists: [[LISTS, "comma-or-space"]],
    includeKeys: /^(?:include|copy|config ?file)$/i,
    settingOf: (name) => SYNONYMS.get(fold(name)) ?? fold(name),
    firstSection: "global",
    mergeCaveat: { text: "a share takes only the defaults that stand above it" },
    vocabulary: { booleans: YES_NO, schemaBooleans: [["1", "0"]], octal: true, listSeparator: /\s*[,;]\s*|\s+/ },
  },
  style: { booleans: ["yes", "no"], dottedSections: true },
});
