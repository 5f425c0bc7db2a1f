import { BASIC, type Dialect, extend } from "../dialect";

const SWITCHES = [
  "Color|ILoveCandy|CheckSpace|VerbosePkgLists|UseSyslog|NoProgressBar|TotalDownload|DisableDownloadTimeout",
  "DisableSandbox(?:Filesystem|Syscalls)?",
].join("|");
const LISTS = [
  "(?:Cache)?Server|Include|(?:Hold|Ignore)Pkg|IgnoreGroup|No(?:Upgrade|Extract)|(?:Cache|Hook)Dir|Architecture",
  "(?:LocalFile|RemoteFile)?SigLevel|CleanMethod|Usage",
].join("|");

export const pacman: Dialect = extend(BASIC, {
  name: "pacman",
  title: "pacman.conf",
  owner: "pacman",
  summary: "pacman's options and repositories",
  extension: ".conf",
  keepsSpacing: true,
  checkedNames: ["pacman.conf"],
  likelyNames: ["pacman*.conf"],
  proves: (glance) => glance.hasSection("options") && /^(?:HoldPkg|SigLevel|Architecture)[ \t]*=/m.test(glance.text),
  syntax: {
    commentMarks: "#",
    strayComment: /[ \t]#/,
    rejectsMark: true,
    keys: { alone: "flag", valueless: new RegExp(`^(?:${SWITCHES})$`) },
    needsSection: true,
  },
  meaning: {
    // Of a repeated path the first counts, and of other single values the last, so no value is dropped.
    repeats: "collect",
    listKeys: new RegExp(`^(?:${LISTS})$`),
    textLists: [[/^(?:(?:Hold|Ignore)Pkg|IgnoreGroup|No(?:Upgrade|Extract)|Architecture|\w*SigLevel|Usage)$/, "space"]],
    singleKeys: /^(?:XferCommand|ParallelDownloads|DownloadUser)$/,
    includeKeys: /^Include$/,
    // The first repository that has a package supplies it.
    orderedSections: /^(?!options$)/,
    firstSection: "options",
    vocabulary: { ...BASIC.meaning.vocabulary, listSeparator: /\s+/ },
  },
  style: { flags: true, dottedSections: true, joinList: (items) => items.join(" ") },
});
