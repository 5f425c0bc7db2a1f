import { lineStart } from "../../core/bytes";
import { cite } from "../../core/diagnostic";
import type { Scalar } from "../../core/document";
import { SpecialKeys } from "../../keys/file-keys";
import type { IniCursor } from "../../syntax/ini/cursor";
import { BASIC, type Dialect, extend } from "../../syntax/ini/dialect";
import { readPlain } from "../../syntax/ini/values";
import type { Program } from "../program";

const KEYS = new SpecialKeys(`
  Color ILoveCandy CheckSpace VerbosePkgLists UseSyslog NoProgressBar TotalDownload DisableDownloadTimeout
  DisableSandbox DisableSandboxFilesystem DisableSandboxSyscalls = <any> role:no-value
  Server CacheServer CacheDir HookDir CleanMethod = <any> repeats
  HoldPkg IgnorePkg IgnoreGroup NoUpgrade NoExtract Architecture Usage
  SigLevel LocalFileSigLevel RemoteFileSigLevel = <any> repeats split:space
  XferCommand ParallelDownloads DownloadUser = <any> single
  Include = <any> repeats role:include`);

function readValue(cursor: IniCursor): Scalar {
  const { bytes, name, at } = cursor;
  if (KEYS.entryAt([name])?.role === "no-value") {
    const start = lineStart(bytes, at) + cursor.indent;
    cursor.misread(
      start,
      start + name.length,
      `ignores ${cite(name)} when it has a value`,
      "write it alone, or remove the line",
    );
  }
  return readPlain(cursor);
}

const pacman: Dialect = extend(BASIC, {
  name: "pacman",
  title: "pacman.conf",
  owner: "pacman",
  summary: "pacman's options and repositories",
  extension: ".conf",
  keepsSpacing: true,
  syntax: {
    commentMarks: "#",
    strayComment: /[ \t]#/,
    rejectsMark: true,
    keys: { alone: "flag" },
    readValue,
    needsSection: true,
  },
  meaning: {
    // Of a repeated path the first counts, and of other single values the last, so no value is dropped.
    repeats: "collect",
    keys: KEYS,
    // The first repository that has a package supplies it.
    sections: new SpecialKeys("options = <any>\n* = <any> ordered"),
    hasOrderedSections: true,
    firstSection: "options",
    vocabulary: { ...BASIC.meaning.vocabulary, split: "space" },
  },
  style: { flags: true, dottedSections: true, joinList: (items) => items.join(" ") },
});

export const program: Program = {
  files: [
    {
      dialect: pacman,
      checkedNames: ["pacman.conf"],
      likelyNames: ["pacman*.conf"],
      proves: (preview) =>
        preview.hasSection("options") && /^(?:HoldPkg|SigLevel|Architecture)[ \t]*=/m.test(preview.text),
    },
  ],
};
