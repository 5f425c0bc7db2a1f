import { type Dialect, extend } from "../dialect";
import { withInlineComments } from "./python";

export const supervisor: Dialect = extend(withInlineComments(";#"), {
  name: "supervisor",
  title: "Supervisor's INI",
  owner: "Supervisor",
  summary: "Supervisor's daemon and programs",
  extension: ".conf",
  keepsSpacing: true,
  checkedNames: ["supervisord.conf"],
  likelyNames: ["supervisor*.conf", "supervisor*/*.conf", "supervisor*/conf.d/*.conf"],
  namesInShort: ["supervisord.conf", "files with [program:NAME]"],
  proves: (glance) =>
    glance.hasSection("supervisord", "supervisorctl") ||
    (glance.hasSectionStarting("program:", "fcgi-program:", "eventlistener:") &&
      /^[ \t]*command[ \t]*=/m.test(glance.text)),
  signature: /^\[program:.+\]/m,
  syntax: { commentMarks: ";#" },
  // It turns configparser's strict mode off.
  meaning: {
    naming: { fold: (name, _depth, isSection) => (isSection ? name : name.toLowerCase()), inheritsFrom: "DEFAULT" },
    repeats: "last",
    textLists: [
      [/^(?:environment|programs|exitcodes|events)$/i, "comma"],
      [/^files$/i, "space"],
    ],
    listsAreText: true,
    uniqueSections: undefined,
  },
  style: { spacedDelimiter: false },
});
