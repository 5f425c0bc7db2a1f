import type { Scalar } from "../../core/document";
import { SpecialKeys } from "../../keys/file-keys";
import type { IniCursor } from "../../syntax/ini/cursor";
import { BASIC, type Dialect, extend } from "../../syntax/ini/dialect";
import { YES_NO } from "../../syntax/ini/meaning";
import { readJoinedLines } from "../../syntax/ini/values";
import type { Program } from "../program";

const OWN_KEY =
  /^[ \t]*(?:workgroup|server (?:string|role)|netbios name|map to guest|passdb backend|guest ok|valid users|(?:create|directory) mask)[ \t]*=/im;

const fold = (name: string): string => name.replace(/\s+/g, "").toLowerCase();

/** Spaces count in the name of a share, and `[globals]` is an old name. */
function foldSection(name: string): string {
  return /^globals?$/.test(fold(name)) ? "global" : name.replace(/\s+/g, " ").toLowerCase();
}

// A run of white space counts as its first character.
function read(cursor: IniCursor): Scalar {
  return readJoinedLines(cursor, (lines) => lines.join("").replace(/([ \t])[ \t]+/g, "$1"));
}

// Many settings have other names, some of them for their opposite.
const KEYS = new SpecialKeys(
  `
  include = <any> repeats role:include
  copy configfile = <any> role:include
  validusers invalidusers adminusers readlist writelist interfaces smbports netbiosaliases
  nameresolveorder = <any> split:comma-or-space
  hostsallow allowhosts = <any> split:comma-or-space setting:hostsallow
  hostsdeny denyhosts = <any> split:comma-or-space setting:hostsdeny
  vfsobjects vfsobject = <any> split:comma-or-space setting:vfsobjects
  writable writeable writeok = <any> setting:readonly
  public = <any> setting:guestok
  onlyguest = <any> setting:guestonly
  browsable = <any> setting:browseable
  directory = <any> setting:path
  createmode = <any> setting:createmask
  directorymode = <any> setting:directorymask
  printok = <any> setting:printable
  printer = <any> setting:printername
  printcap = <any> setting:printcapname
  group = <any> setting:forcegroup
  exec = <any> setting:preexec
  debuglevel = <any> setting:loglevel
  preferedmaster = <any> setting:preferredmaster
  minprotocol = <any> setting:serverminprotocol
  maxprotocol protocol = <any> setting:servermaxprotocol`,
  fold,
);

const samba: Dialect = extend(BASIC, {
  name: "samba",
  title: "smb.conf",
  owner: "Samba",
  summary: "Samba's server and shares",
  extension: ".conf",
  keepsSpacing: true,
  syntax: {
    // Commands have their own uses for the marks, so only one after a single word looks like a comment.
    strayComment: /(?<=^.[\w.:/@%-]{1,200}[ \t]{0,80})[ \t][;#][ \t]/,
    rejectsMark: "before-header",
    headers: { closer: "first", after: "ignored" },
    keys: { alone: "ignored" },
    readValue: read,
  },
  meaning: {
    naming: { fold: (name, _depth, isSection) => (isSection ? foldSection(name) : fold(name)) },
    keys: KEYS,
    settingOf: (name) => KEYS.entryAt([name])?.setting ?? fold(name),
    firstSection: "global",
    mergeCaveat: { text: "a share takes only the defaults that stand above it" },
    vocabulary: { booleans: YES_NO, schemaBooleans: [["1", "0"]], octal: true, split: "comma-semicolon-or-space" },
  },
  style: { booleans: ["yes", "no"], dottedSections: true },
});

export const program: Program = {
  files: [
    {
      dialect: samba,
      checkedNames: ["smb.conf", "smb4.conf"],
      likelyNames: ["samba/*.conf", "smb.conf.d/*.conf"],
      confirms: ({ text, sections }) => OWN_KEY.test(text) || (sections.length > 0 && /^[ \t]*path[ \t]*=/m.test(text)),
      proves: (preview) =>
        preview.sections.length > 0 &&
        OWN_KEY.test(preview.text) &&
        (preview.hasSection("global", "Global", "homes") || /^[ \t]*path[ \t]*=/m.test(preview.text)),
    },
  ],
};
