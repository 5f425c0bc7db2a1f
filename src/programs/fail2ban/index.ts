import { SpecialKeys } from "../../keys/file-keys";
import type { IniCursor } from "../../syntax/ini/cursor";
import { type Dialect, extend } from "../../syntax/ini/dialect";
import type { Program } from "../program";
import { withInlineComments } from "../python";
import { fail2banKeys } from "./keys";

const OWN_KEY = /^(?:failregex|actionban|bantime|findtime|maxretry|banaction)[ \t]*=/m;
const JAIL_KEY = /^(?:enabled|port|filter|logpath|backend|ignoreip|action)[ \t]*=/m;

const LISTS = new SpecialKeys(`
  ignoreip = <any> split:comma-or-space
  port = <any> split:comma
  *regex = <any> split:line`);

/** The name runs to the last `]` that no `;` comment hides. */
function readSection(cursor: IniCursor, start: number, end: number): string[] {
  const { source } = cursor;
  const restEnd = cursor.textEnd(end + 1);
  if (source.text(end + 1, restEnd).includes("]"))
    cursor.misread(end + 1, restEnd, "takes this comment for part of the name", "put it on a line of its own");
  return [source.text(start, end)];
}

const fail2ban: Dialect = extend(withInlineComments(";"), {
  name: "fail2ban",
  title: "Fail2ban's INI",
  owner: "Fail2ban",
  summary: "Fail2ban's jails, filters and actions",
  extension: ".conf",
  keepsSpacing: true,
  syntax: {
    // Commands and regular expressions have their own uses for `#`, so only one after a single word looks like a comment.
    strayComment: /(?<=^.[\w.:/,-]{1,200}[ \t]{0,80})[ \t]#[ \t]/,
    headers: { closer: "last-before-comment", read: readSection },
  },
  meaning: {
    listsAreText: true,
    keys: LISTS,
  },
});

export const program: Program = {
  files: [
    {
      dialect: fail2ban,
      checkedNames: ["fail2ban/jail.conf", "jail.local"],
      // FreeBSD has a jail.conf too, and other programs keep a fail2ban.conf of their own kind.
      likelyNames: ["conf", "local"].flatMap((ending) =>
        ["jail", "fail2ban", "fail2ban/*", "fail2ban.d/*", "jail.d/*", "filter.d/*", "action.d/*"].map(
          (name) => `${name}.${ending}`,
        ),
      ),
      namesInShort: ["jail.conf", "jail.local", "jail.d/", "filter.d/", "action.d/"],
      confirms: (preview) =>
        preview.hasSection("Definition", "INCLUDES", "Init", "DEFAULT") ||
        (preview.sections.length > 0 && (OWN_KEY.test(preview.text) || JAIL_KEY.test(preview.text))),
      proves: (preview) =>
        (preview.hasSection("Definition") && OWN_KEY.test(preview.text)) ||
        (preview.text.includes("logpath") && preview.sections.length > 0 && OWN_KEY.test(preview.text)),
    },
  ],
  keys: { table: fail2banKeys, files: [["fail2ban", "", "file"]] },
};
