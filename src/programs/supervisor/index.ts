import { lowerCase, SpecialKeys } from "../../keys/file-keys";
import { type Dialect, extend } from "../../syntax/ini/dialect";
import type { Preview, Program } from "../program";
import { withInlineComments } from "../python";
import { supervisorKeys } from "./keys";

const LISTS = new SpecialKeys(
  `
  environment programs exitcodes events = <any> split:comma
  files = <any> split:space`,
  lowerCase,
);

const supervisor: Dialect = extend(withInlineComments(";#"), {
  name: "supervisor",
  title: "Supervisor's INI",
  owner: "Supervisor",
  summary: "Supervisor's daemon and programs",
  extension: ".conf",
  keepsSpacing: true,
  // Comments are cut off before the header is read.
  syntax: { commentMarks: ";#", headers: { closer: "last-before-comment" } },
  // It turns configparser's strict mode off.
  meaning: {
    naming: { fold: (name, _depth, isSection) => (isSection ? name : name.toLowerCase()), inheritsFrom: "DEFAULT" },
    repeats: "last",
    keys: LISTS,
    listsAreText: true,
    hasUniqueSections: false,
  },
  style: { spacedDelimiter: false },
});

const isSupervisors = (preview: Preview): boolean =>
  preview.hasSection("supervisord", "supervisorctl") ||
  (preview.hasSectionStarting("program:", "fcgi-program:", "eventlistener:") &&
    /^[ \t]*command[ \t]*=/m.test(preview.text));

export const program: Program = {
  files: [
    {
      dialect: supervisor,
      checkedNames: ["supervisord.conf"],
      likelyNames: ["supervisor*.conf", "supervisor*/*.conf", "supervisor*/conf.d/*.conf"],
      namesInShort: ["supervisord.conf", "files with [program:NAME]"],
      confirms: (preview) =>
        isSupervisors(preview) ||
        preview.hasSection("inet_http_server", "unix_http_server") ||
        preview.hasSectionStarting("program:", "group:", "rpcinterface:"),
      proves: isSupervisors,
      signature: /^\[program:.+\]/m,
    },
  ],
  keys: { table: supervisorKeys, files: [["supervisor", "", "file"]] },
};
