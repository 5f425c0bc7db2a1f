import { Byte, lineStart, skipSpace } from "../../core/bytes";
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

const REPOSITORY_KEY = /^(?:Server|CacheServer|Usage)$/;
const SHARED_KEY = /^(?:SigLevel|Include)$/;

/** A line ends up in the wrong section when it is added at the end, or when its header stays commented out. */
function readKey(cursor: IniCursor, start: number, end: number): string[] {
  const { bytes, options, syntax } = cursor;
  const [section] = cursor.section;
  const name = cursor.source.text(start, end);
  const entry = KEYS.entryAt([name]);
  if (!entry) return [name];
  const isOption = !REPOSITORY_KEY.test(name);
  if (section !== undefined && !options.isTrial && !SHARED_KEY.test(name) && isOption !== (section === "options"))
    cursor.warn(
      "misplaced-key",
      start,
      end,
      `pacman ignores ${cite(name)} in this section`,
      isOption ? "move it under [options]" : "put a repository's header above it",
    );
  else if (entry.role !== "no-value" && syntax.delimiters === "=" && bytes[skipSpace(bytes, end)] !== Byte.Equals)
    cursor.warn("invalid-value", start, end, `${cite(name)} needs a value`, `write ${name} = VALUE`);
  return [name];
}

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
    keys: { alone: "flag", read: readKey },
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
    // It is included under a repository's header.
    { dialect: extend(pacman, { syntax: { needsSection: false } }), checkedNames: ["pacman.d/mirrorlist"] },
  ],
};
