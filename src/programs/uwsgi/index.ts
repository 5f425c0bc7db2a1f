import { SpecialKeys } from "../../keys/file-keys";
import { BASIC, type Dialect, extend } from "../../syntax/ini/dialect";
import type { Program } from "../program";

const KEYS = new SpecialKeys(`
  env plugin plugins http https socket http-socket static-map static-map2 route route-* hook-* exec-* pythonpath
  python-path attach-daemon cron cron2 mule touch-reload add-header logger ini include = <any> repeats
  if-* ifenv ifexists ifplugin ifdir for for-* = <any> role:opens
  end endif end-if endfor end-for = <any> role:closes`);

const uwsgi: Dialect = extend(BASIC, {
  name: "uwsgi",
  title: "uWSGI's INI",
  owner: "uWSGI",
  summary: "uWSGI's options, conditions and loops",
  keepsSpacing: true,
  syntax: {
    commentMarks: ";#",
    // Text after a number or `true` changes nothing, and longer values are often shell commands.
    strayComment: /(?<=^.(?!(?:\d+|true)\s)\S{1,200}[ \t]{0,80})[ \t][;#][ \t]/,
    rejectsMark: "before-header",
    ignoresTopLevel: true,
    // A bracket in a comment after the header must not hide that comment, which costs uWSGI the section.
    headers: { closer: "last-before-comment" },
    keys: { alone: "flag" },
  },
  meaning: {
    repeats: "collect",
    keys: KEYS,
    // The lines are run like a script: a condition covers those below it, and a placeholder needs its value above.
    isOrdered: () => true,
    reopensSections: true,
  },
});

export const program: Program = {
  files: [
    {
      dialect: uwsgi,
      checkedNames: ["uwsgi.ini"],
      namesInShort: ["uwsgi.ini", "files that start with [uwsgi]"],
      // A file with sections such as [app:main] is read by Paste too, under other rules.
      proves: ({ sections }) => sections[0] === "uwsgi" && !sections.some((name) => name.includes(":")),
    },
  ],
};
